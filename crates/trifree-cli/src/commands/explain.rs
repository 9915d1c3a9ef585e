//! `trifree explain`.

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use trifree_io::picture::{ExplainError, Explanation};
use trifree_io::{Kind, Task};

use crate::input::{ConstraintArgs, GraphArgs, Loaded};
use crate::output::Document;
use crate::output::summary::row;
use crate::session::{Session, is_standard_stream};
use crate::solving::Job;
use crate::status::Status;
use crate::words;

/// Write a web page that steps through the search and its proof
///
/// The page is one file, and needs no network. The graph may have up to 300 vertices and 3,000 edges; about 30
/// vertices are comfortable.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  trifree explain small.txt -o steps.html  # then open the page in a browser")]
pub(crate) struct Args {
    /// Write the page to this file instead of standard output
    #[arg(short, long, value_name = "FILE.html")]
    output: Option<PathBuf>,
    /// Start from this matching: an edge list or an earlier JSON answer [default: a poor one, to leave
    /// something to see]
    #[arg(long, value_name = "EDGES")]
    start: Option<PathBuf>,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    input: GraphArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let document = Document::open(session, args.output.as_deref(), &["html", "htm"])?;
    let task = Task::new(Kind::Matching);
    let mut job =
        Job::with_files(session, task, &args.constraints, args.start.as_deref(), args.input.encoding())?;
    let loaded @ Loaded { names, .. } = &args.input.load(session, 1)?;
    let graph = loaded.graph().graph().expect("a graph without weights lists its edges");
    job.prepare(loaded)?;
    let Task { restrictions, start, .. } = &job.task;

    // The page may be passed on, so it names the file but not its folder.
    let file = args.input.graph.file_name().filter(|_| !is_standard_stream(&args.input.graph));
    let title = file.map(|file| format!("{}, step by step", file.display()));
    let explanation = Explanation::new(graph);
    let explanation = title.as_deref().map_or(explanation, |title| explanation.title(title));
    let explanation = if restrictions.is_plain() {
        explanation
    } else {
        explanation.constraints(restrictions.constraints())
    };
    let explanation = start.as_ref().map_or(explanation, |start| explanation.start(start));
    let page = explanation.to_html(|v| names.name(v)).map_err(|error| match error {
        ExplainError::Input(error) => words::fault(names, &error),
        error => anyhow!("{error}; `trifree draw` shows the answer for a graph of any size"),
    })?;

    let origin = if start.is_some() { "as given" } else { "poor on purpose; --start sets another" };
    let proved = if page.is_proved { "proved" } else { "not proved" };
    let summary = row("start", format_args!("{}, {origin}", words::counted(page.start_size, "edge")))
        + &row("size", format_args!("{}, {proved} maximum", page.size))
        + &row("steps", page.steps);
    document.finish(&page.text, &summary)?;
    Ok(Status::from_proved(page.is_proved))
}
