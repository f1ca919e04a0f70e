use super::*;

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_encoding_gives_the_same_text_and_its_own_bytes_back() {
    let files = [
        "é €\nb\n".into(),
        "\u{FEFF}é €\r\nb\n".into(),
        b"\xE9 \x80\nb\r\n".to_vec(),
        utf16("é €\r\nb\r\n", u16::to_le_bytes),
        utf16("é €\nb\n", u16::to_be_bytes),
    ];
    for bytes in files {
        let source = Source::decode(bytes.clone()).unwrap();
        assert_eq!(source.text(), "é €\nb\n");
        assert_eq!(source.to_bytes(), bytes);
    }
}

#[test]
fn any_single_bytes_come_back() {
    let bytes: Vec<u8> = (1..=255).chain(*b"\r\r\n").collect();
    assert_eq!(Source::decode(bytes.clone()).unwrap().to_bytes(), bytes);
}

#[test]
fn edits_keep_each_line_end() {
    let source = Source::decode(b"\xE9\r\nb\nc\r\nd".to_vec()).unwrap();
    let edited = source.edited(&[(3..4, "1\n2"), (0..0, "x\n"), (8..8, "\n")]).unwrap();
    assert_eq!(edited.to_bytes(), b"x\r\n\xE9\r\n1\n2\nc\r\nd\r\n");
}

#[test]
fn bad_edits_are_refused() {
    let source = Source::decode(b"\xE9abc".to_vec()).unwrap();
    let refusal = |edits: &[(Range<usize>, &str)]| source.edited(edits).unwrap_err();
    assert_eq!(refusal(&[(1..2, "")]), EditError::BadRange(1..2));
    assert_eq!(refusal(&[(2..9, "")]), EditError::BadRange(2..9));
    assert_eq!(refusal(&[(2..4, ""), (3..5, "")]), EditError::BadRange(3..5));
    assert_eq!(refusal(&[(2..3, "λ")]), EditError::Unencodable('λ'));
}

#[test]
fn columns_count_characters() {
    let source = Source::from_text(&format!("a\n{}x\n", "é".repeat(1000))).unwrap();
    assert_eq!(source.position(2002), Position { line: 2, column: 1001 });
    assert_eq!(source.position(9999), Position { line: 3, column: 1 });
    assert_eq!(source.line_range(2), 2..2003);
}

#[test]
fn what_is_not_source_is_refused() {
    let decode = |bytes: &[u8]| Source::decode(bytes.to_vec());
    assert!(matches!(decode(b"\x7FELF\x02\x01\x01\0\0"), Err(SourceError::Binary)));
    assert!(matches!(decode(b"\xFF\xFEa"), Err(SourceError::InvalidUtf16)));
    assert!(matches!(Source::read(Path::new(".")), Err(SourceError::NotAFile)));
    assert!(decode(b"print 1\n__DATA__\n\0\0").is_ok());
    assert!(decode(b"$table = q^\0^;").is_ok());
}

#[test]
fn a_guess_at_the_line_changes_no_position() {
    let source = Source::decode("é\n\nab\n".into()).unwrap();
    let places = [(0, 1, 1), (2, 1, 2), (3, 2, 1), (4, 3, 1), (6, 3, 3), (7, 4, 1), (99, 4, 1)];
    for (offset, line, column) in places {
        for guess in [0, 1, 2, 3, 4, 5, usize::MAX] {
            assert_eq!(source.position_near(offset, guess), Position { line, column });
        }
    }
}
