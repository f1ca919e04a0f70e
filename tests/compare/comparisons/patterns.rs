//! Of random patterns, we refuse none that perl compiles, and most that it finds an unmatched
//! bracket in.

use anyhow::{Result, ensure};
use fastrand::Rng;
use support::{apt, perl, sample};

const PATTERNS: usize = 200_000;

/// The share of perl's unmatched brackets that we must find. The pieces favour what hides one.
const LEAST_FOUND: f64 = 0.6;

/// The first line of perl's complaint about each line, in which `N` stands for a line end.
const JUDGE: &str = r#"chomp; tr/N/\n/; eval "sub { $_ }"; print $@ =~ s/\n.*//sr, "\n""#;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "(", "(", "(", ")", ")", ")", "[", "[", "]", "]", "a", "a", "^", ":", " ", "|", "-", "?", "*",
    "#", "N", "$", "@", "\\", "\\(", "\\]", "\\\\", "\\c", "\\Q", "\\E", "\\U", "\\p{L}", "{2}",
    "[:alpha:]", "[:^word:]", "[:a:]", "[:", ":]", "(?:", "(?#", "(?x)", "(?xx)", "(?-x)", "(?^:",
    "(?<n>", "(?(1)", "(?[", "(*:", "(*F)", "(?{1})",
];

#[rustfmt::skip]
const FORMS: &[(&str, &str)] = &[
    ("qr/", "/"), ("m/", "/x"), ("m/", "/xx"), ("s{", "}{}"), ("m'", "'"), ("m#", "#x"),
    ("m?", "?"), ("m:", ":"), ("m[", "]"), ("m(", ")"), ("m^", "^"),
];

fn pattern(rng: &mut Rng) -> String {
    let (open, close) = FORMS[rng.usize(..FORMS.len())];
    let pieces = (0..rng.usize(1..8)).map(|_| PIECES[rng.usize(..PIECES.len())]);
    format!("{open}{}{close}", pieces.collect::<String>())
}

pub fn run() -> Result<()> {
    apt::install(&["perl"])?;
    let mut rng = sample::rng("patterns");
    let patterns: Vec<String> = (0..PATTERNS).map(|_| pattern(&mut rng)).collect();
    let complaints = perl::answer_each(&["-Xne", JUDGE], patterns.iter().map(String::as_str))?;
    let (mut compiled, mut false_errors, mut unmatched, mut found) = (0, 0, 0, 0);
    for (pattern, complaint) in patterns.iter().zip(&complaints) {
        let errors = perllint_syntax::parse(&pattern.replace('N', "\n")).errors;
        let is_refused = errors.iter().any(|error| error.message.contains("of the pattern"));
        if complaint.is_empty() {
            compiled += 1;
            if is_refused {
                false_errors += 1;
                println!("perl compiles {pattern}");
            }
        } else if complaint.starts_with("Unmatched") && complaint.contains("in regex") {
            unmatched += 1;
            found += u32::from(is_refused);
        }
    }
    println!("{compiled} patterns that perl compiles: {false_errors} refused");
    println!("{unmatched} with an unmatched bracket: {found} refused");
    ensure!(false_errors == 0, "we refuse what perl compiles");
    ensure!(f64::from(found) / f64::from(unmatched) >= LEAST_FOUND, "too few were found");
    Ok(())
}
