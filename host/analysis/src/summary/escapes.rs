//! The escapes in a string that is put together, as far as they matter to names.

/// The text with its escapes expanded. Those that change case are kept, for [`change_case`].
pub fn unescape(written: &str) -> String {
    let (mut text, mut characters) = (String::new(), written.chars());
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            None => text.push(character),
            Some('n') => text.push('\n'),
            Some('t') => text.push('\t'),
            Some(change @ ('U' | 'L' | 'F' | 'Q' | 'E' | 'u' | 'l')) => text.extend([MARK, change]),
            Some(other) => text.push(other),
        }
    }
    text
}

/// Stands for the backslash of such an escape. No name has it.
const MARK: char = '\u{1}';

/// Applies the escapes that [`unescape`] has kept.
pub fn change_case(marked: &str) -> String {
    if !marked.contains(MARK) {
        return marked.into();
    }
    let (mut text, mut characters) = (String::new(), marked.chars());
    let (mut lasting, mut once) = ('E', None);
    while let Some(character) = characters.next() {
        match (character == MARK).then(|| characters.next()).flatten() {
            Some(change @ ('u' | 'l')) => once = Some(change),
            // `\Q` changes no name.
            Some('Q') => {}
            Some(change) => lasting = change,
            None => match once.take().unwrap_or(lasting) {
                'U' | 'u' => text.extend(character.to_uppercase()),
                'L' | 'l' | 'F' => text.extend(character.to_lowercase()),
                _ => text.push(character),
            },
        }
    }
    text
}

pub fn upper_first(text: &str) -> String {
    change_case(&format!("{MARK}u{text}"))
}

pub fn lower_first(text: &str) -> String {
    change_case(&format!("{MARK}l{text}"))
}

#[cfg(test)]
mod tests {
    use super::{change_case, unescape};

    #[test]
    fn as_perl_reads_them() {
        for (written, text) in [
            (r"log_\LINFO", "log_info"),
            (r"\Uab\E_cd", "AB_cd"),
            (r"\u\LAB", "Ab"),
            (r"\L\uAB", "Ab"),
            (r"\lAB\Qcd\E", "aBcd"),
            (r"a\\Ub\$c\n", "a\\Ub$c\n"),
        ] {
            assert_eq!(change_case(&unescape(written)), text);
        }
    }
}
