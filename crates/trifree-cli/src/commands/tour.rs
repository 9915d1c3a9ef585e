//! `trifree tour`.

use anyhow::Result;
use trifree_io::Kind;

use crate::answering::{CommonArgs, EffortArgs};
use crate::session::Session;
use crate::solving;
use crate::status::Status;

/// Find a cheap tour of all vertices, where a step costs 1 along an edge and 2 otherwise, or its weight
///
/// The (1,2)-TSP tour comes with a proved lower bound, and is always within 7/6 of it. `-o FILE.tour` writes
/// a TSPLIB tour file. Cut at its steps of cost 2, it is a small path cover, and those steps are a Hamiltonian
/// completion.
///
/// With --weighted the graph must be complete: points, a matrix, or all pairs. The tour is joined from the best
/// triangle-free 2-factor, which bounds it, and is improved locally. It has status 0 even if it misses the bound.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  trifree tour roads.txt --effort 10 -o roads.tour   # search longer, and write a TSPLIB tour
  trifree tour roads.txt --output-format paths       # few paths that cover every vertex
  trifree tour cities.tsp --weighted -o cities.tour  # a short tour by the distances")]
pub(crate) struct Args {
    /// Find a short tour of a complete graph, by the file's weights or those of --weight
    #[arg(long)]
    weighted: bool,
    /// Find a long tour instead; if no weight is negative, it has at least 3/4 of the 2-factor's weight
    #[arg(long, requires = "weighted")]
    maximize: bool,
    #[command(flatten)]
    search: EffortArgs,
    #[command(flatten)]
    common: CommonArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let kind = if args.weighted { Kind::WeightedTour } else { Kind::Tour };
    if !args.weighted && args.common.input.is_tsplib() {
        let name = args.common.input.graph.display();
        session.console.warning(format_args!(
            "{name}: this seems to hold points, whose distances count only with --weighted"
        ));
    }
    args.common.run(session, kind, |task| {
        task.effort = args.search.effort;
        if args.weighted {
            task.objective = solving::factor(args.maximize);
        }
    })
}
