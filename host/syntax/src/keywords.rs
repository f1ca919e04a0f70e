//! The words that mean something to the parser.

use std::sync::LazyLock;

use perllint_plugin_api::{Builtin, Keyword, Operator};
use rustc_hash::FxHashMap;

use crate::features::Features;
use crate::scan;

/// What a word is, before its surroundings are considered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    /// A name of the user's.
    Name,
    Builtin(Builtin),
    /// A builtin that needs a feature, and is otherwise a name.
    FeatureBuiltin(Builtin, Features),
    Infix(Operator),
    Quote(QuoteOperator),
    /// `my`, `our` or `state`.
    Declarator(Keyword),
    /// Opens a compound statement or a statement modifier.
    Control(Keyword),
    /// `else` or `elsif`.
    Else(Keyword),
    /// `use` or `no`.
    Use(Keyword),
    Package,
    Sub,
    Local,
    Not,
    Format,
    /// `__END__` or `__DATA__`.
    End,
    /// A keyword only in some places or under some feature, and otherwise a name.
    Soft(Soft),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QuoteOperator {
    Single,
    Double,
    Words,
    Command,
    Match,
    Regex,
    Substitute,
    Transliterate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Soft {
    /// `BEGIN` and its kin.
    Phaser,
    /// A block that a class or an async sub can have, such as `ADJUST`.
    ExtensionPhaser,
    /// `AUTOLOAD` and `DESTROY`, which need no `sub`.
    SpecialSub,
    Try,
    Defer,
    Given,
    When,
    Default,
    /// `class` or `role`.
    Class(Keyword),
    /// `field`, or Object::Pad's older `has`.
    Field,
    /// A statement of Object::Pad that names another class or method.
    ClassClause,
    /// `method`, `fun` and the like.
    SubLike(Keyword),
    Async,
    Await,
}

const SYNTAX: &[(&[&str], Word)] = &[
    (&["q"], Word::Quote(QuoteOperator::Single)),
    (&["qq"], Word::Quote(QuoteOperator::Double)),
    (&["qw"], Word::Quote(QuoteOperator::Words)),
    (&["qx"], Word::Quote(QuoteOperator::Command)),
    (&["m"], Word::Quote(QuoteOperator::Match)),
    (&["qr"], Word::Quote(QuoteOperator::Regex)),
    (&["s"], Word::Quote(QuoteOperator::Substitute)),
    (&["tr", "y"], Word::Quote(QuoteOperator::Transliterate)),
    (&["my"], Word::Declarator(Keyword::MY)),
    (&["our"], Word::Declarator(Keyword::OUR)),
    (&["state"], Word::Declarator(Keyword::STATE)),
    (&["if"], Word::Control(Keyword::IF)),
    (&["unless"], Word::Control(Keyword::UNLESS)),
    (&["while"], Word::Control(Keyword::WHILE)),
    (&["until"], Word::Control(Keyword::UNTIL)),
    (&["for"], Word::Control(Keyword::FOR)),
    (&["foreach"], Word::Control(Keyword::FOREACH)),
    (&["else"], Word::Else(Keyword::ELSE)),
    (&["elsif"], Word::Else(Keyword::ELSIF)),
    (&["use"], Word::Use(Keyword::USE)),
    (&["no"], Word::Use(Keyword::NO)),
    (&["package"], Word::Package),
    (&["sub"], Word::Sub),
    (&["local"], Word::Local),
    (&["not"], Word::Not),
    (&["format"], Word::Format),
    (&["__END__", "__DATA__"], Word::End),
    (&["BEGIN", "END", "INIT", "CHECK", "UNITCHECK"], Word::Soft(Soft::Phaser)),
    (&["ADJUST", "ADJUSTPARAMS", "BUILD", "APPLY", "CANCEL"], Word::Soft(Soft::ExtensionPhaser)),
    (&["AUTOLOAD", "DESTROY"], Word::Soft(Soft::SpecialSub)),
    (&["try"], Word::Soft(Soft::Try)),
    (&["defer"], Word::Soft(Soft::Defer)),
    (&["given"], Word::Soft(Soft::Given)),
    (&["when"], Word::Soft(Soft::When)),
    (&["default"], Word::Soft(Soft::Default)),
    (&["class"], Word::Soft(Soft::Class(Keyword::CLASS))),
    (&["role"], Word::Soft(Soft::Class(Keyword::ROLE))),
    (&["field", "has"], Word::Soft(Soft::Field)),
    (&["inherit", "apply", "requires"], Word::Soft(Soft::ClassClause)),
    (&["method", "classmethod"], Word::Soft(Soft::SubLike(Keyword::METHOD))),
    (&["fun", "func"], Word::Soft(Soft::SubLike(Keyword::FUN))),
    (
        &["before", "after", "around", "augment", "override"],
        Word::Soft(Soft::SubLike(Keyword::METHOD_MODIFIER)),
    ),
    (&["async"], Word::Soft(Soft::Async)),
    (&["await"], Word::Soft(Soft::Await)),
];

const FEATURE_BUILTINS: &[(Builtin, Features)] = &[
    (Builtin::SAY, Features::SAY),
    (Builtin::FC, Features::FC),
    (Builtin::EVALBYTES, Features::EVALBYTES),
    (Builtin::BREAK, Features::SWITCH),
    (Builtin::ANY_OF, Features::ANY),
    (Builtin::ALL_OF, Features::ALL),
    (Builtin::LOCK, Features::LOCK),
    (Builtin::DUMP, Features::DUMP),
];

/// By their bytes as one number, which is quicker to hash and to compare than a string.
pub(crate) struct Keywords(FxHashMap<u128, Word>);

/// The key of the first `length` bytes of `text`. A word too long to be a keyword has none.
#[inline]
fn key(text: &[u8], length: usize) -> Option<u128> {
    static MASKS: [u128; 17] = {
        let (mut masks, mut length) = ([0; 17], 1);
        while length < masks.len() {
            masks[length] = masks[length - 1] << 8 | 0xff;
            length += 1;
        }
        masks
    };
    let mask = MASKS.get(length)?;
    Some(
        u128::from_le_bytes(text.first_chunk().copied().unwrap_or_else(|| scan::padded(text)))
            & mask,
    )
}

pub(crate) static KEYWORDS: LazyLock<Keywords> = LazyLock::new(|| {
    let builtins = Builtin::ALL.iter().map(|&builtin| (builtin.name(), Word::Builtin(builtin)));
    let gated = FEATURE_BUILTINS
        .iter()
        .map(|&(builtin, feature)| (builtin.name(), Word::FeatureBuiltin(builtin, feature)));
    let operators = Operator::ALL.iter().map(|&operator| (operator.text(), Word::Infix(operator)));
    let syntax =
        SYNTAX.iter().flat_map(|&(names, word)| names.iter().map(move |&name| (name, word)));
    // A later entry replaces an earlier one, as the prefix `not` must replace the operator.
    Keywords(
        builtins
            .chain(gated)
            .chain(operators)
            .chain(syntax)
            .filter_map(|(name, word)| Some((key(name.as_bytes(), name.len())?, word)))
            .collect(),
    )
});

impl Keywords {
    /// What the first `length` bytes of `text` are.
    #[inline]
    pub fn get(&self, text: &[u8], length: usize) -> Word {
        *key(text, length).and_then(|key| self.0.get(&key)).unwrap_or(&Word::Name)
    }
}

impl Word {
    /// Whether a sub, label or handle can go by this word.
    pub fn can_be_name(self) -> bool {
        matches!(self, Self::Name | Self::Soft(_))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_keyword_is_known_wherever_the_text_ends() {
        let syntax = SYNTAX.iter().flat_map(|(names, _)| names.iter().copied());
        for name in Builtin::ALL.iter().map(|builtin| builtin.name()).chain(syntax) {
            for rest in ["", "(1) + 2 + 3 + 4 + 5"] {
                let (text, longer) = (format!("{name}{rest}"), format!("{name}_{rest}"));
                assert_ne!(KEYWORDS.get(text.as_bytes(), name.len()), Word::Name, "{text}");
                assert_eq!(KEYWORDS.get(longer.as_bytes(), name.len() + 1), Word::Name, "{longer}");
            }
        }
    }
}
