//! Splits a check's docs into prose and examples.

/// A part of some Markdown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// What stands between examples, trimmed.
    Prose(String),
    /// A fenced example.
    Example {
        /// What follows the opening fence, such as `perl,bad`.
        tag: String,
        /// Its lines, each with its line end.
        code: String,
    },
}

/// The parts of `docs`, in order.
pub fn blocks(docs: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut lines = docs.lines().peekable();
    while lines.peek().is_some() {
        let prose: Vec<&str> =
            std::iter::from_fn(|| lines.next_if(|line| !line.starts_with("```"))).collect();
        let prose = prose.join("\n").trim().to_owned();
        blocks.extend((!prose.is_empty()).then_some(Block::Prose(prose)));
        if let Some(fence) = lines.next() {
            let code = lines.by_ref().take_while(|line| !line.starts_with("```"));
            blocks.push(Block::Example {
                tag: fence.trim_start_matches('`').replace(' ', ""),
                code: code.flat_map(|line| [line, "\n"]).collect(),
            });
        }
    }
    blocks
}
