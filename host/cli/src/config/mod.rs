//! Reads `perllint.toml`.

mod file;
pub(crate) mod schema;

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use perllint_analysis::Source;
use perllint_engine::paths::{self, Globs};
use perllint_engine::{Layer, Located, OptionSetting, nearest, value_from_toml};
use toml::Spanned;

use file::{ConfigFile, Options, Severities};

/// The name that a config is found by.
pub const FILE_NAME: &str = "perllint.toml";

/// A config that has been read. Its paths are absolute.
#[derive(Debug, Default)]
pub struct Config {
    /// Its own path; none for the empty config of a project that has no file.
    pub path: Option<PathBuf>,
    /// Its folder, or else the current one.
    pub root: PathBuf,
    /// Its top level, and then each of its `[[overrides]]`.
    pub layers: Vec<Layer>,
    /// The checks that have an `[options]` table, even an empty one.
    pub option_tables: Vec<Located<String>>,
    /// As `-u`.
    pub packages: Vec<Located<String>>,
    /// As `-I`.
    pub lib: Vec<Located<PathBuf>>,
    /// Folders of modules that stand in for others.
    pub stubs: Vec<Located<PathBuf>>,
    /// As `--plugin`, once trusted.
    pub plugins: Vec<Located<PathBuf>>,
    /// The patterns of `exclude`, as written.
    pub exclude: Vec<Located<String>>,
    excluded: Globs,
}

impl Config {
    /// The config of a project that has none.
    pub fn empty() -> Self {
        Self { root: paths::absolute(".".as_ref()), ..Self::default() }
    }

    /// Reads the file at `path`, in any encoding that a source file may have.
    pub fn read(path: &Path) -> Result<Self> {
        let source =
            Source::read(path).with_context(|| paths::shown(path).display().to_string())?;
        Self::parse(path, &source)
    }

    /// Reads `source` as the config at `path`. An error names its line.
    pub fn parse(path: &Path, source: &Source) -> Result<Self> {
        let path = paths::absolute(path);
        let root = path.parent().unwrap_or(&path).to_owned();
        let reader = Reader { name: paths::shown(&path).display().to_string(), source };
        let file: ConfigFile =
            toml::from_str(source.text()).map_err(|error| reader.explain(&error))?;

        let in_root = |paths: &[Spanned<String>]| -> Vec<Located<PathBuf>> {
            let resolve = |path: &Spanned<String>| paths::absolute(&root.join(path.get_ref()));
            paths.iter().map(|path| reader.locate(path, resolve(path))).collect()
        };
        let mut layers = vec![reader.layer(&file.checks, &file.severity, &file.options)];
        for part in &file.overrides {
            let layer = reader.layer(&part.checks, &part.severity, &part.options);
            layers.push(Layer { paths: Some(reader.globs(&part.paths)?), ..layer });
        }
        let tables = file.overrides.iter().map(|part| &part.options).chain([&file.options]);
        Ok(Self {
            layers,
            option_tables: reader.strings(tables.flat_map(Options::keys)),
            packages: reader.strings(&file.packages),
            lib: in_root(&file.lib),
            stubs: in_root(&file.stubs),
            plugins: in_root(&file.plugins),
            exclude: reader.strings(&file.exclude),
            excluded: reader.globs(&file.exclude)?,
            path: Some(path),
            root,
        })
    }

    /// Whether `exclude` matches the file or folder at `path`.
    pub fn excludes(&self, path: &Path) -> bool {
        !self.excluded.is_empty() && self.excluded.matches(&paths::below(&self.root, path))
    }

    /// Whether `exclude` matches whatever may be in `folder`, as `a/**` does for `a`.
    pub fn excludes_all_in(&self, folder: &Path) -> bool {
        !self.excluded.has_exceptions() && self.excludes(&folder.join("\0"))
    }
}

struct Reader<'a> {
    name: String,
    source: &'a Source,
}

impl Reader<'_> {
    fn origin(&self, span: Range<usize>) -> String {
        format!("{}:{}", self.name, self.source.position(span.start).line)
    }

    fn locate<T>(&self, place: &Spanned<String>, value: T) -> Located<T> {
        Located::new(self.origin(place.span()), value)
    }

    fn strings<'s>(
        &self,
        all: impl IntoIterator<Item = &'s Spanned<String>>,
    ) -> Vec<Located<String>> {
        all.into_iter().map(|text| self.locate(text, text.get_ref().clone())).collect()
    }

    fn globs(&self, patterns: &[Spanned<String>]) -> Result<Globs> {
        Globs::new(patterns.iter().map(Spanned::get_ref)).map_err(|message| {
            let bad = patterns.iter().find(|pattern| Globs::new([pattern.get_ref()]).is_err());
            anyhow!("{}: {message}", self.origin(bad.map_or(0..0, Spanned::span)))
        })
    }

    fn layer(&self, checks: &[Spanned<String>], severity: &Severities, options: &Options) -> Layer {
        let severity = (severity.iter())
            .map(|(word, &severity)| self.locate(word, (word.get_ref().clone(), severity.into())));
        let options = options.iter().flat_map(|(check, table)| {
            table.iter().map(|(key, value)| {
                let (check, name) = (check.get_ref().clone(), key.get_ref().clone());
                self.locate(key, OptionSetting { check, name, value: value_from_toml(value) })
            })
        });
        Layer {
            paths: None,
            checks: self.strings(checks),
            severity: severity.collect(),
            options: options.collect(),
        }
    }

    fn explain(&self, error: &toml::de::Error) -> anyhow::Error {
        let origin = self.origin(error.span().unwrap_or_default());
        let message = error.message().trim().replace('\n', "; ");
        // serde words it "unknown field `a`, expected one of `b`, `c`".
        let Some((key, known)) = (message.strip_prefix("unknown field `"))
            .and_then(|rest| rest.rsplit_once("`, expected"))
        else {
            let line = self
                .source
                .line_range(self.source.position(error.span().unwrap_or_default().start).line);
            let is_typeset = self.source.text()[line].contains(['“', '”', '‘', '’', '\u{a0}']);
            let cause =
                if is_typeset { "; the line has curly quotes or a no-break space" } else { "" };
            return anyhow!("{origin}: {message}{cause}");
        };
        match nearest(key, known.split('`').skip(1).step_by(2)) {
            Some(right) => anyhow!("{origin}: unknown key `{key}`; did you mean `{right}`?"),
            None => anyhow!("{origin}: unknown key `{key}`; expected{known}"),
        }
    }
}
