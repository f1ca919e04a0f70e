//! A plugin for testing the host. Each check acts on calls of subs with certain names.

use perllint_plugin_api::*;

register_plugin! {
    /// Checks that report, fix and fail on demand.
    name: "probe",
    checks: [Rename, Choice, Echo, Faults, BadFixes, Twice, Idle],
    groups: [Group::new("mending", "The checks whose fixes are sound.").members(["rename", "choice"])],
    aliases: [Alias::new("Probes::ProhibitOld", "rename")],
}

/// Leaves the file that `PROBE_MARKER` names, as soon as the system opens this library.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
#[used]
#[unsafe(link_section = ".init_array")]
static ON_OPEN: extern "C" fn() = {
    extern "C" fn mark() {
        let _ = std::env::var_os("PROBE_MARKER").map(std::fs::File::create);
    }
    mark
};

fn called(op: Op<'_>) -> Option<&str> {
    op.as_call().map(Call::name)
}

declare_check! {
    /// Finds `old()`, and `wrap(X)`, which its fix makes `X`.
    struct Rename {
        /// The name to find.
        from: String = "old".into(),
        /// The name that the fix writes.
        to: String = "new".into(),
    }
    word: "rename",
    fix: Safety::SAFE,
}

impl Check for Rename {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if called(op) == Some(&self.from) {
            lint.report(op.head(), format!("`{}` is old", self.from))
                .help(format!("call `{}`", self.to))
                .fix(Fix::safe("rename it").replace(op.head(), &self.to));
        } else if let (Some("wrap"), Some(inner)) = (called(op), op.first_child()) {
            let unwrap = Fix::safe("unwrap it").replace(op, inner.text());
            lint.report(op, "needless `wrap`").label(inner, "only this counts").fix(unwrap);
        }
    }
}

declare_check! {
    /// Finds `pick()`, and offers two unsafe fixes.
    struct Choice;
    word: "choice",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for Choice {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if called(op) == Some("pick") {
            lint.report(op.head(), "pick a side")
                .fix(Fix::risky("go left").replace(op.head(), "left"))
                .fix(Fix::risky("go right").replace(op.head(), "right"));
        }
    }
}

declare_check! {
    /// Reports the string in `echo('...')` as its message, and at `facts()` what it can ask.
    struct Echo;
    word: "echo",
}

impl Check for Echo {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let (Some("echo"), Some(string)) = (called(op), op.first_child()) {
            lint.log(Level::DEBUG, format_args!("echoing {}", string.text()));
            lint.report(op, string.head_text());
        } else if called(op) == Some("facts") {
            let (path, line, package) = (lint.relative_path(), lint.line(), lint.package());
            let (rename, tokens) = (lint.is_enabled("rename"), lint.file().tokens().count());
            let is_b_lint = lint.dialect() == Dialect::B_LINT;
            lint.report(op, format!("{path} {line} {package} {rename} {tokens} {is_b_lint}"));
        }
    }
}

declare_check! {
    /// Panics at `panic()`, dawdles at `slow()`, and misreports `outside()` and `overlap()`.
    struct Faults;
    word: "faults",
    fix: Safety::SAFE,
}

impl Check for Faults {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        match called(op) {
            Some("panic") => panic!("as asked"),
            Some("slow") => std::thread::sleep(std::time::Duration::from_millis(400)),
            Some("outside") => _ = lint.report(Span::new(0, 1 << 20), "too far"),
            Some("overlap") => {
                let fix = Fix::safe("both").replace(op, "a()").replace(op.head(), "b");
                lint.report(op, "overlapping").fix(fix);
            }
            _ => {}
        }
    }
}

declare_check! {
    /// Fixes `breaks()` into a syntax error, and `flip()` and `flop()` into one another.
    struct BadFixes;
    word: "bad-fixes",
    fix: Safety::SAFE,
}

impl Check for BadFixes {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let text = match called(op) {
            Some("breaks") => "((",
            Some("flip") => "flop",
            Some("flop") => "flip",
            _ => return,
        };
        lint.report(op, "mend me").fix(Fix::safe("mend it").replace(op.head(), text));
    }
}

declare_check! {
    /// Finds `once()` where an earlier file has one too.
    struct Twice {
        calls: Vec<Span>,
    }
    word: "twice",
}

impl Check for Twice {
    const KINDS: &[OpKind] = &[OpKind::CALL];
    const WHOLE_PROJECT: bool = true;

    fn check(&mut self, op: Op<'_>, _lint: &mut Lint<'_>) {
        self.calls.extend((called(op) == Some("once")).then(|| op.span()));
    }

    fn end_project(&self, files: &[(FileId, &Self)], lint: &mut ProjectLint<'_>) {
        let mut calls = files.iter().flat_map(|(id, file)| file.calls.iter().map(|at| (*id, *at)));
        let Some((first, _)) = calls.next() else { return };
        for (file, span) in calls {
            lint.report(file, span, format!("first in {}", lint.path(first)));
        }
    }
}

declare_check! {
    /// Sees every op and does nothing, for the benchmark.
    struct Idle;
    word: "idle",
}

impl Check for Idle {
    const KINDS: &[OpKind] = EVERY_OP;

    fn check(&mut self, op: Op<'_>, _lint: &mut Lint<'_>) {
        std::hint::black_box(op.kind());
    }
}
