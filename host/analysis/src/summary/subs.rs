//! What a sub takes, does and returns.

use perllint_plugin_api::abi::OpsByKind;
use perllint_plugin_api::abi::raw::{NONE, RawDefinition, RawParameter};
use perllint_plugin_api::{Builtin, Keyword, Op, OpFlags, OpKind, Operator, ParameterStyle, Sub};

use super::body::Body;
use super::constructors::{constructs, is_inherited_new};
use super::scan::{Builder, Site};
use super::{Autoloads, Name, Origin, SubFacts};
use crate::ops::{is_lvalue_sub, own_ops};

impl<'a> Builder<'a> {
    pub(super) fn read_sub(&mut self, site: Site<'a>) {
        let Some(sub) = site.op.as_sub().filter(|sub| sub.keyword() != Keyword::METHOD_MODIFIER)
        else {
            return;
        };
        let Some(name) = sub.short_name().filter(|_| !sub.has(OpFlags::LEXICAL)) else { return };
        let package = sub.qualifier().unwrap_or(site.package);
        let facts = SubFacts { origin: Origin::Written, ..describe(sub, self.evaluator.by_kind) };
        if name == "AUTOLOAD" {
            let first = facts.parameters.first().map(|first| first.name.as_str());
            self.stash(package).autoloads = match (autoloaded_words(sub), first) {
                (Some(words), _) => Autoloads::NamesWith(words),
                (None, Some("$self" | "$this" | "$class")) => Autoloads::Methods,
                (None, _) => Autoloads::Anything,
            };
        }
        if sub.body().is_some() {
            self.subs.push(Site { package, ..site });
        }
        self.define(package, name, facts);
    }

    /// Of a sub with two bodies, either may be the one that is called.
    pub(super) fn define(&mut self, package: &str, name: &str, facts: SubFacts) {
        let is_forward = |facts: &SubFacts| facts.flags & RawDefinition::FORWARD != 0;
        let subs = &mut self.stash(package).subs;
        match subs.get_mut(name) {
            None => drop(subs.insert(name.into(), facts)),
            Some(earlier) if is_forward(earlier) => {
                *earlier = SubFacts {
                    prototype: facts.prototype.or(earlier.prototype.take()),
                    flags: facts.flags | earlier.flags & RawDefinition::LVALUE,
                    ..facts
                };
            }
            Some(_) if is_forward(&facts) => {}
            Some(earlier) => {
                // A loop that makes subs may well pass over the one that is written out.
                let prototype = match (earlier.origin, facts.origin) {
                    (Origin::Generated, Origin::Written) => facts.prototype,
                    (Origin::Written, Origin::Generated) => earlier.prototype.take(),
                    _ => earlier.prototype.take().or(facts.prototype),
                };
                *earlier = SubFacts {
                    prototype,
                    op: earlier.op,
                    origin: earlier.origin,
                    assigns_arguments: earlier.assigns_arguments || facts.assigns_arguments,
                    ..SubFacts::OPAQUE
                };
            }
        }
    }
}

/// An `AUTOLOAD` that makes and calls nothing, and ends in perl's own complaint, serves at most
/// the names that it looks for. This gives the words in its patterns and comparisons.
fn autoloaded_words(sub: Sub<'_>) -> Option<Vec<Name>> {
    let complains =
        |op: Op<'_>| op.is(OpKind::STRING) && op.head_text().starts_with("Undefined subroutine");
    let serves = |op: Op<'_>| match op.kind() {
        OpKind::CODE_CALL
        | OpKind::METHOD_CALL
        | OpKind::DEREF
        | OpKind::ELEMENT
        | OpKind::ANON_SUB => true,
        OpKind::CALL => !op.head_text().ends_with("croak") && !op.head_text().ends_with("confess"),
        _ => matches!(op.called_builtin(), Some(Builtin::GOTO | Builtin::EVAL | Builtin::REQUIRE)),
    };
    let is_chosen_by_pattern = |branch: Op<'_>| {
        let test = branch
            .tested_condition()
            .and_then(Op::as_binary)
            .filter(|test| test.operator() == Operator::BIND);
        branch.head_text() == "if"
            && test
                .and_then(|test| test.right().as_pattern_op())
                .is_some_and(|test| !test.pattern().content().contains(['$', '\\', '[']))
    };
    let is_sought = |op: &Op<'_>| {
        op.is(OpKind::PATTERN)
            || op.is_literal() && op.parent().is_some_and(|user| user.is(OpKind::BINARY))
    };
    let texts = sub.subtree().filter(is_sought).map(Op::head_text);
    let words = texts
        .flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .filter(|word| !word.is_empty());
    (sub.subtree().any(complains)
        && !sub.subtree().any(|op| serves(op) && !op.ancestors().any(is_chosen_by_pattern)))
    .then(|| words.map(Into::into).collect())
}

