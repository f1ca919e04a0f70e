//! Real Perl, unpacked from Debian 12 packages into an ignored folder.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::Result;
use walkdir::WalkDir;

use crate::apt;

const MAIN: &[&str] = &[
    "perl-base",
    "perl-modules-5.36",
    "libperl5.36",
    "libmojolicious-perl",
    "libmoose-perl",
    "libdbix-class-perl",
    "libwww-perl",
    "libtemplate-perl",
    "libdpkg-perl",
    "lintian",
    "spamassassin",
    "libperl-critic-perl",
    "libppi-perl",
    "libplack-perl",
    "libio-async-perl",
    "ikiwiki",
    "cloc",
];

const EXTRA: &[&str] =
    &["libdancer2-perl", "libcatalyst-perl", "libnet-dns-perl", "libpdf-api2-perl", "devscripts"];

/// Where a package may keep modules; `*` stands for the architecture.
const LIBRARY_FOLDERS: &[&str] = &[
    "usr/share/perl5",
    "usr/share/perl/5.36.0",
    "usr/share/lintian/lib",
    "usr/lib/*/perl5/5.36",
    "usr/lib/*/perl/5.36.0",
    "usr/lib/*/perl-base",
];

/// The folder of the corpus and the caches: `PERLLINT_CORPUS`, or `.corpus` in the checkout.
pub fn folder() -> PathBuf {
    env::var_os("PERLLINT_CORPUS").map_or_else(|| crate::workspace().join(".corpus"), PathBuf::from)
}

/// A set of unpacked packages.
pub struct Corpus {
    /// `main` or `extra`.
    pub name: &'static str,
    /// The folder that holds the packages.
    pub root: PathBuf,
    /// The packages, in a fixed order.
    pub packages: Vec<Package>,
}

/// One unpacked package.
pub struct Package {
    /// Debian's name for it.
    pub name: &'static str,
    /// The folder that it is unpacked in.
    pub root: PathBuf,
    /// What its files need as `-I`.
    pub library: Vec<PathBuf>,
    /// Its Perl files, sorted.
    pub files: Vec<CorpusFile>,
}

/// One Perl file of a package.
#[derive(Clone, Debug, Hash)]
pub struct CorpusFile {
    /// The absolute path.
    pub path: PathBuf,
    /// What it needs as `-I`.
    pub library: Vec<PathBuf>,
}

impl Corpus {
    /// The corpus that every figure is measured on, fetched if need be.
    pub fn main() -> Result<Self> {
        Self::fetch("main", MAIN)
    }

    /// Five further packages, to see that the figures hold on other code.
    pub fn extra() -> Result<Self> {
        Self::fetch("extra", EXTRA)
    }

    /// Every Perl file.
    pub fn files(&self) -> Vec<CorpusFile> {
        self.packages.iter().flat_map(|package| package.files.iter().cloned()).collect()
    }

    /// The files that `perl -c` accepts.
    pub fn compiling_files(&self) -> Result<Vec<CorpusFile>> {
        let verdicts = crate::parallel(&self.files(), |file| {
            Ok(crate::perl::compile(file)?.success.then(|| file.clone()))
        })?;
        Ok(verdicts.into_iter().flatten().collect())
    }

    /// `path` without the folder of the corpus, for reports.
    pub fn short<'a>(&self, path: &'a Path) -> std::path::Display<'a> {
        path.strip_prefix(&self.root).unwrap_or(path).display()
    }

    fn fetch(name: &'static str, names: &[&'static str]) -> Result<Self> {
        let root = std::path::absolute(folder().join(name))?;
        let dependencies = crate::cache::remember("apt", names, || apt::perl_dependencies(names))?;
        apt::install(&["perl"])?;
        apt::install(&dependencies)?;
        let packages = names
            .iter()
            .map(|name| Package::fetch(name, root.join(name)))
            .collect::<Result<_>>()?;
        Ok(Self { name, root, packages })
    }
}

impl Package {
    fn fetch(name: &'static str, root: PathBuf) -> Result<Self> {
        if !root.exists() {
            apt::unpack(name, &root)?;
        }
        let architecture = format!("{}-linux-gnu", env::consts::ARCH);
        let library: Vec<PathBuf> = LIBRARY_FOLDERS
            .iter()
            .map(|folder| root.join(folder.replace('*', &architecture)))
            .filter(|folder| folder.is_dir())
            .collect();
        let mut files = Vec::new();
        let walk = WalkDir::new(&root).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| !is_left_out(entry.path())) {
            let entry = entry?;
            if entry.file_type().is_file() && is_perl(entry.path())? {
                files.push(CorpusFile { path: entry.into_path(), library: library.clone() });
            }
        }
        Ok(Self { name, root, library, files })
    }
}

impl CorpusFile {
    /// The bytes of the file.
    pub fn read(&self) -> Result<Vec<u8>> {
        Ok(fs::read(&self.path)?)
    }

    /// The name to `require` it by, such as `Foo/Bar.pm`, if it is a module on the library path.
    pub fn module_path(&self) -> Option<&Path> {
        let relative =
            self.library.iter().find_map(|folder| self.path.strip_prefix(folder).ok())?;
        (relative.extension()? == "pm").then_some(relative)
    }
}

fn is_left_out(path: &Path) -> bool {
    path.ends_with("unicore") || path.ends_with("share/doc")
}

fn is_perl(path: &Path) -> Result<bool> {
    if matches!(path.extension().and_then(|end| end.to_str()), Some("pm" | "pl" | "t" | "psgi")) {
        return Ok(true);
    }
    let mut start = Vec::new();
    fs::File::open(path)?.take(128).read_to_end(&mut start)?;
    let start = String::from_utf8_lossy(&start);
    Ok(start.lines().next().is_some_and(|line| line.starts_with("#!") && line.contains("perl")))
}
