//! Syntax that a pragma or a module turns on.
//!
//! Any module can turn a feature on for its user, so the parser also accepts most of this syntax
//! when it has seen no `use` for it. The set settles the cases that could be read both ways.

/// A set of syntax features.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Features(u32);

impl Features {
    pub const NONE: Self = Self(0);
    pub const SAY: Self = Self(1);
    pub const STATE: Self = Self(1 << 1);
    pub const SWITCH: Self = Self(1 << 2);
    pub const FC: Self = Self(1 << 3);
    pub const EVALBYTES: Self = Self(1 << 4);
    pub const SIGNATURES: Self = Self(1 << 5);
    pub const TRY: Self = Self(1 << 6);
    pub const DEFER: Self = Self(1 << 7);
    pub const CLASS: Self = Self(1 << 8);
    pub const OBJECT_PAD: Self = Self(1 << 9);
    pub const FUNCTION_PARAMETERS: Self = Self(1 << 10);
    pub const ASYNC: Self = Self(1 << 11);
    pub const ANY: Self = Self(1 << 12);
    pub const ALL: Self = Self(1 << 13);
    pub const UTF8: Self = Self(1 << 14);
    /// `use re '/x'`.
    pub const EXTENDED_PATTERNS: Self = Self(1 << 15);
    /// `'` does not separate packages.
    pub const NO_APOSTROPHE: Self = Self(1 << 16);
    /// No pragma turns this on: `lock` is the one builtin that any sub of its name replaces.
    pub const LOCK: Self = Self(1 << 17);
    /// Nor this: the builtin is written `CORE::dump`, and `dump` is a sub such as Data::Dump's.
    pub const DUMP: Self = Self(1 << 18);
    /// A module reads the patterns, by rules of its own.
    pub const FOREIGN_PATTERNS: Self = Self(1 << 19);

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether any feature of `other` is in the set.
    pub const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// What `use v5.RELEASE` turns on.
    pub fn of_release(release: u32) -> Self {
        let between = |first, last, features| {
            if (first..=last).contains(&release) { features } else { Self::NONE }
        };
        between(10, u32::MAX, Self::SAY.with(Self::STATE))
            .with(between(10, 34, Self::SWITCH))
            .with(between(16, u32::MAX, Self::FC.with(Self::EVALBYTES)))
            .with(between(36, u32::MAX, Self::SIGNATURES))
            .with(between(40, u32::MAX, Self::TRY))
            .with(between(42, u32::MAX, Self::NO_APOSTROPHE))
    }

    /// What an argument of `use feature` or `use experimental` names.
    pub fn named(name: &str) -> Self {
        match name {
            "say" => Self::SAY,
            "state" => Self::STATE,
            "switch" => Self::SWITCH,
            "fc" => Self::FC,
            "evalbytes" => Self::EVALBYTES,
            "signatures" => Self::SIGNATURES,
            "try" => Self::TRY,
            "defer" => Self::DEFER,
            "class" => Self::CLASS,
            "keyword_any" => Self::ANY,
            "keyword_all" => Self::ALL,
            ":all" => Self::of_release(40).with(Self::SWITCH).with(Self::DEFER).with(Self::CLASS),
            _ => {
                let release =
                    name.strip_prefix(":5.").and_then(|rest| rest.split('.').next()?.parse().ok());
                release.map_or(Self::NONE, Self::of_release)
            }
        }
    }

    /// What `use MODULE` turns on, whatever its arguments.
    pub fn of_module(module: &str) -> Self {
        match module {
            "utf8" | "utf8::all" | "common::sense" => Self::UTF8,
            "Mojo::Base" | "Mojolicious::Lite" => Self::of_release(16).with(Self::UTF8),
            "Syntax::Keyword::Try" | "Feature::Compat::Try" | "TryCatch" | "Nice::Try" => Self::TRY,
            "Syntax::Keyword::Defer" | "Feature::Compat::Defer" => Self::DEFER,
            "Feature::Compat::Class" => Self::CLASS,
            "Object::Pad" => Self::CLASS.with(Self::OBJECT_PAD),
            "signatures" => Self::SIGNATURES,
            "Future::AsyncAwait" => Self::ASYNC,
            "Function::Parameters"
            | "Method::Signatures"
            | "Method::Signatures::Simple"
            | "MooseX::Method::Signatures"
            | "Kavorka" => Self::FUNCTION_PARAMETERS,
            "Regexp::Grammars" => Self::FOREIGN_PATTERNS,
            _ if module.starts_with("re::engine::") => Self::FOREIGN_PATTERNS,
            _ => Self::NONE,
        }
    }

    /// What this argument turns on in any module's `use`, by the convention of Mojo::Base.
    pub fn of_argument(argument: &str) -> Self {
        match argument {
            "-signatures" => Self::SIGNATURES,
            "-async_await" => Self::ASYNC,
            _ => Self::NONE,
        }
    }
}
