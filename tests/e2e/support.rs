//! A project in a temporary folder, runs of perllint in it, and plugins built for those.

use std::collections::HashMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{LazyLock, Mutex, PoisonError};

use serde_json::Value;
use tempfile::TempDir;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

pub fn library_name(name: &str) -> String {
    format!("{DLL_PREFIX}{}{DLL_SUFFIX}", name.replace('-', "_"))
}

/// Runs cargo, which must succeed, and returns what it printed.
pub fn cargo(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let (stdout, stderr) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{command:?}\n{stdout}\n{stderr}");
    stdout.into()
}

/// The shared object that cargo makes of `arguments` in this workspace, built once.
pub fn build_plugin(arguments: &str) -> PathBuf {
    static BUILT: LazyLock<Mutex<HashMap<String, PathBuf>>> = LazyLock::new(Mutex::default);
    let build = || {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments.split(' ')).arg("--message-format=json-render-diagnostics");
        let messages = cargo(command.current_dir(repository()));
        let mut messages =
            messages.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let built = messages.rfind(|message| message["target"]["crate_types"][0] == "cdylib");
        PathBuf::from(built.unwrap()["filenames"][0].as_str().unwrap())
    };
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    built.entry(arguments.into()).or_insert_with(build).clone()
}

/// The plugin of `tests/probe`.
pub fn probe() -> PathBuf {
    build_plugin("build -p probe")
}

/// The plugin of `examples/good-taste`.
pub fn good_taste() -> PathBuf {
    build_plugin("build -p good-taste")
}

/// The folder that all crates outside the workspace are built in.
pub fn outside_target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside")
}

/// Cargo for the crate in `folder`, outside the workspace, with the workspace's versions.
pub fn outside_cargo(folder: &Path) -> Command {
    if !folder.join("Cargo.lock").exists() {
        fs::copy(repository().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    }
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).env("CARGO_TARGET_DIR", outside_target());
    command.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
    command
}

pub struct Project {
    folder: TempDir,
    /// What every run is given before its own arguments.
    flags: Vec<String>,
}

impl Project {
    pub fn new() -> Self {
        let project = Self { folder: tempfile::tempdir().unwrap(), flags: Vec::new() };
        fs::create_dir(project.root()).unwrap();
        project
    }

    /// A project in which the probe plugin is loaded in place of the bundled ones.
    pub fn with_probe() -> Self {
        let flags = vec!["--no-bundled".into(), format!("--plugin={}", probe().display())];
        Self { flags, ..Self::new() }
    }

    /// The same, with a config that turns the probe's checks on.
    pub fn probed() -> Self {
        Self::with_probe().file("perllint.toml", "checks = ['probe']")
    }

    pub fn root(&self) -> PathBuf {
        self.folder.path().canonicalize().unwrap().join("project")
    }

    /// Stands for `~/.config`.
    pub fn user_config(&self) -> PathBuf {
        self.folder.path().join("user-config")
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.root().join(path)
    }

    pub fn file(self, path: &str, contents: impl AsRef<[u8]>) -> Self {
        self.write(path, contents);
        self
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// perllint with `arguments`, which are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_perllint"));
        command.args(&self.flags).args(arguments.split_whitespace()).current_dir(self.root());
        for name in [
            "PERL5LIB",
            "PERLLINT_PLUGIN_PATH",
            "PERLCRITIC",
            "NO_COLOR",
            "CLICOLOR",
            "CLICOLOR_FORCE",
        ] {
            command.env_remove(name);
        }
        command.env("HOME", self.path("home"));
        // With no PATH there is no perl either.
        command.env("XDG_CONFIG_HOME", self.user_config()).env("PATH", "");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments), b"")
    }

    /// Each finding of a run, as `path:line check`.
    #[track_caller]
    pub fn findings(&self, arguments: &str) -> Vec<String> {
        self.run(&format!("--format json {arguments}")).findings()
    }
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        Self {
            status: output.status.code().expect("no signal ends perllint"),
            stdout: String::from_utf8_lossy(&output.stdout).into(),
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        }
    }
}

impl Run {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap().into()
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        self
    }

    /// Asserts status 2, and one line on stderr that has all of `parts`.
    #[track_caller]
    pub fn fails_with(self, parts: &[&str]) -> Self {
        assert_eq!(self.stderr.lines().count(), 1, "{self:#?}");
        assert!(parts.iter().all(|part| self.stderr.contains(part)), "{parts:?} in {self:#?}");
        self.exits(2)
    }

    #[track_caller]
    pub fn prints(self, part: &str) -> Self {
        assert!(self.stdout.contains(part), "{part:?} in\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }

    #[track_caller]
    pub fn findings(&self) -> Vec<String> {
        let text = |finding: &Value, key: &str| finding[key].as_str().unwrap().to_owned();
        let json = self.json();
        let all = json.as_array().unwrap().iter();
        all.map(|found| {
            format!("{}:{} {}", text(found, "path"), found["line"], text(found, "check"))
        })
        .collect()
    }
}

pub const NONE: [&str; 0] = [];

/// `text` in each way that people save files, by name. It must fit Windows-1252.
pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let crlf = text.replace('\n', "\r\n");
    let units = || "\u{feff}".encode_utf16().chain(crlf.encode_utf16());
    let windows = |c: char| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() };
    vec![
        ("UTF-8", text.into()),
        ("UTF-8 with a mark", format!("\u{feff}{text}").into()),
        ("CRLF", crlf.clone().into()),
        ("Windows-1252", crlf.chars().map(windows).collect()),
        ("UTF-16LE", units().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", units().flat_map(u16::to_be_bytes).collect()),
    ]
}
