//! Telling MDK::Common's functions from others of the same name.

use perllint_plugin_api::{Call, Definition, Op};

pub fn is_from_mdk(sub: Definition<'_>) -> bool {
    sub.package().starts_with("MDK::Common")
}

/// `op` as a call of MDK::Common's function `name`, if it is one.
pub fn call_of<'a>(op: Op<'a>, name: &str) -> Option<Call<'a>> {
    op.as_call()
        .filter(|call| call.short_name() == name && call.target().found().is_some_and(is_from_mdk))
}
