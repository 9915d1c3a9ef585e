//! `trifree backbone`.

use anyhow::Result;
use trifree_io::Kind;

use crate::answering::{CommonArgs, EffortArgs};
use crate::session::Session;
use crate::status::Status;

/// Find few edges that keep the graph connected after the loss of any one of them
///
/// This 2-edge-connected spanning subgraph comes with a proved lower bound, and is always under 3/2 of it.
/// A graph with a bridge or several components has none; give --per-component for those.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  trifree backbone roads.txt -o backbone.txt  # write the edges
  trifree backbone roads.txt --per-component  # for a graph with bridges")]
pub(crate) struct Args {
    /// Solve each 2-edge-connected component on its own, and list the bridges
    #[arg(long)]
    per_component: bool,
    #[command(flatten)]
    search: EffortArgs,
    #[command(flatten)]
    common: CommonArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    args.common.run(session, Kind::Backbone, |task| {
        task.per_component = args.per_component;
        task.effort = args.search.effort;
    })
}
