//! Catches a panic before it reaches an `extern "C"` frame, where it would abort the process.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
    static LOCATION: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// A panic that [`guard`] caught.
#[derive(Clone, Debug)]
pub struct Panic {
    message: String,
    location: Option<String>,
}

impl fmt::Display for Panic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = self.message.replace('\n', " ");
        match &self.location {
            Some(location) => write!(out, "panicked at {location}: {message}"),
            None => write!(out, "panicked: {message}"),
        }
    }
}

/// Runs `work`, and returns a panic in it as an error, without the usual text on stderr.
pub fn guard<T>(work: impl FnOnce() -> T) -> Result<T, Panic> {
    // A shared object has its own copy of the standard library, and so needs its own hook.
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);

    let outer = GUARDED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    GUARDED.set(outer);
    result.map_err(|payload| {
        let message = (payload.downcast_ref::<&str>().copied())
            .or_else(|| payload.downcast_ref::<String>().map(String::as_str))
            .unwrap_or("no message");
        Panic { message: message.to_owned(), location: LOCATION.take() }
    })
}

fn install_hook() {
    let previous = panic::take_hook();
    let wants_backtrace = std::env::var_os("PERLLINT_BACKTRACE").is_some();
    panic::set_hook(Box::new(move |info| {
        if GUARDED.get() {
            LOCATION.set(info.location().map(|at| format!("{}:{}", at.file(), at.line())));
        }
        if !GUARDED.get() || wants_backtrace {
            previous(info);
        }
    }));
}
