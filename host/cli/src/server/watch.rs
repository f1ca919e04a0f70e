//! Notices when files that a result rests on change on disk.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use lsp_server::Request;
use serde_json::json;

type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Files, each with how it was when last looked at. They need not exist.
#[derive(Default)]
pub struct Watch(HashMap<PathBuf, Stamp>);

impl Watch {
    /// Says whether any of `paths` was not watched yet.
    pub fn add(&mut self, paths: impl IntoIterator<Item = PathBuf>) -> bool {
        let known = self.0.len();
        for path in paths {
            self.0.entry(path).or_insert_with_key(|path| stamp(path));
        }
        self.0.len() > known
    }

    /// Whether any has changed since the last call.
    pub fn has_changed(&mut self) -> bool {
        let look =
            |(path, old): (&PathBuf, &mut Stamp)| std::mem::replace(old, stamp(path)) != *old;
        self.0.iter_mut().map(look).filter(|&has_changed| has_changed).count() > 0
    }
}

/// Asks the editor to report changes too, which is quicker and covers new files.
pub fn registration() -> Request {
    let watchers =
        ["**/perllint.toml", "**/*.pm", "**/*.pl"].map(|glob| json!({ "globPattern": glob }));
    let registration = json!({
        "id": "perllint-files",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": { "watchers": watchers },
    });
    let parameters = json!({ "registrations": [registration] });
    Request::new("watch".to_owned().into(), "client/registerCapability".into(), parameters)
}
