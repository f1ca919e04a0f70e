//! Modules that give their users a syntax which the parser does not know.

use crate::features::Features;

/// How a module changes the code that uses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewriting {
    /// It edits the text before perl reads it.
    SourceFilter,
    /// It adds keywords or operators.
    Keywords,
}

impl Rewriting {
    /// That of a well-known module, which need not be installed.
    pub(crate) fn of_module(module: &str) -> Option<Self> {
        match adds_unknown_syntax(module) {
            true => Some(Self::Keywords),
            false => is_source_filter(module).then_some(Self::SourceFilter),
        }
    }
}

/// Whether this module adds keywords or operators that the parser does not know.
fn adds_unknown_syntax(module: &str) -> bool {
    const FAMILIES: &[&str] =
        &["Syntax::Keyword::", "Syntax::Operator::", "Syntax::Feature::", "Keyword::", "Switch::"];
    // Of the last five, only the plainer signatures are known.
    const MODULES: &[&str] = &[
        "CatalystX::Declare",
        "Class::Plain",
        "Devel::Declare",
        "Dios",
        "Moops",
        "MooseX::Declare",
        "MooseX::MultiMethods",
        "Switcheroo",
        "Test::Class::Sugar",
        "Zydeco",
        "Kavorka",
        "Method::Signatures",
        "Method::Signatures::Simple",
        "MooseX::Method::Signatures",
        "signatures",
    ];
    MODULES.contains(&module)
        || FAMILIES.iter().any(|family| module.starts_with(family))
            && Features::of_module(module) == Features::NONE
}

/// Whether this is a well-known module that rewrites its user's source.
fn is_source_filter(module: &str) -> bool {
    const MODULES: &[&str] = &[
        "Switch",
        "PDL::NiceSlice",
        "Spiffy",
        "Test::Base",
        "Inline::Files",
        "Sub::Signatures",
        "Text::Macro",
        "inc::Module::Install::DSL",
        "tt",
    ];
    const FAMILIES: &[&str] = &["Filter::", "Acme::", "Perl6::", "Lingua::Romana::"];
    // These two are for writing a filter, and leave their own user alone.
    const TOOLKITS: &[&str] = &["Filter::Simple", "Filter::Util::Call"];
    MODULES.contains(&module)
        || (FAMILIES.iter().any(|family| module.starts_with(family)) && !TOOLKITS.contains(&module))
}
