//! What `cover`, `backbone` and `tour` share: their flags, the loop over graphs, and the summary's frame.

use std::time::Instant;

use anyhow::{Context, Result, anyhow};
use trifree::{ApplicationError, Budget, Graph, Scope, Selection, Solution};
use trifree_io::{Answer, Detail, Kind};

use crate::console::Measure;
use crate::input::{GraphArgs, Loaded};
use crate::output::OutputArgs;
use crate::output::summary::{graph_row, row, stop_reason, time_row};
use crate::session::Session;
use crate::solving::SolverArgs;
use crate::status::Status;
use crate::words::counted;
use crate::{interrupt, words};

#[derive(clap::Args)]
pub(crate) struct CommonArgs {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    input: GraphArgs,
}

#[derive(clap::Args)]
pub(crate) struct ScopeArgs {
    /// Solve each 2-edge-connected component on its own, and list the bridges
    #[arg(long)]
    per_component: bool,
}

impl ScopeArgs {
    pub(crate) fn scope(&self) -> Scope {
        if self.per_component { Scope::PerComponent } else { Scope::Whole }
    }
}

#[derive(clap::Args)]
pub(crate) struct EffortArgs {
    /// Multiply the steps that local search may take; 0 turns it off
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(crate) effort: u32,
}

/// One of the three subcommands.
pub(crate) trait Application {
    type Found;
    const KIND: Kind;

    fn find(&self, graph: &Graph, budget: Budget<'_>) -> Result<Self::Found, ApplicationError>;

    fn parts(found: &Self::Found) -> (&Solution, Detail<'_>);

    /// The labelled lines of the summary.
    fn rows(found: &Self::Found) -> Vec<(&'static str, String)>;
}

/// Answers each graph of the input. One that has no solution is named on standard error and passed over.
pub(crate) fn run<A: Application>(
    application: &A,
    args: &CommonArgs,
    session: &Session<'_>,
) -> Result<Status> {
    let console = session.console;
    let mut output = args.output.open(session, A::KIND)?;
    let mut graphs = args.input.open(session)?;
    let several = graphs.holds_several();
    if several {
        output.expect_several()?;
    } else if args.input.graph.is_file() {
        interrupt::catch();
    }
    let progress = several.then(|| console.stage("graphs", Measure::Count));
    let mut status = Status::Done;
    while let Some(Loaded { graph, names, read_time, build_time }) = graphs.next(args.solver.threads())? {
        if several && interrupt::pressed() {
            console.notice(format_args!("interrupted before {}", graphs.place()));
            status = status.and(Status::Unproved);
            break;
        }
        let (stage, started) =
            ((!several).then(|| console.stage("solving", Measure::Unknown)), Instant::now());
        let outcome = application.find(&graph, budget(&args.solver));
        let solve_time = build_time + started.elapsed();
        drop(stage);
        progress.iter().for_each(|stage| stage.advance(1));
        let describe = |error: &ApplicationError| error.describe(|v| words::name(&names, v));
        let found = match outcome {
            Ok(found) => found,
            Err(error @ (ApplicationError::NoCover(_) | ApplicationError::NoBackbone(_))) => {
                let advice = "--per-component solves each 2-edge-connected component";
                console.error(format_args!("{}: {}; {advice}", graphs.place(), describe(&error)));
                if !several {
                    return Ok(Status::Rejected);
                }
                status = status.and(Status::Rejected);
                continue;
            }
            Err(error) => {
                return Err(anyhow!(describe(&error)))
                    .context("the result failed its own check, which is a bug");
            }
        };
        let (solution, detail) = A::parts(&found);
        if let Some(stop) = solution.stop() {
            console.notice(format_args!("{}: stopped before a proof: {}", graphs.place(), stop_reason(stop)));
        }
        status = status.and(Status::from_proved(solution.is_proved()));
        let answer = Answer::of_solution(&names, graph.edge_count(), solution)
            .with_detail(detail)
            .with_times(read_time, solve_time);
        output.answer(&answer, || summary(&answer, &A::rows(&found), several.then(|| graphs.count())))?;
        if output.is_closed() {
            break;
        }
    }
    if graphs.count() == 0 {
        console.notice(format_args!("{}: the stream has no graph", graphs.name()));
    }
    output.finish().map(|()| status)
}

/// From this call on, Ctrl-C stops the search instead of ending the process.
pub(crate) fn budget(solver: &SolverArgs) -> Budget<'static> {
    let budget = Budget::default().threads(solver.threads()).cancel(interrupt::catch());
    solver.time_limit().map_or(budget, |limit| budget.time_limit(limit))
}

/// A line for each row, or one line for the graph with this `number` in a stream.
fn summary(answer: &Answer<'_>, rows: &[(&str, String)], number: Option<usize>) -> String {
    let Some(number) = number else {
        let lines: String = rows.iter().map(|(label, text)| row(label, text)).collect();
        return graph_row(answer) + &lines + &time_row(answer.stats);
    };
    let clauses: Vec<String> = rows.iter().map(|(label, text)| format!("{label} {text}")).collect();
    format!("graph {number}: {}\n", clauses.join("; "))
}

/// How far `value` can be from the optimum.
pub(crate) fn bound_row(value: usize, bound: Option<usize>) -> (&'static str, String) {
    let text = match bound {
        None => "none, as the search stopped before a proof".to_owned(),
        Some(bound) if bound == value => format!("{bound}, so this is optimal"),
        Some(bound) => {
            // Rounded up, since it is a promise.
            let hundredths = ((value - bound) as u64 * 10_000).div_ceil(bound as u64);
            format!(
                "{bound}, so this is at most {}.{:02}% above the optimum",
                hundredths / 100,
                hundredths % 100
            )
        }
    };
    ("bound", text)
}

/// The rows of a cover or a backbone.
pub(crate) fn selection_rows(kind: Kind, found: &Selection) -> Vec<(&'static str, String)> {
    let mut rows =
        vec![(kind.name(), counted(found.size(), "edge")), bound_row(found.size(), found.lower_bound())];
    rows.extend(found.bridges().map(|bridges| ("bridges", format!("{}, not counted above", bridges.len()))));
    rows
}
