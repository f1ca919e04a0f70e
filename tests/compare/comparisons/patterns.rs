//! Of random patterns and lists of `tr`, we refuse none that perl compiles, and many that it finds
//! a plain fault in.

use anyhow::{Result, ensure};
use fastrand::Rng;
use support::{apt, perl, sample};

/// The first line of perl's complaint about each line, in which `N` stands for a line end.
const JUDGE: &str = r#"chomp; tr/N/\n/; eval "sub { $_ }"; print $@ =~ s/\n.*//sr, "\n""#;

/// One kind of fault.
struct Trial {
    fault: &'static str,
    /// How perl's complaints about it start.
    complaints: &'static [&'static str],
    pieces: &'static [&'static str],
    forms: &'static [(&'static str, &'static str)],
    count: usize,
    /// The share that we must refuse. The pieces favour what hides a fault.
    least_found: f64,
}

#[rustfmt::skip]
const PATTERN_FORMS: &[(&str, &str)] = &[
    ("qr/", "/"), ("m/", "/x"), ("m/", "/xx"), ("s{", "}{}"), ("m'", "'"), ("m#", "#x"),
    ("m?", "?"), ("m:", ":"), ("m[", "]"), ("m(", ")"), ("m^", "^"),
];

#[rustfmt::skip]
const TRIALS: &[Trial] = &[
    Trial {
        fault: "an unmatched bracket",
        complaints: &["Unmatched (", "Unmatched )", "Unmatched ["],
        pieces: &[
            "(", "(", "(", ")", ")", ")", "[", "[", "]", "]", "a", "a", "^", ":", " ", "|", "-",
            "?", "*", "#", "N", "$", "@", "\\", "\\(", "\\]", "\\\\", "\\c", "\\Q", "\\E", "\\U",
            "\\p{L}", "{2}", "[:alpha:]", "[:^word:]", "[:a:]", "[:", ":]", "(?:", "(?#", "(?x)",
            "(?xx)", "(?-x)", "(?^:", "(?<n>", "(?(1)", "(?[", "(*:", "(*F)", "(?{1})",
        ],
        forms: PATTERN_FORMS,
        count: 200_000,
        least_found: 0.6,
    },
    Trial {
        fault: "a quantifier with nothing to repeat",
        complaints: &["Quantifier follows nothing", "Nested quantifiers"],
        pieces: &[
            "*", "*", "+", "+", "?", "?", "a", "a", "a", "|", "(", ")", "(a)", "(?:", "(?=", "(?|",
            "(?+1)", "(?#)", "(?i)", "(*F)", "[", "]", "{2}", "^", "$", " ", "#", "N", "\\", "\\c",
            "\\Q", "\\E",
        ],
        forms: PATTERN_FORMS,
        count: 50_000,
        least_found: 0.6,
    },
    Trial {
        fault: "an escape with no closing brace",
        complaints: &["Missing right brace"],
        pieces: &[
            "\\x{", "\\o{", "\\p{", "\\P{", "}", "}", "}", "{", "1", "L", "(", ")", "[", "]", "|",
            "*", "\\", "\\c", "\\Q", "#", "N", "(?#",
        ],
        forms: PATTERN_FORMS,
        count: 50_000,
        least_found: 0.6,
    },
    Trial {
        fault: "a reversed range",
        complaints: &["Invalid [] range", "Invalid range"],
        pieces: &[
            "-", "-", "-", "-", "-", "-", "a", "z", "Z", "1", "!", "_", ".", "a-z", "^", "[", "]",
            " ", "$", "\\", "\\-", "\\]", "\\/", "\\w", "\\t", "\\x1f", "\\1", "\\c", "\\Q",
            "[:alpha:]",
        ],
        forms: &[
            ("/[", "]/"), ("/[^", "]/i"), ("/[", "]/xx"), ("m'[", "]'"), ("m![", "]!"),
            ("tr/", "//"), ("y/a-z/", "/"), ("tr[", "][]c"), ("tr'", "''"), ("tr{a}'", "'"),
            ("tr'a'", "'"), ("tr!", "!!"),
        ],
        count: 100_000,
        least_found: 0.3,
    },
];

impl Trial {
    fn pattern(&self, rng: &mut Rng) -> String {
        let (open, close) = self.forms[rng.usize(..self.forms.len())];
        let pieces = (0..rng.usize(1..8)).map(|_| self.pieces[rng.usize(..self.pieces.len())]);
        format!("{open}{}{close}", pieces.collect::<String>())
    }

    fn run(&self, rng: &mut Rng) -> Result<()> {
        let patterns: Vec<String> = (0..self.count).map(|_| self.pattern(rng)).collect();
        let complaints = perl::answer_each(&["-Xne", JUDGE], patterns.iter().map(String::as_str))?;
        let (mut compiled, mut false_errors, mut faulty, mut found) = (0, 0, 0, 0);
        for (pattern, complaint) in patterns.iter().zip(&complaints) {
            let is_refused = is_refused(&pattern.replace('N', "\n"));
            if complaint.is_empty() {
                compiled += 1;
                if is_refused {
                    false_errors += 1;
                    println!("perl compiles {pattern}");
                }
            } else if self.complaints.iter().any(|start| complaint.starts_with(start)) {
                faulty += 1;
                found += u32::from(is_refused);
            }
        }
        let fault = self.fault;
        println!("{false_errors} refused of {compiled} that perl compiles");
        println!("{found} refused of {faulty} with {fault}");
        ensure!(false_errors == 0, "we refuse what perl compiles");
        ensure!(f64::from(found) / f64::from(faulty) >= self.least_found, "too few with {fault}");
        Ok(())
    }
}

/// A delimiter among the pieces turns the rest into code, whose errors do not count.
fn is_refused(code: &str) -> bool {
    let is_about_a_pattern =
        |message: &str| message.contains("of the pattern") || message.contains("is the character");
    perllint_syntax::parse(code).errors.iter().any(|error| is_about_a_pattern(&error.message))
}

pub fn run() -> Result<()> {
    apt::install(&["perl"])?;
    let mut rng = sample::rng("patterns");
    TRIALS.iter().try_for_each(|trial| trial.run(&mut rng))
}
