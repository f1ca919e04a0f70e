//! The open documents, and what was last found in each.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, anyhow};
use lsp_server::Notification;
use perllint_analysis::{Input, Loader, Source};
use perllint_engine::fix::Automatic;
use perllint_engine::{FileReport, Finding, Linter, Plugins, Settings, Target, paths};
use perllint_plugin_api::Span;
use perllint_plugin_api::abi::guard;
use serde::Deserialize;
use serde_json::{Value, json};

use super::positions::{Range, Ranges};
use super::watch::Watch;
use crate::args::ProjectArgs;
use crate::config::FILE_NAME;
use crate::report::message_with_help;
use crate::workspace::Workspace;
use crate::{perl_files, trust, uri};

const ERROR: u8 = 1;

/// New text for a range, or for the whole document.
#[derive(Deserialize)]
pub struct Change {
    range: Option<Range>,
    text: String,
}

pub struct Document {
    path: PathBuf,
    version: Option<i64>,
    /// As the editor has it, with its line ends.
    pub text: String,
    is_perl: bool,
    /// What was found; none if the document is excluded or could not be checked.
    report: Option<FileReport>,
    /// What it was checked with.
    checked: Option<(Arc<Linter>, Target)>,
}

pub struct Documents {
    /// What is to be sent to the editor.
    pub outbox: Vec<Notification>,
    args: ProjectArgs,
    /// None until it is needed, and again once a config has changed.
    workspace: Option<Workspace>,
    loader: Loader,
    /// By URI.
    open: BTreeMap<String, Document>,
    /// The URIs that are to be checked, the most urgent first.
    stale: VecDeque<String>,
    /// The URIs whose imports are to be watched, once there is time to work them out.
    unwatched: Vec<String>,
    configs: Watch,
    modules: Watch,
    last_error: String,
}

impl Documents {
    pub fn new(args: ProjectArgs) -> Self {
        let mut configs = Watch::default();
        configs.add(args.config.clone().into_iter().chain(trust::path()));
        Self {
            outbox: Vec::new(),
            args,
            workspace: None,
            loader: Loader::new(),
            open: BTreeMap::new(),
            stale: VecDeque::new(),
            unwatched: Vec::new(),
            configs,
            modules: Watch::default(),
            last_error: String::new(),
        }
    }

    pub fn open(&mut self, uri: &str, version: Option<i64>, text: &str, is_perl: bool) {
        let path = paths::absolute(&uri::to_path(uri).unwrap_or_else(|| "untitled.pl".into()));
        self.configs.add(path.ancestors().skip(1).map(|folder| folder.join(FILE_NAME)));
        let is_perl = is_perl || perl_files::is_perl(&path);
        let text = text.to_owned();
        self.open.insert(
            uri.into(),
            Document { path, version, text, is_perl, report: None, checked: None },
        );
        self.change(uri, version, Vec::new());
    }

    pub fn change(&mut self, uri: &str, version: Option<i64>, changes: Vec<Change>) {
        let Some(document) = self.open.get_mut(uri) else { return };
        for Change { range, text } in changes {
            match range.map(|range| range.span(&document.text)) {
                Some(span) if span.start <= span.end => {
                    document.text.replace_range(span.range(), &text)
                }
                Some(_) => {}
                None => document.text = text,
            }
        }
        document.version = version;
        if let Ok(source) = Source::from_text(&document.text) {
            self.loader.set_overlay(document.path.clone(), Arc::new(source));
        }
        // Any other document may import this one.
        self.disk_changed();
        self.stale.retain(|other| other != uri);
        self.stale.push_front(uri.into());
    }

    pub fn close(&mut self, uri: &str) {
        if let Some(document) = self.open.remove(uri) {
            self.loader.remove_overlay(&document.path);
            self.publish(uri, None, Vec::new());
            self.disk_changed();
        }
    }

    pub fn disk_changed(&mut self) {
        self.stale = self.open.keys().cloned().collect();
    }

    pub fn has_work(&self) -> bool {
        !self.stale.is_empty()
    }

    /// Does one step of what there is to do while the editor is silent.
    pub fn work(&mut self) {
        if let Some(uri) = self.stale.pop_front() {
            return self.check(&uri);
        }
        if self.forget_changed_configs() | self.modules.has_changed() {
            return self.disk_changed();
        }
        for uri in std::mem::take(&mut self.unwatched) {
            self.watch_imports(&uri);
        }
    }

    /// Checks a document now, if its findings are not those of its present text.
    pub fn refresh(&mut self, uri: &str) {
        if let Some(position) = self.stale.iter().position(|other| other == uri) {
            self.stale.remove(position);
            self.check(uri);
        }
    }

    /// A document that has been checked, and what was found.
    pub fn checked(&self, uri: &str) -> Option<(&Document, &FileReport)> {
        self.open.get(uri).and_then(|document| Some((document, document.report.as_ref()?)))
    }

    /// The document's text after all its safe fixes, if they change it.
    pub fn fixed(&self, uri: &str) -> Option<Arc<Source>> {
        let (linter, target) = self.open.get(uri)?.checked.as_ref()?;
        let targets = std::slice::from_ref(target);
        Some(linter.fix(&self.loader, targets, &mut Automatic::Safe, &|| {}).files.pop()?.after)
    }

