//! A plugin written straight against the frozen declarations. Its check reports each call of a sub.
#![allow(dead_code)]

mod declarations;

use abi_stable::library::{__call_root_module_loader, CheckTypeLayout, LibHeader};
use abi_stable::library::{RootModule, RootModuleResult};
use abi_stable::prefix_type::PrefixTypeTrait;
use abi_stable::sabi_types::VersionStrings;
use abi_stable::std_types::*;

use declarations::*;

const CALL: u16 = 36;
const WARNING: u8 = 20;

impl RootModule for PluginTableRef {
    abi_stable::declare_root_module_statics! {PluginTableRef}
    const BASE_NAME: &'static str = "perllint_plugin";
    const NAME: &'static str = "perllint_plugin";
    const VERSION_STRINGS: VersionStrings = abi_stable::package_version_strings!();
}

#[unsafe(no_mangle)]
static PERLLINT_PLUGIN: LibHeader =
    // SAFETY: `construct` returns the type whose layout the header records.
    unsafe { LibHeader::from_constructor::<PluginTableRef>(construct, CheckTypeLayout::Yes) };

extern "C" fn construct() -> RootModuleResult {
    __call_root_module_loader(|| {
        PluginTable { describe, configure, check_file, end_project }.leak_into_prefix()
    })
}

extern "C" fn describe() -> RResult<Manifest, Fault> {
    let check = RawCheck {
        word: "any-call".into(),
        docs: "Finds calls.".into(),
        severity: Severity(WARNING),
        fix: RNone,
        whole_project: false,
        groups: vec!["recommended".into()].into(),
        options: RVec::new(),
        metadata: RVec::new(),
    };
    ROk(Manifest {
        name: "frozen".into(),
        version: "1.0.0".into(),
        docs: RString::new(),
        checks: vec![check].into(),
        groups: RVec::new(),
        aliases: RVec::new(),
        metadata: RVec::new(),
    })
}

fn handle() -> Handle {
    extern "C" fn release(_: *mut ()) {}
    Handle { contents: std::ptr::null_mut(), maker: std::ptr::null(), release }
}

extern "C" fn configure(_: RawProject<'_>, _: RSlice<'_, Setting>) -> RResult<Configured, Fault> {
    ROk(Configured { instance: handle(), checks: RVec::new(), text_files: RVec::new() })
}

extern "C" fn check_file(_: &Handle, call: &FileCall<'_>) -> RResult<FileOutcome, Fault> {
    let host = call.project.host;
    // SAFETY: the host's table is called with the host's own data.
    let path = unsafe { host.table.relative_path()(host.data) };
    let findings = call.file.ops.iter().filter(|op| op.kind.0 == CALL).map(|op| {
        let name = &call.file.source.as_str()[op.head.start as usize..op.head.end as usize];
        RawFinding {
            check: 0,
            file: call.id,
            span: op.span,
            severity: RNone,
            message: format!("{path} calls {name}").into(),
            help: RString::new(),
            labels: RVec::new(),
            fixes: RVec::new(),
            metadata: RVec::new(),
        }
    });
    ROk(FileOutcome { findings: findings.collect(), state: RSome(handle()) })
}

extern "C" fn end_project(_: &Handle, _: &ProjectCall<'_>) -> RResult<RVec<RawFinding>, Fault> {
    ROk(RVec::new())
}
