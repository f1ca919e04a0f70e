use compact_str::CompactString;
use perllint_plugin_api::*;
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

use crate::arity::{arguments, overlaps};

declare_check! {
    /// Finds a method call, on any object, that no known package could answer.
    ///
    /// No package in the project, or in what the file loads, has a method of that name that takes
    /// that many arguments. Objects of classes that are loaded elsewhere get false findings.
    ///
    /// ```perl,bad
    /// package Cart;
    /// sub add { my ($self, $item) = @_; push @$self, $item }
    /// sub fill { my ($self) = @_; $self->append('tea') }
    /// ```
    ///
    /// ```perl,good
    /// package Cart;
    /// sub add { my ($self, $item) = @_; push @$self, $item }
    /// sub fill { my ($self) = @_; $self->add('tea') }
    /// ```
    pub struct UnknownMethodName {
        /// How many arguments the methods of each name take, with the invocant.
        arities: FxHashMap<CompactString, Vec<RangeInclusive<usize>>>,
    }
    word: "unknown-method-name",
}

const ANY: RangeInclusive<usize> = 0..=usize::MAX;

impl Check for UnknownMethodName {
    const KINDS: &[OpKind] = &[OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_method_call().filter(|call| !call.has(OpFlags::LEXICAL)) else {
            return;
        };
        let Some(name) = call.name().filter(|_| call.qualifier().is_none()) else { return };
        let arities = self.arities.entry(name.into()).or_insert_with(|| {
            match lint.file().index().methods_named(name) {
                Lookup::Found(methods) => {
                    methods.iter().map(|method| method.arity().unwrap_or(ANY)).collect()
                }
                Lookup::Absent => Vec::new(),
                Lookup::Unknowable => vec![ANY],
            }
        });
        let given = call.arguments().list_size();
        let with_invocant = given.start() + 1..=given.end().saturating_add(1);
        if arities.iter().any(|arity| overlaps(arity, &with_invocant))
            || is_settled(call, &with_invocant, lint)
        {
            return;
        }
        if arities.is_empty() {
            lint.report(call.head(), format!("no known package has a method `{name}`"))
                .help("check the spelling, or load the class that has it");
        } else {
            lint.report(
                call.head(),
                format!("no known method `{name}` takes {}", arguments(&given)),
            )
            .help("check the call against the method's parameters");
        }
    }
}

/// Where the class is named, it may make its methods as it runs, or another check has spoken.
fn is_settled(call: MethodCall<'_>, given: &RangeInclusive<usize>, lint: &Lint<'_>) -> bool {
    match call.target() {
        Lookup::Absent => lint.is_enabled("unknown-method"),
        Lookup::Unknowable => {
            let on_self =
                call.invocant().is_variable("$self") || call.invocant().is_variable("$class");
            let own = || call.file().index().method(call.package(), call.head_text());
            call.class().is_some() || on_self && matches!(own(), Lookup::Unknowable)
        }
        Lookup::Found(method) => method.arity().is_none_or(|arity| overlaps(&arity, given)),
    }
}

#[cfg(test)]
mod tests {
    use super::UnknownMethodName;
    use perllint_plugin_test::{Case, case};

    fn with_cart() -> Case {
        case::<UnknownMethodName>()
            .file("lib/Cart.pm", "package Cart; sub add { my ($self, $item) = @_; } sub any {} 1;")
    }

    #[test]
    fn by_name_and_by_count() {
        with_cart().check("$x->«append»(1);").says("no known package has a method `append`");
        with_cart()
            .check("$x->«add»(1, 2); $x->«add»;")
            .says("no known method `add` takes 2 arguments");
    }

    #[test]
    fn any_package_will_do() {
        with_cart().check("$x->add(1); $x->add(@items); $x->any(1, 2, 3); $x->isa('A'); $fh->autoflush; $x->$name;");
        with_cart().check("use Not::Installed; $x->append;");
    }

    #[test]
    fn a_very_common_name_is_passed_over() {
        let class = |number| format!("package C{number}; sub run {{ my ($self) = @_; }}");
        let classes = |count| (0..count).map(class).collect::<String>();
        case::<UnknownMethodName>().file("lib/C.pm", &classes(100)).check("$x->«run»(1);");
        case::<UnknownMethodName>().file("lib/C.pm", &classes(101)).check("$x->run(1);");
    }

    #[test]
    fn it_leaves_a_named_class_to_unknown_method() {
        with_cart().check("use Cart; Cart->«append»;");
        with_cart().enable("unknown-method").check("use Cart; Cart->append;");
    }
}
