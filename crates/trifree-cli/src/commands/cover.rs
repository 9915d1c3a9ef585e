//! `trifree cover`.

use anyhow::Result;
use trifree::{ApplicationError, Budget, Graph, Selection, Solution};
use trifree_io::{Detail, Kind};

use crate::applying::{self, Application, CommonArgs, ScopeArgs};
use crate::session::Session;
use crate::status::Status;
use crate::words::counted;

/// Find the fewest edges that give every vertex two, with no component a triangle
///
/// This minimum triangle-free 2-edge-cover is exact. With --per-component, a component that is a lone vertex
/// or a triangle has no cover and is left out.
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    scope: ScopeArgs,
    #[command(flatten)]
    common: CommonArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    applying::run(args, &args.common, session)
}

impl Application for Args {
    type Found = Selection;
    const KIND: Kind = Kind::Cover;

    fn find(&self, graph: &Graph, budget: Budget<'_>) -> Result<Selection, ApplicationError> {
        trifree::cover(graph, self.scope.scope(), &budget)
    }

    fn parts(found: &Selection) -> (&Solution, Detail<'_>) {
        (found.solution(), Detail::Cover(found))
    }

    fn rows(found: &Selection) -> Vec<(&'static str, String)> {
        let mut is_left_out = vec![true; found.solution().matching().vertex_count()];
        found.edges().as_flattened().iter().for_each(|&v| is_left_out[v as usize] = false);
        let left_out = is_left_out.into_iter().filter(|&is_left_out| is_left_out).count();
        let mut rows = applying::selection_rows(Self::KIND, found);
        if left_out > 0 {
            rows.push((
                "left out",
                format!("{} in components too small for a cover", counted(left_out, "vertex")),
            ));
        }
        rows
    }
}
