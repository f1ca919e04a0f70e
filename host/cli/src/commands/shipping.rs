//! What a package ships beside the program: completions, the man page and the config's schema.

use anyhow::Result;
use clap_complete::Shell;

use crate::console::Stream;
use crate::workspace::Workspace;
use crate::{args, config, dialects};

/// What the man page says beyond `--help`, in roff.
const MAN_PAGE_END: &str = include_str!("../../templates/man-page-end.roff");

#[derive(clap::Args)]
pub struct CompletionsArgs {
    shell: Shell,
}

pub fn completions(args: &CompletionsArgs) -> Result<()> {
    let with_flags = |subcommand: clap::Command| match dialects::named(subcommand.get_name()) {
        Some(dialect) => (dialect.flags)().about(dialect.about),
        None => subcommand,
    };
    let mut command = args::command().mut_subcommands(with_flags);
    // The generator panics if it cannot write, so it is not given the real stream.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "perllint", &mut script);
    Stream::Stdout.write(|out| out.write_all(&script))
}

pub fn man_page() -> Result<()> {
    let mut command = args::command().disable_help_subcommand(true);
    let page = clap_mangen::Man::new(command.clone());
    Stream::Stdout.write(|out| {
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_description_section(out)?;
        page.render_options_section(out)?;
        // The stock section refers to a page for each subcommand, and there is only this one.
        writeln!(out, ".SH SUBCOMMANDS")?;
        for subcommand in command.get_subcommands_mut() {
            let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
            let name = subcommand.get_name().replace('-', "\\-");
            writeln!(out, ".TP\n\\fBperllint {name}\\fR\n{about}")?;
        }
        out.write_all(MAN_PAGE_END.as_bytes())
    })
}

pub fn schema(workspace: &mut Workspace) -> Result<()> {
    let schema = config::schema::generate(workspace.linter_here()?.catalog());
    Stream::Stdout.write(|out| writeln!(out, "{schema:#}"))
}
