//! Modules that give their users a syntax which the parser does not know.

use perllint_plugin_api::Span;

use crate::Parsed;
use crate::features::Features;

/// The modules with which others change the syntax of their users.
const TOOLKITS: &[(&str, Rewriting)] = &[
    ("Filter::Simple", Rewriting::SourceFilter),
    ("Filter::Util::Call", Rewriting::SourceFilter),
    ("Devel::Declare", Rewriting::Keywords),
    ("Keyword::Declare", Rewriting::Keywords),
    ("Keyword::Pluggable", Rewriting::Keywords),
    ("Keyword::Simple", Rewriting::Keywords),
    ("Parse::Keyword", Rewriting::Keywords),
];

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
    pub fn of_module(module: &str) -> Option<Self> {
        match adds_unknown_syntax(module) {
            true => Some(Self::Keywords),
            false => is_source_filter(module).then_some(Self::SourceFilter),
        }
    }

    /// That of a module which loads `toolkit`.
    pub fn made_with(toolkit: &str) -> Option<Self> {
        TOOLKITS.iter().find(|&&(name, _)| name == toolkit).map(|&(_, rewriting)| rewriting)
    }
}

impl Parsed {
    /// The first module whose source filter or keywords may give the text another meaning.
    /// `by_source` is asked about those that are not known by name.
    pub fn rewriter(
        &self,
        text: &str,
        by_source: impl Fn(&str) -> Option<Rewriting>,
    ) -> Option<(Span, Rewriting)> {
        let of_module = |module: &str| {
            let is_unknown = Features::of_module(module) == Features::NONE;
            Rewriting::of_module(module).or_else(|| is_unknown.then(|| by_source(module))?)
        };
        let first =
            || self.modules.iter().find_map(|&span| Some((span, of_module(&text[span.range()])?)));
        self.sure_filter.map(|span| (span, Rewriting::SourceFilter)).or_else(first)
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
        "List::Keywords",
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
        "Smart::Comments",
        "Spiffy",
        "Test::Base",
        "Inline::Files",
        "Sub::Signatures",
        "Text::Macro",
        "inc::Module::Install::DSL",
        "tt",
    ];
    const FAMILIES: &[&str] = &["Filter::", "Acme::", "Perl6::", "Lingua::Romana::"];
    // A toolkit for writing a filter leaves its own user alone.
    MODULES.contains(&module)
        || FAMILIES.iter().any(|family| module.starts_with(family))
            && Rewriting::made_with(module).is_none()
}
