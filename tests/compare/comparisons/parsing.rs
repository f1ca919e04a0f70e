//! The parser accepts what perl accepts, and refuses what perl refuses.

use anyhow::{Result, ensure};
use perllint_plugin_api::{RawToken, TokenKind};
use support::corpus::{Corpus, CorpusFile};
use support::{parallel, percent, perl, perllint, sample};

/// How many files get one character deleted.
const DELETIONS: usize = 1_200;

/// What perl says when the grammar is broken, as opposed to a name or a type.
const SYNTAX_MESSAGES: &[&str] = &[
    "syntax error",
    "Can't find string terminator",
    "not terminated",
    "Missing right curly",
    "Unmatched right",
    "Unterminated",
];

/// No `syntax-error` in any file that `perl -c` accepts.
pub fn accepts() -> Result<()> {
    for corpus in [Corpus::main()?, Corpus::extra()?] {
        let valid = corpus.compiling_files()?;
        let mut wrong = perllint::check_corpus("syntax-error", &corpus)?;
        wrong.retain(|finding| valid.iter().any(|file| file.path == finding.path));
        for finding in &wrong {
            println!("{}:{}: {}", corpus.short(&finding.path), finding.line, finding.message);
        }
        println!(
            "{}: {} errors in the {} files that perl accepts",
            corpus.name,
            wrong.len(),
            valid.len()
        );
        ensure!(wrong.is_empty(), "valid Perl was refused");
    }
    Ok(())
}

/// With one `;`, bracket or quote deleted, we see at least 95% of the syntax errors that perl sees.
pub fn refuses() -> Result<()> {
    let corpus = Corpus::main()?;
    let mut rng = sample::rng("deletions");
    let files = sample::choose(&mut rng, corpus.compiling_files()?, DELETIONS);
    let trials: Vec<(CorpusFile, usize)> =
        files.into_iter().map(|file| (file, rng.usize(..))).collect();
    let outcomes = parallel(&trials, |(file, choice)| {
        let Ok(mut text) = String::from_utf8(file.read()?) else { return Ok(None) };
        let places = deletable(&text);
        let Some(&place) = places.get(choice % places.len().max(1)) else { return Ok(None) };
        let deleted = text.remove(place);
        let verdict = perl::compile_changed(file, text.as_bytes(), &[])?;
        if verdict.success
            || !SYNTAX_MESSAGES.iter().any(|message| verdict.stderr.contains(message))
        {
            return Ok(None);
        }
        let seen = !perllint::check_changed("syntax-error", file, text.as_bytes())?.is_empty();
        if !seen {
            let line = text[..place].matches('\n').count() + 1;
            println!("missed: {}:{line} without `{deleted}`", corpus.short(&file.path));
        }
        Ok(Some(seen))
    })?;
    let refused: Vec<bool> = outcomes.into_iter().flatten().collect();
    let seen = refused.iter().filter(|&&seen| seen).count();
    let share = percent(seen, refused.len());
    println!(
        "perl gave a syntax error {} times, and so did we {seen} times: {share:.1}%",
        refused.len()
    );
    ensure!(refused.len() >= DELETIONS / 2, "too few deletions broke the syntax");
    ensure!(share >= 95.0, "the parser is not strict enough");
    Ok(())
}

/// The offset of every `;`, bracket and quote outside comments, POD and data.
fn deletable(text: &str) -> Vec<usize> {
    let is_code =
        |token: &RawToken| matches!(token.kind, TokenKind::PUNCTUATION | TokenKind::QUOTE);
    let tokens = perllint_syntax::parse(text).tokens(text).into_iter().filter(is_code);
    tokens
        .flat_map(|token| token.span.range())
        .filter(|&at| b";()[]{}'\"".contains(&text.as_bytes()[at]))
        .collect()
}
