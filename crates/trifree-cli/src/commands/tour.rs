//! `trifree tour`.

use anyhow::Result;
use trifree::{ApplicationError, Budget, Graph, Solution, Tour};
use trifree_io::{Detail, Kind};

use crate::applying::{self, Application, CommonArgs, EffortArgs};
use crate::session::Session;
use crate::status::Status;
use crate::words::counted;

/// Find a cheap tour of all vertices, where a step costs 1 along an edge and 2 otherwise
///
/// This (1,2)-TSP tour comes with a proved lower bound, and is always within 7/6 of it. `-o FILE.tour` writes
/// a TSPLIB tour file.
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    search: EffortArgs,
    #[command(flatten)]
    common: CommonArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    applying::run(args, &args.common, session)
}

impl Application for Args {
    type Found = Tour;
    const KIND: Kind = Kind::Tour;

    fn find(&self, graph: &Graph, budget: Budget<'_>) -> Result<Tour, ApplicationError> {
        trifree::tour(graph, &budget.effort(self.search.effort))
    }

    fn parts(found: &Tour) -> (&Solution, Detail<'_>) {
        (found.solution(), Detail::Tour(found))
    }

    fn rows(found: &Tour) -> Vec<(&'static str, String)> {
        let jumps = counted(found.cost().saturating_sub(found.order().len()), "step");
        let mut rows = vec![
            ("tour", format!("cost {}, with {jumps} of cost 2", found.cost())),
            applying::bound_row(found.cost(), found.lower_bound()),
        ];
        rows.extend(found.hamiltonian().map(|is_cycle| {
            let verdict = if is_cycle { "the tour is a" } else { "the graph has no" };
            ("so", format!("{verdict} Hamiltonian cycle"))
        }));
        rows
    }
}
