//! The folders of the installed perl, found without running anything from the project.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

/// A `perl` here is the system's, even if the folder under check is `/` or `/usr`.
const SYSTEM_FOLDERS: &[&str] = &["/usr/bin", "/bin", "/usr/local/bin"];

/// What version managers need in order to pick a perl. All else is dropped: `PERL5OPT` and
/// `PERL5LIB` would make perl load code.
const KEPT_VARIABLES: &[&str] = &["HOME", "PLENV_ROOT", "PLENV_VERSION", "SystemRoot"];

/// A perl that has been asked for its `@INC`. It answers while other work goes on.
pub struct Inquiry(Child);

/// Asks the first `perl` on the `PATH` that is in none of `untrusted`.
pub fn ask_perl(untrusted: &[PathBuf]) -> Option<Inquiry> {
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
    tracing::debug!(?perl, "asking perl for its library");
    start(&perl?, &folders).map(Inquiry)
}

fn start(perl: &Path, path: &[PathBuf]) -> Option<Child> {
    Command::new(perl)
        .args(["-f", "-e", r#"print "$_\n" for @INC"#])
        .env_clear()
        .envs(KEPT_VARIABLES.iter().filter_map(|name| Some((name, env::var_os(name)?))))
        .env("PATH", env::join_paths(path).ok()?)
        .current_dir(perl.parent()?)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()
}

impl Inquiry {
    /// Waits for the answer.
    pub fn folders(self) -> Vec<PathBuf> {
        let output = self.0.wait_with_output().ok();
        let lines = output.and_then(|output| String::from_utf8(output.stdout).ok());
        let named = lines.iter().flat_map(|lines| lines.lines()).map(PathBuf::from);
        let library = named.filter(|folder| folder.is_absolute() && folder.is_dir()).collect();
        tracing::debug!(?library, "found perl's library");
        library
    }
}

/// The folders that `PERL5LIB`, or else `PERLLIB`, names.
pub fn environment_library() -> Vec<PathBuf> {
    let folders = env::var_os("PERL5LIB").or_else(|| env::var_os("PERLLIB")).unwrap_or_default();
    env::split_paths(&folders).filter(|folder| !folder.as_os_str().is_empty()).collect()
}
