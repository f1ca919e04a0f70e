//! Random ways to build an export list: `bad-import` refuses no name that perl finds in it.

use std::fs;

use anyhow::{Result, ensure};
use support::sample::{self, Rng};
use support::{percent, perl, perllint};

const MODULES: usize = 2_000;
const DEPTH: usize = 4;

/// What each word in capitals may stand for. The first form of each ends the nesting.
const GRAMMAR: &[(&str, &[&str])] = &[
    ("WORD", &["ab", "cd", "ef", "gh", "ij", "kl", "mn", "op", "rs", "tu", "vw", "xz"]),
    (
        "ONE",
        &[
            "'WORD'",
            "'WORD'",
            "'WORD'",
            "(ONE . ONE)",
            "($$ ? ONE : ONE)",
            "(!$$ ? ONE : ONE)",
            "(0 || ONE)",
            "uc(ONE)",
            "join('_', ONE, LIST)",
            "sprintf('%s_%s', ONE, LIST)",
            "do { my $s = ONE; SCALAR; $s }",
            "do { my $s = ONE; SCALAR; \"WORD_$s\" }",
            "do { my %h = (PAIRS, key => ONE); $h{key} }",
        ],
    ),
    ("ITEM", &["$_", "\"WORD_$_\"", "($_ . ONE)", "ONE"]),
    (
        "LIST",
        &[
            "qw(WORD WORD)",
            "(ONE, ONE)",
            "(LIST, LIST)",
            "($$ ? LIST : ())",
            "(map {; ITEM } LIST)",
            "(map {; ITEM, ITEM } LIST)",
            "(grep { 1 } LIST)",
            "(reverse LIST)",
            "do { my @a = LIST; ARRAY; @a }",
            "do { my $r = [LIST]; REFERENCE; @$r }",
            "do { my %h = (PAIRS); HASH; keys %h }",
            "do { my %h = (PAIRS); HASH; values %h }",
            "do { my $r = +{PAIRS}; $r->{+ONE} = ONE; keys %$r }",
            "do { my %t = (all => [LIST], WORD => [LIST]); TAGS; map { @$_ } values %t }",
            "do { my %t = (all => [LIST], WORD => [LIST]); TAGS; @{$t{all}} }",
            "do { my @a = LIST; my %t = (all => \\@a, WORD => [LIST]); TAGS; @a }",
        ],
    ),
    (
        "PAIRS",
        &[
            "WORD => 'WORD'",
            "ONE, ONE",
            "qw(WORD WORD)",
            "PAIRS, PAIRS",
            "($$ ? (PAIRS) : ())",
            "(map {; ITEM => ITEM } LIST)",
            "do { my %g = (PAIRS); reverse %g }",
            "do { my @p = (PAIRS); @p }",
        ],
    ),
    ("SCALAR", &["1", "1", "$s = ONE", "$s .= 'q'", "$s++", "chop $s", "s/^/k/ for $s"]),
    ("ARRAY", &["1", "push @a, LIST", "$a[@a] = ONE", "@a[0, 1] = LIST", "$_ = uc for @a"]),
    ("REFERENCE", &["1", "push @$r, LIST", "$r->[1] = ONE", "my $c = $r; push @$c, ONE"]),
    ("HASH", &["1", "$h{+ONE} = ONE", "$h{$_} = ITEM for LIST", "%h = (%h, PAIRS)"]),
    ("TAGS", &["1", "push @{$t{all}}, LIST", "$t{$_} = [ITEM] for LIST"]),
];

fn expand(form: &str, depth: usize, rng: &mut Rng) -> String {
    let places = GRAMMAR.iter().filter_map(|(word, forms)| Some((form.find(word)?, word, forms)));
    let Some((at, word, forms)) = places.min() else { return form.into() };
    let choices = if depth == 0 && *word != "WORD" { 1 } else { forms.len() };
    let inner = expand(forms[rng.usize(..choices)], depth.saturating_sub(1), rng);
    [&form[..at], &inner, &expand(&form[at + word.len()..], depth, rng)].concat()
}

pub fn run() -> Result<()> {
    let (folder, mut rng) = (tempfile::tempdir()?, sample::rng("exports"));
    let library = [folder.path().to_owned()];
    let lists: Vec<String> =
        (0..MODULES).map(|number| expand("LIST", 1 + number % DEPTH, &mut rng)).collect();
    for (number, list) in lists.iter().enumerate() {
        let module = format!("package M{number}; use Exporter 'import'; @EXPORT_OK = {list}; 1;");
        fs::write(folder.path().join(format!("M{number}.pm")), module)?;
    }
    let list_each = r#"for my $n (0 .. shift() - 1) {
        require "M$n.pm"; print "@{[ grep /^[a-z]\w*$/i, @{qq(M${n}::EXPORT_OK)} ]}\n" }"#;
    let listed = perl::run(perl::command(&library).args(["-e", list_each, &MODULES.to_string()]))?;
    ensure!(listed.success, "{}", listed.stderr);

    let mut scripts = Vec::new();
    for (number, names) in listed.stdout.lines().enumerate() {
        scripts.push(folder.path().join(format!("{number}.pl")));
        fs::write(&scripts[number], format!("use M{number} qw({names} nonesuch);"))?;
    }
    let (caught, wrong): (Vec<_>, Vec<_>) = perllint::check("bad-import", &library, &scripts)?
        .into_iter()
        .partition(|finding| finding.message.contains("nonesuch"));
    for finding in wrong.iter().take(10) {
        let number = scripts.iter().position(|script| *script == finding.path).unwrap_or_default();
        println!("  {}: {}", finding.message, lists[number]);
    }
    println!("of {MODULES} lists, {} are known well enough to refuse another name", caught.len());
    ensure!(wrong.is_empty(), "{} names that perl exports were refused", wrong.len());
    ensure!(percent(caught.len(), MODULES) >= 60.0, "under 60% of the lists are known");
    Ok(())
}
