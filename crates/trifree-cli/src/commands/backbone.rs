//! `trifree backbone`.

use anyhow::Result;
use trifree::{ApplicationError, Budget, Graph, Selection, Solution};
use trifree_io::{Detail, Kind};

use crate::applying::{self, Application, CommonArgs, EffortArgs, ScopeArgs};
use crate::session::Session;
use crate::status::Status;

/// Find few edges that keep the graph connected after the loss of any one of them
///
/// This 2-edge-connected spanning subgraph comes with a proved lower bound, and is always under 3/2 of it.
/// A graph with a bridge or several components has none; give --per-component for those.
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    scope: ScopeArgs,
    #[command(flatten)]
    search: EffortArgs,
    #[command(flatten)]
    common: CommonArgs,
}

impl Application for Args {
    type Found = Selection;
    const KIND: Kind = Kind::Backbone;

    fn find(&self, graph: &Graph, budget: Budget<'_>) -> Result<Selection, ApplicationError> {
        trifree::backbone(graph, self.scope.scope(), &budget.effort(self.search.effort))
    }

    fn parts(found: &Selection) -> (&Solution, Detail<'_>) {
        (found.solution(), Detail::Backbone(found))
    }

    fn rows(found: &Selection) -> Vec<(&'static str, String)> {
        applying::selection_rows(Self::KIND, found)
    }
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    applying::run(args, &args.common, session)
}
