//! Subs, packages and `use`.

use super::split_name;
use crate::{Block, Keyword, Op, OpFlags, OpKind, Sigil};

view! {
    /// A sub or method, named or anonymous.
    Sub, as_sub, OpKind::SUB | OpKind::ANON_SUB
}

impl<'a> Sub<'a> {
    /// `SUB`, `METHOD`, `FUN` or `METHOD_MODIFIER`. A `METHOD` has `$self` without declaring it; a
    /// `METHOD_MODIFIER` has `$self`, and `$orig` if it is `around`.
    pub fn keyword(self) -> Keyword {
        Keyword::from_number(self.detail())
    }

    /// The name as written; none for an anonymous sub.
    pub fn name(self) -> Option<&'a str> {
        self.is(OpKind::SUB).then(|| self.head_text())
    }

    /// The package written in the name, if any.
    pub fn qualifier(self) -> Option<&'a str> {
        split_name(self.name()?).0
    }

    /// The name without its package.
    pub fn short_name(self) -> Option<&'a str> {
        self.name().map(|name| split_name(name).1)
    }

    /// The prototype's text, from its parentheses or from `:prototype(...)`.
    pub fn prototype(self) -> Option<&'a str> {
        self.children().find_map(|child| match child.as_attribute() {
            Some(attribute) => attribute.value().filter(|_| attribute.name() == "prototype"),
            None => child.is(OpKind::PROTOTYPE).then(|| child.head_text()),
        })
    }

    /// The parameters of the signature; none if the sub has no signature.
    pub fn signature(self) -> Option<impl Iterator<Item = Parameter<'a>> + Clone> {
        Some(self.child_of_kind(OpKind::SIGNATURE)?.children().map(Parameter))
    }

    /// The code; none for a forward declaration.
    pub fn body(self) -> Option<Block<'a>> {
        self.inner_block()
    }
}

view! {
    /// One parameter of a signature.
    Parameter, as_parameter, OpKind::PARAMETER
}

impl<'a> Parameter<'a> {
    /// `SCALAR`, or `ARRAY` or `HASH` for one that takes all remaining arguments.
    pub fn sigil(self) -> Sigil {
        Sigil::from_number(self.detail())
    }

    /// Whether the caller may leave it out.
    pub fn is_optional(self) -> bool {
        self.has(OpFlags::OPTIONAL) || self.sigil() != Sigil::SCALAR
    }
}

view! {
    /// An attribute of a sub, variable, field or class: `:lvalue`, `:isa(Cart)`.
    Attribute, as_attribute, OpKind::ATTRIBUTE
}

impl<'a> Attribute<'a> {
    /// The name.
    pub fn name(self) -> &'a str {
        self.head_text()
    }

    /// The text in the parentheses, trimmed. Object::Pad's `isa Cart` has the value `Cart`.
    pub fn value(self) -> Option<&'a str> {
        let rest = self.text()[self.name().len()..].trim_start();
        let inner = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        (!rest.is_empty()).then(|| inner.unwrap_or(rest).trim())
    }
}

view! {
    /// A `package`, `class` or `role` statement.
    Package, as_package, OpKind::PACKAGE
}

impl<'a> Package<'a> {
    /// `PACKAGE`, `CLASS` or `ROLE`.
    pub fn keyword(self) -> Keyword {
        Keyword::from_number(self.detail())
    }

    /// The name.
    pub fn name(self) -> &'a str {
        self.head_text()
    }

    /// The block; without one the package lasts to the end of the enclosing block.
    pub fn body(self) -> Option<Block<'a>> {
        self.inner_block()
    }
}

view! {
    /// A `use` or `no` statement.
    Use, as_use, OpKind::USE
}

impl<'a> Use<'a> {
    /// Whether the keyword is `no`.
    pub fn is_no(self) -> bool {
        self.detail() == Keyword::NO.number()
    }

    /// The module; none for `use v5.36`.
    pub fn module(self) -> Option<&'a str> {
        Some(self.head_text()).filter(|name| !name.is_empty())
    }

    /// The version of the module, or of perl.
    fn version(self) -> Option<&'a str> {
        self.child_of_kind(OpKind::VERSION).map(Op::text)
    }

    /// The expression after the module. None means the default import, and `()` no import.
    pub fn arguments(self) -> Option<Op<'a>> {
        self.children().find(|child| !child.is(OpKind::VERSION))
    }

    /// For `use v5.36` or `use 5.010`, the number after the 5: 36 or 10.
    pub fn perl_release(self) -> Option<u32> {
        let version = self.version().filter(|_| self.module().is_none())?.replace('_', "");
        let dotted = version.starts_with('v') || version.matches('.').count() > 1;
        let release = version.split('.').nth(1).unwrap_or("0");
        if dotted { release.parse().ok() } else { format!("{release:0<3}").get(..3)?.parse().ok() }
    }
}

impl<'a> Op<'a> {
    /// The attributes of a sub, declaration or class.
    pub fn attributes(self) -> impl Iterator<Item = Attribute<'a>> + Clone {
        self.children().filter_map(Op::as_attribute)
    }
}
