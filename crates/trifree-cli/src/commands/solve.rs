//! `trifree solve`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use trifree_io::Kind;

use crate::answering::{self, EffortArgs};
use crate::input::{ConstraintArgs, FixedArgs, GraphArgs};
use crate::output::OutputArgs;
use crate::session::Session;
use crate::solving::{Job, LargestArgs, SolverArgs};
use crate::status::Status;
use crate::stream::{self, Print};

/// Find a maximum triangle-free 2-matching, and prove it maximum
///
/// With --weighted it is the heaviest one. That search has no polynomial bound: where it cannot close the gap, it
/// writes its best answer with a proved bound, and exits with status 3.
///
/// A graph6 or sparse6 stream gets one line for each graph. Ctrl-C writes the best matching so far.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  trifree solve roads.txt -o best.txt                  # write the edges
  trifree solve roads.txt -o best.json                 # write the whole answer, for verify
  trifree solve pairs.csv --weight score --capacity 1  # an ordinary matching of the largest score
  trifree solve towns.csv --capacity 1 --max-cardinality --minimize  # most pairs, at least cost")]
pub(crate) struct Args {
    /// Find the heaviest matching, by the file's weights or those of --weight
    #[arg(long)]
    weighted: bool,
    #[command(flatten)]
    largest: LargestArgs,
    #[command(flatten)]
    search: EffortArgs,
    /// Start from this matching: an edge list or an earlier JSON answer
    #[arg(long, value_name = "EDGES", conflicts_with_all = ["weighted", "weight", "max_cardinality"])]
    start: Option<PathBuf>,
    /// Summarise in one line, as for a stream, even if there is only one graph
    #[arg(long, conflicts_with = "json")]
    brief: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    fixed: FixedArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    input: GraphArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let largest = args.largest.objective();
    let kind = if args.weighted || args.input.names_weights() || largest.is_some() {
        Kind::Weighted
    } else {
        Kind::Matching
    };
    let mut output = args.output.open(session, kind)?;
    output.is_brief = args.brief;
    let mut task = args.solver.task(kind);
    (task.objective, task.effort) = (largest.unwrap_or(task.objective), args.search.effort);
    let mut job =
        Job::with_files(session, task, &args.constraints, args.start.as_deref(), args.input.encoding())?;
    job.constraints.fixed = args.fixed.open(session, args.input.encoding())?;
    let graphs = args.input.open(session, job.objective())?;
    ensure!(
        args.start.is_none() || !graphs.reader.holds_several(),
        "--start is for one graph, but {} has several",
        graphs.reader.name()
    );
    if !graphs.reader.holds_several() || kind == Kind::Weighted || args.fixed.is_given() {
        return answering::run(job, graphs, output);
    }
    output.expect_several()?;
    stream::run(
        &job,
        graphs,
        Print::Solve { summary: output.shows_summary(), file: output.has_file() },
        output,
    )
}
