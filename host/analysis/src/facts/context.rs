//! The context and access that each op imposes on its children.
//!
//! A child starts out as read in scalar context, so only the other cases are spelt out.

use perllint_plugin_api::abi::raw::{NONE, RawFacts};
use perllint_plugin_api::{
    Access, Assign, Binary, Builtin, BuiltinCall, BuiltinSyntax, Call, Context, Keyword, Op,
    OpFlags, OpKind, Operator, Sigil, Takes,
};

use super::Regions;
use crate::index::Resolver;
use crate::ops::{is_compile_time, is_lvalue_sub};

/// How many ops may lie between a `when` and its `given`.
const FARTHEST_GIVEN: usize = 32;

/// A context and an access.
#[derive(Clone, Copy)]
struct Want(Context, Access);

const VOID: Want = Want(Context::VOID, Access::READ);
const SCALAR: Want = Want(Context::SCALAR, Access::READ);
const BOOLEAN: Want = Want(Context::BOOLEAN, Access::READ);
const LIST: Want = Want(Context::LIST, Access::READ);
const ALIASED: Want = Want(Context::LIST, Access::ALIAS);
const ARGUMENTS: Want = Want(Context::LIST, Access::ARGUMENT);
const WRITTEN: Want = Want(Context::SCALAR, Access::WRITE);
const MODIFIED: Want = Want(Context::SCALAR, Access::MODIFY);
const VIVIFIED: Want = Want(Context::SCALAR, Access::VIVIFY);

struct Children<'f> {
    facts: &'f mut [RawFacts],
    /// What is wanted of the parent.
    want: Want,
    /// The sub around the parent.
    sub: u32,
}

#[inline]
pub fn hand_down(op: Op<'_>, facts: &mut [RawFacts], regions: &Regions, resolver: &Resolver<'_>) {
    let own = facts[op.id() as usize];
    let want = Want(own.context, own.access);
    let mut children = Children { facts, want, sub: own.sub };
    match op.kind() {
        OpKind::STATEMENT
        | OpKind::IF
        | OpKind::TRY
        | OpKind::PACKAGE
        | OpKind::DO_BLOCK
        | OpKind::EVAL_BLOCK => children.all(op.children(), want),
        OpKind::PROGRAM | OpKind::BLOCK => children.block(op),
        OpKind::BRANCH => children.header_and_blocks(op, BOOLEAN, want),
        OpKind::GIVEN => children.header_and_blocks(op, SCALAR, want),
        OpKind::WHEN => children.header_and_blocks(op, SCALAR, children.wanted_of_given(op)),
        OpKind::CATCH => children.header_and_blocks(op, WRITTEN, want),
        OpKind::WHILE => children.header_and_blocks(op, BOOLEAN, VOID),
        OpKind::FOR => children.each(op, &[VOID, BOOLEAN, VOID, VOID]),
        OpKind::FOREACH => children.each(op, &[WRITTEN, ALIASED, VOID, VOID]),
        OpKind::BARE_BLOCK => children.each(op, &[want, want]),
        OpKind::FINALLY | OpKind::DEFER => children.all(op.children(), VOID),
        OpKind::MODIFIER => match op.as_modifier() {
            Some(modifier) if modifier.is_foreach() => children.each(op, &[VOID, ALIASED, WRITTEN]),
            Some(modifier) if modifier.is_loop() => children.each(op, &[VOID, BOOLEAN]),
            Some(modifier) if modifier.keyword() == Keyword::WHEN => {
                children.each(op, &[children.wanted_of_given(op), BOOLEAN])
            }
            _ => children.each(op, &[want, BOOLEAN]),
        },
        OpKind::SUB | OpKind::ANON_SUB | OpKind::PHASER => {
            children.header_and_blocks(op, VOID, result_of(op));
        }
        OpKind::PARAMETER => {
            children.all(op.first_child().filter(|first| first.has(OpFlags::DECLARED)), WRITTEN);
        }
        OpKind::USE
        | OpKind::FORMAT
        | OpKind::LIST_SLICE
        | OpKind::ANON_ARRAY
        | OpKind::ANON_HASH => {
            children.all(op.children(), LIST);
        }
        OpKind::DECLARATION => children.target(op, Access::DECLARE),
        OpKind::LOCAL => children.target(op, Access::WRITE),
        OpKind::DEREF if want.1.may_write() || op.has(OpFlags::CONTAINER) => {
            children.all(op.children(), VIVIFIED);
        }
        OpKind::ELEMENT | OpKind::SLICE | OpKind::LAST_INDEX => children.subscript(op),
        OpKind::CALL => {
            let Some(call) = op.as_call() else { return };
            let package = regions.package(own.region, op.file());
            let is_lexical = own.binding != NONE;
            children.call(call, resolver.prototype(package, call.name()).filter(|_| !is_lexical));
        }
        OpKind::CODE_CALL => children.all(op.children().after(1), ARGUMENTS),
        OpKind::METHOD_CALL => {
            children.all(op.children().after(1 + usize::from(op.has(OpFlags::DYNAMIC))), ARGUMENTS);
        }
        OpKind::BUILTIN => op.as_builtin_call().into_iter().for_each(|call| children.builtin(call)),
        OpKind::UNARY => children.unary(op),
        OpKind::BINARY => op.as_binary().into_iter().for_each(|binary| children.binary(binary)),
        OpKind::ASSIGN => op.as_assign().into_iter().for_each(|assign| children.assign(assign)),
        OpKind::TERNARY => children.each(op, &[BOOLEAN, want, want]),
        OpKind::LIST | OpKind::PARENS => children.list(op),
        OpKind::STRING | OpKind::COMMAND | OpKind::GLOB | OpKind::PATTERN | OpKind::REPLACEMENT => {
            let is_joined = |part: &Op<'_>| part.is_array() || part.is(OpKind::SLICE);
            children.all(op.children().filter(is_joined), LIST);
        }
        OpKind::SUBSTITUTE | OpKind::TRANSLITERATE if modifies_subject(op) => {
            children.all(op.first_child().filter(|first| first.is_implicit()), MODIFIED);
        }
        _ => {}
    }
}