pub fn describe<'a>(sub: Sub<'a>, by_kind: OpsByKind<'a>) -> SubFacts {
    let prototype = sub.prototype().map(|text| text.split_whitespace().collect::<String>().into());
    let mut facts = SubFacts { prototype, op: sub.id(), ..SubFacts::OPAQUE };
    let flag = |holds: bool, flag: u32| if holds { flag } else { 0 };
    facts.flags = flag(is_lvalue_sub(*sub), RawDefinition::LVALUE);
    let Some(block) = sub.body() else {
        facts.flags |= RawDefinition::FORWARD;
        return facts;
    };
    let body = Body::of(*block, by_kind);
    (facts.parameters, facts.parameter_style) = parameters(sub, &body);
    facts.assigns_arguments = body.assigns_arguments();
    if body.is_unfinished || sub.has(OpFlags::ASYNC) {
        return facts;
    }
    let longest = body.results.iter().map(|result| *result.list_size().end()).max();
    facts.most_returned = longest.and_then(|longest| longest.try_into().ok()).unwrap_or(NONE);
    let is_constant =
        facts.prototype.as_deref() == Some("") && block.only_body().is_some_and(Op::is_literal);
    let is_bare =
        |result: &Op<'_>| result.is_builtin(Builtin::RETURN) && result.first_child().is_none();
    let returns_nothing = !body.results.is_empty() && body.results.iter().all(is_bare);
    let is_pure = body.is_pure();
    facts.flags |= flag(is_constant, RawDefinition::CONSTANT)
        | flag(returns_nothing && !is_pure, RawDefinition::RETURNS_NOTHING)
        | flag(is_pure && body.computes() && !returns_nothing, RawDefinition::PURE);
    if sub.short_name() == Some("new") && constructs(&body) {
        facts.flags |= RawDefinition::CONSTRUCTOR;
        facts.defers_construction = own_ops(*block).any(is_inherited_new);
    }
    facts
}

/// The parser takes a keyword that the user chose for `method`, but it may have no invocant.
fn has_chosen_keyword(sub: Sub<'_>) -> bool {
    let through_name = &sub.text()[..(sub.head().end - sub.span().start) as usize];
    let keywords = sub.name().and_then(|name| through_name.strip_suffix(name));
    sub.keyword() == Keyword::METHOD && keywords.is_some_and(|words| !words.contains("method"))
}

fn parameters(sub: Sub<'_>, body: &Body<'_>) -> (Vec<RawParameter>, ParameterStyle) {
    let parameter = |name: &str, is_optional: bool| RawParameter {
        name: name.into(),
        flags: if is_optional || name.starts_with(['@', '%']) { RawParameter::OPTIONAL } else { 0 },
    };
    let mut all = Vec::new();
    if let Some(signature) = sub.signature() {
        if has_chosen_keyword(sub) {
            return (all, ParameterStyle::UNKNOWN);
        }
        if sub.keyword() == Keyword::METHOD
            && !signature.clone().any(|each| each.has(OpFlags::INVOCANT))
        {
            all.push(parameter("$self", false));
        }
        for each in signature {
            let name = if each.has(OpFlags::NAMED) { "%" } else { each.head_text() };
            all.push(parameter(name, each.is_optional()));
        }
        return (all, ParameterStyle::SIGNATURE);
    }
    let mut statements = 0;
    for assign in sub.unpacking().filter(|_| sub.keyword() == Keyword::SUB) {
        statements += 1;
        let has_default = assign.value().unparenthesized().is(OpKind::BINARY);
        for target in assign.target().undeclared().items() {
            let name = if target.is(OpKind::VARIABLE) { target.text() } else { "$" };
            let plain = name.trim_start_matches(['$', '_']);
            all.push(parameter(
                name,
                has_default
                    || (!all.is_empty() || !matches!(plain, "self" | "class")) && body.tests(name)
                    || plain.starts_with("o_")
                    || plain.starts_with("b_"),
            ));
        }
    }
    if statements == 0 {
        return (all, ParameterStyle::UNKNOWN);
    }
    if let Some((required, _)) = sub.prototype().and_then(|prototype| prototype.split_once(';')) {
        let required = required.matches(['$', '&', '*', '@', '%', '+']).count();
        all.iter_mut().skip(required).for_each(|each| each.flags |= RawParameter::OPTIONAL);
    }
    if body.argument_mentions() > statements || body.is_unfinished {
        // It may count its arguments, and so do without some.
        all.iter_mut().skip(1).for_each(|each| each.flags |= RawParameter::OPTIONAL);
        all.push(parameter("@", true));
    }
    (all, ParameterStyle::UNPACKED)
}
