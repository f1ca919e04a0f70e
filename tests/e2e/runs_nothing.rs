//! Checking a project runs none of it. Whatever ran here would leave a marker file.

use std::os::unix::fs::{PermissionsExt, symlink};
use std::{env, fs};

use crate::support::{Project, Run};

/// Every way to look at a project. The machine's own perl, if it has one, is on the path.
fn assert_nothing_runs(project: &Project, variables: &[(&str, &str)]) {
    let (root, usual) =
        (project.root().display().to_string(), env::var("PATH").unwrap_or_default());
    let path = format!(".::bin:{root}:{root}/bin:{usual}");
    for (folder, arguments) in [
        (".", "--checks all --unsafe-fixes --diff"),
        (".", "-MO=Lint,all -I lib main.pl"),
        (".", "ops main.pl"),
        (".", "graph"),
        (".", "perl-checker main.pl"),
        ("lib", "../main.pl"),
        ("..", "project"),
    ] {
        let mut command = project.command(arguments);
        command
            .env("PATH", &path)
            .env("PROBE_MARKER", project.path("marker"))
            .envs(variables.iter().copied());
        let run = Run::of(command.current_dir(project.path(folder)), b"");
        assert!(!run.stderr.contains("Usage:"), "`{arguments}` was not understood: {run:#?}");
        assert!(
            !project.path("marker").exists(),
            "`{arguments}` in {folder} ran something: {run:#?}"
        );
    }
}

/// A project whose `main.pl` needs perl's own library, and the Perl that leaves its marker.
fn project() -> (Project, String) {
    let project =
        Project::new().file("main.pl", "use strict;\nuse File::Temp;\nuse Cart;\ngone();\n");
    let mark =
        format!("BEGIN {{ open my $marker, '>', '{}' }}\n", project.path("marker").display());
    (project.file("lib/Cart.pm", "package Cart; 1;"), mark)
}

#[test]
fn no_begin_block_or_source_filter_runs() {
    let (project, mark) = project();
    project.write(
        "lib/Cart.pm",
        format!("package Cart;\n{mark}use Filter::Simple;\nFILTER {{ {mark} }};\n1;"),
    );
    project.write("Makefile.PL", &mark);
    project.write(
        "main.pl",
        format!(
            "#!/usr/bin/perl -Ilib -MCart\n{mark}use lib 'lib';\nuse Cart;\n/(?{{ {mark} }})/;"
        ),
    );
    assert_nothing_runs(&project, &[]);
}

#[test]
fn no_planted_perl_runs() {
    let (project, _) = project();
    project.write("perl", format!("#!/bin/sh\n: > '{}'\n", project.path("marker").display()));
    fs::set_permissions(project.path("perl"), fs::Permissions::from_mode(0o755)).unwrap();
    for folder in ["bin", "lib"] {
        fs::create_dir_all(project.path(folder)).unwrap();
        symlink("../perl", project.path(folder).join("perl")).unwrap();
    }
    assert_nothing_runs(&project, &[]);
}

#[test]
fn no_planted_module_runs() {
    let (project, mark) = project();
    for name in ["strict.pm", "lib/strict.pm", "Config.pm", "lib/Config.pm", "lib/sitecustomize.pl"]
    {
        project.write(name, format!("{mark}1;"));
    }
    let library = format!("{0}:{0}/lib:.", project.root().display());
    assert_nothing_runs(
        &project,
        &[("PERL5LIB", &library), ("PERL5OPT", "-Mstrict"), ("PERL_USE_UNSAFE_INC", "1")],
    );
}

#[cfg(target_os = "linux")]
#[test]
fn no_untrusted_plugin_is_even_opened() {
    let plugin = fs::read(crate::support::probe()).unwrap();
    let project = project().0.file("perllint.toml", "plugins = ['p.so']").file("p.so", &plugin);
    project.write(".config/perllint/plugins/p.so", &plugin);
    assert_nothing_runs(
        &project,
        &[("XDG_CONFIG_HOME", ".config"), ("HOME", "."), ("PERLLINT_PLUGIN_PATH", ":")],
    );

    Run::of(project.command("--trust").env("PROBE_MARKER", "marker"), b"");
    assert!(project.path("marker").exists(), "the marker shows a plugin that is opened");
}
