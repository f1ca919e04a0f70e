//! `perllint server`: the language server.
//!
//! One thread does it all. It takes every waiting message before it checks anything, so a burst of
//! keystrokes costs one check, and a request is always answered for the latest text.

mod actions;
mod documents;
mod hover;
mod positions;
mod watch;

use std::time::Duration;

use anyhow::{Context, Result};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use perllint_plugin_api::abi::guard;
use serde_json::{Value, json};

use crate::Status;
use crate::args::ProjectArgs;
use documents::Documents;

/// How long it is idle before it looks for changes on disk. Not every editor reports those.
const POLL: Duration = Duration::from_millis(500);

#[derive(clap::Args)]
pub struct Args {
    /// Accepted because some editors pass it; there is no other transport
    #[arg(long)]
    stdio: bool,
}

pub fn run(project: ProjectArgs) -> Result<Status> {
    let (connection, threads) = Connection::stdio();
    let (id, parameters) = connection.initialize_start()?;
    let info = json!({ "name": "perllint", "version": env!("CARGO_PKG_VERSION") });
    connection
        .initialize_finish(id, json!({ "capabilities": capabilities(), "serverInfo": info }))?;
    let watching =
        parameters.pointer("/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration");
    if watching == Some(&Value::Bool(true)) {
        connection.sender.send(watch::registration().into())?;
    }

    let pool = perllint_engine::thread_pool(None)?;
    let was_shut_down = pool.install(move || {
        Server { connection, documents: Documents::new(project), is_shutting_down: false }.serve()
    })?;
    threads.join().context("cannot talk to the editor")?;
    // The protocol asks for status 1 after an `exit` that no `shutdown` came before.
    Ok(if was_shut_down { Status::CLEAN } else { Status(1) })
}

fn capabilities() -> Value {
    const FULL_TEXT: u8 = 1;
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": FULL_TEXT, "save": true },
        "codeActionProvider": { "codeActionKinds": [actions::QUICK_FIX, actions::FIX_ALL] },
        "hoverProvider": true,
    })
}

struct Server {
    connection: Connection,
    documents: Documents,
    is_shutting_down: bool,
}

impl Server {
    /// Runs until the editor leaves, and says whether it asked to shut down first.
    fn serve(mut self) -> Result<bool> {
        loop {
            let patience = if self.documents.has_work() { Duration::ZERO } else { POLL };
            match self.connection.receiver.recv_timeout(patience) {
                Ok(Message::Request(request)) => {
                    let response = self.respond(request);
                    self.connection.sender.send(response.into())?;
                }
                Ok(Message::Notification(message)) if message.method == "exit" => break,
                Ok(Message::Notification(message)) => drop(self.take(&message)),
                Ok(Message::Response(_)) => {}
                Err(error) if error.is_disconnected() => break,
                Err(_) => self.documents.work(),
            }
            for message in self.documents.outbox.drain(..) {
                self.connection.sender.send(message.into())?;
            }
        }
        Ok(self.is_shutting_down)
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse =
            |code: ErrorCode, message: String| Response::new_err(id.clone(), code as i32, message);
        let handler = match method.as_str() {
            _ if self.is_shutting_down => {
                return refuse(ErrorCode::InvalidRequest, "the server is shutting down".into());
            }
            "shutdown" => {
                self.is_shutting_down = true;
                return Response::new_ok(id, ());
            }
            "textDocument/codeAction" => actions::answer,
            "textDocument/hover" => hover::answer,
            _ => return refuse(ErrorCode::MethodNotFound, format!("no method `{method}`")),
        };
        match guard(|| handler(&mut self.documents, params)) {
            Ok(Ok(result)) => Response::new_ok(id, result),
            Ok(Err(error)) => refuse(ErrorCode::InvalidParams, error.to_string()),
            Err(panic) => refuse(ErrorCode::InternalError, format!("perllint {panic}")),
        }
    }

    /// A notification that lacks what it needs is dropped: there is no way to answer one.
    fn take(&mut self, Notification { method, params }: &Notification) -> Option<()> {
        let document = &params["textDocument"];
        let (uri, version) = (document["uri"].as_str(), document["version"].as_i64());
        match method.as_str() {
            "textDocument/didOpen" => {
                let is_perl =
                    document["languageId"].as_str().is_none_or(|id| id.starts_with("perl"));
                self.documents.open(uri?, version, document["text"].as_str()?, is_perl);
            }
            "textDocument/didChange" => {
                let changes = serde_json::from_value(params["contentChanges"].clone()).ok()?;
                self.documents.change(uri?, version, changes);
            }
            "textDocument/didClose" => self.documents.close(uri?),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.documents.disk_changed()
            }
            _ => {}
        }
        Some(())
    }
}
