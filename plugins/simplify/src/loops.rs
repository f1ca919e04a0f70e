//! Loops that do one small thing with each item of a list.

use perllint_plugin_api::{
    Builtin, Children, Fix, Keyword, Op, OpFlags, OpKind, Operator, Precedence, Span, Variable,
};

/// A `foreach`, in either form, whose body is a few actions under at most one condition.
pub struct EachItem<'a> {
    op: Op<'a>,
    list: Op<'a>,
    /// The loop's own `my` variable; none if it uses `$_`.
    variable: Option<Variable<'a>>,
    /// What is tested, and whether it has to be true.
    pub condition: Option<(Op<'a>, bool)>,
    pub actions: Vec<Op<'a>>,
}

impl<'a> EachItem<'a> {
    pub fn of(op: Op<'a>) -> Option<Self> {
        let (list, variable, body) = match op.as_modifier() {
            Some(modifier) => {
                (Some(modifier.control()).filter(|_| modifier.is_foreach())?, None, modifier.body())
            }
            None => {
                let each = op.as_loop().filter(|each| each.continuation().is_none())?;
                let written = each.variable().filter(|variable| !variable.is_topic());
                let declared = |op: Op<'a>| {
                    op.as_declaration()
                        .filter(|my| my.keyword() == Keyword::MY)?
                        .target()
                        .as_variable()
                };
                (
                    each.list()?,
                    written.map(declared).map_or(Some(None), |found| found.map(Some))?,
                    each.body().only_body()?,
                )
            }
        };
        let (condition, actions) = split_condition(body)?;
        let each = Self { op, list, variable, condition, actions };
        // A named variable is to become `$_`, which must then be free, and mean it everywhere.
        let clashes = |op: Op<'_>| {
            op.is_topic()
                || matches!(op.kind(), OpKind::ANON_SUB | OpKind::BLOCK)
                    && op.parent().is_some_and(|owner| !owner.is(OpKind::BRANCH))
        };
        let is_small = each
            .actions
            .iter()
            .all(|action| matches!(action.kind(), OpKind::BUILTIN | OpKind::ASSIGN));
        (is_small
            && list.items().next().is_some()
            && !(variable.is_some() && body.subtree().any(clashes)))
        .then_some(each)
    }

    pub fn is_item(&self, op: Op<'_>) -> bool {
        match self.variable {
            Some(item) => op.as_variable().is_some_and(|variable| {
                variable.sigil() == item.sigil() && variable.name() == item.name()
            }),
            None => op.is_topic(),
        }
    }

    pub fn is_only_item(&self, values: Children<'_>) -> bool {
        values.only().is_some_and(|value| self.is_item(value))
    }

    /// The array and the values of a `push` that is the one action, if no round affects the next.
    pub fn pushed(&self) -> Option<(Op<'a>, Children<'a>)> {
        let &[action] = self.actions.as_slice() else { return None };
        let mut arguments = action.as_builtin(Builtin::PUSH)?.arguments();
        let array = arguments
            .next()
            .filter(|array| array.is_repeatable() && !array.subtree().any(|op| self.is_item(op)))?;
        let owner = array.subtree().find_map(Op::as_variable)?;
        let interferes = |op: Op<'_>| {
            let leaves = matches!(
                op.called_builtin(),
                Some(Builtin::NEXT | Builtin::LAST | Builtin::REDO | Builtin::RETURN)
            );
            leaves || op.as_variable().is_some_and(|variable| variable.name() == owner.name())
        };
        let mut code = arguments
            .clone()
            .chain(self.condition.map(|(condition, _)| condition))
            .flat_map(Op::subtree);
        (!arguments.is_empty() && !code.any(interferes)).then_some((array, arguments))
    }

    /// The text of a span of the body, with `$_` for the loop's variable.
    pub fn with_topic(&self, span: Span) -> String {
        let file = self.op.file();
        let mentions = self
            .variable
            .and_then(Variable::binding)
            .into_iter()
            .flat_map(|binding| binding.uses());
        let (mut text, mut done) = (String::new(), span.start);
        for name in mentions.map(Op::head).filter(|&name| span.contains(name)) {
            text.extend([file.text(Span::new(done, name.start)), "_"]);
            done = name.end;
        }
        text + file.text(Span::new(done, span.end))
    }

    /// The code of a block that is true for the items that the loop acts on.
    pub fn test_text(&self) -> Option<String> {
        let (condition, wanted) = self.condition?;
        let text = self.with_topic(condition.span());
        Some(match (wanted, condition.binds_tighter_than(Precedence::BINDING)) {
            (true, _) => text,
            (false, true) => format!("!{text}"),
            (false, false) => format!("!({text})"),
        })
    }

    pub fn list_text(&self) -> String {
        let (first, last) = (self.list.first_child(), self.list.children().last());
        match first.zip(last).filter(|(first, _)| {
            self.list.is(OpKind::PARENS) && first.precedence() >= Precedence::LIST_OPERATOR
        }) {
            Some((first, last)) => self.op.file().text(first.span().to(last.span())).to_owned(),
            None => self.list.text_as_operand(Precedence::LOW_NOT),
        }
    }

    pub fn can_be_replaced(&self) -> bool {
        !self.op.holds_heredoc()
            && !self.op.file().has_trivia_in(self.op.span())
            && self.op.statement().is_some_and(|statement| statement.label().is_none())
    }

    /// A fix that puts an expression in the place of the whole loop.
    pub fn replaced_by(&self, title: &str, expression: &str) -> Option<Fix> {
        let semicolon = if self.op.is(OpKind::FOREACH) { ";" } else { "" };
        (self.can_be_replaced() && !self.op.has(OpFlags::IN_STRING))
            .then(|| Fix::risky(title).replace(self.op, format!("{expression}{semicolon}")))
    }
}

type Split<'a> = (Option<(Op<'a>, bool)>, Vec<Op<'a>>);

/// The condition of `if (...) {...}`, `... if ...` or `... and ...`, and what runs under it.
fn split_condition(body: Op<'_>) -> Option<Split<'_>> {
    if body.is(OpKind::IF) {
        let branch = body.children().only()?.as_branch()?;
        return Some((
            Some((branch.condition()?, branch.keyword() == Keyword::IF)),
            branch.body().bodies().collect(),
        ));
    }
    Some(match (body.as_modifier(), body.as_binary()) {
        (Some(modifier), _) if modifier.is_loop() => return None,
        (Some(modifier), _) => {
            (Some((modifier.control(), modifier.keyword() == Keyword::IF)), vec![modifier.body()])
        }
        (_, Some(logic)) if matches!(logic.operator(), Operator::LOW_AND | Operator::LOW_OR) => {
            (Some((logic.left(), logic.operator() == Operator::LOW_AND)), vec![logic.right()])
        }
        _ => (None, vec![body]),
    })
}
