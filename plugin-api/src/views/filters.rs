//! `grep`, `map`, and the subs that are called like them.

use crate::{Builtin, Context, Op, OpFlags, OpKind, Precedence, Span};

/// A call that runs code for each item of a list: `grep` or `map` in either of their forms, or a
/// sub that takes a block, such as `first { ... } @rows`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Filter<'a>(Op<'a>);

impl<'a> Op<'a> {
    /// This op as a [`Filter`], if it is one and has a list.
    pub fn as_filter(self) -> Option<Filter<'a>> {
        let takes_code = match self.kind() {
            OpKind::BUILTIN => self.is_builtin(Builtin::GREP) || self.is_builtin(Builtin::MAP),
            OpKind::CALL => self
                .first_child()
                .is_some_and(|first| first.is(OpKind::ANON_SUB) && first.has(OpFlags::BRACES)),
            _ => false,
        };
        (takes_code && self.children().nth(1).is_some()).then_some(Filter(self))
    }
}

impl<'a> Filter<'a> {
    /// The op behind this view.
    pub fn op(self) -> Op<'a> {
        self.0
    }

    /// The code that runs for each item, if it is one expression.
    pub fn expression(self) -> Option<Op<'a>> {
        let code = self.part(0);
        code.as_block()
            .or_else(|| code.as_sub().filter(|_| code.has(OpFlags::BRACES))?.body())
            .map_or(Some(code), |block| block.only_body())
    }

    /// Where the list is.
    pub fn list(self) -> Span {
        self.part(1).span().to(self.children().last().unwrap_or(self.0).span())
    }

    /// Whether only the first item of its result is used: `(grep ...)[0]` or `my ($one) = grep ...;`.
    pub fn gives_only_first(self) -> bool {
        let Some(user) = self.user() else { return false };
        match user.as_assign() {
            Some(assign) => {
                assign.is_list()
                    && assign.target().undeclared().list_length() == Some(1)
                    && matches!(user.context(), Context::VOID | Context::CALLER)
            }
            None => user.is(OpKind::LIST_SLICE) && user.part(1).number() == Some(0.0),
        }
    }

    /// The text that takes this call's place to give its code, as a block, to the sub `name`.
    /// There is none if the code would mean something else in a sub.
    pub fn renamed(self, name: &str) -> Option<String> {
        let code = self.part(0);
        let needs_its_sub = |op: Op<'_>| {
            op.is_variable("@_")
                || op.is_builtin(Builtin::RETURN)
                || op.is_builtin(Builtin::WANTARRAY)
        };
        if self.holds_heredoc() || self.has(OpFlags::IN_STRING) || code.subtree().any(needs_its_sub)
        {
            return None;
        }
        let block =
            if code.is(OpKind::BLOCK) || code.has(OpFlags::BRACES) && code.is(OpKind::ANON_SUB) {
                code.text().to_owned()
            } else {
                format!("{{ {} }}", code.text())
            };
        let call = format!("{name} {block} {}", self.file().text(self.list()));
        Some(if self.has(OpFlags::PARENS) {
            self.fitted(&call, Precedence::LIST_OPERATOR)
        } else {
            call
        })
    }
}

impl<'a> std::ops::Deref for Filter<'a> {
    type Target = Op<'a>;

    fn deref(&self) -> &Op<'a> {
        &self.0
    }
}
