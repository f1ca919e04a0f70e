//! The folders of the installed perl, found without running anything from the project.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::layout::normalize;

/// A `perl` here is the system's, even if the folder under check is `/` or `/usr`.
const SYSTEM_FOLDERS: &[&str] = &["/usr/bin", "/bin", "/usr/local/bin"];

/// What version managers need in order to pick a perl. All else is dropped: `PERL5OPT` and
/// `PERL5LIB` would make perl load code.
const KEPT_VARIABLES: &[&str] = &["HOME", "PLENV_ROOT", "PLENV_VERSION", "SystemRoot"];

/// The folders of `PERL5LIB`, and then perl's own. perl is waited for only when they are needed.
pub struct SystemLibrary {
    folders: OnceLock<Vec<PathBuf>>,
    named: Vec<PathBuf>,
    perl: Mutex<Option<Child>>,
}

impl SystemLibrary {
    pub fn empty() -> Self {
        Self { folders: OnceLock::new(), named: Vec::new(), perl: None.into() }
    }

    /// Asks the first `perl` on the `PATH` that is in none of `untrusted`.
    pub fn new(untrusted: &[PathBuf], working: &Path) -> Self {
        let list = env::var_os("PERL5LIB").or_else(|| env::var_os("PERLLIB")).unwrap_or_default();
        let named = env::split_paths(&list).filter(|folder| !folder.as_os_str().is_empty());
        Self {
            folders: OnceLock::new(),
            named: named.map(|folder| normalize(working, &folder)).collect(),
            perl: ask_perl(untrusted).into(),
        }
    }

    pub fn folders(&self) -> &[PathBuf] {
        self.folders.get_or_init(|| {
            let perl = self.perl.lock().unwrap_or_else(PoisonError::into_inner).take();
            let library = perl.and_then(answer).unwrap_or_default();
            tracing::debug!(?library, "found perl's library");
            self.named.iter().cloned().chain(library).collect()
        })
    }
}

/// A perl that was never needed is not left running.
impl Drop for SystemLibrary {
    fn drop(&mut self) {
        self.folders();
    }
}

fn ask_perl(untrusted: &[PathBuf]) -> Option<Child> {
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
    start(&perl?, &folders)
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

fn answer(perl: Child) -> Option<Vec<PathBuf>> {
    let lines = String::from_utf8(perl.wait_with_output().ok()?.stdout).ok()?;
    let folders = lines.lines().map(PathBuf::from);
    Some(folders.filter(|folder| folder.is_absolute() && folder.is_dir()).collect())
}
