//! JSON answers, one for each graph.

use anyhow::{Result, bail};
use trifree::weighted::{Objective, Scrutiny};
use trifree_io::{AnswerError, AnswerReader, Kind, StoredAnswer, Verified};

use super::reject;
use crate::console::Measure;
use crate::input::Graphs;
use crate::output::{Sink, summary};
use crate::solving::Job;
use crate::status::Status;
use crate::words::counted;

/// Each answer is read before its graph, since it tells whether that needs its weights.
pub(super) fn check<'a>(
    job: &Job<'_>,
    mut answers: AnswerReader,
    scrutiny: Scrutiny<'_>,
    open: impl FnOnce(Option<Objective>) -> Result<Graphs<'a>>,
) -> Result<Status> {
    let objective_of = |answer: &Option<Result<StoredAnswer, AnswerError>>| {
        answer.iter().flatten().find_map(StoredAnswer::objective)
    };
    let mut next = answers.next();
    let mut graphs = open(objective_of(&next))?;
    if let Some(Err(error @ AnswerError::Malformed(_))) = next {
        // Without its weights, the graph might be refused for a reason that hides this one.
        return reject(job, error);
    }
    let several = graphs.reader.holds_several();
    let progress = several.then(|| job.console.stage("answers", Measure::Count));

    let (mut last, mut gaps) = (None, 0);
    while let Some(loaded) = graphs.next(1)? {
        let _stage = (!several).then(|| job.console.stage("checking", Measure::Unknown));
        let (graph, names, place) = (loaded.graph(), &loaded.names, &loaded.place);
        let restrictions = job.constraints.for_graph(graph, names)?;
        let answer = match next {
            Some(Ok(answer)) => answer,
            Some(Err(error @ AnswerError::Malformed(_))) => return reject(job, error),
            Some(Err(error)) => return Err(error.into()),
            None if graphs.count == 1 => bail!("{}: there is no answer", answers.name()),
            None => return reject(job, format!("{} has no answer for {place}", answers.name())),
        };
        let verified =
            answer.verify_with(graph, names, restrictions.constraints(), scrutiny).map_err(|fault| {
                if answer.holds_at_capacity_one(graph, names, &restrictions, scrutiny) {
                    return format!("{fault}; the answer holds with --capacity 1");
                }
                restrictions.rename(&fault.to_string())
            });
        let verified = match verified.and_then(|verified| fits_flags(job, &answer, verified)) {
            Ok(verified) => verified,
            Err(fault) if several => return reject(job, format!("{place}: {fault}")),
            Err(fault) => return reject(job, fault),
        };
        if verified.is_coarse {
            job.console.warning(format_args!("{place}: {}", Verified::COARSE));
        }
        gaps += usize::from(verified.weight_and_bound.is_some_and(|(weight, bound)| weight != bound));
        last = (!several).then(|| summary::accepted(verified, answer.objective(), &restrictions));
        progress.iter().for_each(|stage| stage.advance(1));
        next = answers.next();
        graphs.objective = objective_of(&next);
    }
    drop(progress);
    match next {
        None => {}
        Some(Err(error @ AnswerError::Unreadable(_))) => return Err(error.into()),
        Some(_) => {
            let count = counted(graphs.count, "graph");
            return reject(
                job,
                format!("{} has more answers than the {count} of {}", answers.name(), graphs.reader.name()),
            );
        }
    }
    let proved = if gaps == 0 { "each proved".to_owned() } else { format!("{gaps} with a gap") };
    let verdict = last.unwrap_or_else(|| format!("{}, {proved}", counted(graphs.count, "answer")));
    Sink::print(format!("accepted: {verdict}\n")).map(|()| Status::Done)
}

/// A true answer to another question than the flags ask must not pass.
fn fits_flags(job: &Job<'_>, answer: &StoredAnswer, verified: Verified) -> Result<Verified, String> {
    match (job.objective(), answer.objective()) {
        (Some(_), None) => Err("the flags ask for a weighted answer, but this has no weights".into()),
        (Some(asked), Some(stated)) if asked.is_perfect() && asked != stated && !verified.no_factor => {
            let best = if asked.is_maximum() { "heaviest" } else { "cheapest" };
            Err(format!("the flags ask for a {best} 2-factor, but the answer's `goal` or `perfect` differs"))
        }
        (Some(asked), Some(stated)) if asked.is_largest() && asked != stated => {
            let best = if asked.is_maximum() { "heaviest" } else { "cheapest" };
            Err(format!(
                "the flags ask for a {best} largest matching, but the answer's `goal` or `max_cardinality` differs"
            ))
        }
        (Some(Objective::CheapestFactor), _) if verified.kind == Kind::WeightedTour => {
            Err("the flags ask for a cheapest 2-factor, but the answer is a tour".into())
        }
        _ => Ok(verified),
    }
}
