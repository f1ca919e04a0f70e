//! Shapes of code that would take minutes, or the whole stack, if a pass were quadratic or recursive.

use perllint_plugin_api::Op;

use crate::support::{calls, with_file};

/// Asks every question of every op, and counts the calls that were found.
fn ask_everything(modules: &[(&str, &str)], code: &str) -> usize {
    with_file(modules, code, |file| {
        for op in file.ops() {
            let _ = (
                op.is_reachable(),
                op.soft_type(),
                op.as_variable().map(|variable| variable.is_unassigned()),
            );
        }
        file.ops().filter_map(Op::as_call).filter(|call| call.target().found().is_some()).count()
    })
}

fn repeat(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn long_chains() {
    let chain = " . $x".repeat(50_000);
    assert_eq!(
        ask_everything(
            &[],
            &format!(
                "my $x; print $x{chain}; $x = 1; our @EXPORT = ($x{chain}); sub f {{ $x{chain} }} f();"
            )
        ),
        1
    );
    let branches = repeat(10_000, |n| format!("elsif ($x == {n}) {{ $y = f() }} "));
    assert_eq!(
        ask_everything(&[], &format!("my ($x, $y); if (0) {{}} {branches} $x = 1; sub f {{}}")),
        10_000
    );
}

#[test]
fn many_lexicals_subs_and_globs() {
    let lexicals = repeat(20_000, |n| format!("my $v{} = $v{n}; eval $v{n};\n", n + 1));
    let subs =
        repeat(10_000, |n| format!("sub f{n} {{ f{}() }} *{{\"g$name\"}} = \\&f{n};\n", n + 1));
    assert_eq!(ask_everything(&[], &(lexicals + &subs)), 9_999);
}

#[test]
fn a_ring_of_modules() {
    let module = |n: usize| {
        let next = (n + 1) % 1000;
        (
            format!("M{n}.pm"),
            format!(
                "package M{n}; use parent 'M{next}', 'Exporter'; use M{next}; our @EXPORT = 'f{n}'; sub f{n} {{}} 1;"
            ),
        )
    };
    let modules: Vec<_> = (0..1000).map(module).collect();
    let modules: Vec<(&str, &str)> =
        modules.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect();
    assert_eq!(ask_everything(&modules, "use M0; f0(); gone(); M0->new->gone;"), 1);
}

#[test]
fn a_name_of_very_many_parts() {
    let name = repeat(20_000, |n| format!("Part{n}::"));
    assert_eq!(ask_everything(&[], &format!("{name}f(); sub g {{}} g();")), 1);
}

#[test]
fn a_long_list_of_imports() {
    let names = repeat(20_000, |n| format!("f{n} "));
    let module = format!("package M; use Exporter 'import'; our @EXPORT_OK = qw({names} g); 1;");
    let uses = repeat(20_000, |n| format!("f{n}(); "));
    assert_eq!(
        ask_everything(&[("M.pm", &module)], &format!("use M qw({names}); {uses} g();")),
        20_000
    );
}

#[test]
fn imports_past_the_limit_are_unknown() {
    let module = |name: &str, sub: &str| {
        format!("package {name}; use Exporter 'import'; our @EXPORT = '{sub}'; sub {sub} {{}} 1;")
    };
    let (first, last) = (module("First", "maybe1"), module("Last", "yes1"));
    let modules = [("First.pm", &*first), ("Last.pm", &*last)];
    calls(&modules, &format!("use First; {} yes1(); no1();", "use Last; ".repeat(999)));
    calls(
        &modules,
        &format!("use First; {} yes1(); maybe1(); maybe2();", "use Last; ".repeat(1000)),
    );
}

#[test]
fn hashes_that_multiply_each_other() {
    let keys = repeat(300, |n| format!("k{n} "));
    let hashes = repeat(12, |n| format!("my %h{} = map {{ $_ => \\%h{n} }} qw({keys});", n + 1));
    let deep = "->{a}".repeat(20_000);
    let code = format!("{hashes} $r{deep} = 1; @EXPORT = (keys %h12, keys %$r); sub f {{}} f();");
    assert_eq!(ask_everything(&[], &code), 1);
}
