//! A list of edges from anywhere: is it feasible, and how far is it from the optimum?

use anyhow::{Result, ensure};
use trifree_io::{Amount, Input, Outcome, Weighing};

use super::reject;
use crate::input::{Graphs, MatchingFile};
use crate::output::Sink;
use crate::solving::Job;
use crate::status::Status;
use crate::words::{self, counted};

pub(super) fn check(mut job: Job<'_>, graphs: Graphs<'_>, input: Input) -> Result<Status> {
    let loaded = &graphs.only(job.task.threads)?;
    let (graph, names, file) = (loaded.graph(), &loaded.names, input.name().to_owned());
    job.prepare(loaded)?;
    let constraints = job.task.restrictions.constraints();
    let own = match MatchingFile::new(job.console, input).read(names)?.feasible(graph, names, constraints) {
        Ok(own) => own,
        Err(fault) => return reject(&job, format_args!("not feasible: {fault}")),
    };
    let size = own.size();
    ensure!(size > 0 || graph.counts().1 == 0, "{file}: this is not JSON, and lists no edge of the graph");
    let weight =
        match graph.network().map(|network| network.weigh(job.task.objective, constraints, &own)).transpose()
        {
            Ok(weight) => weight,
            Err(fault) => {
                return reject(
                    &job,
                    format_args!("not feasible: {file}: {}", fault.describe(|v| words::name(names, v))),
                );
            }
        };
    job.task.start = weight.is_none().then_some(own);
    let (status, best) = job.run(loaded)?;
    let (verdict, status) = match (weight, &best) {
        (None, Some(best)) => by_size(size, best),
        (Some(weight), Some(Outcome { weighing: Some(best), .. })) => by_weight(weight, best),
        _ => (format!("feasible: size {size}, but the optimum is not known"), status),
    };
    Sink::print(verdict + "\n").map(|()| status)
}

fn by_size(own: usize, best: &Outcome) -> (String, Status) {
    let (optimum, gap) = (best.value(), counted(best.value() - own, "edge"));
    match best.stop {
        None if optimum == own => {
            (format!("accepted: size {own}, feasible and proved maximum"), Status::Done)
        }
        None => {
            (format!("feasible: size {own}, {gap} short of the proved maximum {optimum}"), Status::Rejected)
        }
        Some(_) => (format!("feasible: size {own}, at least {gap} short of the maximum"), Status::Unproved),
    }
}

fn by_weight(own: Amount, best: &Weighing) -> (String, Status) {
    let optimum = if best.objective.is_maximum() { "maximum" } else { "minimum" };
    match best.bound {
        Some(bound) if bound == own => {
            (format!("accepted: weight {own}, feasible and proved {optimum}"), Status::Done)
        }
        Some(bound) if bound == best.weight => {
            let gap = words::gap(own, bound).map(|gap| format!(", a gap of {gap}")).unwrap_or_default();
            (format!("feasible: weight {own}, but the proved {optimum} is {bound}{gap}"), Status::Rejected)
        }
        bound => {
            let standing = words::standing(Some(own), bound);
            (
                format!("feasible: {standing}; the search found weight {}, without a proof", best.weight),
                Status::Unproved,
            )
        }
    }
}
