//! The folders of the installed perl, found without running anything from the project.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A `perl` here is the system's, even if the folder under check is `/` or `/usr`.
const SYSTEM_FOLDERS: &[&str] = &["/usr/bin", "/bin", "/usr/local/bin"];

/// What version managers need in order to pick a perl. All else is dropped: `PERL5OPT` and
/// `PERL5LIB` would make perl load code.
const KEPT_VARIABLES: &[&str] = &["HOME", "PLENV_ROOT", "PLENV_VERSION", "SystemRoot"];

/// The `@INC` of the first `perl` on the `PATH` that is in none of `untrusted`.
pub fn perl_library(untrusted: &[PathBuf]) -> Vec<PathBuf> {
    let untrusted: Vec<PathBuf> =
        untrusted.iter().filter_map(|root| root.canonicalize().ok()).collect();
    let is_trusted = |folder: &Path| {
        SYSTEM_FOLDERS.iter().any(|system| folder == Path::new(system))
            || folder.is_absolute()
                && folder
                    .canonicalize()
                    .is_ok_and(|real| !untrusted.iter().any(|root| real.starts_with(root)))
    };
    let path = env::var_os("PATH").unwrap_or_default();
    let folders: Vec<PathBuf> =
        env::split_paths(&path).filter(|folder| is_trusted(folder)).collect();
    let mut candidates =
        folders.iter().map(|folder| folder.join("perl").with_extension(env::consts::EXE_EXTENSION));
    let perl = candidates
        .find(|perl| perl.canonicalize().is_ok_and(|real| real.parent().is_some_and(is_trusted)));
    let library = perl.as_deref().and_then(|perl| ask(perl, &folders)).unwrap_or_default();
    tracing::debug!(?perl, ?library, "found perl's library");
    library
}

fn ask(perl: &Path, path: &[PathBuf]) -> Option<Vec<PathBuf>> {
    let output = Command::new(perl)
        .args(["-f", "-e", r#"print "$_\n" for @INC"#])
        .env_clear()
        .envs(KEPT_VARIABLES.iter().filter_map(|name| Some((name, env::var_os(name)?))))
        .env("PATH", env::join_paths(path).ok()?)
        .current_dir(perl.parent()?)
        .stdin(Stdio::null())
        .stderr(Stdio::null())
        .output()
        .ok()?;
    let folders = String::from_utf8(output.stdout).ok()?;
    Some(
        folders
            .lines()
            .map(PathBuf::from)
            .filter(|folder| folder.is_absolute() && folder.is_dir())
            .collect(),
    )
}

/// The folders that `PERL5LIB`, or else `PERLLIB`, names.
pub fn environment_library() -> Vec<PathBuf> {
    let folders = env::var_os("PERL5LIB").or_else(|| env::var_os("PERLLIB")).unwrap_or_default();
    env::split_paths(&folders).filter(|folder| !folder.as_os_str().is_empty()).collect()
}
