//! Operators and their operands.

use crate::{Op, OpKind, Operator};

view! {
    /// A prefix or postfix operator.
    Unary, as_unary, OpKind::UNARY
}

impl<'a> Unary<'a> {
    /// Which operator.
    #[inline]
    pub fn operator(self) -> Operator {
        Operator::from_number(self.detail())
    }

    /// What it applies to.
    pub fn operand(self) -> Op<'a> {
        self.part(0)
    }
}

view! {
    /// An infix operator other than an assignment or a comma.
    Binary, as_binary, OpKind::BINARY
}

impl<'a> Binary<'a> {
    /// Which operator.
    #[inline]
    pub fn operator(self) -> Operator {
        Operator::from_number(self.detail())
    }

    /// The left operand.
    #[inline]
    pub fn left(self) -> Op<'a> {
        self.part(0)
    }

    /// The right operand.
    #[inline]
    pub fn right(self) -> Op<'a> {
        self.part(1)
    }
}

view! {
    /// An assignment: `=`, `+=` and their kin.
    Assign, as_assign, OpKind::ASSIGN
}

impl<'a> Assign<'a> {
    /// `ASSIGN` for `=`, `ADD` for `+=`, and so on.
    #[inline]
    pub fn operator(self) -> Operator {
        Operator::from_number(self.detail())
    }

    /// Whether the operator is a plain `=`.
    pub fn is_plain(self) -> bool {
        self.operator() == Operator::ASSIGN
    }

    /// What is assigned to, with any `my` or `local`.
    #[inline]
    pub fn target(self) -> Op<'a> {
        self.part(0)
    }

    /// The right-hand side.
    #[inline]
    pub fn value(self) -> Op<'a> {
        self.part(1)
    }

    /// Whether it assigns a list: the target is an array, a hash, a slice or in parentheses.
    pub fn is_list(self) -> bool {
        let mut target = self.target().undeclared();
        while let Some(choice) = target.unparenthesized().as_ternary() {
            target = choice.then();
        }
        if let Some(alias) = target.as_unary() {
            return alias.operand().undeclared().is(OpKind::PARENS);
        }
        self.is_plain()
            && (matches!(target.kind(), OpKind::PARENS | OpKind::SLICE)
                || target.is_array()
                || target.is_hash())
    }
}

view! {
    /// `condition ? then : otherwise`.
    Ternary, as_ternary, OpKind::TERNARY
}

impl<'a> Ternary<'a> {
    /// What is tested.
    pub fn condition(self) -> Op<'a> {
        self.part(0)
    }

    /// The value if it is true.
    pub fn then(self) -> Op<'a> {
        self.part(1)
    }

    /// The value if it is false.
    pub fn otherwise(self) -> Op<'a> {
        self.part(2)
    }
}

impl Op<'_> {
    /// What `!` or `not` applies to here, seen through parentheses.
    pub fn negated(self) -> Option<Self> {
        let not =
            self.unparenthesized().as_unary().filter(|unary| unary.operator().is_negation())?;
        Some(not.operand().unparenthesized())
    }

    /// The operator of a `UNARY` or `BINARY` op.
    #[inline]
    pub fn applied_operator(self) -> Option<Operator> {
        matches!(self.kind(), OpKind::UNARY | OpKind::BINARY)
            .then(|| Operator::from_number(self.detail()))
    }
}
