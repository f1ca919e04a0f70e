//! The `acheck` dialect beside the real acheck, with the same rules on 10 MB of prose.

use std::fs;

use anyhow::Result;
use support::apt;

use super::{Figure, Target, beside_slow_peer};
use crate::acheck;

const BYTES: usize = 10_000_000;

pub fn beside_acheck() -> Result<Vec<Figure>> {
    apt::install(&["acheck", "acheck-rules"])?;
    let folder = tempfile::tempdir()?;
    let prose =
        fs::read_to_string("/usr/share/common-licenses/GPL-3")?.replacen(" the ", " teh ", 20);
    // The numbers make each line new, so that remembering a line gains nothing within a round.
    let mut text = String::from("---\n");
    for (number, line) in prose.lines().cycle().enumerate() {
        if text.len() >= BYTES {
            break;
        }
        text += &format!("{line} {number}\n");
    }
    fs::write(folder.path().join("in.txt"), text)?;
    let command =
        |is_real, output| acheck::command(is_real, &acheck::rules(), folder.path(), output);
    let (theirs, [ours]) =
        beside_slow_peer(command(true, "theirs.txt")?, 0, [command(false, "ours.txt")?])?;
    Ok(vec![Figure {
        work: format!("A rule set on 10 MB of text: {ours:.2?} beside acheck's {theirs:.1?}"),
        value: theirs.as_secs_f64() / ours.as_secs_f64(),
        unit: "times acheck",
        target: Target::AtLeast(20.0),
    }])
}
