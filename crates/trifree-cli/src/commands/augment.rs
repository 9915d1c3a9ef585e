//! `trifree augment`.

use std::path::PathBuf;

use anyhow::Result;
use trifree_io::{Kind, Task};

use crate::input::{ConstraintArgs, GraphArgs};
use crate::output::OutputArgs;
use crate::session::Session;
use crate::solving::Job;
use crate::status::Status;
use crate::words;

/// Find one amenable augmenting trail, or say that there is none
///
/// The trail's edges are in turn outside and inside the matching; exchanging them gains one edge. The
/// matching that --json and -o write has that exchange done.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  trifree augment roads.txt mine.txt -o better.txt  # gain one edge")]
pub(crate) struct Args {
    /// A triangle-free 2-matching of the graph: an edge list or an earlier JSON answer
    #[arg(value_name = "MATCHING", index = 2)]
    matching: PathBuf,
    /// Only look for a trail that starts at this vertex
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    from: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    input: GraphArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let mut output = args.output.open(session, Kind::Augmentation)?;
    let task = Task::new(Kind::Augmentation);
    let mut job =
        Job::with_files(session, task, &args.constraints, Some(&args.matching), args.input.encoding())?;
    let loaded = args.input.load(session, 1)?;
    job.task.from = words::vertex(&loaded.names, "--from", args.from.as_deref())?;
    let (status, outcome) = job.run(&loaded)?;
    outcome.iter().try_for_each(|outcome| output.answer(&job.task, outcome, &loaded))?;
    output.finish().map(|()| status)
}
