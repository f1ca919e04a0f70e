//! Opens a shared object, and makes sure that its plugin speaks this host's ABI.
#![allow(unsafe_code)]

use std::fmt::Display;
use std::io::Read;
use std::path::{Path, PathBuf};

use abi_stable::StableAbi;
use abi_stable::abi_stability::abi_checking::{
    CheckingGlobals, check_layout_compatibility_with_globals,
};
use abi_stable::library::{AbiHeaderRef, RootModule};
use abi_stable::type_layout::TypeLayout;
use libloading::Library;
use perllint_plugin_api::abi::{Header, PluginTableRef, SYMBOL};

/// Why a plugin cannot be loaded, in one line.
#[derive(Debug, thiserror::Error)]
#[error("cannot load the plugin {}: {reason}", path.display())]
pub struct LoadError {
    path: PathBuf,
    reason: String,
}

impl LoadError {
    pub(super) fn new(path: &Path, reason: impl Display) -> Self {
        Self { path: path.to_owned(), reason: reason.to_string() }
    }
}

const REBUILD: &str = "rebuild it against this release's perllint-plugin-api";

/// Opens the file at the absolute path `real`, which the user knows as `path`.
pub(super) fn open(path: &Path, real: &Path) -> Result<PluginTableRef, LoadError> {
    let table = header(real).and_then(|header| {
        check_version(header)?;
        check_layout(header)?;
        // SAFETY: the layouts were just found to agree.
        unsafe { header.init_root_module_with_unchecked_layout() }.map_err(|error| {
            tracing::debug!("{error}");
            format!("it failed to start; {REBUILD}")
        })
    });
    table.map_err(|reason| LoadError::new(path, reason))
}

fn header(path: &Path) -> Result<&'static Header, String> {
    check_file(path)?;
    // SAFETY: opening a library runs its code, which the user has asked for or trusted.
    let library = unsafe { Library::new(path) }
        .map_err(|error| format!("it is not a shared object for this system ({error})"))?;
    // Findings and handles point into the library, so it stays loaded for good.
    let library: &'static Library = Box::leak(Box::new(library));
    // SAFETY: the symbol's address is taken as that of a header whose first bytes are a magic
    // string, and `upgrade` checks those before it reads on.
    let header = unsafe { library.get::<AbiHeaderRef>(SYMBOL.as_bytes()) }
        .map_err(|_| "it has no perllint plugin in it; is `register_plugin!` missing?")?;
    header.upgrade().map_err(|error| {
        tracing::debug!("{error}");
        format!("it was built with an incompatible abi_stable; {REBUILD}")
    })
}

/// Refuses what the system's loader would hang or crash on: a FIFO, or a cut-off ELF file.
fn check_file(path: &Path) -> Result<(), String> {
    let metadata = path.metadata().map_err(|error| error.to_string())?;
    if !metadata.is_file() {
        return Err("it is not a regular file".into());
    }
    let mut head = Vec::new();
    let file = std::fs::File::open(path).map_err(|error| error.to_string())?;
    file.take(48).read_to_end(&mut head).map_err(|error| error.to_string())?;
    // In a little-endian 64-bit ELF file, bytes 40 to 47 say where its last table starts.
    let last_table =
        head.strip_prefix(b"\x7fELF\x02\x01").and_then(|_| head.get(40..)?.try_into().ok());
    if last_table.is_some_and(|bytes| u64::from_le_bytes(bytes) > metadata.len()) {
        return Err("the file is cut short".into());
    }
    Ok(())
}

fn check_version(header: &Header) -> Result<(), String> {
    let (theirs, ours) = (header.version_strings(), PluginTableRef::VERSION_STRINGS);
    let (Ok(plugin), Ok(host)) = (theirs.parsed(), ours.parsed()) else {
        return Err(format!("its API version, `{theirs}`, is not a version"));
    };
    if (plugin.major, plugin.minor) > (host.major, host.minor) {
        Err(format!(
            "it needs a newer perllint: it was built for plugin API {theirs}, and this one has {ours}"
        ))
    } else if plugin.major < host.major {
        Err(format!("it was built for plugin API {theirs}, and this one has {ours}; {REBUILD}"))
    } else {
        Ok(())
    }
}

fn check_layout(header: &Header) -> Result<(), String> {
    let plugin = header.layout().ok_or("it carries no description of its types to check")?;
    let host = PluginTableRef::LAYOUT;
    // The check lets only its second layout have more fields. A plugin is never newer than the
    // host by now, so the host's goes second: the other way round, an old plugin would fail.
    compare(plugin, host).map_err(|details| {
        tracing::debug!("{details}");
        format!("its types do not match this host's plugin API; {REBUILD} (-v shows the details)")
    })
}

fn compare(older: &'static TypeLayout, newer: &'static TypeLayout) -> Result<(), String> {
    // Fresh state each time, so that what one plugin declared has no bearing on the next.
    check_layout_compatibility_with_globals(older, newer, &CheckingGlobals::new())
        .map_err(|errors| errors.to_string())
}
