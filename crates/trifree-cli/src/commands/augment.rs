//! `trifree augment`.

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result};
use trifree::{Augmentations, Certificate, Constraints, Edge, Error, Graph, Matching, Vertex};
use trifree_io::{Answer, Detail, Kind, Names, edge_list_field};

use crate::console::Measure;
use crate::input::{ConstraintArgs, GraphArgs, Loaded, MatchingFile};
use crate::output::OutputArgs;
use crate::output::summary::{graph_row, row, time_row};
use crate::session::Session;
use crate::status::Status;
use crate::words;

/// Find one amenable augmenting trail, or say that there is none
///
/// The trail's edges are in turn outside and inside the matching; exchanging them gains one edge. The
/// matching that --json and -o write has that exchange done.
#[derive(clap::Args)]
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

struct Step {
    trail: Option<Vec<Vertex>>,
    /// With the trail applied.
    matching: Matching,
    /// Present if there is no trail from any vertex.
    certificate: Option<Certificate>,
    restarts: usize,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let mut output = args.output.open(session, Kind::Augmentation)?;
    let constraints = args.constraints.open(session, args.input.encoding())?;
    let matching = MatchingFile::open(session, &args.matching, args.input.encoding())?;
    let Loaded { graph, names, read_time, build_time } = args.input.load(session, 1)?;
    let restrictions = constraints.for_graph(&graph, &names)?;
    let constraints = restrictions.constraints();
    let matching = matching.for_graph(&graph, &names, constraints)?;
    let find = |name: &str| {
        names
            .find(name)
            .with_context(|| format!("--from: {} is not a vertex of the graph", edge_list_field(name)))
    };
    let from = args.from.as_deref().map(find).transpose()?;

    let (stage, started) = (session.console.stage("searching", Measure::Unknown), Instant::now());
    let step = match from {
        Some(from) => step_from(&graph, constraints, matching, from),
        None => any_step(&graph, constraints, matching),
    };
    let step = step.map_err(|error| words::fault(&names, &error))?;
    let mut answer = Answer::new(&names, graph.edge_count(), &step.matching, step.certificate.as_ref())
        .with_detail(Detail::Trail(step.trail.as_deref()))
        .with_times(read_time, build_time + started.elapsed());
    answer.stats.restarts = step.restarts;
    drop(stage);

    output.answer(&answer, || {
        graph_row(&answer) + &outcome_rows(&step, from, &names) + &time_row(answer.stats)
    })?;
    output.finish()?;
    Ok(Status::from_proved(from.is_some() || step.trail.is_some() || step.certificate.is_some()))
}

fn any_step(graph: &Graph, constraints: Constraints<'_>, matching: Matching) -> Result<Step, Error> {
    let mut augmentations = Augmentations::new(graph, constraints, matching)?;
    Ok(Step {
        trail: augmentations.next(),
        matching: augmentations.matching().clone(),
        certificate: augmentations.certificate().cloned(),
        restarts: augmentations.restarts(),
    })
}

fn step_from(
    graph: &Graph,
    constraints: Constraints<'_>,
    matching: Matching,
    from: Vertex,
) -> Result<Step, Error> {
    let trail = trifree::augment(graph, constraints, &matching, Some(from))?;
    let steps = || {
        trail
            .iter()
            .flat_map(|trail| trail.windows(2))
            .map(|ends| [ends[0].min(ends[1]), ends[0].max(ends[1])])
    };
    let removed: HashSet<Edge> = steps().skip(1).step_by(2).collect();
    let edges: Vec<Edge> =
        matching.edges().filter(|edge| !removed.contains(edge)).chain(steps().step_by(2)).collect();
    let matching = Matching::from_edges(graph.vertex_count(), &edges)?;
    Ok(Step { trail, matching, certificate: None, restarts: 0 })
}

fn outcome_rows(step: &Step, from: Option<Vertex>, names: &Names) -> String {
    let size = step.matching.size();
    let (trail, size) = match (&step.trail, from) {
        (Some(trail), _) => (words::name_list(names, trail), format!("{} before, {size} after", size - 1)),
        (None, Some(from)) => (format!("none from {}", words::name(names, from)), size.to_string()),
        (None, None) if step.certificate.is_some() => ("none".to_owned(), format!("{size}, proved maximum")),
        (None, None) => {
            ("none found".to_owned(), format!("{size}, not proved: the search restarted too often"))
        }
    };
    row("trail", trail) + &row("size", size)
}
