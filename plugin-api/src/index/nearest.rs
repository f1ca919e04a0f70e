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
    // Each character that only one of them has takes an edit, which rules out most at little cost.
    let may_be_near =
        |other: u64| (other & !own).count_ones().max((own & !other).count_ones()) as usize <= limit;
    candidates
        .into_iter()
        .filter(|other| *other != name && other.len().abs_diff(name.len()) <= limit)
        .filter(|other| other.len() <= LONGEST)
        .filter(|other| !(name.is_ascii() && other.is_ascii()) || may_be_near(letters(other)))
        .map(|other| (distance(&folded, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= limit && distance < name.len())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, other)| other)
}

/// A common start takes no edit, and that of two modules' names is often most of them.
fn distance(one: &str, other: &str) -> usize {
    let common = one.chars().zip(other.chars()).take_while(|(a, b)| a == b);
    let start = common.map(|(character, _)| character.len_utf8()).sum();
    strsim::osa_distance(&one[start..], &other[start..])
}

#[cfg(test)]
mod tests {
    use super::nearest_name;

    #[test]
    fn the_shortcuts_change_no_answer() {
        let mut words = vec![String::new()];
        for shorter in 0..156 {
            words.extend(['a', 'b', 'C', 'é', 'è'].map(|next| format!("{}{next}", words[shorter])));
        }
        for (name, other) in words.iter().flat_map(|name| words.iter().map(move |it| (name, it))) {
            let limit = (name.len() / 3).clamp(1, 3);
            let edits = strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
            let is_near = name != other
                && edits.max(name.len().abs_diff(other.len())) <= limit
                && edits < name.len();
            assert_eq!(nearest_name(name, [&**other]).is_some(), is_near, "{name} {other}");
        }
    }
}
