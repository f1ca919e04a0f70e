//! Tests checks against Perl text in which `«` and `»` mark what they should find.
//!
//! ```
//! use perllint_plugin_api::*;
//! use perllint_plugin_test::{case, check};
//!
//! declare_check! {
//!     /// Finds calls of a sub that should be gone.
//!     pub struct Retired {
//!         /// The sub's name.
//!         name: String = "old".into(),
//!     }
//!     word: "retired",
//!     fix: Safety::UNSAFE,
//! }
//!
//! impl Check for Retired {
//!     const KINDS: &[OpKind] = &[OpKind::CALL];
//!
//!     fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
//!         if op.as_call().is_some_and(|call| call.name() == self.name) {
//!             let fix = Fix::risky("call `fresh`").replace(op.head(), "fresh");
//!             lint.report(op, format!("`{}` is retired", self.name)).fix(fix);
//!         }
//!     }
//! }
//!
//! check::<Retired>("«old(1)»; other(2);").says("`old`").unsafe_fixes_to("fresh(1); other(2);");
//! check::<Retired>("$cart->old(1);");
//! case::<Retired>().options("name = 'other'").check("old(1); «other(2)»;");
//! ```
//!
//! The check runs in the real engine, through the real ABI, with no perl and no files. Besides the
//! marked spans, every test makes sure that:
//!
//! - the text parses, and the check neither panics nor reports a span outside it;
//! - calling the check for every op finds what its `KINDS` find;
//! - it declares the fixes that it offers;
//! - each fix gives text that parses, and fixing comes to an end.
//!
//! [`check_docs`] runs the examples in the docs of all a plugin's checks.

mod bench;
mod case;
mod checked;
mod docs;
mod marks;

use perllint_plugin_api::{Check, Plugin};

pub use case::Case;
pub use checked::Checked;
pub use docs::check_docs;

/// Asserts that the check `C` finds just the marked spans of `marked`. Marks may nest.
#[track_caller]
pub fn check<C: Check>(marked: &str) -> Checked {
    case::<C>().check(marked)
}

/// A test of the check `C` that needs options, modules or further files.
pub fn case<C: Check>() -> Case {
    let plugin = Plugin::of::<C>();
    Case::new(plugin, C::WORD).with_every_word()
}
