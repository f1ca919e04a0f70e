//! Fixes keep real code compiling, and safe ones keep what it does.

mod behaviour;
mod copy;

use anyhow::{Result, ensure};
use support::corpus::{Corpus, CorpusFile};
use support::{parallel, perl};

pub use self::behaviour::run as behaviour;
use self::copy::FixedCopy;

/// The checks whose safe fixes only respell. Every other has a program in `programs/`.
const RESPELLING: &[&str] = &[
    "extra-semicolon",
    "extra-space",
    "loop-keyword",
    "misplaced-newline",
    "missing-semicolon",
    "missing-space",
    "needless-arrow",
    "needless-plus",
    "needless-quotes",
    "unclear-precedence",
    "unused-suppression",
];

/// After every safe fix, each file that compiled still does, and a second run changes nothing.
pub fn safe() -> Result<()> {
    let corpus = Corpus::main()?;
    let copy = FixedCopy::new(&corpus, "all", "--fix")?;
    let again = copy.fix_again()?;
    for file in &again {
        println!("changed again: {}", file.display());
    }
    still_compiles(&corpus, &copy)?;
    ensure!(again.is_empty(), "a second run changed {} files", again.len());
    Ok(())
}

/// After every fix, unsafe ones too, each file that compiled still does.
pub fn all() -> Result<()> {
    let corpus = Corpus::main()?;
    still_compiles(&corpus, &FixedCopy::new(&corpus, "all", "--unsafe-fixes")?)
}

fn still_compiles(corpus: &Corpus, copy: &FixedCopy) -> Result<()> {
    let files = corpus.compiling_files()?;
    let broken = parallel(&files, |file| {
        let verdict = copy.compile(file, &[])?;
        if !verdict.success {
            println!(
                "{}: {}",
                corpus.short(&file.path),
                verdict.stderr.lines().find(|line| !line.contains("too early")).unwrap_or_default()
            );
        }
        Ok(!verdict.success)
    })?;
    let broken = broken.into_iter().filter(|&broken| broken).count();
    let changed = copy.changed(&files)?.len();
    println!(
        "{} files compiled, {changed} of them were changed, and {broken} no longer compile",
        files.len()
    );
    ensure!(changed > files.len() / 2, "too few files were changed");
    ensure!(broken == 0, "fixes broke the code");
    Ok(())
}

/// After the fixes that only respell, `B::Deparse` prints the same program.
pub fn respelling() -> Result<()> {
    let corpus = Corpus::main()?;
    let before = FixedCopy::new(&corpus, "none", "--fix")?;
    let after = FixedCopy::new(&corpus, &RESPELLING.join(","), "--fix")?;
    let changed = after.changed(&corpus.compiling_files()?)?;
    let outcomes = parallel(&changed, |file| {
        let Some(old) = deparsed(&before, file)? else { return Ok(None) };
        let new = deparsed(&after, file)?.unwrap_or_default();
        let difference =
            old.lines().zip(new.lines().chain(std::iter::repeat(""))).find(|(old, new)| old != new);
        if let Some((old, new)) = difference {
            println!("{}\n  before: {old:.200}\n  after:  {new:.200}", corpus.short(&file.path));
        }
        Ok(Some(old == new))
    })?;
    let compared: Vec<bool> = outcomes.into_iter().flatten().collect();
    let different = compared.iter().filter(|&&same| !same).count();
    println!(
        "{} files were respelt, B::Deparse can print {} of them, and {different} differ",
        changed.len(),
        compared.len()
    );
    ensure!(compared.len() > changed.len() * 9 / 10, "too few files were compared");
    ensure!(different == 0, "a fix did more than respell");
    Ok(())
}

/// The program without what differs from run to run; none if `B::Deparse` itself fails.
fn deparsed(copy: &FixedCopy, file: &CorpusFile) -> Result<Option<String>> {
    let perl::Verdict { success, stdout, .. } = copy.compile(file, &["-MO=Deparse"])?;
    let mut pieces = stdout.split("(0x");
    let first = pieces.next().unwrap_or_default().to_owned();
    let without_addresses = pieces.fold(first, |text, piece| {
        text + "(" + piece.trim_start_matches(|digit: char| digit.is_ascii_hexdigit())
    });
    Ok(success.then(|| with_sorted_declarations(&without_addresses)))
}

/// Constants and declarations come in the order of their addresses. That order also decides where
/// a `package` line falls among them, and so which of their names are qualified. Here all are.
fn with_sorted_declarations(program: &str) -> String {
    let (mut code, mut declarations) = (Vec::new(), Vec::new());
    let mut package = "main";
    for line in program.lines() {
        let Some(sub) = line.strip_prefix("sub ").filter(|_| line.ends_with([';', '}'])) else {
            package = declared_package(line).unwrap_or(package);
            code.push(line);
            continue;
        };
        code.pop_if(|last| declared_package(last).is_some());
        let is_qualified = sub.split(' ').next().is_some_and(|name| name.contains("::"));
        declarations.push(if is_qualified { sub.to_owned() } else { format!("{package}::{sub}") });
    }
    declarations.sort_unstable();
    [code.join("\n"), declarations.join("\n")].join("\n")
}

fn declared_package(line: &str) -> Option<&str> {
    line.strip_prefix("package ")?.strip_suffix(';')
}
