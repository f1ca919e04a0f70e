//! What a plugin can ask of the host about the run, as opposed to about the Perl.
#![allow(unsafe_code)]

use std::marker::PhantomData;

use abi_stable::StableAbi;
use abi_stable::prefix_type::WithMetadata;
use abi_stable::std_types::{ROption, RSlice, RStr};

use super::guard;
use crate::{LazyTables, Level, RawToken};

/// The host's side of one call into a plugin.
pub trait Host {
    /// Whether the check `word` is on.
    fn is_enabled(&self, word: &str) -> bool;
    /// The lazy tables of the current file, if there is one.
    fn tables(&self) -> Option<&dyn LazyTables>;
    /// The current file's path below the project's root.
    fn relative_path(&self) -> &str;
    /// Whether `glob` matches `path`; none if it is no glob.
    fn matches(&self, glob: &str, path: &str) -> Option<bool>;
    /// Whether a line of this level would be shown.
    fn logs(&self, level: Level) -> bool;
    /// Writes a line to the log.
    fn log(&self, level: Level, message: &str);
}

/// The functions behind a [`RawHost`]. None is ever missing: a host refuses a newer plugin.
#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = HostTableRef)), missing_field(panic))]
struct HostTable {
    is_enabled: unsafe extern "C" fn(*const (), RStr<'_>) -> bool,
    tokens: unsafe extern "C" fn(*const ()) -> RSlice<'static, RawToken>,
    line_starts: unsafe extern "C" fn(*const ()) -> RSlice<'static, u32>,
    #[sabi(last_prefix_field)]
    relative_path: unsafe extern "C" fn(*const ()) -> RStr<'static>,
    matches: unsafe extern "C" fn(*const (), RStr<'_>, RStr<'_>) -> ROption<bool>,
    logs: unsafe extern "C" fn(*const (), Level) -> bool,
    log: unsafe extern "C" fn(*const (), Level, RStr<'_>),
}

/// A borrowed [`Host`], in a form that can cross the boundary.
#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawHost<'a> {
    data: *const (),
    table: HostTableRef,
    borrow: PhantomData<&'a ()>,
}

impl<'a> RawHost<'a> {
    /// Lends `host` to a plugin.
    pub fn new(host: &'a &'a dyn Host) -> Self {
        static TABLE: &WithMetadata<HostTable> = &WithMetadata::new(HostTable {
            is_enabled,
            tokens,
            line_starts,
            relative_path,
            matches,
            logs,
            log,
        });
        let table = HostTableRef(TABLE.static_as_prefix());
        Self { data: std::ptr::from_ref(host).cast(), table, borrow: PhantomData }
    }

    pub(crate) fn is_enabled(self, word: &str) -> bool {
        // SAFETY: `new` paired the table with the data, which is borrowed for `'a`.
        unsafe { self.table.is_enabled()(self.data, word.into()) }
    }

    pub(crate) fn relative_path(self) -> &'a str {
        // SAFETY: as in `is_enabled`; the result, which the host owns, is cut back to `'a`.
        unsafe { self.table.relative_path()(self.data) }.as_str()
    }

    pub(crate) fn matches(self, glob: &str, path: &str) -> Option<bool> {
        // SAFETY: as in `is_enabled`.
        unsafe { self.table.matches()(self.data, glob.into(), path.into()) }.into()
    }

    pub(crate) fn logs(self, level: Level) -> bool {
        // SAFETY: as in `is_enabled`.
        unsafe { self.table.logs()(self.data, level) }
    }

    pub(crate) fn log(self, level: Level, message: &str) {
        // SAFETY: as in `is_enabled`.
        unsafe { self.table.log()(self.data, level, message.into()) }
    }
}

impl LazyTables for RawHost<'_> {
    fn tokens(&self) -> &[RawToken] {
        // SAFETY: as in `relative_path`.
        unsafe { self.table.tokens()(self.data) }.as_slice()
    }

    fn line_starts(&self) -> &[u32] {
        // SAFETY: as in `relative_path`.
        unsafe { self.table.line_starts()(self.data) }.as_slice()
    }
}

/// Asks the host behind `data`, and answers with the default if it panics.
///
/// # Safety
///
/// `data` must be that of a live [`RawHost`], and the answer must not outlive it.
unsafe fn ask<T: Default>(data: *const (), question: impl FnOnce(&'static dyn Host) -> T) -> T {
    // SAFETY: `RawHost::new` made the pointer from a `&&dyn Host` that is still borrowed.
    let host = unsafe { *data.cast::<&'static dyn Host>() };
    guard(|| question(host)).unwrap_or_default()
}

unsafe extern "C" fn is_enabled(data: *const (), word: RStr<'_>) -> bool {
    // SAFETY: only `RawHost` calls the table's functions, with its own data.
    unsafe { ask(data, |host| host.is_enabled(&word)) }
}

unsafe extern "C" fn tokens(data: *const ()) -> RSlice<'static, RawToken> {
    // SAFETY: as in `is_enabled`.
    unsafe { ask(data, |host| host.tables().map(LazyTables::tokens)) }.unwrap_or_default().into()
}

unsafe extern "C" fn line_starts(data: *const ()) -> RSlice<'static, u32> {
    // SAFETY: as in `is_enabled`.
    unsafe { ask(data, |host| host.tables().map(LazyTables::line_starts)) }.unwrap_or(&[0]).into()
}

unsafe extern "C" fn relative_path(data: *const ()) -> RStr<'static> {
    // SAFETY: as in `is_enabled`.
    unsafe { ask(data, |host| host.relative_path()) }.into()
}

unsafe extern "C" fn matches(data: *const (), glob: RStr<'_>, path: RStr<'_>) -> ROption<bool> {
    // SAFETY: as in `is_enabled`.
    unsafe { ask(data, |host| host.matches(&glob, &path)) }.into()
}

unsafe extern "C" fn logs(data: *const (), level: Level) -> bool {
    // SAFETY: as in `is_enabled`.
    unsafe { ask(data, |host| host.logs(level)) }
}

unsafe extern "C" fn log(data: *const (), level: Level, message: RStr<'_>) {
    // SAFETY: as in `is_enabled`.
    unsafe { ask(data, |host| host.log(level, &message)) }
}
