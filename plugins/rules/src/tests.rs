//! Sets are written here with ` | ` for each line end.

use std::path::Path;

use perllint_plugin_test::{Case, case, check_docs};

use crate::RuleSet;
use crate::rule_set::RuleSets;

const NOP: &str = "rule | type nop | end_rule";

fn lines(set: &str) -> String {
    set.replace(" | ", "\n")
}

fn attached(set: &str, keys: &str) -> Case {
    case::<RuleSets>().options(&format!("[[sets]]\n{keys}\ntext = '''\n{}\n'''", lines(set)))
}

fn on_text(set: &str) -> Case {
    attached(set, "paths = ['*.txt']").path("a.txt")
}

fn warn(regex: &str) -> String {
    format!("rule | type warning | regex {regex}")
}

fn error_in(set: &str) -> String {
    RuleSet::parse(&lines(set), "set", Path::new(".")).err().expect("the set is refused")
}

#[test]
fn the_examples_in_the_docs_hold() {
    check_docs(crate::plugin());
}

#[test]
fn values_have_comments_quotes_escapes_and_continued_lines() {
    let set = "# a comment | rule # another | \ttype  autofix | regex \"a\\#b \"  # the rest | fix x\\ |    y | hint one | hint two";
    on_text(set).check("«a#b »a#b").says("`a#b `: one").helps("two").fixes_to("xya#b");
}

#[test]
fn each_type_of_rule_finds_every_match() {
    on_text(r"rule | type autofix | regex (\w+) ; | fix $1; | fix unused")
        .check("«a ;» «b ;»\n«c ;»")
        .fixes_to("a; b;\nc;");
    on_text("rule | type fix | regex grey | fix gray | fix \"\"")
        .check("«grey»")
        .offers("remove it")
        .unsafe_fixes_to("gray");
    on_text("rule | type error | regex bad | fix good")
        .check("«bad»")
        .says("breaks the rule at text of set 1:1")
        .has_no_fix();
    on_text("rule | type autofix | regex \" *;\" | fix ;").check("a; b« ;»");
    on_text(&warn("^$")).check("a\n«»\nb\n");
}

#[test]
fn a_valid_excuses_a_match_if_all_its_tests_do() {
    let with = |valids: &str| {
        on_text(&format!("valid | name x | pre x$ | end_valid | {} | {valids}", warn(r"\d+")))
    };
    with("valid x").check("x1 «2» x3");
    with("valid | pre x$ | post ^y").check("x1y x«2» «3»y");
    with("valid | in ^0 | valid x | hint after").check("01 x2 «3»").says("after");
}

#[test]
fn comments_are_cut_out_of_the_line() {
    let with =
        |comment: &str, regex: &str| on_text(&format!("comment | {comment} | {}", warn(regex)));
    with("skip <.>", "a").check("«a»<a>«a»<a>\n<a>");
    with("skip <.>", "^b$").check("<a>«b»<a>bb");
    with("skip x*", "a").check("«a»x«a»");
    with("start < | stop >", "a").check("«a»<a\na\na>«a»<a>«a»\n«a»<a\na");
    with("start % | stop %", "a").check("%a%«a»%a\na%«a»");
    with("start <<< | stop >>> | start_offset s+1 | stop_offset e-1", "[<>a]")
        .check("«<»<<a\n>>«>»");
    with("start <<< | stop >>> | start_offset e | stop_offset s", "<+|>+|a").check("«<<<»a«>>>»");
    with("start < | stop ^$", "a").check("<a\na\n\n«a»");
    on_text(&format!("{} | comment | skip a", warn("a"))).check("«a»");
}

#[test]
fn lists_follow_the_structure_of_the_file() {
    let (a, b) = (warn("a"), warn("b"));
    let set = format!(
        "list | type loop | test 1 | list head | list | type loop | test 0 | list quote | {b} | {NOP} | end_list | end_list \
         | list | name head | type until | test ^\\s+$ | {NOP} | end_list \
         | list | name quote | type while | test ^> | {a} | {NOP} | end_list"
    );
    on_text(&set).check("ab\nab\n\n>«a»b\n>«a»b\na«b»\n>«a»b");
    on_text(&format!("list | type loop | test 2 | {a} | {NOP} | {b} | {NOP}"))
        .check("«a»b\na«b»\n«a»b\na«b»\nab");
    let inner = "list | type loop | test 3 | comment | skip a | end_list";
    on_text(&format!("list | type loop | test 0 | {inner} | {a} | {NOP}")).check("«a»");
}

#[test]
fn a_set_attaches_to_parts_of_perl() {
    let code = |marked: [&str; 4]| {
        let [comment, pod, string, code] = marked;
        format!(
            "#!/x/perl\n{code}('{string}', \"$y {string}\", <<E); # {comment}\n{string}\nE\n\n=pod\n\n{pod}\n\n=cut\n\n\
             $h{{{code}}};\n__END__\nx\n\n=head1 {pod}\n"
        )
    };
    for (index, part) in ["comments", "pod", "strings", "code"].iter().enumerate() {
        let mut marked = ["x"; 4];
        marked[index] = "«x»";
        attached(&warn("x"), &format!("parts = ['{part}']")).check(&code(marked));
    }
    attached(&warn("x"), "paths = ['lib']").check("x();");
    attached(&warn("x"), "paths = ['lib']").path("lib/A.pm").check("«x»(); # «x»");
}

