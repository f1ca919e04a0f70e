//! Blocks, statements, branches and loops.

use crate::{Keyword, Op, OpKind};

view! {
    /// A block of statements, or the whole program.
    Block, as_block, OpKind::BLOCK | OpKind::PROGRAM
}

impl<'a> Block<'a> {
    /// The statements, lone semicolons included.
    pub fn statements(self) -> impl Iterator<Item = Statement<'a>> + Clone {
        self.children().map(Statement)
    }

    /// The body of each statement that has one.
    pub fn bodies(self) -> impl Iterator<Item = Op<'a>> + Clone {
        self.statements().filter_map(Statement::body)
    }

    /// The body of the one statement, if there is exactly one.
    pub fn only_body(self) -> Option<Op<'a>> {
        let mut bodies = self.bodies();
        bodies.next().filter(|_| bodies.next().is_none())
    }
}

view! {
    /// One statement, with its label and semicolon.
    Statement, as_statement, OpKind::STATEMENT
}

impl<'a> Statement<'a> {
    /// The label, without its colon.
    pub fn label(self) -> Option<&'a str> {
        Some(self.head_text()).filter(|label| !label.is_empty())
    }

    /// Whether it needs a `;` before another statement, as one that ends with its own block does not.
    pub fn takes_semicolon(self) -> bool {
        self.body().is_some_and(|body| match body.kind() {
            OpKind::SUB | OpKind::PACKAGE | OpKind::DECLARATION => body.inner_block().is_none(),
            OpKind::IF
            | OpKind::WHILE
            | OpKind::FOR
            | OpKind::FOREACH
            | OpKind::BARE_BLOCK
            | OpKind::TRY
            | OpKind::DEFER
            | OpKind::GIVEN
            | OpKind::WHEN
            | OpKind::PHASER
            | OpKind::FORMAT
            | OpKind::ERROR => false,
            _ => true,
        })
    }

    /// The expression or construct; none for a lone `;`.
    pub fn body(self) -> Option<Op<'a>> {
        self.first_child()
    }
}

view! {
    /// One `if`, `unless`, `elsif`, `else`, `when` or `default` with its block.
    Branch, as_branch, OpKind::BRANCH | OpKind::WHEN
}

impl<'a> Branch<'a> {
    /// Which keyword opens it.
    pub fn keyword(self) -> Keyword {
        Keyword::from_number(self.detail())
    }

    /// What is tested; none for `else` and `default`.
    pub fn condition(self) -> Option<Op<'a>> {
        self.first_child().filter(|first| !first.is(OpKind::BLOCK))
    }

    /// The code that runs.
    pub fn body(self) -> Block<'a> {
        Block(self.part(usize::from(self.condition().is_some())))
    }
}

view! {
    /// A `while`, `until`, `for` or `foreach` loop with a block.
    Loop, as_loop, OpKind::WHILE | OpKind::FOR | OpKind::FOREACH
}

impl<'a> Loop<'a> {
    /// Which keyword opens it.
    pub fn keyword(self) -> Keyword {
        Keyword::from_number(self.detail())
    }

    /// What is tested before each round; none for `foreach`, `while ()` and `for (;;)`.
    pub fn condition(self) -> Option<Op<'a>> {
        self.part_of(OpKind::WHILE, 0).or_else(|| self.part_of(OpKind::FOR, 1))
    }

    /// The variable of a `foreach`, with any `my`; an implicit `$_` if none is written.
    pub fn variable(self) -> Option<Op<'a>> {
        self.part_of(OpKind::FOREACH, 0)
    }

    /// The `PARENS` that a `foreach` runs over.
    pub fn list(self) -> Option<Op<'a>> {
        self.part_of(OpKind::FOREACH, 1)
    }

    /// The code that repeats.
    pub fn body(self) -> Block<'a> {
        Block(self.child_of_kind(OpKind::BLOCK).unwrap_or(self.0))
    }

    /// The `continue` block.
    pub fn continuation(self) -> Option<Block<'a>> {
        self.body().next_sibling()?.as_block()
    }

    fn part_of(self, kind: OpKind, position: usize) -> Option<Op<'a>> {
        self.is(kind).then(|| self.part(position)).filter(|part| !part.is(OpKind::NOTHING))
    }
}

view! {
    /// An expression with `if`, `unless`, `while`, `until`, `for`, `foreach` or `when` after it.
    Modifier, as_modifier, OpKind::MODIFIER
}

impl<'a> Modifier<'a> {
    /// Which keyword.
    pub fn keyword(self) -> Keyword {
        Keyword::from_number(self.detail())
    }

    /// What stands before the keyword.
    pub fn body(self) -> Op<'a> {
        self.part(0)
    }

    /// What stands after it: the condition, or the list of a `for`.
    pub fn control(self) -> Op<'a> {
        self.part(1)
    }

    /// Whether the keyword is `for` or `foreach`.
    pub fn is_foreach(self) -> bool {
        matches!(self.keyword(), Keyword::FOR | Keyword::FOREACH)
    }

    /// Whether the body can run more than once.
    pub fn is_loop(self) -> bool {
        self.is_foreach() || matches!(self.keyword(), Keyword::WHILE | Keyword::UNTIL)
    }
}

impl<'a> Op<'a> {
    /// The first block directly inside this op: the code of `do`, `eval`, `catch`, `BEGIN` or a
    /// bare block.
    pub fn inner_block(self) -> Option<Block<'a>> {
        self.child_of_kind(OpKind::BLOCK).map(Block)
    }

    /// What this op tests, if it is a branch, a loop, a statement modifier or `? :`.
    pub fn tested_condition(self) -> Option<Op<'a>> {
        match self.kind() {
            OpKind::BRANCH => Branch(self).condition(),
            OpKind::WHILE | OpKind::FOR => Loop(self).condition(),
            OpKind::MODIFIER if !Modifier(self).is_foreach() => Some(Modifier(self).control()),
            OpKind::TERNARY => self.first_child(),
            _ => None,
        }
    }
}
