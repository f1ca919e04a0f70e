//! The package and the pragmas in force.

use perllint_plugin_api::abi::raw::{NONE, RawRegion};
use perllint_plugin_api::{File, Op, OpKind, Pragma, Use};

use crate::index::Resolver;
use crate::ops::{literal_words, own_ops, package_name, subtree_end};
use crate::pragmas::{self, STRICT, bit};

pub struct Regions {
    pub raw: Vec<RawRegion>,
    notes: Vec<Notes>,
    current: u32,
    /// Where the innermost block ends.
    end: u32,
    /// For each open block, the `end` and the region to go back to.
    outer: Vec<(u32, u32)>,
    /// Pragmas that the settings keep on.
    forced: u64,
}

/// What plugins do not read for themselves.
#[derive(Clone, Copy)]
struct Notes {
    /// What a `no` has turned off, which `use v5.12` does not turn on again.
    refused: u64,
    /// The last `use warnings` or `no warnings`, and the region before it.
    warnings: Option<(u32, u32)>,
}

/// The categories of warning that are within another.
const CATEGORIES: &[(&str, &str)] = &[
    ("syntax", "ambiguous bareword digit parenthesis precedence printf prototype qw semicolon"),
    ("io", "closed exec layer newline pipe syscalls unopened"),
    ("misc", "shadow"),
];

impl Regions {
    pub fn new(file: &File<'_>, strict_vars: bool) -> Self {
        let forced = if strict_vars { bit(Pragma::STRICT_VARS) } else { 0 };
        let first_line = file.source().strip_prefix("#!").and_then(|rest| rest.lines().next());
        let warns = first_line.is_some_and(|line| {
            line.split(' ').any(|word| word.starts_with('-') && word.contains('w'))
        });
        let pragmas = forced | if warns { bit(Pragma::WARNINGS) } else { 0 };
        Self {
            raw: vec![RawRegion { pragmas, ..RawRegion::default() }],
            notes: vec![Notes { refused: 0, warnings: None }],
            current: 0,
            outer: Vec::new(),
            end: NONE,
            forced,
        }
    }

    pub fn package<'a>(&self, region: u32, file: &File<'a>) -> &'a str {
        package_name(file.text(self.raw[region as usize].package))
    }

    /// Takes the next op, and gives its region.
    #[inline]
    pub fn enter(&mut self, op: Op<'_>, resolver: &Resolver<'_>) -> u32 {
        while self.end <= op.id() {
            (self.end, self.current) = self.outer.pop().unwrap_or((NONE, 0));
        }
        match op.kind() {
            OpKind::BLOCK => self.open(op),
            OpKind::PACKAGE | OpKind::USE => self.start_region(op, resolver),
            OpKind::PHASER if op.head_text() == "BEGIN" => self.follow_begin(op),
            _ => {}
        }
        self.current
    }

    /// Whether the latest mention of this category of warning turned it off.
    pub fn silences(&self, mut region: u32, category: &str, file: &File<'_>) -> bool {
        let covers = |word: &str| {
            let within = |&(group, members): &(&str, &str)| {
                group == word && members.split(' ').any(|member| member == category)
            };
            word == "all" || word == category || CATEGORIES.iter().any(within)
        };
        while let Some((op, before)) = self.notes[region as usize].warnings {
            let Some(statement) = file.op(op).as_use() else { break };
            let words = literal_words(statement.arguments());
            if words.is_empty() || words.into_iter().any(covers) {
                return statement.is_no();
            }
            region = before;
        }
        false
    }

    fn open(&mut self, block: Op<'_>) {
        self.outer.push((std::mem::replace(&mut self.end, subtree_end(block)), self.current));
    }

    #[inline(never)]
    fn follow_begin(&mut self, begin: Op<'_>) {
        let lifted = lifted_by_begin(begin);
        if lifted != 0 {
            let (mut raw, mut notes) = self.in_force();
            lift(lifted, &mut raw.pragmas, &mut notes.refused);
            self.push(raw, notes);
        }
    }

    #[inline(never)]
    fn start_region(&mut self, op: Op<'_>, resolver: &Resolver<'_>) {
        let (mut raw, mut notes) = self.in_force();
        if let Some(statement) = op.as_use() {
            if statement.module() == Some("warnings") {
                notes.warnings = Some((op.id(), self.current));
            }
            apply(statement, &mut raw.pragmas, &mut notes.refused, resolver);
        } else {
            if op.inner_block().is_some() {
                self.open(op);
            }
            raw.package = op.head();
        }
        self.push(raw, notes);
    }

    fn in_force(&self) -> (RawRegion, Notes) {
        (self.raw[self.current as usize], self.notes[self.current as usize])
    }

    fn push(&mut self, mut raw: RawRegion, notes: Notes) {
        raw.pragmas |= self.forced;
        self.current = self.raw.len() as u32;
        self.raw.push(raw);
        self.notes.push(notes);
    }
}

fn apply(statement: Use<'_>, on: &mut u64, refused: &mut u64, resolver: &Resolver<'_>) {
    let Some(module) = statement.module() else {
        if let Some(release) = statement.perl_release().filter(|_| !statement.is_no()) {
            let refused = if release < 36 { *refused & STRICT } else { 0 };
            *on |= pragmas::of_release(release) & !refused;
        }
        return;
    };
    let arguments = statement.arguments();
    if arguments.is_some_and(|list| list.items().next().is_none()) {
        return;
    }
    let mut words = literal_words(arguments);
    // `no if CONDITION, strict => 'vars'` may or may not apply.
    let is_conditional = module == "if" && statement.is_no();
    let named = match words.iter().position(|&word| word == "strict").filter(|_| is_conditional) {
        Some(at) => pragmas::named("strict", &words.split_off(at + 1)),
        None => pragmas::named(module, &words),
    };
    match named {
        Some(named) if statement.is_no() => {
            if module != "warnings" || words.is_empty() || words.contains(&"all") {
                *on &= !named;
                *refused |= named;
            }
        }
        Some(named) => *on |= named,
        None => {
            if !statement.is_no() {
                *on |= resolver.pragmas_from(module, &words);
            }
            lift(resolver.lifted_by(module, statement.is_no(), &words), on, refused);
        }
    }
}

/// Turns off what an `unimport` may have, which leaves it open whether it did.
fn lift(lifted: u64, on: &mut u64, refused: &mut u64) {
    if lifted != 0 {
        *on = *on & !lifted | bit(Pragma::UNKNOWN);
        *refused |= lifted;
    }
}

/// What `BEGIN { strict->unimport }` turns off, for the rest of the block around it.
fn lifted_by_begin(begin: Op<'_>) -> u64 {
    let lifted = |call: Op<'_>| {
        let module = *literal_words(call.first_child()).first()?;
        let items = pragmas::import_words(call).flat_map(Op::items);
        let words = items.flat_map(|item| match literal_words(Some(item)) {
            none if none.is_empty() => vec![item.text()],
            words => words,
        });
        Some(pragmas::lifted(module, &words.collect::<Vec<_>>()))
    };
    let calls = own_ops(begin).filter(|&op| pragmas::is_unimport(op));
    calls.filter_map(lifted).fold(0, |all, lifted| all | lifted)
}
