//! `trifree cover`.

use anyhow::Result;
use trifree_io::Kind;

use crate::answering::CommonArgs;
use crate::session::Session;
use crate::status::Status;

/// Find the fewest edges that give every vertex two, with no component a triangle
///
/// This minimum triangle-free 2-edge-cover is exact. With --per-component, a component that is a lone vertex
/// or a triangle has no cover and is left out.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  trifree cover roads.txt -o cover.txt  # write the edges")]
pub(crate) struct Args {
    /// Solve each 2-edge-connected component on its own, and list the bridges
    #[arg(long)]
    per_component: bool,
    #[command(flatten)]
    common: CommonArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    args.common.run(session, Kind::Cover, |task| task.per_component = args.per_component)
}
