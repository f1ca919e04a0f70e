//! What the host has worked out about a file, as it crosses the ABI.
#![allow(unsafe_code, missing_docs)]

use std::marker::PhantomData;

use abi_stable::StableAbi;
use abi_stable::prefix_type::WithMetadata;
use abi_stable::std_types::{ROption, RSlice, RStr, RString, RVec};

use crate::abi::{OpsByKind, Panic, guard};
use crate::{Access, BindingKind, Context, Lookup, ParameterStyle, Sigil, Span};

/// Stands for no op or no binding.
pub const NONE: u32 = u32::MAX;

/// The facts about the op with the same index.
#[repr(C)]
#[derive(Clone, Copy, Debug, StableAbi)]
pub struct RawFacts {
    pub context: Context,
    pub access: Access,
    /// Room for later facts; 0 for now.
    pub flags: u16,
    /// An index into the regions.
    pub region: u32,
    pub sub: u32,
    pub statement: u32,
    pub binding: u32,
}

/// A stretch of code with one package and one set of pragmas.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, StableAbi)]
pub struct RawRegion {
    /// The package's name in the source; empty for `main`.
    pub package: Span,
    /// A bit for each `Pragma`, by its number.
    pub pragmas: u64,
}

#[repr(C)]
#[derive(Clone, Copy, Debug, StableAbi)]
pub struct RawBinding {
    pub kind: BindingKind,
    pub flags: u8,
    pub sigil: Sigil,
    pub declaration: u32,
    pub scope: u32,
    /// The binding of the same name that this one hides.
    pub hides: u32,
    /// Its range in the array of uses.
    pub first_use: u32,
    pub use_count: u32,
}

impl RawBinding {
    pub const CAPTURED: u8 = 1;
    pub const VISIBLE_TO_EVAL: u8 = 2;
    /// An implicit `$orig`, `$class` or, with neither flag, `$self`.
    pub const ORIG: u8 = 4;
    pub const CLASS: u8 = 8;
}

/// A [`Lookup`]. The default is "unknowable".
#[repr(C)]
#[derive(Clone, Debug, StableAbi)]
pub struct RawLookup<T> {
    found: ROption<T>,
    absent: bool,
}

impl<T> Default for RawLookup<T> {
    fn default() -> Self {
        Lookup::Unknowable.into()
    }
}

impl<T> From<Lookup<T>> for RawLookup<T> {
    fn from(lookup: Lookup<T>) -> Self {
        Self { absent: lookup.is_absent(), found: lookup.found().into() }
    }
}

impl<T> RawLookup<T> {
    pub(crate) fn map<U>(self, wrap: impl FnOnce(T) -> U) -> Lookup<U> {
        match self.found.into_option() {
            Some(found) => Lookup::Found(wrap(found)),
            None if self.absent => Lookup::Absent,
            None => Lookup::Unknowable,
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Debug, StableAbi)]
pub struct RawDefinition<'a> {
    pub name: RStr<'a>,
    pub package: RStr<'a>,
    pub path: RStr<'a>,
    pub prototype: ROption<RStr<'a>>,
    pub parameters: RSlice<'a, RawParameter>,
    pub parameter_style: ParameterStyle,
    pub flags: u32,
    pub most_returned: u32,
    /// The defining op, if it is in the file under check.
    pub op: u32,
}

impl RawDefinition<'_> {
    pub const CONSTANT: u32 = 1;
    pub const PURE: u32 = 2;
    pub const RETURNS_NOTHING: u32 = 4;
    pub const LVALUE: u32 = 8;
    pub const FORWARD: u32 = 16;
    pub const CONSTRUCTOR: u32 = 32;
}

#[repr(C)]
#[derive(Clone, Debug, StableAbi)]
pub struct RawParameter {
    /// With its sigil.
    pub name: RString,
    pub flags: u32,
}

impl RawParameter {
    pub const OPTIONAL: u32 = 1;
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, StableAbi)]
pub struct RawType<'a> {
    pub kind: u16,
    /// The number of a reference's sigil.
    pub referent: u16,
    pub class: RStr<'a>,
}

impl RawType<'_> {
    pub const NUMBER: u16 = 1;
    pub const STRING: u16 = 2;
    pub const REFERENCE: u16 = 3;
    pub const REGEX: u16 = 4;
    pub const OBJECT: u16 = 5;
}

/// A borrowed `&dyn Analysis`, which only the host's side can open.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
struct Answerer<'a> {
    data: *const (),
    borrow: PhantomData<&'a ()>,
}

