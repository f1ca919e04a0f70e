//! What ops mean: where they stand, how their values are used, and which variables they name.

mod bindings;
mod context;
mod flow;
mod parameters;
mod pragmas;

pub use bindings::{Binding, BindingKind};
pub use context::{Access, Context};
pub use flow::SoftType;
pub use pragmas::{Pragma, Pragmas};

use crate::abi::raw::{NONE, RawFacts, RawRegion};
use crate::{Op, Statement, Sub};

impl<'a> Op<'a> {
    /// The package that the op is compiled in.
    ///
    /// ```
    /// # use perllint_plugin_api::Op;
    /// fn is_in_the_shop(op: Op<'_>) -> bool {
    ///     op.package().starts_with("Shop::")
    /// }
    /// ```
    pub fn package(self) -> &'a str {
        let name = self.file().text(self.region().package);
        let name = name.strip_prefix("main::").or(name.strip_prefix("::")).unwrap_or(name);
        if name.is_empty() { "main" } else { name }
    }

    /// The innermost sub, named or anonymous, that this op is a part of.
    #[inline]
    pub fn enclosing_sub(self) -> Option<Sub<'a>> {
        self.related(self.facts().sub)?.as_sub()
    }

    /// The innermost statement that this op is, or is a part of.
    #[inline]
    pub fn statement(self) -> Option<Statement<'a>> {
        self.related(self.facts().statement)?.as_statement()
    }

    #[inline]
    fn facts(self) -> &'a RawFacts {
        &self.file().semantics().facts.as_slice()[self.id() as usize]
    }

    fn region(self) -> &'a RawRegion {
        &self.file().semantics().regions.as_slice()[self.facts().region as usize]
    }

    #[inline]
    pub(crate) fn related(self, id: u32) -> Option<Self> {
        (id != NONE).then(|| Op::new(self.file(), id))
    }
}
