//! `trifree tour`.

use anyhow::Result;
use trifree_io::Kind;

use crate::answering::{CommonArgs, EffortArgs};
use crate::session::Session;
use crate::status::Status;

/// Find a cheap tour of all vertices, where a step costs 1 along an edge and 2 otherwise
///
/// This (1,2)-TSP tour comes with a proved lower bound, and is always within 7/6 of it. `-o FILE.tour` writes
/// a TSPLIB tour file. Cut at its steps of cost 2, it is a small path cover, and those steps are a Hamiltonian
/// completion.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  trifree tour roads.txt --effort 10 -o roads.tour  # search longer, and write a TSPLIB tour
  trifree tour roads.txt --output-format paths      # few paths that cover every vertex")]
pub(crate) struct Args {
    #[command(flatten)]
    search: EffortArgs,
    #[command(flatten)]
    common: CommonArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    args.common.run(session, Kind::Tour, |task| task.effort = args.search.effort)
}
