//! Declarations, and the ops that refer to them.

use std::fmt;

use crate::abi::raw::{NONE, RawBinding};
use crate::{File, Op, Sigil, Variable};

constants! {
    /// How a name was declared.
    pub struct BindingKind(u8) {
        /// With `my`.
        MY = 0,
        /// With `our`: the name stands for a package variable.
        OUR = 1,
        /// With `state`.
        STATE = 2,
        /// With `field`.
        FIELD = 3,
        /// In a signature.
        SIGNATURE = 4,
        /// By Perl: the `$self` of a `method`.
        IMPLICIT = 5,
    }
}

/// A name with a lexical scope: one declaration, and all its uses.
///
/// ```
/// # use perllint_plugin_api::Variable;
/// fn never_changes(variable: Variable<'_>) -> bool {
///     variable.binding().is_some_and(|binding| binding.uses().all(|op| !op.access().may_write()))
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Binding<'a> {
    file: &'a File<'a>,
    id: u32,
}

impl<'a> Binding<'a> {
    fn new(file: &'a File<'a>, id: u32) -> Option<Self> {
        (id != NONE).then_some(Self { file, id })
    }

    #[inline]
    fn raw(self) -> &'a RawBinding {
        &self.file.semantics().bindings.as_slice()[self.id as usize]
    }

    /// Its place among [the file's bindings](File::bindings).
    #[doc(hidden)]
    pub fn id(self) -> u32 {
        self.id
    }

    /// How it was declared.
    pub fn kind(self) -> BindingKind {
        self.raw().kind
    }

    /// Its type; `CODE` for a lexical sub.
    pub fn sigil(self) -> Sigil {
        self.raw().sigil
    }

    /// The name, without its sigil.
    pub fn name(self) -> &'a str {
        match self.kind() {
            BindingKind::IMPLICIT if self.raw().flags & RawBinding::ORIG != 0 => "orig",
            BindingKind::IMPLICIT if self.raw().flags & RawBinding::CLASS != 0 => "class",
            BindingKind::IMPLICIT => "self",
            _ => self.declaration().head_text(),
        }
    }

    /// The `VARIABLE` that declares it; the sub, for a lexical sub or an implicit `$self`.
    pub fn declaration(self) -> Op<'a> {
        Op::new(self.file, self.raw().declaration)
    }

    /// The op to whose end the name lasts: a block, a loop, an `if`, a sub, or the program.
    pub fn scope(self) -> Op<'a> {
        Op::new(self.file, self.raw().scope)
    }

    /// Each later mention, in source order, strings and patterns included.
    pub fn uses(self) -> impl DoubleEndedIterator<Item = Op<'a>> + ExactSizeIterator + Clone {
        let uses = &self.file.semantics().uses.as_slice()[self.raw().first_use as usize..];
        uses[..self.raw().use_count as usize].iter().map(move |&id| Op::new(self.file, id))
    }

    /// The earlier binding of the same name that this one hides.
    pub fn hides(self) -> Option<Self> {
        Self::new(self.file, self.raw().hides)
    }

    /// Whether a sub inside its scope uses it.
    pub fn is_captured(self) -> bool {
        self.raw().flags & RawBinding::CAPTURED != 0
    }

    /// Whether a string `eval`, a pattern under `use re 'eval'`, a source filter or code with a
    /// syntax error could use it, so that [`uses`](Self::uses) may not be all.
    pub fn is_visible_to_eval(self) -> bool {
        self.raw().flags & RawBinding::VISIBLE_TO_EVAL != 0
    }

    /// The assignment that its declaration is the target of, as in `my ($a, $b) = f()`.
    pub fn initializer(self) -> Option<crate::Assign<'a>> {
        let declaration = self.declaration().as_variable()?.op();
        let is_target = |op: &Op<'_>| {
            use crate::OpKind as K;
            matches!(op.kind(), K::DECLARATION | K::PARENS | K::LIST | K::LOCAL)
        };
        let assign = declaration.ancestors().find(|op| !is_target(op))?.as_assign()?;
        assign.target().contains(declaration).then_some(assign)
    }
}

impl PartialEq for Binding<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.raw(), other.raw())
    }
}

impl Eq for Binding<'_> {}

/// Writes the sigil and the name, as in `@rows`.
impl fmt::Display for Binding<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.sigil().symbol(), self.name())
    }
}

impl fmt::Debug for Binding<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?} {self}", self.kind())
    }
}

impl<'a> Variable<'a> {
    /// The declaration that this name refers to; none for a package variable with no `our`.
    #[inline]
    pub fn binding(self) -> Option<Binding<'a>> {
        Binding::new(self.file(), self.facts().binding)
    }

    /// Whether it is a lexical, and so not a package variable.
    pub fn is_lexical(self) -> bool {
        self.binding().is_some_and(|binding| binding.kind() != BindingKind::OUR)
    }

    /// Whether Perl provides it in every package, as it does `$_`, `$1`, `%ENV` and `$a`.
    pub fn is_special(self) -> bool {
        let name = self.name();
        let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_');
        match name {
            "_" | "ARGV" | "ARGVOUT" | "ENV" | "INC" | "SIG" | "STDERR" | "STDIN" | "STDOUT" => {
                true
            }
            "a" | "b" => self.sigil() == Sigil::SCALAR,
            _ => !is_word && self.qualifier().is_none(),
        }
    }
}

impl<'a> File<'a> {
    /// Every binding, in the order of their declarations.
    pub fn bindings(&'a self) -> impl DoubleEndedIterator<Item = Binding<'a>> + Clone {
        (0..self.semantics().bindings.len() as u32).map(|id| Binding { file: self, id })
    }
}
