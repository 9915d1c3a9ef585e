//! `trifree draw`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use trifree::{ApplicationError, Budget, Graph, Scope, Solution, Vertex};
use trifree_io::picture::Drawing;
use trifree_io::{Names, edge_list_field};

use crate::console::Measure;
use crate::input::{ConstraintArgs, GraphArgs, Loaded, MatchingFile};
use crate::output::Document;
use crate::output::summary::{row, stop_reason};
use crate::session::Session;
use crate::solving::{self, SolverArgs};
use crate::status::Status;
use crate::{applying, words};

/// Draw the answer as SVG
///
/// Matched edges are thick, and the certificate's vertices and triangles are marked. A graph of more than 500
/// vertices is solved whole, but only the surroundings of one vertex are drawn.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Write the picture to this file instead of standard output
    #[arg(short, long, value_name = "FILE.svg")]
    output: Option<PathBuf>,
    /// What to find and draw
    #[arg(long, value_name = "WHAT", value_enum, default_value_t = Show::Matching)]
    show: Show,
    /// Find a cover or a backbone of each 2-edge-connected component on its own
    #[arg(long)]
    per_component: bool,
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
    constraints: Option<ConstraintArgs>,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    input: GraphArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Show {
    Matching,
    Cover,
    Backbone,
    Tour,
}

/// What is settled before the solve, so that a mistake in it fails early.
struct Job<'a> {
    args: &'a Args,
    session: &'a Session<'a>,
    document: Document<'a>,
    graph: &'a Graph,
    names: &'a Names,
    centre: Option<Vertex>,
}

pub(super) fn run<'a>(args: &'a Args, session: &'a Session<'a>) -> Result<Status> {
    ensure!(
        args.show == Show::Matching || (args.start.is_none() && args.constraints.is_none()),
        "--start, --forbid and --capacities apply only to --show matching"
    );
    ensure!(
        !args.per_component || matches!(args.show, Show::Cover | Show::Backbone),
        "--per-component applies only to --show cover and --show backbone"
    );
    let document = Document::open(session, args.output.as_deref(), &["svg"])?;
    let encoding = args.input.encoding();
    let constraints = args.constraints.as_ref().map(|files| files.open(session, encoding)).transpose()?;
    let start = args.start.as_deref().map(|path| MatchingFile::open(session, path, encoding)).transpose()?;
    let Loaded { graph, names, .. } = &args.input.load(session, args.solver.threads())?;
    let find = |name: &str| {
        let missing = || format!("--around: {} is not a vertex of the graph", edge_list_field(name));
        names.find(name).with_context(missing)
    };
    let centre = args.around.as_deref().map(find).transpose()?;
    let job = Job { args, session, document, graph, names, centre };
    match args.show {
        Show::Matching => {}
        Show::Cover | Show::Backbone => return job.selection(),
        Show::Tour => return job.tour(),
    }

    let restrictions = constraints.map(|files| files.for_graph(graph, names)).transpose()?;
    let given = restrictions.as_ref().map(|restrictions| restrictions.constraints());
    let start = start.map(|file| file.for_graph(graph, names, given.unwrap_or_default())).transpose()?;
    let options = args.solver.options().constraints(given.unwrap_or_default());
    let options = start.as_ref().map_or(options, |start| options.start(start));
    let (solution, _) = solving::solve(session.console, graph, names, &options)?;
    let drawing = Drawing::matching(graph, solution.matching(), solution.certificate());
    let proved = if solution.is_proved() { "proved" } else { "not proved" };
    let summary = format!("a matching of {}, {proved} maximum", words::counted(solution.size(), "edge"));
    job.write(given.map_or(drawing, |given| drawing.constraints(given)), &summary, &solution)
}

impl Job<'_> {
    fn selection(self) -> Result<Status> {
        let is_cover = self.args.show == Show::Cover;
        let scope = if self.args.per_component { Scope::PerComponent } else { Scope::Whole };
        let find = if is_cover { trifree::cover } else { trifree::backbone };
        let selection = match self.search(|budget| find(self.graph, scope, budget)) {
            Ok(selection) => selection,
            Err(error) => return self.refuse(&error),
        };
        let what = if is_cover { "cover" } else { "backbone" };
        let each = if self.args.per_component { " of each 2-edge-connected component" } else { "" };
        let title = format!("A {what}{each}: {}", words::counted(selection.size(), "edge"));
        let drawing = Drawing::edges(self.graph, selection.edges());
        self.write_bounded(drawing, &title, selection.lower_bound(), selection.solution())
    }

    fn tour(self) -> Result<Status> {
        let tour = match self.search(|budget| trifree::tour(self.graph, budget)) {
            Ok(tour) => tour,
            Err(error) => return self.refuse(&error),
        };
        let (drawing, title) =
            (Drawing::tour(self.graph, tour.order()), format!("A tour: cost {}", tour.cost()));
        self.write_bounded(drawing, &title, tour.lower_bound(), tour.solution())
    }

    fn search<T>(&self, find: impl FnOnce(&Budget<'_>) -> T) -> T {
        let _stage = self.session.console.stage("solving", Measure::Unknown);
        find(&applying::budget(&self.args.solver))
    }

    fn refuse(&self, error: &ApplicationError) -> Result<Status> {
        let message = error.describe(|v| words::name(self.names, v));
        if !matches!(error, ApplicationError::NoCover(_) | ApplicationError::NoBackbone(_)) {
            bail!(message);
        }
        self.session.console.error(format_args!("{message}; --per-component draws the parts that have one"));
        Ok(Status::Rejected)
    }

    fn write_bounded(
        self,
        drawing: Drawing<'_>,
        title: &str,
        bound: Option<usize>,
        solution: &Solution,
    ) -> Result<Status> {
        if let Some(stop) = solution.stop() {
            self.session.console.notice(format_args!("stopped before a proof: {}", stop_reason(stop)));
        }
        let bound = bound.map_or("no proved bound".to_owned(), |bound| format!("lower bound {bound}"));
        let title = format!("{title}, {bound}");
        self.write(drawing.title(&title), &title.to_lowercase(), solution)
    }

    fn write(self, drawing: Drawing<'_>, summary: &str, solution: &Solution) -> Result<Status> {
        let Self { args, session, names, .. } = self;
        let drawing = self.centre.map_or(drawing, |centre| drawing.around(centre));
        let drawing = args.radius.map_or(drawing, |radius| drawing.radius(radius));
        let drawing = args.max_vertices.map_or(drawing, |limit| drawing.max_vertices(limit.into()));
        let stage = session.console.stage("drawing", Measure::Unknown);
        let svg = drawing.to_svg(|v| names.name(v)).map_err(|error| words::fault(names, &error))?;
        drop(stage);
        if let Some(excerpt) = svg.excerpt {
            let (centre, total) = (words::name(names, excerpt.centre), self.graph.vertex_count());
            let advice = if self.centre.is_none() { "; --around VERTEX chooses another part" } else { "" };
            session.console.notice(format_args!(
                "only the surroundings of vertex {centre} are drawn: {} of {total} vertices{advice}",
                excerpt.vertices
            ));
        }
        self.document.finish(&svg.text, &row("drawn", summary))?;
        Ok(Status::from_proved(solution.is_proved()))
    }
}
