//! Statements to parts: which field belongs to which list, rule, comment or validation test.

use super::lexer::Statement;
use super::{Label, Place};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    List,
    Rule,
    Comment,
    Valid,
}

impl Kind {
    const ALL: [Self; 4] = [Self::List, Self::Rule, Self::Comment, Self::Valid];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::List => "list",
            Self::Rule => "rule",
            Self::Comment => "comment",
            Self::Valid => "valid",
        }
    }

    fn fields(self) -> &'static [&'static str] {
        match self {
            Self::List => &["name", "type", "test", "spell"],
            Self::Rule => &["name", "type", "regex", "fix", "hint"],
            Self::Comment => &["name", "skip", "start", "stop", "start_offset", "stop_offset"],
            Self::Valid => &["name", "pre", "in", "post"],
        }
    }

    /// The kind of part that it is a member of.
    fn holder(self) -> Self {
        if self == Self::Valid { Self::Rule } else { Self::List }
    }
}

/// A list, rule, comment or validation test, as it is written.
pub(super) struct Part {
    pub kind: Kind,
    pub place: Place,
    pub fields: Vec<Field>,
    pub members: Vec<Member>,
    /// Whether it is defined inside another.
    pub is_nested: bool,
}

pub(super) struct Field {
    pub place: Place,
    pub name: String,
    pub value: String,
}

pub(super) enum Member {
    /// The index of a part that is defined in place.
    Defined(usize),
    /// The name of one that is defined elsewhere.
    Named(Kind, Field),
}

impl Part {
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(move |field| field.name == name)
    }

    pub fn get(&self, name: &'static str) -> Option<&Field> {
        self.all(name).last()
    }

    pub fn require(&self, name: &'static str) -> Result<&Field, String> {
        self.get(name)
            .ok_or_else(|| format!("{}: this {} has no `{name}`", self.place, self.kind.keyword()))
    }

    pub fn name(&self) -> Option<&str> {
        self.get("name").map(|field| field.value.as_str())
    }

    pub fn label(&self) -> Label {
        Label {
            kind: self.kind.keyword(),
            name: self.name().map(String::from),
            place: self.place.clone(),
        }
    }
}

pub(super) fn parse(statements: Vec<Statement>) -> Result<Vec<Part>, String> {
    let mut parser = Parser::default();
    statements.into_iter().try_for_each(|statement| parser.take(statement))?;
    Ok(parser.parts)
}

#[derive(Default)]
struct Parser {
    parts: Vec<Part>,
    /// The indexes of the parts that have not ended, the innermost last.
    open: Vec<usize>,
}

impl Parser {
    fn take(&mut self, Statement { place, field: name, value }: Statement) -> Result<(), String> {
        let kind_of = |keyword: &str| Kind::ALL.into_iter().find(|kind| kind.keyword() == keyword);
        if let Some(kind) = name.strip_prefix("end_").and_then(kind_of) {
            let depth = self.open.iter().rposition(|&part| self.parts[part].kind == kind);
            let depth = depth
                .ok_or_else(|| format!("{place}: `{name}` has no `{}` to end", kind.keyword()))?;
            self.open.truncate(depth);
            return Ok(());
        }
        match (kind_of(&name), value) {
            (Some(kind), None) => {
                let (index, holder) = (self.parts.len(), self.holder_for(kind));
                let is_nested =
                    holder.map(|holder| holder.members.push(Member::Defined(index))).is_some();
                self.parts.push(Part {
                    kind,
                    place,
                    fields: Vec::new(),
                    members: Vec::new(),
                    is_nested,
                });
                self.open.push(index);
            }
            (Some(kind), Some(value)) => {
                let holder = self.holder_for(kind);
                let holder = holder.ok_or_else(|| {
                    format!("{place}: `{name} {value}` is outside any {}", kind.holder().keyword())
                })?;
                holder.members.push(Member::Named(kind, Field { place, name, value }));
            }
            (None, value) => {
                let owner =
                    self.owner_of(&name).map_err(|problem| format!("{place}: {problem}"))?;
                let value = value.ok_or_else(|| {
                    format!("{place}: `{name}` has no value; an empty one is `\"\"`")
                })?;
                owner.fields.push(Field { place, name, value });
            }
        }
        Ok(())
    }

    /// Ends what the start of a `kind` ends, and gives the part that it then stands in.
    fn holder_for(&mut self, kind: Kind) -> Option<&mut Part> {
        let lasts = |part: &Part| part.kind == Kind::List || part.kind == kind.holder();
        while self.open.pop_if(|part| !lasts(&self.parts[*part])).is_some() {}
        let innermost = *self.open.last()?;
        Some(&mut self.parts[innermost]).filter(|part| part.kind == kind.holder())
    }

    /// The innermost open part that has such a field. Those inside it end.
    fn owner_of(&mut self, field: &str) -> Result<&mut Part, String> {
        let innermost = self.open.last().map(|&part| self.parts[part].kind);
        let depth =
            self.open.iter().rposition(|&part| self.parts[part].kind.fields().contains(&field));
        match (depth, innermost) {
            (Some(depth), _) => {
                self.open.truncate(depth + 1);
                Ok(&mut self.parts[self.open[depth]])
            }
            (None, Some(kind)) => {
                let known = kind.fields().join("`, `");
                Err(format!("unknown field `{field}`; a {} has `{known}`", kind.keyword()))
            }
            (None, None) => {
                Err(format!("unknown field `{field}` outside any list, rule, comment or valid"))
            }
        }
    }
}
