//! What must not change the findings, with every check on and seeded inputs.

use std::fs;

use crate::support::{Project, repository, saved_forms};

/// Whole files, and others spliced from their lines, which mostly do not parse. All fit Windows-1252.
fn sources() -> Vec<String> {
    let mut paths = vec![repository().join("host/syntax/tests/syntax/sample.pl")];
    for folder in ["tests/inputs", "examples/shop/lib/Shop"] {
        paths.extend(
            fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().path()),
        );
    }
    paths.sort();
    let narrowed = |c: char| if c > '\u{ff}' { 'é' } else { c };
    let read =
        |path| fs::read_to_string(path).unwrap().trim_start_matches('\u{feff}').replace('\r', "");
    let mut sources: Vec<String> =
        paths.iter().map(|path| read(path).chars().map(narrowed).collect()).collect();

    let all = sources.concat();
    let (lines, mut random) =
        (Vec::from_iter(all.split_inclusive('\n')), fastrand::Rng::with_seed(7));
    let mut run_of_lines =
        || lines[random.usize(..lines.len())..].iter().take(random.usize(1..8)).copied();
    sources.extend((0..60).map(|_| (0..4).flat_map(|_| run_of_lines()).collect::<String>()));
    sources.iter().map(|source| format!("print \"café €\"; {source}")).collect()
}

const EVERYTHING: &str = "--checks all --format json";

#[test]
fn line_ends_and_encoding_change_no_finding() {
    let (project, mut outputs) = (Project::new(), Vec::new());
    let files: Vec<_> = sources().iter().map(|source| saved_forms(source)).collect();
    for form in 0..files[0].len() {
        for (number, forms) in files.iter().enumerate() {
            project.write(&format!("{number}.pl"), &forms[form].1);
        }
        outputs.push((files[0][form].0, project.run(EVERYTHING).exits(1).stdout));
    }
    assert!(outputs[0].1.lines().count() > 200);
    for (form, output) in &outputs {
        let difference = output.lines().zip(outputs[0].1.lines()).find(|(one, other)| one != other);
        assert!(*output == outputs[0].1, "{form}: {difference:#?}");
    }
}

#[test]
fn the_order_of_files_and_the_jobs_change_no_output() {
    let (project, mut names) = (Project::new(), Vec::new());
    for (number, source) in sources().iter().enumerate() {
        // Modules that use one another, and some that claim the same package.
        let (package, used) = (number % 70, (number * 7 + 1) % 70);
        names.push(format!("lib/M{number}.pm"));
        project.write(
            &names[number],
            format!("package M{package}; use M{used}; M{used}->new;\n{source}"),
        );
    }
    let expected = project.run(&format!("{EVERYTHING} -I lib -j 1")).exits(1).stdout;
    let mut random = fastrand::Rng::with_seed(7);
    for jobs in [1, 2, 3, 16] {
        random.shuffle(&mut names);
        let output =
            project.run(&format!("{EVERYTHING} -I lib -j {jobs} {}", names.join(" "))).stdout;
        let difference = output.lines().zip(expected.lines()).find(|(one, other)| one != other);
        assert!(output == expected, "-j {jobs}: {difference:#?}");
    }
}
