//! Writes a comment that silences one finding.

use perllint_plugin_api::{Span, TokenKind};

use super::comment::Directive;
use crate::{CheckId, Edit, FileReport, Finding, Fix};

impl FileReport {
    /// The edit that silences `finding` with a comment after its code, if a comment can.
    pub fn suppression(&self, finding: &Finding) -> Option<Fix> {
        if matches!(finding.check, CheckId::SYNTAX_ERROR | CheckId::UNUSED_SUPPRESSION)
            || !self.is_perl
        {
            return None;
        }
        let (source, word) = (self.source.text(), &self.check(finding).word);
        let tokens = perllint_syntax::parse(source).tokens(source);
        let mut at = tokens.partition_point(|token| token.span.end <= finding.span.start);
        match tokens.get(at)?.kind {
            TokenKind::POD | TokenKind::DATA | TokenKind::FORMAT_BODY => return None,
            // A heredoc's statement is on the line before its body.
            TokenKind::HEREDOC_BODY => {
                at =
                    tokens[..at].iter().rposition(|token| token.kind != TokenKind::HEREDOC_BODY)?;
            }
            _ => {}
        }
        // The first line end that is not inside a string.
        let line_end = tokens[at..].iter().enumerate().find_map(|(index, token)| {
            let text =
                (token.kind == TokenKind::WHITESPACE).then(|| &source[token.span.range()])?;
            Some((at + index, token.span.start + text.find('\n')? as u32))
        });
        let (after, end) = line_end.unwrap_or((tokens.len(), source.len() as u32));
        let comment = tokens[..after].last().filter(|token| token.kind == TokenKind::COMMENT);
        let (offset, text) = match comment.and_then(|token| Directive::parse(source, token.span)) {
            Some(directive) => (directive.span.end, format!(", no-{word}")),
            None => (end, format!(" # perllint: no-{word}")),
        };
        Some(Fix {
            title: format!("suppress `{word}` here").into(),
            is_safe: true,
            edits: [Edit { span: Span::at(offset), text: text.into() }].into(),
        })
    }
}
