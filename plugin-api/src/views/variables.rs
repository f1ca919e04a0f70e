//! Variables, their declarations, and their elements.

use super::split_name;
use crate::{Keyword, Op, OpFlags, OpKind, Sigil};

view! {
    /// A named variable, or a sub's name in `\&name`, `defined &name` and `goto &name`.
    Variable, as_variable, OpKind::VARIABLE
}

impl<'a> Variable<'a> {
    /// The variable's own type: `ARRAY` for the `$rows` of `$rows[0]`.
    #[inline]
    pub fn sigil(self) -> Sigil {
        Sigil::from_number(self.detail())
    }

    /// The name as written, without sigil or braces: `rows`, `Shop::rows`, `1`, `^W`.
    #[inline]
    pub fn name(self) -> &'a str {
        match (self.is_implicit(), self.has(OpFlags::NAMED)) {
            (false, _) => self.head_text(),
            (true, false) => "_",
            (true, true) => "ARGV",
        }
    }

    /// The package written in the name, if any. It is `main` for `$::name`, and `Shop` for
    /// `$main::Shop::name`.
    pub fn qualifier(self) -> Option<&'a str> {
        split_name(self.name()).0
    }

    /// The name without its package.
    pub fn short_name(self) -> &'a str {
        split_name(self.name()).1
    }

    /// Whether this is the place where a `my`, `our`, `state`, `field` or signature declares it.
    pub fn is_declaration(self) -> bool {
        self.has(OpFlags::DECLARED)
    }

    /// Whether the name is a word with no braces around it, unlike `$1`, `$!` or `${name}`.
    pub fn has_plain_name(self) -> bool {
        !self.has(OpFlags::BRACES | OpFlags::IMPLICIT)
            && self.name().starts_with(|first: char| first.is_alphabetic() || first == '_')
    }

    /// Whether it is `$1`, `$2` and so on.
    pub fn is_capture(self) -> bool {
        self.sigil() == Sigil::SCALAR && self.name().starts_with(|first| matches!(first, '1'..='9'))
    }
}

/// Writes the sigil and the name, as in `@rows`.
impl std::fmt::Display for Variable<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}{}", self.sigil().symbol(), self.name())
    }
}

view! {
    /// `@$rows`, `%{ ... }`, `$rows->@*` and their kin.
    Dereference, as_dereference, OpKind::DEREF
}

impl<'a> Dereference<'a> {
    /// What the reference is taken to point at.
    pub fn sigil(self) -> Sigil {
        Sigil::from_number(self.detail())
    }

    /// The expression that gives the reference; a `BLOCK` if the braces hold more than that.
    pub fn reference(self) -> Op<'a> {
        self.part(0)
    }
}

view! {
    /// An element or a slice of an array or hash, in any spelling.
    Subscript, as_subscript, OpKind::ELEMENT | OpKind::SLICE
}

impl<'a> Subscript<'a> {
    /// The type of the container: `ARRAY`, `HASH`, or `GLOB` for `*name{IO}`.
    pub fn sigil(self) -> Sigil {
        Sigil::from_number(self.detail())
    }

    /// What stands before the brackets: the container, or a reference to it.
    pub fn base(self) -> Op<'a> {
        self.part(0)
    }

    /// The index or key; a `LIST` if there are several.
    pub fn key(self) -> Op<'a> {
        self.part(1)
    }

    /// The named container: `@rows` for `$rows[0]`, and none for `$rows->[0]`.
    pub fn variable(self) -> Option<Variable<'a>> {
        self.base().as_variable().filter(|_| !self.has(OpFlags::THROUGH_REFERENCE))
    }

    /// The reference to the container: `$rows` for `$rows->[0]`, `$$rows[0]` and `@{$rows}[0, 1]`.
    pub fn reference(self) -> Option<Op<'a>> {
        if self.has(OpFlags::THROUGH_REFERENCE) {
            return Some(self.base());
        }
        self.base().as_dereference().map(Dereference::reference)
    }
}

view! {
    /// `my`, `our`, `state` or `field`, without any assignment. The variable of a `catch` is an
    /// implicit `my`.
    Declaration, as_declaration, OpKind::DECLARATION
}

impl<'a> Declaration<'a> {
    /// Which keyword declares.
    pub fn keyword(self) -> Keyword {
        Keyword::from_number(self.detail())
    }

    /// What is declared: a `VARIABLE`, a `PARENS` of them, or a reference as in `my \@rows`.
    pub fn target(self) -> Op<'a> {
        self.part(usize::from(self.part(0).is(OpKind::BAREWORD)))
    }

    /// The declared variables.
    pub fn variables(self) -> impl Iterator<Item = Variable<'a>> + Clone {
        self.target().subtree().filter_map(Op::as_variable)
    }
}

impl Op<'_> {
    /// Whether this is the variable with that sigil and name, as in `op.is_variable("@ARGV")`.
    #[inline]
    pub fn is_variable(self, spelling: &str) -> bool {
        let Some((sigil, name)) = spelling.split_at_checked(1) else { return false };
        self.as_variable().is_some_and(|variable| {
            variable.name() == name && sigil.starts_with(variable.sigil().symbol())
        })
    }

    /// Whether this is `$_`, written or implicit.
    #[inline]
    pub fn is_topic(self) -> bool {
        self.is_variable("$_")
    }

    /// Whether this is a whole array: `@rows`, `@$rows` or `$rows->@*`.
    #[inline]
    pub fn is_array(self) -> bool {
        self.is_whole(Sigil::ARRAY)
    }

    /// Whether this is a whole hash: `%ages`, `%$ages` or `$ages->%*`.
    #[inline]
    pub fn is_hash(self) -> bool {
        self.is_whole(Sigil::HASH)
    }

    /// Whether this is a scalar that can be assigned: `$n`, `$$n` or one element.
    pub fn is_scalar_place(self) -> bool {
        self.is_whole(Sigil::SCALAR) || self.is(OpKind::ELEMENT)
    }

    #[inline]
    fn is_whole(self, sigil: Sigil) -> bool {
        matches!(self.kind(), OpKind::VARIABLE | OpKind::DEREF)
            && self.detail() == sigil.number()
            && !self.has(OpFlags::CONTAINER)
    }
}
