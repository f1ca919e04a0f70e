//! "Did you mean ...?"

/// The candidate that `name` is most likely a misspelling of, if any is close enough. Of equally
/// close ones it is the first.
///
/// ```
/// use perllint_plugin_api::nearest_name;
///
/// assert_eq!(nearest_name("ring_bel", ["ring", "ring_bell"]), Some("ring_bell"));
/// assert_eq!(nearest_name("getname", ["get_Name2", "set"]), Some("get_Name2"));
/// assert_eq!(nearest_name("total", ["count", "sum"]), None);
/// ```
pub fn nearest_name<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST: usize = 100;
    let limit = (name.len() / 3).clamp(1, 3);
    let folded = name.to_lowercase();
    let letters = |text: &str| {
        text.bytes().fold(0u64, |all, byte| all | 1 << (byte.to_ascii_lowercase() % 64))
    };
    let own = letters(&folded);
    candidates
        .into_iter()
        .filter(|other| *other != name && other.len().abs_diff(name.len()) <= limit)
        .filter(|other| other.len() <= LONGEST)
        // Each character that `name` lacks takes an edit, which rules out most at little cost.
        .filter(|other| !other.is_ascii() || (letters(other) & !own).count_ones() as usize <= limit)
        .map(|other| (strsim::osa_distance(&folded, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= limit && distance < name.len())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, other)| other)
}