impl Children<'_> {
    #[inline]
    fn set(&mut self, op: Op<'_>, Want(context, access): Want) {
        let facts = &mut self.facts[op.id() as usize];
        (facts.context, facts.access) = (context, access);
    }

    #[inline]
    fn all<'a>(&mut self, ops: impl IntoIterator<Item = Op<'a>>, want: Want) {
        for op in ops {
            self.set(op, want);
        }
    }

    fn each(&mut self, op: Op<'_>, wants: &[Want]) {
        for (child, &want) in op.children().zip(wants) {
            self.set(child, want);
        }
    }

    fn header_and_blocks(&mut self, op: Op<'_>, header: Want, blocks: Want) {
        for child in op.children() {
            self.set(child, if child.is(OpKind::BLOCK) { blocks } else { header });
        }
    }

    /// The last statement that runs gives the block's value.
    fn block(&mut self, block: Op<'_>) {
        let mut last = None;
        for statement in block.children() {
            self.set(statement, VOID);
            if statement.first_child().is_some_and(|body| !is_compile_time(body)) {
                last = Some(statement);
            }
        }
        self.all(last, self.want);
    }

    /// A `when` that matches ends its `given`, and so gives that its value wherever it stands.
    fn wanted_of_given(&self, when: Op<'_>) -> Want {
        let given = when.ancestors().take(FARTHEST_GIVEN).find(|op| op.is(OpKind::GIVEN));
        let facts = given.map(|given| self.facts[given.id() as usize]);
        facts.map_or(self.want, |facts| Want(facts.context, facts.access))
    }

    /// Outside list context, a comma drops the value on its left.
    fn list(&mut self, list: Op<'_>) {
        let Want(context, access) = self.want;
        let keeps_all = matches!(context, Context::LIST | Context::CALLER)
            || matches!(access, Access::DECLARE | Access::WRITE);
        let mut items = list.children();
        while let Some(item) = items.next() {
            self.set(item, if keeps_all || items.is_empty() { self.want } else { VOID });
        }
    }

    fn target(&mut self, op: Op<'_>, otherwise: Access) {
        let Want(context, access) = self.want;
        let access = if access == Access::READ { otherwise } else { access };
        for child in op.children() {
            // A block gives a field its first value.
            let want = match child.is(OpKind::BLOCK) {
                true if op.undeclared().is_scalar_place() => SCALAR,
                true => LIST,
                false => Want(context, access),
            };
            self.set(child, want);
        }
    }

    fn subscript(&mut self, op: Op<'_>) {
        let mut parts = op.children();
        let base = match self.want.1 {
            _ if op.has(OpFlags::THROUGH_REFERENCE) => VIVIFIED,
            Access::WRITE => MODIFIED,
            access => Want(Context::SCALAR, access),
        };
        self.all(parts.next(), base);
        // `$grid{$x, $y}` joins its keys.
        let in_hash = || op.as_subscript().is_some_and(|element| element.sigil() == Sigil::HASH);
        let is_list = |key: &Op<'_>| op.is(OpKind::SLICE) || key.is(OpKind::LIST) && in_hash();
        self.all(parts.filter(is_list), LIST);
    }

    fn call(&mut self, call: Call<'_>, prototype: Option<&str>) {
        let prototype = prototype.filter(|_| !call.has(OpFlags::AMPERSAND)).unwrap_or("@");
        let mut letters = prototype.bytes().filter(|&letter| letter != b';');
        let mut arguments = call.arguments();
        while let Some(argument) = arguments.next() {
            let want = match letters.next() {
                None | Some(b'@' | b'%') => {
                    self.set(argument, ARGUMENTS);
                    return self.all(arguments, ARGUMENTS);
                }
                Some(b'\\') => {
                    if letters.next() == Some(b'[') {
                        letters.find(|&letter| letter == b']');
                    }
                    ALIASED
                }
                Some(b'+') if argument.is_array() || argument.is_hash() => ALIASED,
                Some(_) => Want(Context::SCALAR, Access::ARGUMENT),
            };
            self.set(argument, want);
        }
    }

    fn builtin(&mut self, call: BuiltinCall<'_>) {
        let builtin = call.builtin();
        let access = self.want.1;
        match builtin {
            Builtin::RETURN => {
                let sub = (self.sub != NONE).then(|| call.file().op(self.sub));
                let result = sub.map_or(Want(Context::CALLER, Access::READ), result_of);
                return self.all(call.children(), result);
            }
            Builtin::MAP | Builtin::GREP | Builtin::ANY_OF | Builtin::ALL_OF => {
                let mut parts = call.children();
                self.all(parts.next(), if builtin == Builtin::MAP { LIST } else { BOOLEAN });
                return self.all(parts, ALIASED);
            }
            // These give the very values that they were given.
            Builtin::SORT | Builtin::REVERSE | Builtin::VALUES if access == Access::ALIAS => {
                return self.all(call.arguments(), ALIASED);
            }
            Builtin::SYSCALL => return self.all(call.arguments(), ARGUMENTS),
            _ => {}
        }
        // In `join(('-', @parts))` the one list is all the arguments.
        let is_list = |op: &Op<'_>| op.is(OpKind::WORDS) || op.items().nth(1).is_some();
        if builtin.syntax() == BuiltinSyntax::LIST
            && builtin.takes(0) == Some(Takes::SCALAR)
            && let Some(list) = call.arguments().only().filter(is_list)
        {
            return self.set(list, LIST);
        }
        let changes_first = match builtin {
            Builtin::SUBSTR => access.is_write() || call.arguments().count() == 4,
            Builtin::VEC | Builtin::POS => access.is_write(),
            _ => false,
        };
        for (position, argument) in call.arguments().enumerate() {
            let is_whole = || argument.undeclared().is_array() || argument.undeclared().is_hash();
            let whole =
                |access| Want(if is_whole() { Context::LIST } else { Context::SCALAR }, access);
            let want = match builtin.takes(position).unwrap_or(Takes::LIST) {
                _ if changes_first && position == 0 => MODIFIED,
                _ if builtin == Builtin::SELECT => Want(Context::SCALAR, Access::ARGUMENT),
                _ if builtin == Builtin::POS => SCALAR,
                Takes::LIST | Takes::ARRAY_OR_HASH => LIST,
                Takes::ARRAY | Takes::HASH | Takes::MODIFIED_LIST => {
                    Want(Context::LIST, Access::MODIFY)
                }
                Takes::NEW_HANDLE => WRITTEN,
                Takes::BUFFER => MODIFIED,
                Takes::DELETED if argument.is(OpKind::SLICE) => Want(Context::LIST, Access::MODIFY),
                Takes::DELETED => MODIFIED,
                Takes::VARIABLE if builtin == Builtin::UNDEF => whole(Access::WRITE),
                Takes::VARIABLE => whole(Access::ALIAS),
                _ => SCALAR,
            };
            self.set(argument, want);
        }
    }

    fn unary(&mut self, op: Op<'_>) {
        let want = match op.applied_operator() {
            Some(Operator::NOT | Operator::LOW_NOT) => BOOLEAN,
            Some(Operator::REFERENCE) => ALIASED,
            Some(Operator::PLUS) => self.want,
            Some(operator) if operator.is_step() => MODIFIED,
            _ => return,
        };
        self.all(op.children(), want);
    }

    fn binary(&mut self, binary: Binary<'_>) {
        let (left, right, want) = (binary.left(), binary.right(), self.want);
        match binary.operator() {
            Operator::AND | Operator::LOW_AND => self.each(*binary, &[BOOLEAN, want]),
            Operator::OR | Operator::LOW_OR
                if matches!(want.0, Context::VOID | Context::BOOLEAN) =>
            {
                self.each(*binary, &[BOOLEAN, want]);
            }
            Operator::OR | Operator::LOW_OR | Operator::DEFINED_OR => self.set(right, want),
            Operator::XOR | Operator::LOW_XOR => self.all([left, right], BOOLEAN),
            Operator::BIND | Operator::NOT_BIND => {
                if modifies_subject(right.unparenthesized()) {
                    self.set(left, MODIFIED);
                }
                if binary.operator() == Operator::NOT_BIND {
                    self.set(right, BOOLEAN);
                } else if right.as_pattern_op().is_some() && !right.is(OpKind::REGEX) {
                    self.set(right, Want(want.0, Access::READ));
                }
            }
            Operator::REPEAT if left.is_repeated_as_list() && !want.0.is_scalar() => {
                self.set(left, LIST);
            }
            Operator::SMARTMATCH => {
                self.all(
                    [left, right].into_iter().filter(|op| op.is_array() || op.is_hash()),
                    LIST,
                );
            }
            _ => {}
        }
    }

    fn assign(&mut self, assign: Assign<'_>) {
        let access = match self.want.1 {
            Access::ALIAS => Access::ALIAS,
            _ if assign.is_plain() => Access::WRITE,
            _ => Access::MODIFY,
        };
        if assign.is_list() {
            self.each(*assign, &[Want(Context::LIST, access), LIST]);
        } else if assign.operator() == Operator::REPEAT && assign.target().is_array() {
            self.set(assign.target(), Want(Context::LIST, access));
        } else {
            self.set(assign.target(), Want(Context::SCALAR, access));
        }
    }
}

fn result_of(sub: Op<'_>) -> Want {
    Want(Context::CALLER, if is_lvalue_sub(sub) { Access::ALIAS } else { Access::READ })
}

fn modifies_subject(op: Op<'_>) -> bool {
    op.as_pattern_op().is_some_and(|pattern| pattern.modifies())
}
