//! A real editor, set up as the manual says, gets a diagnostic, applies its fix and sees it clear.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};
use support::{apt, perllint, process};

const BEFORE: &str = "print 'é😀', scalar <>;\r\n";
const AFTER: &str = "print 'é😀', scalar <<>>;\r\n";

pub fn run() -> Result<()> {
    apt::install(&["neovim"])?;
    let folder = tempfile::tempdir()?;
    let path = |name: &str| folder.path().join(name);
    let manual = fs::read_to_string(support::workspace().join("docs/editors.md"))?;
    fs::write(path("init.lua"), support::code_block(&manual, "local client")?)?;
    fs::write(path("test.lua"), include_str!("scripts/neovim.lua"))?;
    fs::write(path("perllint.toml"), "checks = ['none', 'magic-diamond']")?;
    fs::write(path("my café.pl"), BEFORE)?;

    let mut editor = Command::new("nvim");
    editor.args([
        "--headless",
        "-n",
        "-i",
        "NONE",
        "-u",
        "init.lua",
        "my café.pl",
        "-c",
        "luafile test.lua",
    ]);
    for name in ["XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"] {
        editor.env(name, folder.path());
    }
    let seen = process::stdout(editor.env("PATH", perllint::search_path()?).current_dir(&folder))?;
    ensure!(seen == "magic-diamond at <>\n", "Neovim saw {seen:?}");
    let saved = fs::read_to_string(path("my café.pl"))?;
    ensure!(saved == AFTER, "Neovim saved {saved:?}");
    Ok(())
}
