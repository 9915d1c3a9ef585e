//! `trifree completions` and `trifree man`, both made from the definition of the command line.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::output::Sink;
use crate::status::Status;

/// Print completions for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  source <(trifree completions bash)  # complete in this shell")]
pub(crate) struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  trifree man solve | man -l -  # read the page of solve")]
pub(crate) struct ManArgs {
    /// Print the page of this command instead
    command: Option<String>,
    /// Write all pages into this folder instead, such as ~/.local/share/man/man1
    #[arg(long, value_name = "FOLDER", conflicts_with = "command")]
    into: Option<PathBuf>,
}

pub(super) fn completions(args: &CompletionsArgs, mut cli: clap::Command) -> Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut cli, "trifree", &mut script);
    Sink::print(script)?;
    Ok(Status::Done)
}

pub(super) fn man(args: &ManArgs, cli: clap::Command) -> Result<Status> {
    let mut cli = cli.disable_help_subcommand(true);
    if let Some(folder) = &args.into {
        std::fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(cli, folder))
            .with_context(|| format!("cannot write into {}", folder.display()))?;
        return Ok(Status::Done);
    }
    cli.build();
    let command = match &args.command {
        Some(name) => cli.find_subcommand(name).with_context(|| format!("there is no command `{name}`"))?,
        None => &cli,
    };
    let mut page = Vec::new();
    Man::new(command.clone()).render(&mut page)?;
    Sink::print(page)?;
    Ok(Status::Done)
}
