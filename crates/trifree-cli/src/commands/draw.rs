//! `trifree draw`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use trifree_io::Kind;
use trifree_io::picture::Drawing;

use crate::answering::EffortArgs;
use crate::console::Measure;
use crate::input::{ConstraintArgs, GraphArgs, Loaded};
use crate::output::Document;
use crate::output::summary::row;
use crate::session::Session;
use crate::solving::{Job, SolverArgs};
use crate::status::Status;
use crate::words;

/// Draw the answer as SVG
///
/// Matched edges are thick, and the certificate's vertices and triangles are marked. A graph of more than 500
/// vertices is solved whole, but only the surroundings of one vertex are drawn.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  trifree draw roads.txt -o roads.svg                           # draw a maximum matching
  trifree draw roads.txt --show tour --around Oslo -o tour.svg  # draw a part of a tour")]
pub(crate) struct Args {
    /// Write the picture to this file instead of standard output
    #[arg(short, long, value_name = "FILE.svg")]
    output: Option<PathBuf>,
    /// What to find and draw
    #[arg(long, value_name = "WHAT", default_value = "matching", value_parser = kind_parser())]
    show: Kind,
    /// Find a cover or a backbone of each 2-edge-connected component on its own
    #[arg(long)]
    per_component: bool,
    #[command(flatten)]
    search: EffortArgs,
    /// Draw only the vertices nearest to this one
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    around: Option<String>,
    /// Keep within this many edges of that vertex
    #[arg(long, value_name = "EDGES", requires = "around")]
    radius: Option<usize>,
    /// The most vertices to draw [default: 500 for a whole graph, 100 around a vertex]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=Drawing::MAX_VERTICES as i64))]
    max_vertices: Option<u16>,
    /// Start from this matching: an edge list or an earlier JSON answer
    #[arg(long, value_name = "EDGES")]
    start: Option<PathBuf>,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    input: GraphArgs,
}

fn kind_parser() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new([Kind::Matching, Kind::Cover, Kind::Backbone, Kind::Tour].map(Kind::name))
        .try_map(|name| Kind::from_name(&name).ok_or("unknown kind"))
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    ensure!(
        args.show == Kind::Matching || (args.start.is_none() && !args.constraints.is_given()),
        "--start, --forbid and --capacities apply only to --show matching"
    );
    ensure!(
        !args.per_component || matches!(args.show, Kind::Cover | Kind::Backbone),
        "--per-component applies only to --show cover and --show backbone"
    );
    let document = Document::open(session, args.output.as_deref(), &["svg"])?;
    let mut task = args.solver.task(args.show);
    (task.per_component, task.effort) = (args.per_component, args.search.effort);
    let mut job =
        Job::with_files(session, task, &args.constraints, args.start.as_deref(), args.input.encoding())?;
    let loaded @ Loaded { graph, names, .. } = &args.input.load(session, job.task.threads)?;
    let centre = words::vertex(names, "--around", args.around.as_deref())?;
    let Some(outcome) = job.run(loaded)? else { return Ok(Status::Rejected) };

    let caption = outcome.caption();
    let drawing = outcome.drawing(graph, &job.task.restrictions, &caption);
    let drawing = centre.map_or(drawing, |centre| drawing.around(centre));
    let drawing = args.radius.map_or(drawing, |radius| drawing.radius(radius));
    let drawing = args.max_vertices.map_or(drawing, |limit| drawing.max_vertices(limit.into()));
    let stage = session.console.stage("drawing", Measure::Unknown);
    let svg = drawing.to_svg(|v| names.name(v)).map_err(|error| words::fault(names, &error))?;
    drop(stage);
    if let Some(excerpt) = svg.excerpt {
        let advice = if centre.is_none() { "; --around VERTEX chooses another part" } else { "" };
        let (centre, total) = (words::name(names, excerpt.centre), names.len());
        session.console.notice(format_args!(
            "only the surroundings of vertex {centre} are drawn: {} of {total} vertices{advice}",
            excerpt.vertices
        ));
    }
    document.finish(&svg.text, &row("drawn", caption.to_lowercase()))?;
    Ok(Status::of(&outcome))
}
