//! The folders of the installed perl, found without running anything from the project.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::layout::normalize;

/// A `perl` here is the system's, even if the folder under check is `/` or `/usr`.
const SYSTEM_FOLDERS: &[&str] = &["/usr/bin", "/bin", "/usr/local/bin"];

/// Those of them in which it is never a wrapper that needs the rest of the `PATH`.
const VENDOR_FOLDERS: &[&str] = &["/usr/bin", "/bin"];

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

    /// Asks at once if the first `perl` on the `PATH` is the vendor's, which serves for any project.
    pub fn of_vendor(working: &Path) -> Option<Self> {
        let is_vendors = |perl: &Path| {
            VENDOR_FOLDERS.iter().any(|vendor| perl.parent() == Some(Path::new(vendor)))
        };
        let path = env::var_os("PATH")?;
        let first =
            env::split_paths(&path).map(|folder| perl_in(&folder)).find(|perl| perl.exists())?;
        (is_vendors(&first) && is_vendors(&first.canonicalize().ok()?))
            .then(|| Self::awaiting(ask(&first, VENDOR_FOLDERS), working))
    }

    /// Asks the first `perl` on the `PATH` that is in none of `untrusted`.
    pub fn new(untrusted: &[PathBuf], working: &Path) -> Self {
        Self::awaiting(ask_trusted_perl(untrusted), working)
    }

    fn awaiting(perl: Option<Child>, working: &Path) -> Self {
        let list = env::var_os("PERL5LIB").or_else(|| env::var_os("PERLLIB")).unwrap_or_default();
        let named = env::split_paths(&list).filter(|folder| !folder.as_os_str().is_empty());
        let named = named.map(|folder| normalize(working, &folder)).collect();
        Self { folders: OnceLock::new(), named, perl: perl.into() }
    }

    pub fn folders(&self) -> &[PathBuf] {
        self.folders.get_or_init(|| {
            let perl = self.perl.lock().unwrap_or_else(PoisonError::into_inner).take();
            let library = perl.and_then(read_answer).unwrap_or_default();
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

fn perl_in(folder: &Path) -> PathBuf {
    folder.join("perl").with_extension(env::consts::EXE_EXTENSION)
}

fn ask_trusted_perl(untrusted: &[PathBuf]) -> Option<Child> {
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
    let mut candidates = folders.iter().map(|folder| perl_in(folder));
    let perl = candidates
        .find(|perl| perl.canonicalize().is_ok_and(|real| real.parent().is_some_and(is_trusted)));
    ask(&perl?, &folders)
}

fn read_answer(perl: Child) -> Option<Vec<PathBuf>> {
    let lines = String::from_utf8(perl.wait_with_output().ok()?.stdout).ok()?;
    let library = lines.lines().map(PathBuf::from);
    Some(library.filter(|folder| folder.is_absolute() && folder.is_dir()).collect())
}

fn ask(perl: &Path, path: &[impl AsRef<OsStr>]) -> Option<Child> {
    tracing::debug!(?perl, "asking perl for its library");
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
