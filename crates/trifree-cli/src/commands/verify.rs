//! `trifree verify`. The checks are in `trifree-io`, where Python shares them.

use std::fmt::Display;
use std::io::Cursor;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use trifree_io::{AnswerError, AnswerReader, Input, Kind, Verified};

use crate::console::Measure;
use crate::input::{ConstraintArgs, GraphArgs, Graphs, Loaded, MatchingFile};
use crate::output::Sink;
use crate::session::Session;
use crate::solving::{Job, SolverArgs};
use crate::status::Status;
use crate::words::counted;

/// Check an answer and its certificate without the search, or edges of your own
///
/// An answer is accepted only if every claim in it is true and its certificate proves the matching maximum.
/// One that is feasible but has no certificate is rejected. A stream of graphs needs one answer for each, in
/// order. Give the same --forbid and --capacities as to solve.
///
/// Given a list of edges instead, it says whether they are feasible, and solves the graph to tell how far
/// they are from the optimum. Only a maximum matching gets status 0.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  trifree verify roads.txt best.json  # check an answer
  trifree verify roads.txt mine.txt   # are these edges feasible, and how good?")]
pub(crate) struct Args {
    /// The JSON that solve, cover, backbone or tour wrote, or an edge list
    #[arg(value_name = "ANSWER.json", index = 2)]
    answer: PathBuf,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    input: GraphArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let task = args.solver.task(Kind::Matching);
    let job = Job::with_files(session, task, &args.constraints, None, args.input.encoding())?;
    let graphs = args.input.open(session)?;
    session.claim_input(&args.answer)?;
    // JSON is Unicode whatever the graph's encoding, and only a plain file can be looked at twice.
    let is_table = args.answer.is_file() && !Input::open(&args.answer, None)?.is_json()?;
    let mut input = Input::open(&args.answer, args.input.encoding().filter(|_| is_table))?;
    if !input.is_json()? {
        let (name, text) = (input.name().to_owned(), input.read_all()?);
        // Damaged JSON, or the empty file of a failed run, must not pass for a few edges.
        let lists_edges = text.trim_start().starts_with(|first| first != '{' && first != '[');
        input = Input::new(Cursor::new(text), &name, None)?;
        if lists_edges {
            return check_edges(job, graphs, input);
        }
    }
    check_answers(&job, graphs, AnswerReader::new(input))
}

fn reject(job: &Job<'_>, reason: impl Display) -> Result<Status> {
    job.console.print("rejected", reason);
    Ok(Status::Rejected)
}

fn check_edges(mut job: Job<'_>, graphs: Graphs<'_>, input: Input) -> Result<Status> {
    let loaded @ Loaded { graph, names, .. } = &graphs.only(job.task.threads)?;
    job.prepare(loaded)?;
    let name = input.name().to_owned();
    let pairs = MatchingFile::new(job.console, input).read(names)?;
    let own = match pairs.feasible(graph, names, job.task.restrictions.constraints()) {
        Ok(own) => job.task.start.insert(own).size(),
        Err(fault) => return reject(&job, format_args!("not feasible: {fault}")),
    };
    ensure!(own > 0 || graph.edge_count() == 0, "{name}: this is not JSON, and lists no edge of the graph");
    let Some(best) = job.run(loaded)? else { return Ok(Status::Rejected) };
    let (optimum, gap) = (best.value(), counted(best.value() - own, "edge"));
    let (verdict, status) = match best.stop {
        None if optimum == own => {
            (format!("accepted: size {own}, feasible and proved maximum"), Status::Done)
        }
        None => {
            (format!("feasible: size {own}, {gap} short of the proved maximum {optimum}"), Status::Rejected)
        }
        Some(_) => (format!("feasible: size {own}, at least {gap} short of the maximum"), Status::Unproved),
    };
    Sink::print(verdict + "\n").map(|()| status)
}

fn check_answers(job: &Job<'_>, mut graphs: Graphs<'_>, mut answers: AnswerReader) -> Result<Status> {
    let several = graphs.holds_several();
    let progress = several.then(|| job.console.stage("answers", Measure::Count));

    let mut last = None;
    while let Some(Loaded { graph, names, place, .. }) = graphs.next(1)? {
        let _stage = (!several).then(|| job.console.stage("checking", Measure::Unknown));
        let restrictions = job.constraints.for_graph(&graph, &names)?;
        let answer = match answers.next() {
            Some(Ok(answer)) => answer,
            Some(Err(error @ AnswerError::Malformed(_))) => return reject(job, error),
            Some(Err(error)) => return Err(error.into()),
            None if graphs.count() == 1 => bail!("{}: there is no answer", answers.name()),
            None => return reject(job, format!("{} has no answer for {place}", answers.name())),
        };
        match answer.verify(&graph, &names, restrictions.constraints()) {
            Ok(verified) => last = Some(verified),
            Err(rejection) if several => return reject(job, format!("{place}: {rejection}")),
            Err(rejection) => return reject(job, rejection),
        }
        progress.iter().for_each(|stage| stage.advance(1));
    }
    drop(progress);
    match answers.next() {
        None => {}
        Some(Err(error @ AnswerError::Unreadable(_))) => return Err(error.into()),
        Some(_) => {
            let count = counted(graphs.count(), "graph");
            return reject(
                job,
                format!("{} has more answers than the {count} of {}", answers.name(), graphs.name()),
            );
        }
    }
    match last.filter(|_| !several) {
        Some(verified) => Sink::print(format!("accepted: {}\n", verdict(verified)))?,
        None => Sink::print(format!("accepted: {}, each proved\n", counted(graphs.count(), "answer")))?,
    }
    Ok(Status::Done)
}

fn verdict(Verified { kind, size, value_and_bound, .. }: Verified) -> String {
    match (kind, value_and_bound) {
        (_, None) => format!("size {size}, proved maximum"),
        (Kind::Tour, Some((cost, bound))) => {
            format!("a tour of cost {cost}, with the proved lower bound {bound}")
        }
        (_, Some((edges, bound))) => {
            format!("a {} of {}, with the proved lower bound {bound}", kind.name(), counted(edges, "edge"))
        }
    }
}
