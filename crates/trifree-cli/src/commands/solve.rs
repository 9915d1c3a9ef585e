//! `trifree solve`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use trifree::Pieces;
use trifree_io::{Answer, Kind};

use crate::input::{ConstraintArgs, GraphArgs, Loaded, MatchingFile};
use crate::interrupt;
use crate::output::{OutputArgs, summary};
use crate::session::Session;
use crate::solving::{self, SolverArgs};
use crate::status::Status;
use crate::stream::{self, Task};

/// Find a maximum triangle-free 2-matching, and prove it maximum
///
/// A graph6 or sparse6 stream gets one line for each graph. Ctrl-C writes the best matching so far.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Start from this matching: an edge list or an earlier JSON answer
    #[arg(long, value_name = "EDGES")]
    start: Option<PathBuf>,
    /// Summarise in one line, as for a stream, even if there is only one graph
    #[arg(long, conflicts_with = "json")]
    brief: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    input: GraphArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let mut output = args.output.open(session, Kind::Matching)?;
    let encoding = args.input.encoding();
    let constraints = args.constraints.open(session, encoding)?;
    let start = args.start.as_deref().map(|path| MatchingFile::open(session, path, encoding)).transpose()?;
    let mut graphs = args.input.open(session)?;
    if graphs.holds_several() {
        ensure!(start.is_none(), "--start is for one graph, but {} has several", graphs.name());
        output.expect_several()?;
        let task = Task::Solve { summary: output.shows_summary(), file: output.has_file() };
        return stream::run(session.console, graphs, task, &constraints, &args.solver, output);
    }

    // A file is read to its end after Ctrl-C. A pipe is not: its writer dies too, and leaves half a graph.
    if args.input.graph.is_file() {
        interrupt::catch();
    }
    let Some(Loaded { graph, names, read_time, build_time }) = graphs.next(args.solver.threads())? else {
        session.console.notice(format_args!("{}: the stream has no graph", graphs.name()));
        return output.finish().map(|()| Status::Done);
    };
    drop(graphs);
    let restrictions = constraints.for_graph(&graph, &names)?;
    let start = start.map(|file| file.for_graph(&graph, &names, restrictions.constraints())).transpose()?;
    let options = args.solver.options().constraints(restrictions.constraints());
    let options = start.as_ref().map_or(options, |start| options.start(start));
    let (solution, search_time) = solving::solve(session.console, &graph, &names, &options)?;

    let answer = Answer::of_solution(&names, graph.edge_count(), &solution)
        .with_times(read_time, build_time + search_time);
    output.answer(&answer, || {
        if !args.brief {
            return summary::of_solution(&answer, &solution, restrictions.every_capacity_is_two());
        }
        let mut line = Vec::new();
        summary::push_line(&mut line, 1, graph.edge_count(), &solution, &mut Pieces::default());
        String::from_utf8_lossy(&line).into_owned()
    })?;
    output.finish()?;
    Ok(Status::from_proved(solution.is_proved()))
}