    fn forget_changed_configs(&mut self) -> bool {
        let has_changed = self.configs.has_changed();
        if has_changed {
            self.workspace = None;
        }
        has_changed
    }

    fn watch_imports(&mut self, uri: &str) {
        let checked = self.open.get(uri).and_then(|document| document.checked.clone());
        let Some((linter, Target { path, source, is_perl: true })) = checked else { return };
        let input = Input { path, source, settings: linter.settings().analysis.clone() };
        let imports = guard(|| self.loader.load(vec![input]).loaded_files(0)).unwrap_or_default();
        // One that was not watched yet may have changed since the check.
        if self.modules.add(imports) {
            self.stale.push_back(uri.into());
        }
    }

    fn check(&mut self, uri: &str) {
        if self.forget_changed_configs() {
            self.disk_changed();
            self.stale.retain(|other| other != uri);
        }
        let Some(mut document) = self.open.remove(uri) else { return };
        (document.report, document.checked) = (None, None);
        let result = guard(|| self.diagnose(uri, &mut document));
        let diagnostics =
            result.unwrap_or_else(|panic| Err(anyhow!("{panic}"))).unwrap_or_else(|error| {
                let message = format!("{error:#}");
                if std::mem::replace(&mut self.last_error, message.clone()) != message {
                    let parameters =
                        json!({ "type": ERROR, "message": format!("perllint: {message}") });
                    self.outbox.push(Notification::new("window/showMessage".into(), parameters));
                }
                vec![failure(1, &message)]
            });
        self.publish(uri, document.version, diagnostics);
        self.open.insert(uri.into(), document);
        if !self.unwatched.iter().any(|other| other == uri) {
            self.unwatched.push(uri.into());
        }
    }

    fn diagnose(&mut self, uri: &str, document: &mut Document) -> Result<Vec<Value>> {
        let Some(linter) = self.linter(&document.path)? else { return Ok(Vec::new()) };
        if !document.is_perl && !linter.wants_text(&document.path) {
            return Ok(Vec::new());
        }
        let target = Target::in_memory(&document.path, Source::from_text(&document.text)?);
        let target = Target { is_perl: document.is_perl, ..target };
        let mut outcome = linter.run(&self.loader, std::slice::from_ref(&target), &|| {});
        let problems = outcome
            .problems
            .iter()
            .map(|problem| failure(problem.line.unwrap_or(1), &problem.message));
        let mut diagnostics: Vec<Value> = problems.collect();
        (document.report, document.checked) = (outcome.files.pop(), Some((linter, target)));
        if let Some(file) = &document.report {
            let ranges = Ranges::new(&file.source);
            diagnostics.extend(
                file.findings.iter().map(|finding| diagnostic(uri, file, finding, &ranges)),
            );
        }
        Ok(diagnostics)
    }

    /// None if the config excludes the file.
    fn linter(&mut self, path: &Path) -> Result<Option<Arc<Linter>>> {
        let workspace = match &mut self.workspace {
            Some(workspace) => workspace,
            none => none.insert(Workspace::new(self.args.clone())?.adjusted(one_document)),
        };
        let config = workspace.config_for(path)?;
        self.configs.add(config.plugins.iter().map(|plugin| plugin.value.clone()));
        (!config.excludes(path)).then(|| workspace.linter(&config)).transpose()
    }

    fn publish(&mut self, uri: &str, version: Option<i64>, diagnostics: Vec<Value>) {
        let mut params = json!({ "uri": uri });
        params["diagnostics"] = diagnostics.into();
        if let Some(version) = version {
            params["version"] = version.into();
        }
        self.outbox.push(Notification { method: "textDocument/publishDiagnostics".into(), params });
    }
}

/// Only the document itself is checked: no package leads on, and it is not the whole project.
fn one_document(settings: &mut Settings, _: &Plugins) {
    settings.packages.clear();
    settings.is_partial = true;
}

/// Shows on a line that something could not be done.
fn failure(line: usize, message: &str) -> Value {
    let start = json!({ "line": line - 1, "character": 0 });
    json!({ "range": { "start": start, "end": start }, "severity": ERROR, "source": "perllint", "message": message })
}

pub fn diagnostic(uri: &str, file: &FileReport, finding: &Finding, ranges: &Ranges<'_>) -> Value {
    let related = finding.labels.iter().map(|label| {
        json!({ "location": { "uri": uri, "range": ranges.of(label.span) }, "message": label.text })
    });
    json!({
        "range": ranges.of(finding.span),
        "severity": match finding.severity.name() {
            "error" => ERROR,
            "warning" => 2,
            _ => 3,
        },
        "code": file.check(finding).word,
        "source": "perllint",
        "message": message_with_help(finding),
        "relatedInformation": related.collect::<Vec<_>>(),
    })
}

/// The findings that touch `span`.
pub fn findings_at(file: &FileReport, span: Span) -> impl Iterator<Item = &Finding> {
    file.findings
        .iter()
        .filter(move |found| found.span.start <= span.end && span.start <= found.span.end)
}
