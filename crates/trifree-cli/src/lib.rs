//! The `trifree` command, as a function, so that the Python package can offer it too.
//!
//! Each subcommand has a file in `commands`. They share a `Session`, the argument groups in `input` and
//! `solving`, and `output`. A subcommand fills in a task, `solving` runs it and `answering` writes its outcome;
//! `stream` solves many small graphs on all cores.

mod answering;
mod commands;
mod console;
mod input;
mod interrupt;
mod output;
mod session;
mod solving;
mod status;
mod stream;
mod words;

use std::ffi::OsString;

use clap::Parser;

use crate::commands::Cli;
use crate::console::Console;
use crate::session::Session;
use crate::status::Status;

/// Runs the command line `arguments`, whose first is the program's name, and returns the exit status.
///
/// It uses the process's standard streams, and commands that solve install a handler for Ctrl-C.
///
/// ```
/// assert_eq!(trifree_cli::run(["trifree", "solve", "no-such-file.txt"]), 2);
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let status = match Cli::try_parse_from(arguments) {
        Ok(cli) => Console::run(cli.quiet, |console| {
            cli.command.run(&Session::new(console)).unwrap_or_else(|error| {
                console.error(format_args!("{error:#}"));
                Status::BadInput
            })
        }),
        Err(usage) => {
            // Help that meets a closed pipe has nobody to complain to.
            let _ = usage.print();
            if usage.use_stderr() { Status::BadInput } else { Status::Done }
        }
    };
    status as u8
}
