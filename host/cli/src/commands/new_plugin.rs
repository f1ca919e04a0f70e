//! `perllint new-plugin`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use perllint_engine::{Linter, Settings};

use crate::console::Stream;
use crate::plugin_sources;

/// The files of a new crate: each path, and its text.
const TEMPLATES: &[(&str, &str)] = &[
    ("Cargo.toml", include_str!("../../templates/plugin/Cargo.toml.in")),
    (".gitignore", "/target\n"),
    ("src/lib.rs", include_str!("../../templates/plugin/lib.rs.in")),
    ("src/check.rs", include_str!("../../templates/plugin/check.rs.in")),
];

#[derive(clap::Args)]
pub struct Args {
    /// The name of the plugin, of its folder and of its first check, such as `house-style`
    name: String,
    /// Where perllint's source is, for the crates that a plugin depends on
    #[arg(long, value_name = "PATH_OR_GIT_URL")]
    api: Option<String>,
}

/// Where Cargo is to find the API and the test harness.
enum Api {
    Checkout(std::path::PathBuf),
    Git { url: String, revision: Option<String> },
}

pub fn run(args: &Args) -> Result<()> {
    let folder = Path::new(&args.name);
    let name = folder.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    check_name(name)?;
    let is_taken =
        folder.read_dir().map_or(folder.exists(), |mut entries| entries.next().is_some());
    ensure!(!is_taken, "{} exists already", folder.display());
    let api = match &args.api {
        Some(given) => Api::parse(given)?,
        None => Api::of_this_binary()?,
    };

    let library = name.replace('-', "_").to_lowercase();
    let capitalized = |part: &str| part[..1].to_uppercase() + &part[1..];
    let type_name: String =
        library.split('_').filter(|part| !part.is_empty()).map(capitalized).collect();
    for (path, template) in TEMPLATES {
        let text = template
            .replace("{{name}}", name)
            .replace("{{library}}", &library)
            .replace("{{Type}}", &format!("{type_name}Check"))
            .replace("{{api}}", &api.dependency("plugin-api"))
            .replace("{{harness}}", &api.dependency("plugin-test"));
        let path = folder.join(path);
        fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, text))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    let (prefix, suffix) = (std::env::consts::DLL_PREFIX, std::env::consts::DLL_SUFFIX);
    Stream::Stdout.write(|out| {
        writeln!(out, "wrote the plugin `{name}`; its check is in src/check.rs. Next:\n")?;
        writeln!(out, "    cd {}\n    cargo test\n    cargo build --release", folder.display())?;
        let plugin = format!("target/release/{prefix}{library}{suffix}");
        writeln!(out, "    perllint --plugin {plugin} -e 'todo();'")
    })
}

/// The name has to serve as a crate's, and as an option word that is still free.
fn check_name(name: &str) -> Result<()> {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    ensure!(
        name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(is_allowed),
        "`{name}` cannot name a plugin: use letters, digits, `-` and `_`, starting with a letter"
    );
    let linter = Linter::new(plugin_sources::bundled()?, Settings::default())?;
    let is_reserved = ["none", "std", "core", "alloc", "test"].contains(&name);
    ensure!(!is_reserved && linter.catalog().named(name).is_err(), "the name `{name}` is taken");
    Ok(())
}

impl Api {
    fn parse(given: &str) -> Result<Self> {
        if given.contains("://") {
            return Ok(Self::Git { url: given.into(), revision: None });
        }
        // Cargo knows git's short form `user@host:path` only as a URL.
        if let Some((host, path)) = given.split_once(':').filter(|(host, _)| host.contains('@')) {
            return Ok(Self::Git { url: format!("ssh://{host}/{path}"), revision: None });
        }
        Self::checkout(given.as_ref())
            .with_context(|| format!("`{given}` is neither a git URL nor perllint's source"))
    }

    /// The checkout that is at `path`, or whose `plugin-api` is.
    fn checkout(path: &Path) -> Option<Self> {
        let path = path.canonicalize().ok()?;
        let root =
            path.ancestors().take(2).find(|root| root.join("plugin-api/Cargo.toml").is_file())?;
        Some(Self::Checkout(root.to_owned()))
    }

    fn of_this_binary() -> Result<Self> {
        let built_in = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        match Self::installed_from_git().or_else(|| Self::checkout(&built_in)) {
            Some(api) => Ok(api),
            None => bail!(
                "the source that this perllint was built from is not here; pass `--api` with the \
                 path of a checkout of perllint, or its git URL"
            ),
        }
    }

    /// `cargo install` notes each binary's source beside its `bin` folder.
    fn installed_from_git() -> Option<Self> {
        let record = std::env::current_exe().ok()?.parent()?.parent()?.join(".crates.toml");
        let record: toml::Table = fs::read_to_string(record).ok()?.parse().ok()?;
        let package =
            record.get("v1")?.as_table()?.keys().find(|key| key.starts_with("perllint "))?;
        let (url, revision) = package.split_once("(git+")?.1.strip_suffix(')')?.rsplit_once('#')?;
        Some(Self::Git { url: url.split('?').next()?.into(), revision: Some(revision.into()) })
    }

    /// The inside of the dependency's table, for the crate in this folder of the source.
    fn dependency(&self, folder: &str) -> String {
        let quoted = |text: &str| toml::Value::from(text).to_string();
        match self {
            Self::Checkout(root) => {
                format!("path = {}", quoted(&root.join(folder).to_string_lossy()))
            }
            Self::Git { url, revision: None } => format!("git = {}", quoted(url)),
            Self::Git { url, revision: Some(revision) } => {
                format!("git = {}, rev = {}", quoted(url), quoted(revision))
            }
        }
    }
}
