use compact_str::CompactString;
use perllint_plugin_api::*;
use rustc_hash::FxHashSet;

use crate::words::{identifiers, is_export_list};

declare_check! {
    /// Finds a sub or an `our` variable that nothing in the project uses.
    ///
    /// Check the whole project, tests included, or all that only the rest uses is reported. A method
    /// call on any object, or the name in a string, counts as a use; being in an export list does
    /// not. What perl or a framework calls by itself is left alone.
    ///
    /// ```perl,bad
    /// sub old_total { 1 }
    /// sub total { 2 }
    /// print total();
    /// ```
    ///
    /// ```perl,good
    /// sub total { 2 }
    /// print total();
    /// ```
    pub struct UnusedGlobal {
        /// Names, with their sigils if they are variables, that are never reported.
        ignore: Vec<String> = Vec::new(),
        /// The ops of the file's subs.
        subs: Vec<u32>,
        /// What the file defines, but for the subs that it uses itself.
        defined: Vec<Global>,
        /// Full names, and bare names that could be in any package.
        used: FxHashSet<CompactString>,
        /// The end of the statement that fills an export list.
        export_end: u32,
    }
    word: "unused-global",
}

#[derive(Clone)]
struct Global {
    span: Span,
    /// With the sigil of a variable.
    name: String,
    full_name: String,
}

impl Global {
    fn new(span: Span, sigil: &str, package: &str, name: &str) -> Self {
        Self {
            span,
            name: [sigil, name].concat(),
            full_name: [package, "::", sigil, name].concat(),
        }
    }

    /// The two names under which a use of it may be noted.
    fn spellings(&self) -> [&str; 2] {
        [self.name.trim_start_matches(['$', '@', '%']), &self.full_name]
    }
}

/// Variables that perl and its toolchain read by themselves.
const CONVENTIONAL: &[&str] =
    &["VERSION", "XS_VERSION", "AUTHORITY", "ISA", "AUTOLOAD", "CARP_NOT", "TODO", "a", "b"];

impl Check for UnusedGlobal {
    const KINDS: &[OpKind] = &[
        OpKind::SUB,
        OpKind::VARIABLE,
        OpKind::CALL,
        OpKind::METHOD_CALL,
        OpKind::BAREWORD,
        OpKind::STRING,
        OpKind::WORDS,
    ];
    const WHOLE_PROJECT: bool = true;

    fn check(&mut self, op: Op<'_>, _: &mut Lint<'_>) {
        if op.is(OpKind::SUB) {
            self.subs.push(op.id());
        } else if let Some(variable) = op.as_variable().filter(|variable| !variable.is_lexical()) {
            self.read_variable(variable);
        } else if let Some(call) = op.as_call() {
            self.use_sub(op, call.target(), call.short_name());
        } else if let Some(name) = op.as_method_call().and_then(MethodCall::short_name) {
            self.use_anywhere(name);
        } else if op.is(OpKind::BAREWORD) {
            identifiers(op.text()).for_each(|word| self.use_anywhere(word));
        } else if matches!(op.kind(), OpKind::STRING | OpKind::WORDS)
            && op.span().start >= self.export_end
            && may_name_code(op)
        {
            identifiers(op.head_text()).for_each(|word| self.use_anywhere(word));
        }
    }

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        let subs = std::mem::take(&mut self.subs).into_iter();
        for sub in subs.filter_map(|id| lint.file().op(id).as_sub()) {
            let Some(name) = sub.short_name().filter(|&name| !self.used.contains(name)) else {
                continue;
            };
            let global =
                Global::new(sub.head(), "", sub.qualifier().unwrap_or(sub.package()), name);
            if !self.used.contains(global.full_name.as_str()) && !is_called_unseen(sub, name) {
                self.defined.push(global);
            }
        }
    }

    fn end_project(&self, files: &[(FileId, &Self)], lint: &mut ProjectLint<'_>) {
        // Far fewer names are in doubt than are used.
        let defined = files.iter().flat_map(|(_, state)| &state.defined);
        let mut unused: FxHashSet<&str> = defined.flat_map(Global::spellings).collect();
        for name in files.iter().flat_map(|(_, state)| &state.used) {
            unused.remove(name.as_str());
        }
        for (file, state) in files {
            for global @ Global { span, name, .. } in &state.defined {
                if global.spellings().iter().all(|spelling| unused.contains(spelling))
                    && !state.ignore.contains(name)
                {
                    lint.report(*file, *span, format!("nothing in the project uses `{name}`"))
                        .help("remove it");
                }
            }
        }
    }
}

