//! Fixes that call a function of List::Util, and import it if need be.

use std::collections::HashMap;

use perllint_plugin_api::{Fix, Lint, Op, OpKind, Span, Use};

/// What is known of each package of a file, found once.
#[derive(Clone, Default)]
pub struct ListUtil {
    packages: HashMap<String, Imports>,
}

#[derive(Clone)]
struct Imports {
    /// Where a new one goes.
    place: u32,
    /// Each `use List::Util` that is there.
    present: Vec<Span>,
}

impl Imports {
    fn around(op: Op<'_>) -> Self {
        let is_import = |other: &Op<'_>| {
            other.as_use().and_then(Use::module) == Some("List::Util")
                && other.package() == op.package()
        };
        Self {
            place: import_place(op),
            present: op.file().ops().filter(is_import).map(Op::span).collect(),
        }
    }
}

impl ListUtil {
    /// Replaces `op` with what `code` makes of the name by which `function` can be called there.
    pub fn fix(
        &mut self,
        function: &str,
        op: Op<'_>,
        code: impl FnOnce(&str) -> Option<String>,
    ) -> Option<Fix> {
        let file = op.file();
        let fix = Fix::risky(format!("use `{function}`"));
        let known = file.index().sub(op.package(), function);
        let imports =
            self.packages.entry(op.package().to_owned()).or_insert_with(|| Imports::around(op));
        let place = imports.place;
        let imported_earlier = |import: &str| {
            let mut earlier = imports.present.iter().filter(|span| span.end <= op.span().start);
            earlier.any(|&span| file.text(span).contains(import.trim_end_matches([';', '\n'])))
        };
        let own_import = format!("use List::Util '{function}';\n");
        let (name, import) = match known.found() {
            Some(sub) if sub.package() == "List::Util" && imported_earlier("List::Util") => {
                (function.to_owned(), "")
            }
            Some(_) => (format!("List::Util::{function}"), "use List::Util ();\n"),
            None => (function.to_owned(), own_import.as_str()),
        };
        let code = code(&name)?;
        Some(match import {
            _ if import.is_empty() || imported_earlier(import) => fix.replace(op, code),
            _ if place == op.span().start => fix.replace(op, format!("{import}{code}")),
            // Taking in the character there makes two such fixes overlap, so one import is added.
            _ => {
                let first =
                    Span::new(place, file.source().ceil_char_boundary(place as usize + 1) as u32);
                fix.replace(first, format!("{import}{}", file.text(first))).replace(op, code)
            }
        })
    }
}

/// The start of the first statement in the op's package that holds it, or is past the preamble.
fn import_place(op: Op<'_>) -> u32 {
    let is_code = |statement: &Op<'_>| {
        statement
            .first_child()
            .is_some_and(|body| !matches!(body.kind(), OpKind::USE | OpKind::PACKAGE))
    };
    let mut statements = op
        .file()
        .ops()
        .filter(|other| other.is(OpKind::STATEMENT) && other.package() == op.package());
    statements
        .find(|it| is_code(it) || it.contains(op))
        .map_or(0, |statement| statement.span().start)
}

/// Whether `mdk-idiom` will suggest MDK::Common's `function` here instead.
pub fn leaves_it_to_mdk(op: Op<'_>, function: &str, lint: &Lint<'_>) -> bool {
    let is_imported = || {
        op.file()
            .index()
            .sub(op.package(), function)
            .found()
            .is_some_and(|sub| sub.package().starts_with("MDK::Common"))
    };
    op.as_filter().is_some() && lint.is_enabled("mdk-idiom") && is_imported()
}
