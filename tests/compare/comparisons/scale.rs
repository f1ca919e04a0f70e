//! Huge and lopsided inputs finish in linear time, with every check on, under caps on memory and time.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use support::{perllint, process};

const MAX_KIB: usize = 4 << 20;
const MAX_SECONDS: usize = 60;
/// Each case also runs at this fraction of its size.
const SHRINK: usize = 5;
/// Linear time would make the full size 5 times as slow, and quadratic time 25.
const MAX_RATIO: f64 = 11.0;
/// A shorter time is mostly start-up and noise, and counts as this long.
const MIN_SECONDS: f64 = 0.05;

/// A name, a count, and pieces of Perl, of which every second is repeated that many times. `~N` is
/// a repeat's number.
type Case = (&'static str, usize, &'static [&'static str]);

#[rustfmt::skip]
const CASES: &[Case] = &[
    ("concatenations", 100_000, &["my $x = shift; print $x", " . $x", ";"]),
    ("concatenated strings", 100_000, &["print 'a'", ".\"b~N\"", ";"]),
    ("additions", 100_000, &["my $x = 1", " + ~N", "; print $x;"]),
    ("alternatives", 50_000, &["my $x = shift; print 1 if $x", " || $x == ~N", ";"]),
    ("steering operators", 50_000, &["my $x = shift; $x", " and $x->m(~N)", ";"]),
    ("conditional operators", 20_000, &["my $x = shift; print", " $x == ~N ? 'a' :", " 0;"]),
    ("assignments", 20_000, &["my $x; print $x", " = $x", " = 1;"]),
    ("method calls", 50_000, &["my $x = Cart->new; $x", "->add(~N)", ";"]),
    ("subscripts", 50_000, &["my $x = {}; print $x", "->{a}", ";"]),
    ("elsifs", 10_000, &["my ($x, $y) = @ARGV; if ($x) { $y = 0 }", " elsif ($x == ~N) { $y = ~N }\n", "print $y;"]),
    ("hash entries", 200_000, &["my %h = (\n", "    key~N => ~N,\n", "); print %h;"]),
    ("copies of one key", 50_000, &["my %h = (\n", "    key => ~N,\n", "); print %h;"]),
    ("lexicals in one scope", 50_000, &["", "my $v~N = ~N; print $v~N;\n", ""]),
    ("unused lexicals", 50_000, &["", "my $v~N;\n", ""]),
    ("lexicals with branches", 20_000, &["", "my $v~N; if (rand) { $v~N = 1 } print $v~N + 1;\n", ""]),
    ("copies of one lexical", 50_000, &["", "my $v = ~N;\n", ""]),
    ("uses of one lexical", 50_000, &["my $v = [];\n", "$v->[~N] = $v;\n", ""]),
    ("lexicals in one list", 50_000, &["sub f { my ($self", ", $v~N", ") = @_; }"]),
    ("misspelt variables", 10_000, &["", "my $value~N = 1; print $valeu~N;\n", ""]),
    ("subs", 20_000, &["", "sub f~N { my ($x) = @_; return f~N($x) }\n", ""]),
    ("misspelt subs", 10_000, &["", "sub total~N { 1 } totl~N();\n", ""]),
    ("misspelt methods", 10_000, &["package Cart;\n", "sub total~N { 1 } Cart->totl~N;\n", ""]),
    ("returns in one sub", 20_000, &["sub f {\n", "return (1, ~N) if $_[~N];\n", "} my ($x, $y) = f();"]),
    ("packages", 10_000, &["", "package P~N; use parent -norequire, 'Base'; sub new { bless {}, shift } P~N->new;\n", ""]),
    ("a misspelt sub in each package", 20_000, &["", "package P~N; use Carp; use Absent~N (); totl~N();\n", ""]),
    ("constants", 20_000, &["", "use constant C~N => ~N; print C~N + 1;\n", ""]),
    ("imports", 10_000, &["", "package P~N; use Absent qw(f~N g); f~N();\n", ""]),
    ("imports in one package", 10_000, &["", "use Absent~N qw(f~N); f~N(); g~N();\n", ""]),
    ("parents", 20_000, &["package Cart; our @ISA = qw(", "P~N ", "); Cart->new;"]),
    ("string evals in one sum", 50_000, &["sub f { my $x = shift; 1", " + eval($x)", "}"]),
    ("requires in one chain", 50_000, &["sub f { my $x = shift; 1", " && (require $x)", "}"]),
    ("names in one import", 20_000, &["use Absent qw(", "f~N ", "); print 1", ", f~N()", ";"]),
    ("unused imports", 20_000, &["use List::Util qw(", "sum ", ");"]),
    ("modules that are required", 20_000, &["", "require M~N; N~N->new;\n", ""]),
    ("calls beside missing ones", 20_000, &["", "use Absent~N; Other~N::f();\n", ""]),
    ("parts of one name", 20_000, &["print 'A", "::B~N", "'->new;"]),
    ("barewords in one list", 50_000, &["my @a; push @a", ", Word", ";"]),
    ("lists in one chain", 50_000, &["f(), 1", " or f(), ~N", ";"]),
    ("misuses of one reference", 50_000, &["my $r = {};\n", "print @$r;\n", ""]),
    ("stray braces in blocks", 20_000, &["", "wrap { print '{' };\n", ""]),
    ("exports", 20_000, &["use Exporter 'import'; our @EXPORT_OK;\n", "push @EXPORT_OK, 'f~N'; sub f~N { 1 }\n", ""]),
    ("pragmas", 20_000, &["", "no warnings 'void'; use warnings; ~N;\n", ""]),
    ("matches", 20_000, &["my $x = shift;\n", "$x =~ /(a~N)/; print $1;\n", ""]),
    ("variables in one string", 100_000, &["my $x = shift; print \"", "$x\\$ ", "\";"]),
    ("uses of an empty lexical", 100_000, &["my $x; print <<E;\n", "line $x\n", "E"]),
    ("heredocs", 20_000, &["", "print <<\"E\";\n~N\nE\n", ""]),
    ("suppression comments", 20_000, &["my @a; my %h = (\n", "k~N => length @a, # perllint: no-context\n", ");"]),
    ("syntax errors", 20_000, &["", "my $x~N = (1 + ;\n", ""]),
    ("unclosed globs", 50_000, &["print 1;", " <a~N;", ""]),
    ("copies of one import", 20_000, &["", "use Absent; Absent->new;\n", ""]),
    ("findings on a 10 MB line", 125_000, &["my (@rows, $n, $line);", "$n = length @rows; $line = <>; print \"a line of some length, to fill it up\\n\"; ", ""]),
];

fn write_case(folder: &Path, pieces: &[&str], count: usize) -> Result<()> {
    let mut text = String::from("use strict; use warnings;\n");
    for (piece, repeats) in pieces.iter().zip([1, count].into_iter().cycle()) {
        text.extend((1..=repeats).map(|number| piece.replace("~N", &number.to_string())));
    }
    Ok(fs::write(folder.join("case.pl"), text + "\n")?)
}

/// Each module imports from the next, and the last from the first.
fn write_ring(folder: &Path, count: usize) -> Result<()> {
    fs::create_dir(folder.join("lib"))?;
    (0..count).try_for_each(|own| {
        let next = (own + 1) % count;
        let text = format!(
            "package M{own};\nuse strict;\nuse Exporter 'import';\nuse M{next} qw(f{next});\n\
             our @EXPORT_OK = qw(f{own});\nsub f{own} {{ return f{next}(@_) + M{next}::f{next}() }}\n1;\n"
        );
        Ok(fs::write(folder.join(format!("lib/M{own}.pm")), text)?)
    })
}

/// Each module loads the `steps` after it, and has calls that are sought in all that it loads.
fn write_callers(folder: &Path, count: usize, steps: &[usize], is_ring: bool) -> Result<()> {
    fs::create_dir(folder.join("lib"))?;
    (0..count).try_for_each(|own| {
        let loaded = steps.iter().map(|step| own + step).filter(|&next| is_ring || next < count);
        let uses: String = loaded.map(|next| format!("use M{} ();\n", next % count)).collect();
        let text = format!(
            "package M{own};\nuse strict;\nuse Carp;\n{uses}\
             sub f{own} {{ return $_[0]->f0 + absent() + M{own}->absent }}\n1;\n"
        );
        Ok(fs::write(folder.join(format!("lib/M{own}.pm")), text)?)
    })
}

/// The processor time of checking what `write` puts into a folder, which other work does not change.
fn seconds(write: &dyn Fn(&Path) -> Result<()>) -> Result<f64> {
    let folder = tempfile::tempdir()?;
    write(folder.path())?;
    let script = format!(
        "ulimit -v {MAX_KIB} -t {MAX_SECONDS}; TIMEFORMAT='%U %S'; \
         time \"$0\" --no-config -j 2 -I lib --checks all --fail-on never --format json > /dev/null"
    );
    let mut shell = Command::new("bash");
    shell.args(["-c", &script]).arg(perllint::binary()?).env("LC_ALL", "C").current_dir(&folder);
    let output = process::output(&mut shell)?;
    let said = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "it ended with {}: {said:.300}", output.status);
    said.lines().last().context("no time")?.split(' ').map(|time| Ok(time.parse::<f64>()?)).sum()
}

fn is_linear(name: &str, count: usize, write: &dyn Fn(&Path, usize) -> Result<()>) -> bool {
    let measure = || -> Result<(f64, f64)> {
        let small = seconds(&|folder| write(folder, count / SHRINK))?;
        let full = seconds(&|folder| write(folder, count))?;
        Ok((full, full / small.max(MIN_SECONDS)))
    };
    // A second try tells a slow algorithm from a noisy machine.
    match measure().and_then(|first| if first.1 <= MAX_RATIO { Ok(first) } else { measure() }) {
        Ok((full, ratio)) => {
            let verdict = if ratio <= MAX_RATIO { "" } else { "  NOT LINEAR" };
            println!(
                "{count:>7} {name:<26} {full:6.2} s, {ratio:4.1} times a fifth of it{verdict}"
            );
            ratio <= MAX_RATIO
        }
        Err(error) => {
            println!("{count:>7} {name:<26} {error:#}");
            false
        }
    }
}

pub fn run() -> Result<()> {
    let mut failed = usize::from(!is_linear("modules in a ring", 1000, &write_ring));
    for (name, is_ring) in [("callers in a ring", true), ("callers in layers", false)] {
        let write = |folder: &Path, count| write_callers(folder, count, &[1, 7, 50], is_ring);
        failed += usize::from(!is_linear(name, 5000, &write));
    }
    for (name, count, pieces) in CASES {
        failed += usize::from(!is_linear(name, *count, &|folder, count| {
            write_case(folder, pieces, count)
        }));
    }
    ensure!(failed == 0, "{failed} cases did not finish in linear time");
    Ok(())
}
