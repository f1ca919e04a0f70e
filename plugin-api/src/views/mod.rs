//! Typed views, which name the parts of each kind of op.

/// Declares a view of some kinds of op, and the `Op` method that gives it.
macro_rules! view {
    ($(#[$doc:meta])* $name:ident, $method:ident, $kinds:pat) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name<'a>(Op<'a>);

        impl<'a> Op<'a> {
            #[doc = concat!("This op as a [`", stringify!($name), "`], if it is one.")]
            #[inline]
            pub fn $method(self) -> Option<$name<'a>> {
                matches!(self.kind(), $kinds).then_some($name(self))
            }
        }

        impl<'a> $name<'a> {
            /// The op behind this view.
            #[inline]
            pub fn op(self) -> Op<'a> {
                self.0
            }
        }

        impl<'a> std::ops::Deref for $name<'a> {
            type Target = Op<'a>;

            #[inline]
            fn deref(&self) -> &Op<'a> {
                &self.0
            }
        }

        impl From<$name<'_>> for crate::Span {
            fn from(view: $name<'_>) -> Self {
                view.0.span()
            }
        }
    };
}

mod calls;
mod commands;
mod control;
mod definitions;
mod escapes;
mod expression;
mod filters;
mod list_size;
mod literals;
mod operators;
mod printf;
mod rewriting;
mod variables;

pub use calls::*;
pub use commands::CommandWord;
pub use control::*;
pub use definitions::*;
pub use filters::Filter;
pub use literals::*;
pub use operators::*;
pub use printf::PrintfFormat;
pub use variables::*;

/// Splits `Shop::Cart::total` into its package and last part. `::total` is in `main`.
fn split_name(name: &str) -> (Option<&str>, &str) {
    // One byte is a punctuation variable's whole name, as in `$'` and `$:`.
    let Some(last) =
        name.bytes().rposition(|byte| matches!(byte, b':' | b'\'')).filter(|_| name.len() > 1)
    else {
        return (None, name);
    };
    let package = name[..last].strip_suffix(':').unwrap_or(&name[..last]);
    let package = package.strip_prefix("::").unwrap_or(package);
    // `main::Shop` is `Shop`, but `main::SUPER` is the parents of `main`.
    let package = package.strip_prefix("main::").filter(|&rest| rest != "SUPER").unwrap_or(package);
    (Some(if package.is_empty() { "main" } else { package }), &name[last + 1..])
}
