//! `trifree verify`. The checks are in `trifree-io`, where Python shares them: `answer/verify.rs`, and
//! `answer/application.rs` for covers, backbones and tours.

use std::fmt::Display;
use std::path::PathBuf;

use anyhow::{Result, bail};
use trifree_io::{AnswerError, AnswerReader, Input, Kind, Verified};

use crate::console::Measure;
use crate::input::{ConstraintArgs, GraphArgs, Loaded};
use crate::output::Sink;
use crate::session::Session;
use crate::status::Status;
use crate::words::counted;

/// Check an answer and its certificate, without the search
///
/// An answer is accepted only if every claim in it is true and its certificate proves the matching maximum.
/// One that is feasible but has no certificate is rejected. A stream of graphs needs one answer for each, in
/// order. Give the same --forbid and --capacities as to solve.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The JSON that solve, cover, backbone or tour wrote
    #[arg(value_name = "ANSWER.json", index = 2)]
    answer: PathBuf,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    input: GraphArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let reject = |reason: &dyn Display| {
        session.console.print("rejected", reason);
        Ok(Status::Rejected)
    };
    let constraints = args.constraints.open(session, args.input.encoding())?;
    let mut graphs = args.input.open(session)?;
    session.claim_input(&args.answer)?;
    let mut answers = AnswerReader::new(Input::open(&args.answer, None)?);
    let several = graphs.holds_several();
    let progress = several.then(|| session.console.stage("answers", Measure::Count));

    let mut last = None;
    while let Some(Loaded { graph, names, .. }) = graphs.next(1)? {
        let _stage = (!several).then(|| session.console.stage("checking", Measure::Unknown));
        let restrictions = constraints.for_graph(&graph, &names)?;
        let answer = match answers.next() {
            Some(Ok(answer)) => answer,
            Some(Err(error @ AnswerError::Malformed(_))) => return reject(&error),
            Some(Err(error)) => return Err(error.into()),
            None if graphs.count() == 1 => bail!("{}: there is no answer", answers.name()),
            None => return reject(&format!("{} has no answer for {}", answers.name(), graphs.place())),
        };
        match answer.verify(&graph, &names, restrictions.constraints()) {
            Ok(verified) => last = Some(verified),
            Err(rejection) if several => return reject(&format!("{}: {rejection}", graphs.place())),
            Err(rejection) => return reject(&rejection),
        }
        progress.iter().for_each(|stage| stage.advance(1));
    }
    drop(progress);
    match answers.next() {
        None => {}
        Some(Err(error @ AnswerError::Unreadable(_))) => return Err(error.into()),
        Some(_) => {
            let count = counted(graphs.count(), "graph");
            return reject(&format!(
                "{} has more answers than the {count} of {}",
                answers.name(),
                graphs.name()
            ));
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
