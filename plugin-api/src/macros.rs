//! The two macros that a plugin is written with.

/// Declares a check: its docs, options, state and word. Then implement [`Check`](crate::Check).
///
/// ```
/// use perllint_plugin_api::*;
///
/// declare_check! {
///     /// Finds a file with too many lines.
///     ///
///     /// A long file does more than one job.
///     pub struct LongFile {
///         /// The most lines that a file may have.
///         max_lines: usize = 2000,
///         lines: usize,
///     }
///     word: "long-file",
///     severity: Severity::NOTE,
///     groups: ["house"],
/// }
///
/// assert_eq!(LongFile::default().max_lines, 2000);
/// ```
///
/// A field with `= default` is an option, of any [`OptionValue`](crate::OptionValue) type. Users
/// set this one as `max-lines` under `[options.long-file]`. Any other field is state, which starts
/// as its `Default` and must be `Clone`, `Send` and `Sync`. With no fields, write `struct Name;`.
///
/// After `word` come any of `severity`, `groups` and `fix`: see the methods
/// of [`CheckInfo`](crate::CheckInfo).
///
/// The doc comment is what `perllint explain` shows, and its first paragraph is the summary in
/// `perllint list`. The test harness runs its fenced examples:
///
/// | Fence | Meaning |
/// | --- | --- |
/// | `perl,bad` | The check must find something here. |
/// | `perl,good` | The check must find nothing here. |
/// | `perl,fixed` | What the fixes make of the last bad example. |
/// | `perl,module` | A module that later examples can load, by the name in its `package` line. |
/// | `toml` | The config for later examples. |
#[macro_export]
macro_rules! declare_check {
    ($(#[doc = $doc:literal])* $visibility:vis struct $name:ident; $($keys:tt)*) => {
        $crate::declare_check! { $(#[doc = $doc])* $visibility struct $name {} $($keys)* }
    };
    (
        $(#[doc = $doc:literal])*
        $visibility:vis struct $name:ident {
            $($(#[doc = $field_doc:literal])* $field:ident : $type:ty $(= $default:expr)?),* $(,)?
        }
        word: $word:expr $(, $key:ident : $value:expr)* $(,)?
    ) => {
        $(#[doc = $doc])*
        #[derive(Clone)]
        $visibility struct $name {
            $($(#[doc = $field_doc])* $field: $type,)*
        }

        impl ::std::default::Default for $name {
            fn default() -> Self {
                Self { $($field: $crate::__if_option!([$($default)?] { $($default)? } {
                    ::std::default::Default::default()
                }),)* }
            }
        }

        #[allow(unused_mut, unused_variables)]
        impl $crate::Declared for $name {
            const WORD: &'static str = $word;

            fn info() -> $crate::CheckInfo {
                let docs = concat!($($doc, "\n"),*);
                let mut info = $crate::CheckInfo::new($word, docs)$(.$key($value))*;
                $($crate::__if_option!([$($default)?] {{
                    let docs = concat!($($field_doc, "\n"),*);
                    info.__option::<$type>(stringify!($field), docs, &$($default)?)
                }} {()});)*
                info
            }

            fn set_option(
                &mut self,
                name: &str,
                value: &$crate::Value,
            ) -> ::std::result::Result<(), ::std::string::String> {
                $($crate::__if_option!([$($default)?] {
                    if name.replace('-', "_") == stringify!($field) {
                        self.$field = $crate::OptionValue::from_value(value)?;
                        return Ok(());
                    }
                } {()});)*
                Err("there is no such option".into())
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __if_option {
    ([] { $($option:tt)* } { $($state:tt)* }) => { $($state)* };
    ([$default:expr] { $($option:tt)* } { $($state:tt)* }) => { $($option)* };
}

/// Makes a crate a plugin. Write it once, in `lib.rs`.
///
/// ```
/// use perllint_plugin_api::*;
/// # declare_check! {
/// #     /// Finds bad taste.
/// #     pub struct GoodTaste;
/// #     word: "good-taste",
/// # }
/// # impl Check for GoodTaste { const KINDS: &[OpKind] = &[]; }
///
/// register_plugin! {
///     /// The rules of our house.
///     name: "house-style",
///     checks: [GoodTaste],
/// }
/// # fn main() {}
/// ```
///
/// It defines `pub fn plugin() -> Plugin`, for tests, and exports the symbol that perllint looks
/// for in a shared object. After `checks` may come, in this order:
///
/// - `groups:` an array or iterator of [`Group`](crate::Group)s;
/// - `aliases:` an array or iterator of [`Alias`](crate::Alias)es;
/// - `export_if:` a `cfg` condition for the symbol, such as `feature = "export"`. Plugins that are
///   linked into one program need it, because only one of them can have the symbol.
#[macro_export]
macro_rules! register_plugin {
    (
        $(#[doc = $doc:literal])*
        name: $name:expr,
        checks: [$($check:ty),* $(,)?]
        $(, groups: $groups:expr)?
        $(, aliases: $aliases:expr)?
        $(, export_if: $condition:meta)?
        $(,)?
    ) => {
        #[doc(hidden)]
        pub struct __Plugin;

        impl $crate::abi::Define for __Plugin {
            const CHECKS: &'static [$crate::abi::CheckType] =
                &[$($crate::abi::CheckType::of::<$check>()),*];

            fn manifest() -> $crate::abi::Manifest {
                let docs = concat!($($doc, "\n"),*);
                $crate::abi::Manifest::new($name, env!("CARGO_PKG_VERSION"), docs)
                    $(.with_groups($groups))?
                    $(.with_aliases($aliases))?
            }
        }

        /// This crate's plugin, for a test harness or a host that links it in.
        pub fn plugin() -> $crate::Plugin {
            $crate::Plugin::new::<__Plugin>()
        }

        $(#[cfg($condition)])?
        #[allow(unsafe_code)]
        #[unsafe(no_mangle)]
        static PERLLINT_PLUGIN: $crate::abi::Header = $crate::abi::header::<__Plugin>();
    };
}
