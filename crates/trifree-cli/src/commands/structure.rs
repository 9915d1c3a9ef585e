//! `trifree structure`.

use anyhow::Result;
use trifree_io::Kind;

use crate::answering;
use crate::input::{ConstraintArgs, GraphArgs};
use crate::output::OutputArgs;
use crate::session::Session;
use crate::solving::{Job, SolverArgs};
use crate::status::Status;
use crate::words;

/// Find the vertices that some maximum matching leaves short, and those that all fill
///
/// A vertex is short if it has fewer edges than its capacity. It is essential if no maximum matching leaves it
/// short, which the certificate proves, and inessential otherwise.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  trifree structure roads.txt --json                       # list the inessential vertices
  trifree structure roads.txt --short-at Oslo -o best.txt  # an optimum that leaves Oslo short")]
pub(crate) struct Args {
    /// Give a maximum matching that leaves this vertex short; the status is 1 if there is none
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    short_at: Option<String>,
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
    let mut output = args.output.open(session, Kind::Structure)?;
    let task = args.solver.task(Kind::Structure);
    let mut job = Job::with_files(session, task, &args.constraints, None, args.input.encoding())?;
    let graphs = args.input.open(session, None)?;
    if args.short_at.is_none() {
        return answering::run(job, graphs, output);
    }
    let loaded = graphs.only(job.task.threads)?;
    job.task.from = words::vertex(&loaded.names, "--short-at", args.short_at.as_deref())?;
    let (status, Some(outcome)) = job.run(&loaded)? else { return Ok(Status::Unproved) };
    if let Some(v) = job.task.from.filter(|_| outcome.is_proved() && outcome.short_at.is_none()) {
        let (place, name) = (&loaded.place, words::name(&loaded.names, v));
        session
            .console
            .error(format_args!("{place}: vertex {name} is essential: every maximum matching fills it"));
        return Ok(Status::Rejected);
    }
    output.answer(&job.task, &outcome, &loaded)?;
    output.finish().map(|()| status)
}
