//! Seeded choices, the same on every run.

pub use fastrand::Rng;

/// The generator for `purpose`. `PERLLINT_SEED` gives other choices.
pub fn rng(purpose: &str) -> Rng {
    let seed = std::env::var("PERLLINT_SEED").ok().and_then(|seed| seed.parse().ok()).unwrap_or(1);
    Rng::with_seed(
        purpose.bytes().fold(seed, |seed: u64, byte| seed.rotate_left(7) ^ u64::from(byte)),
    )
}

/// Up to `count` of `items`, chosen at random.
pub fn choose<T>(rng: &mut Rng, mut items: Vec<T>, count: usize) -> Vec<T> {
    rng.shuffle(&mut items);
    items.truncate(count);
    items
}
