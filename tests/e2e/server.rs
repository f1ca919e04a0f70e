//! `perllint server`, spoken to as an editor does.

use std::io::BufReader;
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::support::{NONE, Project};

struct Editor {
    server: Child,
    messages: Receiver<Message>,
    uri: String,
    version: i64,
}

impl Editor {
    /// Starts a server, and opens `my café.pl` with `text`.
    fn open(project: &Project, text: &str) -> Self {
        let mut server =
            project.command("server").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| Message::read(&mut output).unwrap())
                .try_for_each(|read| sender.send(read))
        });
        let uri = format!("file://{}/my%20caf%C3%A9.pl", project.root().display());
        let mut editor = Self { server, messages, uri, version: 0 };
        editor.request("initialize", json!({ "capabilities": {} }));
        editor.notify("initialized", json!({}));
        let document =
            json!({ "uri": editor.uri, "languageId": "perl", "version": 0, "text": text });
        editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
        editor
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn notify(&mut self, method: &str, parameters: Value) {
        self.send(Notification::new(method.into(), parameters).into());
    }

    #[track_caller]
    fn receive(&self) -> Message {
        self.messages.recv_timeout(Duration::from_secs(30)).expect("the server says more")
    }

    fn request(&mut self, method: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({ "uri": self.uri });
        self.send(Request::new(1.into(), method.into(), parameters).into());
        loop {
            if let Message::Response(response) = self.receive() {
                return response
                    .response_result
                    .unwrap_or_else(|error| json!({ "error": error.code }));
            }
        }
    }

    fn type_in(&mut self, text: &str) {
        self.version += 1;
        let document = json!({ "uri": self.uri, "version": self.version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
    }

    /// Waits until the diagnostics of the present text are those of `checks`; a failure counts as
    /// the check `""`.
    #[track_caller]
    fn sees<const N: usize>(&self, checks: [&str; N]) -> Vec<Value> {
        loop {
            let Message::Notification(Notification { params, .. }) = self.receive() else {
                continue;
            };
            let Some(all) = params["diagnostics"].as_array() else { continue };
            let codes =
                all.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap_or_default());
            if params["uri"] == self.uri && params["version"] == self.version && codes.eq(checks) {
                return all.clone();
            }
            println!("passing over {params}");
        }
    }

    /// The edits of the action with this title, for a place.
    #[track_caller]
    fn edits(&mut self, line: u32, character: u32, title: &str) -> Value {
        let parameters =
            json!({ "range": range(line, character, character), "context": { "diagnostics": [] } });
        let actions = self.request("textDocument/codeAction", parameters);
        let action = actions.as_array().unwrap().iter().find(|action| action["title"] == title);
        action.unwrap_or_else(|| panic!("{title} in {actions:#}"))["edit"]["changes"][&self.uri]
            .clone()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

#[test]
fn diagnostics_follow_the_typing_even_of_unfinished_code() {
    let project = Project::probed();
    let mut editor = Editor::open(&project, "1;\r\n'é😀'; old();\r\n");
    assert_eq!(editor.sees(["rename"])[0]["range"], range(1, 7, 10));
    editor.type_in("pick();\nmy $x = (");
    editor.sees(["choice", "syntax-error"]);
    editor.type_in("once(); once(); once(); # perllint: no-twice\nonce(); pick();");
    editor.sees(["choice"]);
    editor.type_in("");
    editor.sees(NONE);

    assert_eq!(editor.request("textDocument/unheardOf", json!({}))["error"], -32601);
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"], -32602);
    editor.request("shutdown", json!({}));
    editor.notify("exit", Value::Null);
    assert!(editor.server.wait().unwrap().success());
}

#[test]
fn it_offers_fixes_and_suppressions() {
    let project = Project::probed();
    let text = "'😀'; old('a\nb');\npick(); # perllint: no-echo\nwrap(old());\n";
    let mut editor = Editor::open(&project, text);
    assert_eq!(
        editor.edits(0, 7, "rename it"),
        json!([{ "range": range(0, 6, 9), "newText": "new" }])
    );
    assert_eq!(editor.edits(2, 0, "go right (unsafe)")[0]["newText"], "right");
    let after_string = json!([{ "range": range(1, 4, 4), "newText": " # perllint: no-rename" }]);
    assert_eq!(editor.edits(0, 7, "suppress `rename` here"), after_string);
    let in_comment = json!([{ "range": range(2, 27, 27), "newText": ", no-choice" }]);
    assert_eq!(editor.edits(2, 0, "suppress `choice` here"), in_comment);
    let all = editor.edits(1, 0, "fix all that is safe to fix");
    assert_eq!(
        (&all[0]["newText"], &all[1]["newText"]),
        (&json!("'😀'; new('a\n"), &json!("pick();\nnew();\n"))
    );
}

#[test]
fn hover_shows_the_docs_of_a_check() {
    let project = Project::probed();
    let mut editor = Editor::open(&project, "old(); pick(); # perllint: no-choice\n");
    let mut hover = |character: u32| {
        let position = json!({ "position": { "line": 0, "character": character } });
        editor.request("textDocument/hover", position)["contents"]["value"]
            .as_str()
            .map(String::from)
    };
    assert!(hover(1).unwrap().starts_with("# rename\n\nFinds `old()`"));
    assert!(hover(32).unwrap().starts_with("# choice"));
    assert_eq!(hover(9), None);
}

#[test]
fn a_change_of_the_config_is_noticed() {
    let project = Project::probed();
    let editor = Editor::open(&project, "old(); pick();\n");
    editor.sees(["rename", "choice"]);
    project.write("perllint.toml", "checks = ['choice']");
    editor.sees(["choice"]);
    project.write("perllint.toml", "checks = ['choise', 'all']");
    assert!(editor.sees([""])[0]["message"].as_str().unwrap().contains("perllint.toml:1"));
    project.write("perllint.toml", "checks = ['all']\nexclude = ['*.pl']");
    editor.sees(NONE);
}

#[test]
fn a_plugin_of_the_config_waits_for_trust() {
    let plugin = std::fs::read(crate::support::probe()).unwrap();
    let project = Project::new()
        .file("p.so", plugin)
        .file("perllint.toml", "plugins = ['p.so']\nchecks = ['none', 'rename']");
    let editor = Editor::open(&project, "old();\n");
    assert!(editor.sees([""])[0]["message"].as_str().unwrap().contains("perllint trust"));
    project.run("trust").exits(0);
    editor.sees(["rename"]);
}

#[test]
fn a_change_of_an_imported_module_is_noticed() {
    let module = |name: &str| format!("package Cart;\nsub {name} {{ 1 }}\n1;\n");
    let project = Project::new()
        .file("perllint.toml", "lib = ['lib']\nchecks = ['none', 'undefined-subs']")
        .file("lib/Cart.pm", module("sum"));
    let mut editor = Editor::open(&project, "use Cart;\nCart::total();\n");
    editor.sees(["undefined-subs"]);
    project.write("lib/Cart.pm", module("total"));
    editor.sees(NONE);

    let uri = format!("file://{}", project.path("lib/Cart.pm").display());
    let unsaved =
        json!({ "uri": uri, "languageId": "perl", "version": 0, "text": module("other") });
    editor.notify("textDocument/didOpen", json!({ "textDocument": unsaved }));
    editor.sees(["undefined-subs"]);
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    editor.sees(NONE);
}
