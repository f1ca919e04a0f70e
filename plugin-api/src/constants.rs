//! Enumerations that can grow without breaking compiled plugins.

/// Declares an integer newtype with named constants.
///
/// A Rust enum is frozen once it crosses the ABI. A newtype is not: an old plugin that meets a new
/// number matches none of the constants it knows.
macro_rules! constants {
    (
        $(#[$meta:meta])*
        pub struct $name:ident($repr:ty) {
            $($(#[$doc:meta])* $constant:ident = $number:literal,)*
        }
    ) => {
        $(#[$meta])*
        #[repr(transparent)]
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, abi_stable::StableAbi)]
        pub struct $name($repr);

        impl $name {
            $($(#[$doc])* pub const $constant: Self = Self($number);)*

            /// Every value that this version of the API knows.
            pub const ALL: &'static [Self] = &[$(Self::$constant),*];

            /// The number that stands for this value in the ABI. It never changes.
            #[inline]
            pub const fn number(self) -> $repr {
                self.0
            }

            /// The value that a number stands for.
            #[inline]
            #[doc(hidden)]
            pub const fn from_number(number: $repr) -> Self {
                Self(number)
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                match *self {
                    $(Self::$constant => formatter.write_str(stringify!($constant)),)*
                    Self(number) => write!(formatter, "{}({number})", stringify!($name)),
                }
            }
        }
    };
}