/// Declares the host's trait, the table of functions for it, and the plugin's way to call them.
macro_rules! questions {
    ($($(#[$field:meta])* fn $name:ident($($argument:ident: $type:ty),*) -> $answer:ty;)*) => {
        /// The questions that the host answers on request. Ops are given by their ids.
        #[allow(clippy::needless_lifetimes)]
        pub trait Analysis {
            $(fn $name<'a>(&'a self, $($argument: $type),*) -> $answer;)*

            /// Told when one of the other methods has panicked, and its default answer was given.
            fn failed(&self, panic: Panic);
        }

        #[repr(C)]
        #[derive(StableAbi)]
        #[sabi(kind(Prefix(prefix_ref = AnalysisTableRef)), missing_field(panic))]
        struct AnalysisTable {
            $($(#[$field])* $name: for<'a> extern "C" fn(Answerer<'a>, $($type),*) -> $answer,)*
        }

        static TABLE: &WithMetadata<AnalysisTable> = &WithMetadata::new(AnalysisTable {
            $($name: {
                extern "C" fn answer<'a>(answerer: Answerer<'a>, $($argument: $type),*) -> $answer {
                    // SAFETY: only `RawSemantics::new` makes an `Answerer`, from a `&'a &dyn
                    // Analysis`, and pairs it with this copy of the table.
                    let host = unsafe { *answerer.data.cast::<&'a dyn Analysis>() };
                    guard(|| host.$name($($argument),*)).unwrap_or_else(|panic| {
                        host.failed(panic);
                        Default::default()
                    })
                }
                answer
            },)*
        });

        impl<'a> RawSemantics<'a> {
            $(pub(crate) fn $name(&self, $($argument: $type),*) -> $answer {
                self.table.$name()(self.answerer, $($argument),*)
            })*
        }
    };
}

// New questions go at the end.
questions! {
    #[sabi(last_prefix_field)]
    fn silences(region: u32, category: RStr<'_>) -> bool;
    fn is_unreachable(op: u32) -> bool;
    fn always_leaves(op: u32) -> bool;
    fn is_unassigned(op: u32) -> bool;
    fn soft_type(op: u32) -> RawType<'a>;
    fn target(op: u32) -> RawLookup<RawDefinition<'a>>;
    fn loaded_path(op: u32) -> RawLookup<RStr<'a>>;
    fn module(name: RStr<'_>) -> RawLookup<RStr<'a>>;
    fn sub(package: RStr<'_>, name: RStr<'_>) -> RawLookup<RawDefinition<'a>>;
    fn method(class: RStr<'_>, name: RStr<'_>) -> RawLookup<RawDefinition<'a>>;
    fn methods_named(name: RStr<'_>) -> RawLookup<RVec<RawDefinition<'a>>>;
    fn package(name: RStr<'_>) -> RawLookup<()>;
    fn variable(package: RStr<'_>, name: RStr<'_>) -> RawLookup<()>;
    fn imported_variable(package: RStr<'_>, name: RStr<'_>) -> RawLookup<RStr<'a>>;
    fn export(module: RStr<'_>, word: RStr<'_>) -> RawLookup<()>;
    fn ancestors(class: RStr<'_>) -> RVec<RStr<'a>>;
    fn sub_names(package: RStr<'_>) -> RVec<RStr<'a>>;
    fn export_words(module: RStr<'_>) -> RVec<RStr<'a>>;
    fn package_names() -> RVec<RStr<'a>>;
    fn crlf_offsets() -> RSlice<'a, u32>;
}

/// The arrays that a plugin reads by itself, and the way to ask for the rest.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct RawSemantics<'a> {
    pub(crate) facts: RSlice<'a, RawFacts>,
    pub(crate) regions: RSlice<'a, RawRegion>,
    pub(crate) bindings: RSlice<'a, RawBinding>,
    pub(crate) uses: RSlice<'a, u32>,
    /// The table of an [`OpsByKind`].
    pub(crate) by_kind: RSlice<'a, u32>,
    answerer: Answerer<'a>,
    table: AnalysisTableRef,
}

impl<'a> RawSemantics<'a> {
    pub fn new(
        facts: &'a [RawFacts],
        regions: &'a [RawRegion],
        bindings: &'a [RawBinding],
        uses: &'a [u32],
        by_kind: OpsByKind<'a>,
        analysis: &'a &'a dyn Analysis,
    ) -> Self {
        Self {
            facts: facts.into(),
            regions: regions.into(),
            bindings: bindings.into(),
            uses: uses.into(),
            by_kind: by_kind.0.into(),
            answerer: Answerer { data: std::ptr::from_ref(analysis).cast(), borrow: PhantomData },
            table: AnalysisTableRef(TABLE.static_as_prefix()),
        }
    }
}
