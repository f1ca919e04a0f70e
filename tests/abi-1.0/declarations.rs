//! The types that cross the boundary in version 1.0 of the plugin API. Once that is released this
//! file never changes: a test that fails with it means that compiled plugins would stop loading.

use std::marker::PhantomData;

use abi_stable::StableAbi;
use abi_stable::std_types::*;

#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = PluginTableRef)), missing_field(option))]
pub struct PluginTable {
    pub describe: extern "C" fn() -> RResult<Manifest, Fault>,
    pub configure: extern "C" fn(RawProject<'_>, RSlice<'_, Setting>) -> RResult<Configured, Fault>,
    #[sabi(last_prefix_field)]
    pub check_file: extern "C" fn(&Handle, &FileCall<'_>) -> RResult<FileOutcome, Fault>,
    pub end_project: extern "C" fn(&Handle, &ProjectCall<'_>) -> RResult<RVec<RawFinding>, Fault>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Manifest {
    pub name: RString,
    pub version: RString,
    pub docs: RString,
    pub checks: RVec<RawCheck>,
    pub groups: RVec<RawGroup>,
    pub aliases: RVec<RawAlias>,
    pub metadata: RVec<Property>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Fault {
    pub message: RString,
    pub check: ROption<u32>,
    pub setting: ROption<u32>,
    pub offset: ROption<u32>,
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawProject<'a> {
    pub root: RStr<'a>,
    pub dialect: Dialect,
    pub host: RawHost<'a>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Setting {
    pub check: u32,
    pub name: RString,
    pub value: Value,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Configured {
    pub instance: Handle,
    pub checks: RVec<RawCheck>,
    pub text_files: RVec<RString>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Handle {
    pub contents: *mut (),
    pub maker: *const u8,
    pub release: unsafe extern "C" fn(*mut ()),
}

#[repr(C)]
#[derive(StableAbi)]
pub struct FileCall<'a> {
    pub project: RawProject<'a>,
    pub file: RawFile<'a>,
    pub id: FileId,
    pub path: RStr<'a>,
    pub enabled: RSlice<'a, bool>,
    pub flags: u32,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct FileOutcome {
    pub findings: RVec<RawFinding>,
    pub state: ROption<Handle>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct ProjectCall<'a> {
    pub project: RawProject<'a>,
    pub paths: RSlice<'a, RStr<'a>>,
    pub states: RSlice<'a, FileState<'a>>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct RawFinding {
    pub check: u32,
    pub file: FileId,
    pub span: Span,
    pub severity: ROption<Severity>,
    pub message: RString,
    pub help: RString,
    pub labels: RVec<RawLabel>,
    pub fixes: RVec<RawFix>,
    pub metadata: RVec<Property>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct RawCheck {
    pub word: RString,
    pub docs: RString,
    pub severity: Severity,
    pub fix: ROption<Safety>,
    pub whole_project: bool,
    pub groups: RVec<RString>,
    pub options: RVec<RawOption>,
    pub metadata: RVec<Property>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct RawGroup {
    pub name: RString,
    pub docs: RString,
    pub members: RVec<RString>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct RawAlias {
    pub name: RString,
    pub word: RString,
    pub groups: RVec<RString>,
    pub metadata: RVec<Property>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct Property {
    pub key: RString,
    pub value: RString,
}

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct Dialect(pub u16);

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawHost<'a> {
    pub data: *const (),
    pub table: HostTableRef,
    pub borrow: PhantomData<&'a ()>,
}

#[repr(transparent)]
#[derive(StableAbi)]
pub struct Value(pub Repr);

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawFile<'a> {
    pub source: RStr<'a>,
    pub ops: RSlice<'a, RawOp>,
    pub trivia: RSlice<'a, RawToken>,
    pub semantics: ROption<RawSemantics<'a>>,
}

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct FileId(pub u32);

#[repr(C)]
#[derive(StableAbi)]
pub struct FileState<'a> {
    pub file: FileId,
    pub state: &'a Handle,
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct Severity(pub u8);

#[repr(C)]
#[derive(StableAbi)]
pub struct RawLabel {
    pub span: Span,
    pub text: RString,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct RawFix {
    pub title: RString,
    pub safety: Safety,
    pub edits: RVec<RawEdit>,
}

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct Safety(pub u8);

#[repr(C)]
#[derive(StableAbi)]
pub struct RawOption {
    pub name: RString,
    pub docs: RString,
    pub schema: RString,
    pub default: Value,
}

#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = HostTableRef)), missing_field(panic))]
pub struct HostTable {
    pub is_enabled: unsafe extern "C" fn(*const (), RStr<'_>) -> bool,
    pub tokens: unsafe extern "C" fn(*const ()) -> RSlice<'static, RawToken>,
    pub line_starts: unsafe extern "C" fn(*const ()) -> RSlice<'static, u32>,
    #[sabi(last_prefix_field)]
    pub relative_path: unsafe extern "C" fn(*const ()) -> RStr<'static>,
    pub matches: unsafe extern "C" fn(*const (), RStr<'_>, RStr<'_>) -> ROption<bool>,
    pub logs: unsafe extern "C" fn(*const (), Level) -> bool,
    pub log: unsafe extern "C" fn(*const (), Level, RStr<'_>),
}

#[repr(u8)]
#[derive(StableAbi)]
pub enum Repr {
    Unset,
    Bool(bool),
    Integer(i64),
    Float(f64),
    Text(RString),
    List(RVec<Value>),
    Table(RVec<Entry>),
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawOp {
    pub kind: OpKind,
    pub detail: u16,
    pub flags: OpFlags,
    pub span: Span,
    pub head: Span,
    pub parent: u32,
    pub subtree_end: u32,
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawToken {
    pub kind: TokenKind,
    pub span: Span,
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawSemantics<'a> {
    pub facts: RSlice<'a, RawFacts>,
    pub regions: RSlice<'a, RawRegion>,
    pub bindings: RSlice<'a, RawBinding>,
    pub uses: RSlice<'a, u32>,
    pub by_kind: RSlice<'a, u32>,
    pub answerer: Answerer<'a>,
    pub table: AnalysisTableRef,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct RawEdit {
    pub span: Span,
    pub text: RString,
}

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct Level(pub u8);

#[repr(C)]
#[derive(StableAbi)]
pub struct Entry {
    pub key: RString,
    pub value: Value,
}

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct OpKind(pub u16);

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct OpFlags(pub u32);

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct TokenKind(pub u16);

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawFacts {
    pub context: Context,
    pub access: Access,
    pub flags: u16,
    pub region: u32,
    pub sub: u32,
    pub statement: u32,
    pub binding: u32,
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawRegion {
    pub package: Span,
    pub pragmas: u64,
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawBinding {
    pub kind: BindingKind,
    pub flags: u8,
    pub sigil: Sigil,
    pub declaration: u32,
    pub scope: u32,
    pub hides: u32,
    pub first_use: u32,
    pub use_count: u32,
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct Answerer<'a> {
    pub data: *const (),
    pub borrow: PhantomData<&'a ()>,
}

#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = AnalysisTableRef)), missing_field(panic))]
pub struct AnalysisTable {
    #[sabi(last_prefix_field)]
    pub silences: for<'a> extern "C" fn(Answerer<'a>, u32, RStr<'_>) -> bool,
    pub is_unreachable: for<'a> extern "C" fn(Answerer<'a>, u32) -> bool,
    pub always_leaves: for<'a> extern "C" fn(Answerer<'a>, u32) -> bool,
    pub is_unassigned: for<'a> extern "C" fn(Answerer<'a>, u32) -> bool,
    pub soft_type: for<'a> extern "C" fn(Answerer<'a>, u32) -> RawType<'a>,
    pub target: for<'a> extern "C" fn(Answerer<'a>, u32) -> RawLookup<RawDefinition<'a>>,
    pub loaded_path: for<'a> extern "C" fn(Answerer<'a>, u32) -> RawLookup<RStr<'a>>,
    pub module: for<'a> extern "C" fn(Answerer<'a>, RStr<'_>) -> RawLookup<RStr<'a>>,
    pub sub:
        for<'a> extern "C" fn(Answerer<'a>, RStr<'_>, RStr<'_>) -> RawLookup<RawDefinition<'a>>,
    pub method:
        for<'a> extern "C" fn(Answerer<'a>, RStr<'_>, RStr<'_>) -> RawLookup<RawDefinition<'a>>,
    pub methods_named:
        for<'a> extern "C" fn(Answerer<'a>, RStr<'_>) -> RawLookup<RVec<RawDefinition<'a>>>,
    pub package: for<'a> extern "C" fn(Answerer<'a>, RStr<'_>) -> RawLookup<()>,
    pub variable: for<'a> extern "C" fn(Answerer<'a>, RStr<'_>, RStr<'_>) -> RawLookup<()>,
    pub imported_variable:
        for<'a> extern "C" fn(Answerer<'a>, RStr<'_>, RStr<'_>) -> RawLookup<RStr<'a>>,
    pub export: for<'a> extern "C" fn(Answerer<'a>, RStr<'_>, RStr<'_>) -> RawLookup<()>,
    pub ancestors: for<'a> extern "C" fn(Answerer<'a>, RStr<'_>) -> RVec<RStr<'a>>,
    pub sub_names: for<'a> extern "C" fn(Answerer<'a>, RStr<'_>) -> RVec<RStr<'a>>,
    pub export_words: for<'a> extern "C" fn(Answerer<'a>, RStr<'_>) -> RVec<RStr<'a>>,
    pub package_names: for<'a> extern "C" fn(Answerer<'a>) -> RVec<RStr<'a>>,
    pub crlf_offsets: for<'a> extern "C" fn(Answerer<'a>) -> RSlice<'a, u32>,
}

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct Context(pub u8);

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct Access(pub u8);

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct BindingKind(pub u8);

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct Sigil(pub u16);

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawType<'a> {
    pub kind: u16,
    pub referent: u16,
    pub class: RStr<'a>,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct RawLookup<T> {
    pub found: ROption<T>,
    pub absent: bool,
}

#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct RawDefinition<'a> {
    pub name: RStr<'a>,
    pub package: RStr<'a>,
    pub path: RStr<'a>,
    pub prototype: ROption<RStr<'a>>,
    pub parameters: RSlice<'a, RawParameter>,
    pub parameter_style: ParameterStyle,
    pub flags: u32,
    pub most_returned: u32,
    pub op: u32,
}

#[repr(C)]
#[derive(StableAbi)]
pub struct RawParameter {
    pub name: RString,
    pub flags: u32,
}

#[repr(transparent)]
#[derive(StableAbi, Clone, Copy)]
pub struct ParameterStyle(pub u8);