#[test]
fn spelling_honours_lists_comments_and_the_word_list() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| std::fs::write(folder.path().join(name), bytes).unwrap();
    write("tiny.aff", b"SET ISO8859-1\nTRY aeh\nSFX S Y 1\nSFX S 0 s .\n");
    write("tiny.dic", b"3\nthe\ncaf\xe9/S\ndon't\n");
    write("words", b"# ours\nperllint\n");
    let folder = folder.path().display();
    let keys =
        format!("paths = ['*.txt']\ndictionary = '{folder}/tiny'\nword-list = '{folder}/words'");
    let quote = format!("list | type while | test ^> | {NOP} | end_list");
    let set = format!(
        "list | type loop | test 0 | list | type loop | test 1 | spell no | {quote} | end_list | comment | skip <.*> | {NOP}"
    );
    let spelt = attached(&set, &keys).path("a.txt");
    spelt
        .check("«teh» cafés <teh> don’t Perllint\\nthe $teh Te::h teh_2 TEH\n> teh")
        .says("`teh` is misspelt")
        .offers("`the`");
    spelt.check("«teh»").unsafe_fixes_to("the");
    let missing = crate::find_dictionary("xx_YY", Path::new(".")).unwrap_err();
    assert!(missing.contains("install") && missing.contains("hunspell-xx"), "{missing}");
}

#[test]
fn a_bad_set_is_refused_with_its_line() {
    for (set, expected) in [
        ("rule | type fix | regexp a", "set:3: unknown field `regexp`"),
        ("type fix", "set:1: unknown field `type` outside"),
        ("rule | type fixed", "set:2: `type` cannot be `fixed`"),
        ("rule | type fix | regex", "set:3: `regex` has no value"),
        ("rule | type fix", "set:1: this rule has no `regex`"),
        ("rule | type autofix | regex a", "set:1: this rule has no `fix`"),
        ("rule | type fix | regex (a", "set:3: bad regex `(a`"),
        ("rule | type fix | regex (?{ die })", "set:3: bad regex"),
        ("rule | type fix | regex a | valid gone", "set:4: no valid is named `gone`"),
        ("rule | type fix | regex a | valid", "set:4: this valid has no"),
        ("list | type loop | test 0 | rule gone", "set:4: no rule is named `gone`"),
        ("list | type loop | test many", "set:3: the `test` of a loop is a number"),
        (
            "list | type while | test a | rule | type fix | regex a",
            "set:1: this list can never consume a line",
        ),
        ("list | type loop | test 1", "set:1: this list can never consume a line"),
        ("list | name a | type loop | test 0 | list a", "set:1: the list `a` contains itself"),
        ("comment | skip a | start b", "set:3: a comment cannot have both"),
        ("comment | start a", "set:1: this comment has no `stop`"),
        ("comment | skip a | start_offset e+1", "set:3: `start_offset` cannot be `e+1`"),
        ("end_list", "set:1: `end_list` has no `list` to end"),
        ("rule nop", "set:1: `rule nop` is outside any list"),
        (" | #include no-such-set", "set:2: cannot read"),
    ] {
        assert!(error_in(set).starts_with(expected), "{set}: {}", error_in(set));
    }
    assert!(
        error_in(&"list | type loop | test 1 | ".repeat(20_000)).contains("deeper than the limit")
    );
    assert!(
        case::<RuleSets>()
            .options("sets = [{ fiel = 'a' }]")
            .refusal()
            .contains("unknown key `fiel`")
    );
    assert!(attached("", "parts = ['docs']").refusal().contains("unknown part `docs`"));
}

#[test]
fn includes_are_found_beside_the_file_and_must_not_cycle() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("a.rules", "\u{feff}#include b # the rules\r\n");
    write("b.rules", &lines(&warn("x")));
    assert_eq!(RuleSet::read(&folder.path().join("a.rules")).unwrap().rules.len(), 1);
    write("b.rules", "\n#include a.rules");
    let error = RuleSet::read(&folder.path().join("a.rules")).err().unwrap();
    assert!(error.contains("b.rules:2: an include cycle"), "{error}");
}

#[test]
fn a_dump_reads_back_as_the_same_set() {
    let set = format!(
        "rule | name r | type fix | regex \\#a | fix \" \" | hint h | valid | pre b | list | type until | test x | spell no \
         | comment | start < | stop > | stop_offset e-1 | rule r | rule r | {NOP}"
    );
    let dump = |text: &str| RuleSet::parse(text, "set", Path::new(".")).unwrap().to_string();
    let once = dump(&lines(&set));
    assert!(
        once.contains("        regex \"\\#a\"\n") && once.contains("    rule \"r\"\n"),
        "{once}"
    );
    assert_eq!(dump(&once), once);
}
