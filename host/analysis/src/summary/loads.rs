//! The files that a file loads, and the folders that it adds to `@INC`.

use std::path::PathBuf;

use perllint_plugin_api::{Builtin, File, Op, OpKind};
use perllint_syntax::Rewriting;

use super::scan::{Builder, Site};
use super::value::Value;
use super::{Importer, Load, LoadKind, module_file};
use crate::ops::is_package_name;

impl<'a> Builder<'a> {
    pub(super) fn read_require(&mut self, site: Site<'a>) {
        let Some(argument) = site.op.first_child().map(Op::unparenthesized) else { return };
        match argument.kind() {
            OpKind::NUMBER | OpKind::VERSION => {}
            OpKind::BAREWORD if site.op.is_builtin(Builtin::REQUIRE) => {
                self.load(site, argument.text(), LoadKind::Require);
            }
            _ => {
                for file in self.evaluator.values(argument) {
                    self.require_file(site, &file);
                }
            }
        }
    }

    pub(super) fn require_file(&mut self, site: Site<'a>, file: &Value) {
        match file.known() {
            // The constants of a C header are expected in the package that asks for them.
            Some(file) if file.ends_with(".ph") => self.stash(site.package).open(),
            Some(file) => {
                self.load_file(site, file, LoadKind::Require);
                if !file.ends_with(".pm") && self.runs_while_compiling(site.op) {
                    self.stash(site.package).early_files.insert(file.into());
                }
            }
            None => {
                self.summary.loads_are_computed = true;
                // A `.pm` ending proves nothing: a plugin may have no `package`.
                if !self.names_a_module(site.op) {
                    self.summary.runs_unknown_files = true;
                    self.expect_later_calls(site);
                    self.note_unknown_code(site);
                }
            }
        }
    }

    /// What a sub calls after it has run an unknown file may be defined by that file.
    fn expect_later_calls(&mut self, site: Site<'a>) {
        let Some(sub) = self.evaluator.enclosing(site.op, |op| op.as_sub().is_some()) else {
            return;
        };
        if self.evaluator.spend(sub.subtree().len()) {
            let later = sub.subtree().filter(|op| op.id() > site.op.id()).filter_map(Op::as_call);
            self.summary.probed.extend(later.map(|call| call.short_name().into()));
        }
    }

    /// Whether the code just before a `require` turns a package's `::` into a path.
    fn names_a_module(&self, require: Op<'a>) -> bool {
        let before = require.id().saturating_sub(60)..require.id();
        before
            .map(|id| require.file().op(id))
            .any(|op| op.is(OpKind::PATTERN) && op.head_text().contains("::"))
    }

    pub(super) fn load_value(&mut self, site: Site<'a>, module: &Value, kind: LoadKind) {
        match module.known().filter(|name| is_package_name(name)) {
            Some(module) => self.load(site, module, kind),
            None => self.summary.loads_are_computed = true,
        }
    }

    pub(super) fn load(&mut self, site: Site<'a>, module: &str, kind: LoadKind) {
        if !site.is_deferred() {
            self.summary.rewriting = self.summary.rewriting.or(Rewriting::made_with(module));
        }
        self.load_file(site, &module_file(module.trim_start_matches(':')), kind);
    }

    fn load_file(&mut self, site: Site<'a>, file: &str, kind: LoadKind) {
        self.summary.loads.push(Load {
            file: file.into(),
            package: site.package.into(),
            kind,
            is_deferred: site.is_deferred(),
            op: site.op.id(),
        });
    }

    /// Notes the folders that are added at this mention of `@INC`.
    pub(super) fn read_library_change(&mut self, mention: Op<'a>) {
        let values = self.evaluator.stored_at(mention).unwrap_or_default();
        if mention.user().is_some_and(|user| user.is_builtin(Builtin::PUSH)) {
            let folders = self.known_folders(&values);
            self.summary.last_library.extend(folders);
        } else {
            self.prepend_library(&values);
        }
    }

    pub(super) fn prepend_library(&mut self, values: &[Value]) {
        let folders = self.known_folders(values);
        self.summary.library.extend(folders.into_iter().rev());
    }

    fn known_folders(&mut self, values: &[Value]) -> Vec<PathBuf> {
        let folders: Vec<_> = values.iter().filter_map(Value::known).map(Into::into).collect();
        self.summary.library_is_computed |= folders.len() < values.len();
        folders
    }

    /// perl_checker's comments say what its reader cannot see.
    pub(super) fn read_comments(&mut self, file: &'a File<'a>) {
        for comment in file.comments() {
            let text = comment.text().trim_start_matches(['#', ' ', '\t']);
            let Some(order) = text.strip_prefix("perl_checker:").map(str::trim) else { continue };
            let mut statements = file.root().children();
            let op = statements.find(|op| op.span().end > comment.span().start);
            let op = op.or(file.ops().next_back()).unwrap_or(file.root());
            let site = Site {
                op: file.root(),
                package: self.evaluator.package_at(op),
                at_load_time: true,
            };
            match order.split_once(' ').unwrap_or((order, "")) {
                ("require", module) => {
                    self.load(site, module.trim().trim_end_matches(';'), LoadKind::Require)
                }
                ("EXPORT-ALL", _) => {
                    let stash = self.stash(site.package);
                    stash.exports.default.extend(stash.subs.keys().cloned());
                    stash.exports.default_is_computed = false;
                    stash.add_sub("import");
                    stash.exports.importer = Some(Importer::Plain);
                }
                ("RE-EXPORT-ALL", _) => {
                    let stash = self.stash(site.package);
                    stash
                        .exports
                        .also
                        .extend(stash.imports.iter().map(|import| import.module.clone()));
                    stash.exports.default_is_computed = false;
                    stash.add_sub("import");
                    stash.exports.importer = Some(Importer::Plain);
                }
                _ => {}
            }
        }
    }
}
