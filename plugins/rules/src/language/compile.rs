//! Parts to a set that can run: resolves names, compiles regexes, and refuses what cannot work.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::parser::{Field, Kind, Member, Part};
use super::{
    Action, Comment, Label, List, Offset, Pattern, Place, Repeat, Rule, RuleSet, Step, Template,
    Valid,
};

/// Running a list recurses into those inside it.
const MAX_DEPTH: usize = 100;

pub(super) fn compile(parts: &[Part]) -> Result<RuleSet, String> {
    let named = parts
        .iter()
        .enumerate()
        .filter_map(|(index, part)| Some(((part.kind, part.name()?), index)));
    let mut compiler = Compiler {
        parts,
        names: named.collect(),
        referenced: HashSet::new(),
        steps: HashMap::new(),
        open: Vec::new(),
        rules: Vec::new(),
    };
    for member in
        parts.iter().flat_map(|part| &part.members).filter(|m| matches!(m, Member::Named(..)))
    {
        compiler.referenced.insert(compiler.resolve(member)?);
    }
    let root = compiler.root()?;
    let rules = std::mem::take(&mut compiler.rules);
    // A mistake is one even in a part that nothing uses.
    for (index, part) in parts.iter().enumerate() {
        if part.kind == Kind::Valid {
            valid(part).map(drop)
        } else {
            compiler.step(index).map(drop)
        }?;
    }
    Ok(RuleSet { root, rules })
}

struct Compiler<'a> {
    parts: &'a [Part],
    /// The last part of each kind and name.
    names: HashMap<(Kind, &'a str), usize>,
    referenced: HashSet<usize>,
    /// By the index of their part.
    steps: HashMap<usize, Step>,
    /// The lists that are being compiled.
    open: Vec<usize>,
    rules: Vec<Arc<Rule>>,
}

impl Compiler<'_> {
    fn resolve(&self, member: &Member) -> Result<usize, String> {
        match member {
            Member::Defined(index) => Ok(*index),
            Member::Named(kind, Field { place, value, .. }) => {
                (self.names.get(&(*kind, value.as_str())).copied())
                    .ok_or_else(|| format!("{place}: no {} is named `{value}`", kind.keyword()))
            }
        }
    }

    /// The last list that is in no other. A set with no list runs all its parts on every line.
    fn root(&mut self) -> Result<Arc<List>, String> {
        let parts = self.parts;
        let free = (0..parts.len())
            .filter(|index| !parts[*index].is_nested && !self.referenced.contains(index));
        let free: Vec<usize> = free.filter(|&index| parts[index].kind != Kind::Valid).collect();
        if let Some(&index) = free.iter().rfind(|&&index| parts[index].kind == Kind::List) {
            let root = Arc::new(self.list(index)?);
            return if root.consumes { Ok(root) } else { Err(never_consumes(&root.label)) };
        }
        let mut steps: Vec<Step> =
            free.into_iter().map(|index| self.step(index)).collect::<Result<_, _>>()?;
        steps.retain(|step| !matches!(step, Step::NextLine));
        steps.push(Step::NextLine);
        let place =
            parts.first().map_or(Place { file: "".into(), line: 1 }, |part| part.place.clone());
        let label = Label { kind: "list", name: None, place };
        Ok(Arc::new(List {
            label,
            repeat: Repeat::Forever,
            spell: None,
            steps,
            consumes: true,
            height: 1,
        }))
    }

    fn step(&mut self, index: usize) -> Result<Step, String> {
        if let Some(step) = self.steps.get(&index) {
            return Ok(step.clone());
        }
        let part = &self.parts[index];
        let step = match part.kind {
            Kind::List => Step::List(Arc::new(self.list(index)?)),
            Kind::Comment => Step::Comment(Arc::new(comment(part)?)),
            _ if part.require("type")?.value == "nop" => Step::NextLine,
            _ => {
                let rule = Arc::new(self.rule(part)?);
                self.rules.push(rule.clone());
                Step::Rule(rule)
            }
        };
        self.steps.insert(index, step.clone());
        Ok(step)
    }

    fn list(&mut self, index: usize) -> Result<List, String> {
        let (part, label) = (&self.parts[index], self.parts[index].label());
        let too_deep =
            || format!("{}: lists are nested deeper than the limit of {MAX_DEPTH}", part.place);
        if self.open.contains(&index) {
            return Err(format!(
                "{}: the list `{}` contains itself",
                part.place,
                part.name().unwrap_or_default()
            ));
        } else if self.open.len() > MAX_DEPTH {
            return Err(too_deep());
        }
        self.open.push(index);
        let mut steps = Vec::new();
        for member in &part.members {
            let inner = self.resolve(member)?;
            // A list that is used by its name only happens to stand here, after a missing `end_list`.
            let is_elsewhere =
                self.parts[inner].kind == Kind::List && self.referenced.contains(&inner);
            if !(is_elsewhere && matches!(member, Member::Defined(_))) {
                steps.push(self.step(inner)?);
            }
        }
        self.open.pop();

        let lists = || {
            steps
                .iter()
                .filter_map(|step| if let Step::List(list) = step { Some(list) } else { None })
        };
        let height = 1 + lists().map(|list| list.height).max().unwrap_or(0);
        let consumes = lists().any(|list| list.consumes)
            || steps.iter().any(|step| matches!(step, Step::NextLine));
        let repeat = repeat(part)?;
        if height > MAX_DEPTH {
            return Err(too_deep());
        } else if !consumes && !matches!(repeat, Repeat::Times(_)) {
            return Err(never_consumes(&label));
        }
        let spell = part
            .get("spell")
            .map(|field| one_of(field, [("yes", true), ("no", false)]))
            .transpose()?;
        Ok(List { label, repeat, spell, steps, consumes, height })
    }

    fn rule(&self, part: &Part) -> Result<Rule, String> {
        let actions = Action::ALL.map(|action| (action.name(), Some(action)));
        let action = one_of(part.require("type")?, actions.into_iter().chain([("nop", None)]))?;
        let action = action.unwrap_or(Action::Warning);
        let fix_count = match action {
            Action::Fix => usize::MAX,
            Action::Autofix => part.require("fix").map(|_| 1)?,
            Action::Warning | Action::Error => 0,
        };
        let valids = part
            .members
            .iter()
            .map(|member| valid(&self.parts[self.resolve(member)?]).map(Arc::new));
        Ok(Rule {
            label: part.label(),
            word: part.name().and_then(word),
            action,
            regex: pattern(part.require("regex")?)?,
            fixes: part
                .all("fix")
                .take(fix_count)
                .map(|field| Template::new(&field.value))
                .collect(),
            hints: part.all("hint").map(|field| field.value.clone()).collect(),
            valids: valids.collect::<Result<_, _>>()?,
        })
    }
}

