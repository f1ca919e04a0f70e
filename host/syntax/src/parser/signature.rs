//! Signatures: perl's own, and the types, invocants and named parameters that modules add.

use perllint_plugin_api::{OpFlags, OpKind, Sigil};

use super::{Parse, Parser, span};
use crate::arena::Siblings;

impl Parser<'_> {
    pub(super) fn signature(&mut self) -> Parse {
        let open = self.advance(1).start as usize;
        let outer = std::mem::replace(&mut self.scope.in_sub, true);
        let parameters = self.parameters();
        self.scope.in_sub = outer;
        let parameters = parameters?;
        self.close(open, b')')?;
        Ok(self.add(self.node(OpKind::SIGNATURE, open).children(parameters)))
    }

    fn parameters(&mut self) -> Parse<Siblings> {
        let (mut parameters, mut has_invocants) = (Siblings::EMPTY, false);
        while self.peek() != b')' {
            let parameter = self.parameter()?;
            self.arena.append(&mut parameters, parameter);
            if !has_invocants && self.eat(b':') {
                has_invocants = true;
                let invocants: Vec<_> = self.arena.starting_at(parameters.first()).collect();
                for invocant in invocants {
                    self.flag(invocant, OpFlags::INVOCANT);
                }
            } else if !self.eat(b',') {
                break;
            }
            while self.eat(b',') {}
        }
        Ok(parameters)
    }

    fn parameter(&mut self) -> Parse {
        let start = self.token_start();
        self.skip_type()?;
        let mut flags = if self.eat(b':') { OpFlags::NAMED } else { OpFlags::NONE };
        // `\@rows` takes one argument, a reference, and gives it an array's name.
        let is_alias = self.eat(b'\\');
        let sigil = match self.peek() {
            b'$' => Sigil::SCALAR,
            b'@' | b'%' if is_alias => Sigil::SCALAR,
            b'@' => Sigil::ARRAY,
            b'%' => Sigil::HASH,
            _ => return Err(self.expected("a parameter")),
        };
        let mut parts = Siblings::EMPTY;
        let name_start = self.position;
        if self.starts_identifier(self.after_blanks(name_start + 1)) {
            let variable = self.declared_variable()?;
            self.arena.append(&mut parts, variable);
        } else {
            self.advance(1);
        }
        let head = span(name_start, self.token_end);
        if self.eat(b'?') {
            flags |= OpFlags::OPTIONAL;
        }
        self.eat(b'!');
        if self.eat(b'=') || self.eat_all(b"//=") || self.eat_all(b"||=") {
            flags |= OpFlags::OPTIONAL;
            if self.at_term() {
                let default = self.assignment()?;
                self.arena.append(&mut parts, default);
            }
        }
        Ok(self.add(
            self.node(OpKind::PARAMETER, start)
                .detail(sigil.number())
                .flags(flags)
                .head(head)
                .children(parts),
        ))
    }

    /// Skips a type before a variable: `Int`, `ArrayRef[Int] | Undef`, or `(EXPR)`.
    pub(super) fn skip_type(&mut self) -> Parse<()> {
        loop {
            match self.peek() {
                b'(' | b'[' => drop(self.delimited()?),
                b'|' | b'&' | b'/' | b'~' => drop(self.advance(1)),
                _ if self.starts_identifier(self.position) => drop(self.eat_name()),
                _ => return Ok(()),
            }
        }
    }
}
