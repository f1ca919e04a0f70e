//! Our grouping of random expressions is perl's.
//!
//! Each expression is written again with the parentheses that our tree implies, and `B::Deparse -p`
//! must print the same for both. That needs no knowledge of how Deparse respells things.

mod generate;
mod regroup;

use anyhow::{Result, ensure};
use support::{apt, perl, sample};

const EXPRESSIONS: usize = 30_000;

/// How many of them perl must compile for the comparison to mean something.
const LEAST_COMPARED: usize = 10_000;

pub fn run() -> Result<()> {
    apt::install(&["perl"])?;
    let mut rng = sample::rng("precedence");
    let originals: Vec<String> = (0..EXPRESSIONS).map(|_| generate::expression(&mut rng)).collect();
    let regrouped: Vec<Option<String>> =
        originals.iter().map(|text| regroup::regroup(generate::PRELUDE, text)).collect();
    let theirs = deparse(originals.iter().map(String::as_str))?;
    let ours = deparse(regrouped.iter().map(|text| text.as_deref().unwrap_or(")")))?;

    let (mut compared, mut refused, mut disagreements) = (0, 0, 0);
    for (((original, regrouped), theirs), ours) in
        originals.iter().zip(&regrouped).zip(&theirs).zip(&ours)
    {
        let agree = match theirs.as_str() {
            "OTHER ERROR" => continue,
            "SYNTAX ERROR" => {
                refused += 1;
                regrouped.is_none()
            }
            _ => {
                compared += 1;
                theirs == ours
            }
        };
        if !agree {
            disagreements += 1;
            println!("{original}\n  perl: {theirs}\n  we:   {ours}\n  from: {regrouped:?}");
        }
    }
    println!(
        "{compared} expressions that perl compiles, {refused} with a syntax error: {disagreements} disagreements"
    );
    ensure!(compared >= LEAST_COMPARED, "too few expressions compiled");
    ensure!(disagreements == 0, "our tree is not perl's");
    Ok(())
}

/// One line from `deparse.pl` for each expression.
fn deparse<'a>(expressions: impl ExactSizeIterator<Item = &'a str>) -> Result<Vec<String>> {
    perl::answer_each(&["-e", include_str!("deparse.pl"), generate::PRELUDE], expressions)
}
