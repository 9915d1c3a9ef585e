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
    let pairs = MatchingFile { console: job.console, input }.read(names)?;
    if pairs.tour.is_some() && job.task.restrictions.is_plain() {
        return super::tour::check(job, loaded, &pairs.edges);
    }
    let own = match pairs.feasible(graph, names, constraints) {
        Ok(own) => own,
        Err(fault) => return reject(&job, format_args!("not feasible: {fault}")),
    };
    let size = own.size();
    // With weights, a best answer may be empty.
    let could_be_meant = size > 0 || graph.counts().1 == 0 || graph.network().is_some();
    ensure!(could_be_meant, "{file}: this is not JSON, and lists no edge of the graph");
    let objective = job.task.objective;
    if let Some(Err(fault)) = graph.network().map(|network| network.weigh(objective, constraints, &own)) {
        let fault = job.task.restrictions.rename(&fault.describe(|v| words::name(names, v)));
        return reject(&job, format_args!("not feasible: {file}: {fault}"));
    }
    // The edges do not say what they were chosen for, and those of `factor` leave no vertex short.
    let room: usize = (0..names.len() as u32).map(|v| constraints.capacity(v)).sum();
    if graph.network().is_some() && !objective.has_fixed_size() && 2 * size == room {
        job.console.notice(format_args!(
            "{file}: judged this 2-factor as a heaviest matching \
             (--factor compares it with the cheapest 2-factor, and --maximize with the heaviest)"
        ));
    }
    job.task.start = graph.network().is_none().then_some(own);
    let (status, best) = job.run(loaded)?;
    let (verdict, status) = match (graph.network(), &best) {
        (None, Some(best)) => by_size(size, best),
        (_, Some(best)) if objective.is_largest() && size != best.value() => by_size(size, best),
        (Some(network), Some(Outcome { weighing: Some(best), .. })) => {
            by_weight(network.weigh_beside(best, &pairs.edges)?, best)
        }
        _ => (format!("feasible: size {size}, but the optimum is not known"), status),
    };
    Sink::print(verdict + "\n").map(|()| status)
}

fn by_size(own: usize, best: &Outcome) -> (String, Status) {
    let (optimum, gap) = (best.value(), counted(best.value().saturating_sub(own), "edge"));
    match best.certificate.is_some() || best.size_dual.is_some() {
        true if optimum == own => {
            (format!("accepted: size {own}, feasible and proved maximum"), Status::Done)
        }
        true => {
            (format!("feasible: size {own}, {gap} short of the proved maximum {optimum}"), Status::Rejected)
        }
        false => (format!("feasible: size {own}, at least {gap} short of the maximum"), Status::Unproved),
    }
}

fn by_weight(own: Amount, best: &Weighing) -> (String, Status) {
    let optimum = if best.objective.is_maximum() { "maximum" } else { "minimum" };
    match best.bound {
        Some(_) if best.is_met_by(own) => {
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
