//! Writes a set back, with its includes and names resolved, for `acheck --dump`.

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};

use super::{Comment, Label, List, Offset, Repeat, Rule, RuleSet, Step, Valid};

impl Display for RuleSet {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Dump { out, depth: 0, written: HashSet::new() }.list(&self.root)
    }
}

impl Display for Offset {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::AfterStart(count) => write!(out, "s+{count}"),
            Self::BeforeEnd(count) => write!(out, "e-{count}"),
        }
    }
}

struct Dump<'a, 'b> {
    out: &'a mut Formatter<'b>,
    depth: usize,
    /// The kinds and names of the parts that have been written in full.
    written: HashSet<(&'static str, String)>,
}

impl Dump<'_, '_> {
    fn line(&mut self, text: impl Display) -> fmt::Result {
        writeln!(self.out, "{:indent$}{text}", "", indent = 4 * self.depth)
    }

    fn field(&mut self, name: &str, value: impl Display) -> fmt::Result {
        self.line(format_args!("{name} \"{}\"", value.to_string().replace('#', "\\#")))
    }

    fn block(&mut self, kind: &str, body: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        self.line(kind)?;
        self.depth += 1;
        body(self)?;
        self.depth -= 1;
        self.line(format_args!("end_{kind}"))
    }

    /// Writes a part, or only its name if it has been written before.
    fn part(&mut self, label: &Label, body: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        match &label.name {
            Some(name) if !self.written.insert((label.kind, name.clone())) => {
                self.field(label.kind, name)
            }
            name => self.block(label.kind, |dump| {
                name.iter().try_for_each(|name| dump.field("name", name))?;
                body(dump)
            }),
        }
    }

    fn list(&mut self, list: &List) -> fmt::Result {
        self.part(&list.label, |dump| {
            let (kind, test): (_, &dyn Display) = match &list.repeat {
                Repeat::Until(test) => ("until", test),
                Repeat::While(test) => ("while", test),
                Repeat::Times(count) => ("loop", count),
                Repeat::Forever => ("loop", &0),
            };
            dump.field("type", kind)?;
            dump.field("test", test)?;
            list.spell
                .iter()
                .try_for_each(|&spell| dump.field("spell", if spell { "yes" } else { "no" }))?;
            list.steps.iter().try_for_each(|step| match step {
                Step::List(list) => dump.list(list),
                Step::Rule(rule) => dump.rule(rule),
                Step::Comment(comment) => dump.comment(comment),
                Step::NextLine => dump.block("rule", |dump| dump.field("type", "nop")),
            })
        })
    }

    fn rule(&mut self, rule: &Rule) -> fmt::Result {
        self.part(&rule.label, |dump| {
            dump.field("type", rule.action.name())?;
            dump.field("regex", &rule.regex)?;
            rule.fixes.iter().try_for_each(|fix| dump.field("fix", fix))?;
            rule.hints.iter().try_for_each(|hint| dump.field("hint", hint))?;
            rule.valids.iter().try_for_each(|valid| {
                let mut tests = Valid::FIELDS
                    .iter()
                    .zip(&valid.0)
                    .filter_map(|(name, test)| Some((name, test.as_ref()?)));
                dump.block("valid", |dump| {
                    tests.try_for_each(|(name, test)| dump.field(name, test))
                })
            })
        })
    }

    fn comment(&mut self, comment: &Comment) -> fmt::Result {
        self.part(&comment.label, |dump| {
            dump.field(if comment.stop.is_some() { "start" } else { "skip" }, &comment.start)?;
            comment.stop.iter().try_for_each(|stop| dump.field("stop", stop))?;
            dump.field("start_offset", comment.start_offset)?;
            dump.field("stop_offset", comment.stop_offset)
        })
    }
}
