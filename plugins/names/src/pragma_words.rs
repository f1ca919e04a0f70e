//! The words that `strict`, `warnings` and `feature` take, as of perl 5.44.

use perllint_plugin_api::{Index, nearest_name};

const STRICTURES: &str = "refs subs vars";

const FEATURES: &str = "\
    apostrophe_as_package_separator array_base bareword_filehandles bitwise class current_sub \
    declared_refs defer enhanced_xx evalbytes extra_paired_delimiters fc indirect isa \
    keyword_all keyword_any lexical_subs module_true multidimensional postderef postderef_qq \
    refaliasing say signatures smartmatch state switch try unicode_eval unicode_strings";

const WARNINGS: &str = "\
    all ambiguous bareword closed closure debugging deprecated digit exec exiting experimental \
    glob illegalproto imprecision inplace internal io layer locale malloc misc missing \
    missing_import newline non_unicode nonchar numeric once overflow pack parenthesis pipe \
    portable precedence printf prototype qw recursion redefine redundant regexp reserved scalar \
    semicolon severe shadow signal substr surrogate syntax syscalls taint threads uninitialized \
    unopened unpack untie utf8 void";

const EXPERIMENTS: &str = "\
    alpha_assertions args_array_with_signatures bitwise builtin class const_attr declared_refs \
    defer enhanced_xx extra_paired_delimiters for_list isa keyword_all keyword_any lexical_subs \
    postderef private_use re_strict refaliasing regex_sets script_run signature_named_parameters \
    signatures smartmatch try uniprop_wildcards vlb";

/// What to do about a word, if perl surely refuses it after `use PRAGMA` or `no PRAGMA`.
type Adviser = fn(&str, Index<'_>) -> Option<String>;

/// A later perl may have more features and warnings, so of those only a misspelling is sure.
pub fn adviser(pragma: &str) -> Option<Adviser> {
    Some(match pragma {
        "strict" => |word, _| {
            let is_known = STRICTURES.split(' ').any(|known| known == word);
            (!is_known).then(|| "it takes `refs`, `subs` and `vars`".into())
        },
        "feature" => {
            |word, _| if word.starts_with(':') { None } else { misspelt(word, FEATURES).map(ask) }
        }
        "warnings" => {
            |word, index| misspelt_warning(word.trim_start_matches('-'), index).as_deref().map(ask)
        }
        _ => return None,
    })
}

fn ask(meant: &str) -> String {
    format!("did you mean `{meant}`?")
}

fn misspelt_warning(word: &str, index: Index<'_>) -> Option<String> {
    if let Some(experiment) = word.strip_prefix("experimental::") {
        return Some(format!("experimental::{}", misspelt(experiment, EXPERIMENTS)?));
    }
    let meant = misspelt(word, WARNINGS)?;
    // A package may register a category under its name.
    let may_be_a_package = word.contains(char::is_uppercase)
        || index.module(word).found().is_some()
        || index.package(word).found().is_some();
    (!may_be_a_package).then(|| meant.into())
}

fn misspelt(word: &str, known: &'static str) -> Option<&'static str> {
    let is_known = known.split(' ').any(|known| known == word);
    (!is_known).then(|| nearest_name(word, known.split(' ')))?
}