fn never_consumes(Label { place, .. }: &Label) -> String {
    format!("{place}: this list can never consume a line; end it with a rule of `type nop`")
}

/// A rule's name as an option word, if anything of it can be one.
fn word(name: &str) -> Option<String> {
    let parts: Vec<&str> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty()).collect();
    (!parts.is_empty()).then(|| parts.join("-").to_ascii_lowercase())
}

fn one_of<T>(
    field: &Field,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T, String> {
    let mut names = Vec::new();
    for (name, choice) in choices {
        if name == field.value {
            return Ok(choice);
        }
        names.push(name);
    }
    Err(format!(
        "{}: `{}` cannot be `{}`; it is one of `{}`",
        field.place,
        field.name,
        field.value,
        names.join("`, `")
    ))
}

fn pattern(field: &Field) -> Result<Pattern, String> {
    Pattern::new(&field.value)
        .map_err(|error| format!("{}: bad regex `{}`: {error}", field.place, field.value))
}

fn repeat(part: &Part) -> Result<Repeat, String> {
    type Make = fn(&Field) -> Result<Repeat, String>;
    let times: Make = |test| match test.value.parse() {
        Ok(0) => Ok(Repeat::Forever),
        Ok(count) => Ok(Repeat::Times(count)),
        Err(_) => {
            Err(format!("{}: the `test` of a loop is a number, not `{}`", test.place, test.value))
        }
    };
    let choices: [(_, Make); 3] = [
        ("until", |test| pattern(test).map(Repeat::Until)),
        ("while", |test| pattern(test).map(Repeat::While)),
        ("loop", times),
    ];
    one_of(part.require("type")?, choices)?(part.require("test")?)
}

fn valid(part: &Part) -> Result<Valid, String> {
    let [pre, within, post] = Valid::FIELDS.map(|name| part.get(name).map(pattern).transpose());
    match [pre?, within?, post?] {
        [None, None, None] => {
            Err(format!("{}: this valid has no `pre`, `in` or `post`", part.place))
        }
        tests => Ok(Valid(tests)),
    }
}

fn comment(part: &Part) -> Result<Comment, String> {
    let (start, stop) = match (part.get("skip"), part.get("start").or(part.get("stop"))) {
        (Some(skip), None) => (skip, None),
        (None, Some(_)) => (part.require("start")?, Some(part.require("stop")?)),
        (Some(_), Some(Field { place, name, .. })) => {
            return Err(format!("{place}: a comment cannot have both `skip` and `{name}`"));
        }
        (None, None) => {
            return Err(format!("{}: this comment has no `skip` or `start`", part.place));
        }
    };
    Ok(Comment {
        label: part.label(),
        start: pattern(start)?,
        stop: stop.map(pattern).transpose()?,
        start_offset: part.get("start_offset").map_or(Ok(Offset::AfterStart(0)), offset)?,
        stop_offset: part.get("stop_offset").map_or(Ok(Offset::BeforeEnd(0)), offset)?,
    })
}

fn offset(Field { place, name, value }: &Field) -> Result<Offset, String> {
    let count = |prefix| value.strip_prefix(prefix)?.parse().ok();
    match value.as_str() {
        "s" => Some(Offset::AfterStart(0)),
        "e" => Some(Offset::BeforeEnd(0)),
        _ => count("s+").map(Offset::AfterStart).or_else(|| count("e-").map(Offset::BeforeEnd)),
    }
    .ok_or_else(|| format!("{place}: `{name}` cannot be `{value}`; it is `s`, `s+N`, `e` or `e-N`"))
}
