//! From the graphs of an input to their answers: the loop of every subcommand that writes one.

use anyhow::{Result, ensure};
use trifree_io::{Kind, Task};

use crate::console::Measure;
use crate::input::{GraphArgs, Graphs};
use crate::interrupt;
use crate::output::{Output, OutputArgs};
use crate::session::Session;
use crate::solving::{Job, SolverArgs};
use crate::status::Status;

/// The flags that `cover`, `backbone` and `tour` share.
#[derive(clap::Args)]
pub(crate) struct CommonArgs {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    pub(crate) input: GraphArgs,
}

impl CommonArgs {
    /// Answers each graph with a task of this `kind`, which `adjust` completes.
    pub(crate) fn run(
        &self,
        session: &Session<'_>,
        kind: Kind,
        adjust: impl FnOnce(&mut Task),
    ) -> Result<Status> {
        let mut job = Job::new(session, self.solver.task(kind));
        adjust(&mut job.task);
        let output = self.output.open(session, kind)?;
        let mut graphs = self.input.open(session, job.objective())?;
        graphs.needs_weights = kind.needs_weights();
        run(job, graphs, output)
    }
}

#[derive(clap::Args)]
pub(crate) struct EffortArgs {
    /// Multiply the steps that local search, or branching on weights, may take; 0 turns it off
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(crate) effort: u32,
}

/// Answers each graph. One that has no solution is named on standard error and passed over.
pub(crate) fn run(mut job: Job<'_>, mut graphs: Graphs<'_>, mut output: Output) -> Result<Status> {
    let (console, several) = (job.console, graphs.reader.holds_several());
    ensure!(
        graphs.reader.format().is_stream() || !output.has_graph6,
        "--graph6 repeats the lines of graph6 or sparse6, but {} is in another format",
        graphs.reader.name()
    );
    if several {
        output.expect_several()?;
    } else if graphs.is_file {
        // A file is read to its end after Ctrl-C. A pipe is not: its writer dies too, and leaves half a graph.
        interrupt::catch();
    }
    let progress = several.then(|| console.stage("graphs", Measure::Count));
    let mut status = Status::Done;
    while let Some(loaded) = graphs.next(job.task.threads)? {
        if several && interrupt::pressed() {
            console.notice(format_args!("interrupted before {}", loaded.place));
            status = status.and(Status::Unproved);
            break;
        }
        let (verdict, outcome) = job.run(&loaded)?;
        progress.iter().for_each(|stage| stage.advance(1));
        status = status.and(verdict);
        match outcome {
            Some(outcome) => output.answer(&job.task, &outcome, &loaded)?,
            None if several => {}
            None => return Ok(status),
        }
        if output.is_closed() {
            break;
        }
    }
    if graphs.count == 0 {
        console.notice(format_args!("{}: the stream has no graph", graphs.reader.name()));
    }
    output.finish().map(|()| status)
}