impl UnusedGlobal {
    fn use_anywhere(&mut self, name: &str) {
        if !self.used.contains(name) {
            self.used.insert(name.into());
        }
    }

    fn use_sub(&mut self, op: Op<'_>, target: Lookup<Definition<'_>>, name: &str) {
        match target.found().filter(|sub| sub.path().is_some()) {
            Some(sub) if sub.op().is_some_and(|body| body.contains(op)) => {}
            Some(sub) => self.use_anywhere(&[sub.package(), "::", sub.name()].concat()),
            None => self.use_anywhere(name),
        }
    }

    fn read_variable(&mut self, variable: Variable<'_>) {
        let (name, sigil) = (variable.short_name(), variable.sigil());
        if is_export_list(*variable) {
            self.export_end = variable.statement().map_or(0, |statement| statement.span().end);
        } else if sigil == Sigil::CODE {
            self.use_sub(*variable, variable.target(), name);
        } else if sigil == Sigil::GLOB {
            self.use_anywhere(name);
        } else if variable.is_special() || CONVENTIONAL.contains(&name) {
        } else if variable.is_declaration() && is_first_declaration(variable) {
            let sigil = sigil.symbol().to_string();
            self.defined.push(Global::new(variable.span(), &sigil, variable.package(), name));
        } else {
            let name = format!("{}{name}", sigil.symbol());
            let declared_in = variable.binding().map(|binding| binding.declaration().package());
            let package = declared_in.or(variable.qualifier()).unwrap_or(variable.package());
            let origin = variable
                .binding()
                .is_none()
                .then(|| variable.file().index().imported_variable(package, &name).found());
            self.use_anywhere(&[origin.flatten().unwrap_or(package), "::", &name].concat());
        }
    }
}

/// An `our` inside an expression, as in `local our $depth` or `f(our $x)`, is a use too.
fn is_first_declaration(variable: Variable<'_>) -> bool {
    let Some(binding) = variable.binding() else { return false };
    let whole = binding
        .initializer()
        .map_or(variable.ancestors().find(|op| !op.is(OpKind::PARENS)), |assign| Some(*assign));
    variable.enclosing_sub().is_none()
        && whole.and_then(Op::parent).is_some_and(|parent| parent.is(OpKind::STATEMENT))
}

/// The names in an import list are used only if the importer goes on to use them.
fn may_name_code(quote: Op<'_>) -> bool {
    let body = quote.statement().and_then(Statement::body);
    let imports = body
        .and_then(Op::as_use)
        .and_then(Use::module)
        .is_some_and(|module| module.starts_with(char::is_uppercase));
    let is_prose = quote.is(OpKind::STRING)
        && quote.head_text().contains(' ')
        && !quote.head_text().contains(['(', ';']);
    !(is_prose || imports && quote.user() == body)
}

fn is_called_unseen(sub: Sub<'_>, name: &str) -> bool {
    let index = sub.file().index();
    let overrides = || {
        index
            .ancestors(sub.package())
            .iter()
            .skip(1)
            .any(|parent| !index.method(parent, name).is_absent())
    };
    sub.body().is_none()
        || sub.has(OpFlags::LEXICAL)
        || sub.keyword() == Keyword::METHOD_MODIFIER
        || !name.contains(char::is_lowercase) && sub.prototype().is_none()
        || matches!(name, "import" | "unimport")
        || ["_build_", "_trigger_", "STORABLE_"].iter().any(|prefix| name.starts_with(prefix))
        || sub.attributes().any(|attribute| attribute.name().starts_with(char::is_uppercase))
        || overrides()
}

#[cfg(test)]
mod tests {
    use super::UnusedGlobal;
    use perllint_plugin_test::{case, check};

    #[test]
    fn subs_and_variables() {
        check::<UnusedGlobal>("our «$spare» = 1; our $used; sub «f» { f() } sub g {} g($used);")
            .says("nothing in the project uses `$spare`");
    }

    #[test]
    fn uses_in_other_files_count_and_export_lists_do_not() {
        let module = "package Tax; use Exporter 'import'; our @EXPORT_OK = qw(vat old $RATE); our $RATE; our $LIMIT;
            sub vat {} sub «old» {} sub size {} 1;";
        case::<UnusedGlobal>()
            .file("lib/Tax.pm", module)
            .check("use Tax qw(vat old $RATE); vat($RATE, $Tax::LIMIT); $x->size;");
    }

    #[test]
    fn what_is_called_unseen_is_fine() {
        check::<UnusedGlobal>(
            "package A; our $VERSION = 1; sub DESTROY {} sub import {} sub by_name {} sub hook {} $x->can('hook'); sort by_name @a;",
        );
    }
}
