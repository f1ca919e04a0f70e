//! What a file gets from the modules that it reaches through others of the project.

use std::collections::BTreeSet;

use perllint_analysis::{Input, Loader, Project};
use perllint_plugin_api::Op;

use crate::support::input;

/// Module `n` loads those of `loads[n]` and calls `made<m>` for each `m` of `makers`, which that
/// module makes in a computed package.
fn project(loads: &[Vec<usize>], makers: &BTreeSet<usize>) -> Project {
    let calls: String = makers.iter().map(|maker| format!("made{maker}();")).collect();
    let module = |(own, loads): (usize, &Vec<usize>)| -> Input {
        let uses: String = loads.iter().map(|other| format!("use M{other} ();")).collect();
        let gift = format!("sub give {{ *{{$_[0] . '::made{own}'}} = sub {{}} }}");
        let gift = if makers.contains(&own) { &gift } else { "" };
        let text = format!("package M{own}; {uses} {gift} sub work {{ {calls} }} 1;");
        input(&format!("/project/lib/M{own}.pm"), &text)
    };
    Loader::isolated().load(loads.iter().enumerate().map(module).collect())
}

fn reached(loads: &[Vec<usize>], start: usize) -> BTreeSet<usize> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(module) = pending.pop() {
        if seen.insert(module) {
            pending.extend(&loads[module]);
        }
    }
    seen
}

/// In each of `modules`, in that order, just the subs of the makers out of its reach are absent.
#[track_caller]
fn check(loads: &[Vec<usize>], makers: &BTreeSet<usize>, modules: impl Iterator<Item = usize>) {
    let project = project(loads, makers);
    for module in modules {
        let absent = project.with_file(module, |file, _| {
            let calls = file.ops().filter_map(Op::as_call).filter(|call| call.target().is_absent());
            calls.map(|call| call.short_name()[4..].parse().unwrap()).collect::<BTreeSet<usize>>()
        });
        assert_eq!(absent.unwrap(), makers - &reached(loads, module), "M{module} of {loads:?}");
    }
}

#[test]
fn chains_and_cycles_entered_at_either_end() {
    let makers = BTreeSet::from([3, 9, 14, 20]);
    for (step, leap) in (1..8).flat_map(|step| (2..12).map(move |leap| (step, leap))) {
        let loads_of = |own: usize| {
            let onward = Some(own + step).filter(|&next| next < 24);
            onward.into_iter().chain((own % 4 == 1).then_some(own * leap % 24)).collect()
        };
        let loads: Vec<Vec<usize>> = (0..24).map(loads_of).collect();
        check(&loads, &makers, 0..24);
        check(&loads, &makers, (0..24).rev());
    }
}

#[test]
fn more_makers_than_one_shortcut_holds() {
    let mut loads = vec![vec![1], vec![2], vec![1, 3, 4], (5..200).collect(), (150..400).collect()];
    loads.resize(401, Vec::new());
    check(&loads, &(5..401).collect(), 0..5);
}

#[test]
fn a_missing_module_counts_however_far_away() {
    let is_unknown_absent = |last: &str| {
        let project = Loader::isolated().load(vec![
            input("/project/tool", "#!/usr/bin/perl\nuse A; Unknown->new;"),
            input("/project/lib/A.pm", "package A; use B1; 1;"),
            input("/project/lib/B1.pm", &format!("package B1; use A; {last} 1;")),
        ]);
        project.with_file(0, |file, _| file.index().package("Unknown").is_absent()).unwrap()
    };
    assert!(is_unknown_absent(""));
    assert!(!is_unknown_absent("use Gone;"));
    assert!(!is_unknown_absent("sub later { require Gone }"));
}

#[test]
fn a_module_is_the_projects_own_though_a_stranger_loads_it_too() {
    for uses in ["use Own; use Stranger;", "use Stranger; use Own;"] {
        let project = Loader::isolated().load(vec![
            input("/project/tool", &format!("#!/usr/bin/perl\n{uses}")),
            input("/project/lib/Own.pm", "package Own; sub later { require Gone } 1;"),
            input("/elsewhere/Stranger.pm", "package Stranger; use Own; 1;"),
        ]);
        let is_absent = project.with_file(0, |file, _| file.index().package("Unknown").is_absent());
        assert!(!is_absent.unwrap(), "{uses}");
    }
}

#[test]
fn package_names_are_the_projects_and_the_loaded_ones_in_order() {
    let project = Loader::isolated().load(vec![
        input("/project/tool", "#!/usr/bin/perl\nuse Carp; use Own; package Early; sub f {}"),
        input("/project/lib/Own.pm", "package Own; sub f {} package A; sub f {} 1;"),
        input("/project/lib/Unloaded.pm", "package Unloaded; sub f {} 1;"),
    ]);
    let names = project.with_file(0, |file, _| file.index().package_names().join(" "));
    assert_eq!(names.unwrap(), "A Carp Early Exporter Own Unloaded main");
}
