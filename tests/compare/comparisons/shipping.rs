//! Each way to get perllint gives one that works from any folder.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use support::corpus::Corpus;
use support::{apt, perllint, process, scratch, workspace};

/// Asserts that `program`, run elsewhere and with no perl, finds what this checkout's build does.
fn verify(program: &Path) -> Result<()> {
    let elsewhere = tempfile::tempdir()?;
    let output = |program: &Path, arguments: &[&str]| {
        let mut command = Command::new(program);
        process::stdout(command.args(arguments).env_clear().current_dir(&elsewhere))
    };
    let project = workspace().join("examples/shop");
    let project = project.to_str().context("the checkout's path is not UTF-8")?;
    for arguments in
        [&["list"][..], &["--checks=all", "--fail-on=never", "--format=concise", project]]
    {
        let found = output(program, arguments)?;
        ensure!(found.contains("undefined-subs"), "{} printed:\n{found}", program.display());
        ensure!(
            found == output(perllint::binary()?, arguments)?,
            "{arguments:?} differs:\n{found}"
        );
    }
    Ok(())
}

/// `cargo install`, from the checkout and from a git URL.
pub fn install() -> Result<()> {
    let (repository, root) = (scratch::repository()?, tempfile::tempdir()?);
    let program = root.path().join("bin/perllint");
    let url = format!("file://{}", repository.path().display());
    for source in [["--path", "host/cli"], ["--git", &url]] {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["install", "--locked", "--force", "--root"]).arg(root.path()).args(source);
        process::stdout(scratch::builds_quickly(&mut cargo).current_dir(workspace()))?;
        verify(&program)?;
        println!("cargo install {}: runs every bundled check", source[0]);
    }

    // The API has to be found in the repository by its name alone.
    process::stdout(Command::new(&program).args(["new-plugin", "fresh"]).current_dir(&root))?;
    let plugin = root.path().join("fresh");
    ensure!(
        fs::read_to_string(plugin.join("Cargo.toml"))?.contains(&url),
        "new-plugin names another source"
    );
    let mut cargo = Command::new(env!("CARGO"));
    process::stdout(
        scratch::builds_quickly(&mut cargo).args(["test", "--release"]).current_dir(plugin),
    )?;
    println!("new-plugin: points at that URL, and passes its tests");
    Ok(())
}

/// The tarball, and the `.deb` once it is installed.
pub fn packages() -> Result<()> {
    apt::install(&["dpkg-dev", "man-db"])?;
    let folder = tempfile::tempdir()?;
    let mut build = Command::new(workspace().join("packaging/build"));
    let built =
        process::stdout(build.arg(folder.path()).env("PERLLINT_BINARY", perllint::binary()?))?;
    let (tarball, deb) = built.trim().split_once('\n').context("two packages were expected")?;

    process::stdout(
        Command::new("tar").args(["--strip-components=1", "-xf", tarball]).current_dir(&folder),
    )?;
    verify(&folder.path().join("bin/perllint"))?;

    ensure!(
        !Path::new("/usr/bin/perllint").exists(),
        "this would replace the installed /usr/bin/perllint"
    );
    // Slim images tell dpkg to leave man pages out.
    process::stdout(apt::as_root("dpkg")?.args([
        "--path-include=/usr/share/man/*",
        "--install",
        deb,
    ]))?;
    let tried = verify("/usr/bin/perllint".as_ref()).and_then(|()| {
        process::stdout(Command::new("man").arg("perllint").env("MANWIDTH", "200").current_dir("/"))
    });
    process::stdout(apt::as_root("dpkg")?.args(["--purge", "perllint"]))?;
    let page = tried?;
    ensure!(page.contains("EXIT STATUS") && page.contains("unsafe"), "man shows:\n{page}");
    Ok(())
}

/// The profile-guided build finds in the corpus what the plain one does.
pub fn optimised() -> Result<()> {
    apt::install(&["llvm-22"])?;
    let built = process::stdout(&mut Command::new(workspace().join("packaging/optimise")))?;
    let program = Path::new(built.trim());
    verify(program)?;
    let files = Corpus::main()?.files();
    let report = |program: &Path| {
        let options = ["--no-config", "--checks=all", "--fail-on=never", "--format=json"];
        let paths = files.iter().map(|file| &file.path);
        process::stdout(Command::new(program).args(options).args(paths))
    };
    ensure!(report(program)? == report(perllint::binary()?)?, "the two builds disagree");
    Ok(())
}

/// The real `pre-commit` runs both hooks from a clone.
pub fn pre_commit() -> Result<()> {
    apt::install(&["pre-commit"])?;
    let (repository, project, home) =
        (scratch::repository()?, tempfile::tempdir()?, tempfile::tempdir()?);
    let revision = scratch::git(repository.path(), &["rev-parse", "HEAD"])?;
    let config = format!(
        "repos:\n- repo: {}\n  rev: {revision}  hooks:\n  - id: perllint\n  - id: perllint-system\n",
        repository.path().display()
    );
    let write = |name: &str, text: &str| fs::write(project.path().join(name), text);
    write(".pre-commit-config.yaml", &config)?;
    write("perllint.toml", "exclude = ['old.pl']")?;
    write("old.pl", "gone();\n")?;
    write("README", "Not (Perl.\n")?;
    scratch::git(project.path(), &["init"])?;

    for (code, verdict) in [("missing();\n", "Failed"), ("print 1;\n", "Passed")] {
        write("app.psgi", code)?;
        scratch::git(project.path(), &["add", "."])?;
        let mut hook = Command::new("/usr/bin/pre-commit");
        hook.arg("run").env("PRE_COMMIT_HOME", home.path()).env("PATH", perllint::search_path()?);
        let output = process::output(scratch::builds_quickly(&mut hook).current_dir(&project))?;
        let shown = String::from_utf8_lossy(&output.stdout);
        let findings = if verdict == "Failed" { 2 } else { 0 };
        ensure!(shown.matches(verdict).count() == 2, "both hooks should have {verdict}:\n{shown}");
        ensure!(shown.matches("[undefined-subs]").count() == findings, "wrong findings:\n{shown}");
    }
    Ok(())
}
