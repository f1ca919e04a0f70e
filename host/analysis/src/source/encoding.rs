//! Bytes to text and back, without loss.

use super::{EditError, SourceError};

/// How a file's characters are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, which includes ASCII.
    Utf8,
    /// Windows-1252, which includes the printable part of Latin-1. Any bytes are valid in it.
    Windows1252,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
}

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const UTF16_LE_MARK: &[u8] = b"\xFF\xFE";
const UTF16_BE_MARK: &[u8] = b"\xFE\xFF";

/// The characters of the bytes 0x80 to 0x9F, where Windows-1252 departs from Latin-1.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

/// The text of `bytes`, its encoding, and its byte-order mark, which may be empty.
pub(super) fn decode(mut bytes: Vec<u8>) -> Result<(String, Encoding, &'static [u8]), SourceError> {
    if let Some(units) = bytes.strip_prefix(UTF16_LE_MARK) {
        return Ok((decode_utf16(units, u16::from_le_bytes)?, Encoding::Utf16Le, UTF16_LE_MARK));
    }
    if let Some(units) = bytes.strip_prefix(UTF16_BE_MARK) {
        return Ok((decode_utf16(units, u16::from_be_bytes)?, Encoding::Utf16Be, UTF16_BE_MARK));
    }
    let mark = if bytes.starts_with(UTF8_MARK) { UTF8_MARK } else { &[] };
    bytes.drain(..mark.len());
    Ok(match String::from_utf8(bytes) {
        Ok(text) => (text, Encoding::Utf8, mark),
        Err(error) => {
            let text = error.as_bytes().iter().map(|&byte| match byte {
                0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
                _ => char::from(byte),
            });
            (text.collect(), Encoding::Windows1252, mark)
        }
    })
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, SourceError> {
    let (pairs, []) = bytes.as_chunks() else { return Err(SourceError::InvalidUtf16) };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .map_err(|_| SourceError::InvalidUtf16)
}

impl Encoding {
    /// Fails if `text` has a character that this encoding lacks.
    pub(super) fn admit(self, text: &str) -> Result<(), EditError> {
        match text.chars().find(|&c| self == Self::Windows1252 && windows_1252(c).is_none()) {
            Some(character) => Err(EditError::Unencodable(character)),
            None => Ok(()),
        }
    }

    /// Appends `text`, which was decoded from this encoding or admitted by it.
    pub(super) fn encode(self, text: &str, bytes: &mut Vec<u8>) {
        match self {
            Self::Utf8 => bytes.extend_from_slice(text.as_bytes()),
            Self::Windows1252 => bytes.extend(text.chars().filter_map(windows_1252)),
            Self::Utf16Le => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            Self::Utf16Be => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        }
    }
}

fn windows_1252(character: char) -> Option<u8> {
    match u8::try_from(character) {
        Ok(byte @ (..0x80 | 0xA0..)) => Some(byte),
        _ => (0x80..).zip(WINDOWS_1252).find(|&(_, c)| c == character).map(|(byte, _)| byte),
    }
}
