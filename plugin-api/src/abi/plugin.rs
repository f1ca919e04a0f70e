//! The table of functions that is a plugin, and the header through which a host finds it.
#![allow(unsafe_code)]

use abi_stable::library::{
    __call_root_module_loader, CheckTypeLayout, LibHeader, RootModule, RootModuleResult,
};
use abi_stable::prefix_type::WithMetadata;
use abi_stable::sabi_types::VersionStrings;
use abi_stable::std_types::{RResult, RSlice, RVec};
use abi_stable::{StableAbi, declare_root_module_statics, package_version_strings};

use super::dispatch::Instance;
use super::{
    CheckType, Configured, Fault, FileCall, FileOutcome, Handle, Manifest, ProjectCall, RawFinding,
    RawProject, Setting, guard,
};
use crate::Check;

/// The name of the [`Header`] in a shared object.
pub const SYMBOL: &str = "PERLLINT_PLUGIN";

/// What a shared object exports: the layout and version of its [`PluginTable`], and the way to it.
pub type Header = LibHeader;

/// The functions of a plugin. Each may be called from many threads at once.
///
/// Those after the last prefix field are optional: an older plugin lacks them.
#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = PluginTableRef)), missing_field(option))]
pub struct PluginTable {
    /// Says what the plugin is.
    pub describe: extern "C" fn() -> RResult<Manifest, Fault>,
    /// Makes an instance of the plugin with these options.
    pub configure: extern "C" fn(RawProject<'_>, RSlice<'_, Setting>) -> RResult<Configured, Fault>,
    /// Runs the enabled checks of an instance over one file.
    #[sabi(last_prefix_field)]
    pub check_file: extern "C" fn(&Handle, &FileCall<'_>) -> RResult<FileOutcome, Fault>,
    /// Runs the checks of an instance that look across files.
    pub end_project: extern "C" fn(&Handle, &ProjectCall<'_>) -> RResult<RVec<RawFinding>, Fault>,
}

impl RootModule for PluginTableRef {
    declare_root_module_statics! {PluginTableRef}
    const BASE_NAME: &'static str = "perllint_plugin";
    const NAME: &'static str = "perllint_plugin";
    const VERSION_STRINGS: VersionStrings = package_version_strings!();
}

/// What [`register_plugin!`](crate::register_plugin) implements.
pub trait Define: 'static {
    /// The plugin's checks.
    const CHECKS: &'static [CheckType];
    /// The plugin's manifest, less its checks.
    fn manifest() -> Manifest;
}

/// A plugin, as the `plugin()` function of its crate returns it.
#[derive(Clone, Copy)]
pub struct Plugin(#[doc(hidden)] pub PluginTableRef);

impl Plugin {
    #[doc(hidden)]
    pub fn new<P: Define>() -> Self {
        Self(PluginTableRef(Table::<P>::VALUE.as_prefix()))
    }

    /// A plugin that has the one check `C`, for tests.
    pub fn of<C: Check>() -> Self {
        struct Single<C>(C);
        impl<C: Check> Define for Single<C> {
            const CHECKS: &'static [CheckType] = &[CheckType::of::<C>()];
            fn manifest() -> Manifest {
                Manifest::new("under-test", "0.0.0", "")
            }
        }
        Self::new::<Single<C>>()
    }
}

struct Table<P>(P);

impl<P: Define> Table<P> {
    abi_stable::staticref!(const VALUE: WithMetadata<PluginTable> = WithMetadata::new(PluginTable {
        describe: describe::<P>,
        configure: configure::<P>,
        check_file,
        end_project,
    }));
}

/// The header of a shared object that holds the plugin `P`.
pub const fn header<P: Define>() -> Header {
    extern "C" fn construct<P: Define>() -> RootModuleResult {
        __call_root_module_loader(|| Plugin::new::<P>().0)
    }
    // SAFETY: `construct` returns the very type whose layout the header records.
    unsafe { LibHeader::from_constructor::<PluginTableRef>(construct::<P>, CheckTypeLayout::Yes) }
}

/// Runs `work`, turning a panic that it did not catch itself into a fault.
fn guarded<T>(work: impl FnOnce() -> Result<T, Fault>) -> RResult<T, Fault> {
    guard(work).unwrap_or_else(|panic| Err(fault(panic.to_string()))).into()
}

fn fault(message: String) -> Fault {
    Fault { message: message.into(), ..Fault::default() }
}

fn instance(handle: &Handle) -> Result<&Instance, Fault> {
    handle.get().ok_or_else(|| fault("was given another plugin's instance".into()))
}

extern "C" fn describe<P: Define>() -> RResult<Manifest, Fault> {
    guarded(|| {
        Ok(Manifest { checks: P::CHECKS.iter().map(CheckType::info).collect(), ..P::manifest() })
    })
}

extern "C" fn configure<P: Define>(
    project: RawProject<'_>,
    settings: RSlice<'_, Setting>,
) -> RResult<Configured, Fault> {
    guarded(|| Instance::configure(P::CHECKS, project, &settings))
}

extern "C" fn check_file(handle: &Handle, call: &FileCall<'_>) -> RResult<FileOutcome, Fault> {
    guarded(|| instance(handle)?.check_file(call))
}

extern "C" fn end_project(
    handle: &Handle,
    call: &ProjectCall<'_>,
) -> RResult<RVec<RawFinding>, Fault> {
    guarded(|| instance(handle)?.end_project(call))
}
