//! Random runs of operators and operands, with no thought for how they group.

use support::sample::Rng;

/// The subs that the expressions call.
pub const PRELUDE: &str = "use feature qw(isa bitwise); sub nullary(); sub unary($); sub optional(;$); sub topical(_); \
    sub binary($$); sub any_list(@); sub plain; sub with_block(&@); sub closed($;);";

const INFIX: &str = "** =~ !~ * / % x + - . << >> isa < > <= >= lt gt le ge == != <=> eq ne cmp ~~ & &. | |. ^ ^. \
    && || // .. ... , => and or xor";
const ASSIGNING: &str = "= = = **= += -= .= *= /= %= x= &= |= ^= &.= |.= ^.= <<= >>= &&= ||= //=";
const PREFIX: &str = "! ~ ~. \\ - + not ++ -- defined ref lc length int rand chdir scalar caller -e -s do require \
    return goto die warn reverse unlink unary optional topical binary any_list plain closed";
const OPENERS: &[&str] =
    &["with_block { $k }", "map { $k }", "sort { $k }", "print STDERR", "join $k,", "push @k,"];
const CALLED: &str = "lc defined not -e return die unary any_list";
const TERMS: &str =
    "nullary time wantarray $r->[0] $r->method $h{key} $#list $n++ $n-- @list &plain($k)";

pub fn expression(rng: &mut Rng) -> String {
    loop {
        let mut generator = Generator { rng, words: Vec::new() };
        generator.run(2);
        if !generator.words.windows(2).any(|pair| quotes_a_word(&pair[0], &pair[1])) {
            return generator.words.join(" ");
        }
    }
}

/// Whether one of two neighbours makes a string or a label of the other, which parentheses would undo.
fn quotes_a_word(first: &str, second: &str) -> bool {
    let is_sub = |word: &str| {
        word.split(' ').next().is_some_and(|name| PRELUDE.contains(&format!("sub {name}")))
    };
    (matches!(first, "goto" | "require") && is_sub(second))
        || (matches!(second, "=>" | ":") && first.starts_with(char::is_alphabetic))
}

struct Generator<'a> {
    rng: &'a mut Rng,
    words: Vec<String>,
}

impl Generator<'_> {
    fn push(&mut self, word: &str) {
        self.words.push(word.to_owned());
    }

    fn one_of(&mut self, choices: &str) {
        let choices: Vec<&str> = choices.split_whitespace().collect();
        let choice = choices[self.rng.usize(..choices.len())];
        self.push(choice);
    }

    fn run(&mut self, depth: usize) {
        self.operand(depth);
        for _ in 0..self.rng.usize(1..=depth + 2) {
            match self.rng.u8(..20) {
                0 | 1 => self.one_of(ASSIGNING),
                2 if depth > 0 => {
                    self.push("?");
                    self.run(0);
                    self.push(":");
                }
                _ => self.one_of(INFIX),
            }
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: usize) {
        while self.rng.u8(..4) == 0 {
            match self.rng.usize(..OPENERS.len() * 8) {
                choice if choice < OPENERS.len() => self.push(OPENERS[choice]),
                _ => self.one_of(PREFIX),
            }
        }
        match self.rng.u8(..20) {
            choice @ (0 | 1) if depth > 0 => {
                if choice == 0 {
                    self.one_of(CALLED);
                }
                self.push("(");
                self.run(0);
                self.push(")");
            }
            2..=4 => self.one_of(TERMS),
            // Each variable differs, so that no two groupings print alike; and none is folded.
            _ => self.push(&format!("$v{}", self.words.len())),
        }
    }
}
