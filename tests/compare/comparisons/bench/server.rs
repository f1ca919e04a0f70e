//! How soon the language server's diagnostics follow an edit.

use std::io::{BufReader, Write};
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use support::corpus::Corpus;
use support::perllint;

use super::{Figure, Target};

const EDITS: usize = 51;

pub fn edit() -> Result<Vec<Figure>> {
    // The shortest corpus module that has 5,000 lines before any `__END__`.
    let files = Corpus::main()?.files();
    let modules = files.iter().filter(|file| file.module_path().is_some()).filter_map(|file| {
        let text = String::from_utf8(file.read().ok()?).ok()?;
        let lines =
            text.lines().take_while(|line| !matches!(*line, "__END__" | "__DATA__")).count();
        (lines >= 5000).then_some((lines, file, text))
    });
    let (lines, file, text) =
        modules.min_by_key(|(lines, ..)| *lines).context("no module is that long")?;

    let mut command = perllint::command(&file.library)?;
    let mut server = command.arg("server").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut input = server.stdin.take().context("no stdin")?;
    let mut output = BufReader::new(server.stdout.take().context("no stdout")?);
    let notification = |method: &str, parameters: Value| {
        Message::from(Notification::new(method.into(), parameters))
    };
    let uri = format!("file://{}", file.path.display());
    Message::from(Request::new(1.into(), "initialize".into(), json!({}))).write(&mut input)?;
    notification("initialized", json!({})).write(&mut input)?;
    notification("textDocument/didOpen", json!({ "textDocument": { "uri": uri, "text": text } }))
        .write(&mut input)?;

    let mut times = Vec::new();
    for version in 0..=EDITS {
        let changes = [json!({ "text": format!("my $typed{version} = ;\n{text}") })];
        let parameters = json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": changes });
        // Encoding it is the editor's work, and slow in this unoptimised program.
        let mut encoded = Vec::new();
        notification("textDocument/didChange", parameters).write(&mut encoded)?;
        let start = Instant::now();
        input.write_all(&encoded)?;

        let published = loop {
            match Message::read(&mut output)?.context("the server has gone")? {
                Message::Notification(sent) if sent.params["version"] == version => {
                    break sent.params;
                }
                _ => {}
            }
        };
        // The first one pays for reading the imports.
        times.extend((version > 0).then(|| start.elapsed()));
        ensure!(
            published.to_string().contains("syntax-error"),
            "the edit was not seen: {published}"
        );
    }
    drop(input);
    server.wait()?;
    times.sort();
    let name = file.module_path().unwrap_or(&file.path).display();
    Ok(vec![Figure {
        work: format!("Diagnostics after an edit of {name} ({lines} lines), median of {EDITS}"),
        value: times[EDITS / 2].as_secs_f64() * 1e3,
        unit: "ms",
        target: Target::AtMost(20.0),
    }])
}
