//! Reads a `.perlcriticrc`.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use perllint_analysis::Source;
use perllint_engine::Located;

use super::policies::PREFIX;

pub const FILE_NAME: &str = ".perlcriticrc";

/// Settings of Perl::Critic's that change only how it looks, or that have no meaning here.
const IGNORED: &[&str] = &["pager", "allow-unsafe", "criticism-fatal"];

#[derive(Default)]
pub struct Profile {
    pub globals: Globals,
    pub sections: Vec<Section>,
}

/// The settings before the first section, which the command line can make too.
#[derive(Default)]
pub struct Globals {
    pub severity: Option<u8>,
    pub theme: Option<String>,
    pub include: Vec<String>,
    pub exclude: Vec<String>,
    pub single_policy: Option<String>,
    pub only: bool,
    pub force: bool,
    pub top: Option<usize>,
    pub program_extensions: Vec<String>,
    pub strictness: Option<String>,
    pub verbose: Option<String>,
    pub color: Option<bool>,
}

/// `[Policy]` or `[-Policy]`, and the lines under it.
pub struct Section {
    pub policy: String,
    pub is_disabled: bool,
    pub settings: Vec<Located<(String, String)>>,
}

pub fn severity(text: &str) -> Result<u8, String> {
    let named = (1..)
        .zip(["brutal", "cruel", "harsh", "stern", "gentle"])
        .find(|(_, name)| text.eq_ignore_ascii_case(name));
    let number = text.parse::<i64>().ok().map(|number| number.clamp(1, 5) as u8);
    named.map(|(number, _)| number).or(number).ok_or_else(|| {
        format!("`{text}` is not a severity: use 1 to 5, or gentle, stern, harsh, cruel or brutal")
    })
}

/// As Perl has it.
pub fn truth(text: &str) -> bool {
    !matches!(text, "" | "0")
}

impl Profile {
    /// The profile that `PERLCRITIC` names, or that of the current folder, or of the home folder.
    pub fn find() -> Result<Self> {
        let usual =
            [Some(PathBuf::from(FILE_NAME)), env::home_dir().map(|home| home.join(FILE_NAME))];
        let named = env::var_os("PERLCRITIC").filter(|path| !path.is_empty()).map(PathBuf::from);
        let path = named.or_else(|| usual.into_iter().flatten().find(|path| path.exists()));
        path.map_or(Ok(Self::default()), |path| Self::read(&path))
    }

    pub fn read(path: &Path) -> Result<Self> {
        let source = Source::read(path).with_context(|| path.display().to_string())?;
        let mut profile = Self::default();
        for (line, number) in source.text().lines().zip(1..) {
            let origin = format!("{}:{number}", path.display());
            profile.read_line(line, &origin).context(origin)?;
        }
        Ok(profile)
    }

    fn read_line(&mut self, line: &str, origin: &str) -> Result<()> {
        let line = line.split(" ; ").next().unwrap_or(line).trim();
        if line.is_empty() || line.starts_with(['#', ';']) {
            return Ok(());
        }
        if let Some((name, _)) = line.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            let policy = name.trim().trim_start_matches('-').trim_start_matches(PREFIX).into();
            self.sections.push(Section {
                policy,
                is_disabled: name.trim().starts_with('-'),
                settings: Vec::new(),
            });
            return Ok(());
        }
        let Some((key, value)) = line.split_once('=') else {
            bail!("expected `[Policy]` or `name = value`")
        };
        let (key, value) = (key.trim(), value.trim());
        match self.sections.last_mut() {
            Some(section) => {
                section.settings.push(Located::new(origin, (key.into(), value.into())))
            }
            None => self.globals.set(key, value)?,
        }
        Ok(())
    }
}

impl Globals {
    fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let text = Some(value.to_owned()).filter(|text| !text.is_empty());
        let words = || value.split_whitespace().map(String::from).collect();
        match key {
            "severity" => self.severity = Some(severity(value).map_err(|error| anyhow!(error))?),
            "theme" => self.theme = text,
            "include" => self.include = words(),
            "exclude" => self.exclude = words(),
            "single-policy" => self.single_policy = text,
            "only" => self.only = truth(value),
            "force" => self.force = truth(value),
            "top" => {
                self.top =
                    Some(value.parse().context("`top` takes a number")?).filter(|&top| top > 0)
            }
            "program-extensions" => self.program_extensions = words(),
            "profile-strictness" => self.strictness = text,
            "verbose" => self.verbose = text,
            "color" | "colour" => self.color = Some(truth(value)),
            _ if IGNORED.contains(&key) || key.contains("-severity-") => {}
            _ => bail!("`{key}` is not a setting of Perl::Critic"),
        }
        Ok(())
    }
}
