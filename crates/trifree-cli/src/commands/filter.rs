//! `trifree filter`.

use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Result, ensure};
use trifree_io::{Format, Kind, Outcome, ReadOptions};

use crate::input::{ConstraintArgs, Graphs};
use crate::output::Output;
use crate::session::Session;
use crate::solving::{Job, SolverArgs};
use crate::status::Status;
use crate::stream::{self, Print};

/// Pass on the graph6 or sparse6 lines whose optimum meets a bound
///
/// A bound is a number, `n` for the number of vertices, `n-K`, or `n/2`. Several bounds must all hold. Without any,
/// it is `--below n`: the graphs that have no triangle-free 2-factor.
///
/// With --gap the bounds are on the gap instead, and the default is `--at-least 1`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  # The connected graphs that fall one edge short:
  geng -c 9 | trifree filter --exactly n-1
  # Those without a perfect matching:
  geng -c 8 | trifree filter --capacity 1 --below n/2
  # Those whose tour costs more than the matching shows:
  geng -c 9 | trifree filter --gap tour --from-matching")]
pub(crate) struct Args {
    /// A graph6 or sparse6 stream, perhaps compressed; `-` is standard input
    #[arg(value_name = "GRAPHS", default_value = "-")]
    graphs: PathBuf,
    /// Pass on the graphs whose optimum is less than this
    #[arg(long, value_name = "BOUND")]
    below: Option<Bound>,
    /// Pass on the graphs whose optimum is this or less
    #[arg(long, value_name = "BOUND")]
    at_most: Option<Bound>,
    /// Pass on the graphs whose optimum is this or more
    #[arg(long, value_name = "BOUND")]
    at_least: Option<Bound>,
    /// Pass on the graphs whose optimum is this
    #[arg(long, value_name = "BOUND")]
    exactly: Option<Bound>,
    /// Judge a graph by how far its backbone or its tour is above the lower bound
    #[arg(long, value_name = "OF")]
    gap: Option<Gap>,
    /// With --gap, measure from 2n minus the optimum: the bound that the matching alone gives
    #[arg(long, requires = "gap")]
    from_matching: bool,
    /// With --gap, multiply the steps that local search may take; 0 turns it off [default: 1]
    #[arg(long, value_name = "N", requires = "gap")]
    effort: Option<u32>,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    solver: SolverArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Gap {
    Backbone,
    Tour,
}

#[derive(Clone, Copy)]
enum Bound {
    Fixed(u32),
    /// The number of vertices less this.
    Deficit(u32),
    /// Half the number of vertices, not rounded.
    Half,
}

impl Bound {
    fn doubled(self, vertex_count: usize) -> i64 {
        match self {
            Self::Fixed(bound) => 2 * i64::from(bound),
            Self::Deficit(deficit) => 2 * (vertex_count as i64 - i64::from(deficit)),
            Self::Half => vertex_count as i64,
        }
    }
}

impl FromStr for Bound {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let bound = match text.replace(' ', "").as_str() {
            "n" => Ok(Self::Deficit(0)),
            "n/2" => Ok(Self::Half),
            text => match text.strip_prefix("n-") {
                Some(deficit) => deficit.parse().map(Self::Deficit),
                None => text.parse().map(Self::Fixed),
            },
        };
        bound.map_err(|_| "give a number, `n`, `n/2`, or `n-K` such as n-2")
    }
}

impl Args {
    fn passes_gap(&self, outcome: &Outcome) -> bool {
        let n = outcome.matching.vertex_count();
        // Up to three vertices, a tour or a backbone may be a triangle, so the matching bounds nothing.
        let bound = if self.from_matching && n > 3 {
            Some(2 * n - outcome.matching.size())
        } else {
            outcome.lower_bound
        };
        bound.is_some_and(|bound| self.passes(n, outcome.value() - bound))
    }

    fn passes(&self, vertex_count: usize, optimum: usize) -> bool {
        let bounds = [self.below, self.at_most, self.at_least, self.exactly];
        let doubled = 2 * optimum as i64;
        match bounds.map(|bound| bound.map(|bound| bound.doubled(vertex_count))) {
            [None, None, None, None] if self.gap.is_some() => optimum > 0,
            [None, None, None, None] => optimum < vertex_count,
            [below, at_most, at_least, exactly] => {
                below.is_none_or(|bound| doubled < bound)
                    && at_most.is_none_or(|bound| doubled <= bound)
                    && at_least.is_none_or(|bound| doubled >= bound)
                    && exactly.is_none_or(|bound| doubled == bound)
            }
        }
    }
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    ensure!(
        args.gap.is_none() || !args.constraints.is_given(),
        "--gap is for backbones and tours, which take no capacities, forbidden triangles or fixed edges"
    );
    let mut task = args.solver.task(match args.gap {
        None => Kind::Matching,
        Some(Gap::Backbone) => Kind::Backbone,
        Some(Gap::Tour) => Kind::Tour,
    });
    task.effort = args.effort.unwrap_or(task.effort);
    let job = Job::with_files(session, task, &args.constraints, None, None)?;
    // Without the format, an empty stream would be detected as one empty graph.
    let mut options = ReadOptions::default();
    options.format = Some(Format::Graph6);
    let graphs = Graphs::open(session, &args.graphs, &options)?;
    let by_optimum = |vertex_count, optimum| args.passes(vertex_count, optimum);
    let by_gap = |outcome: &Outcome| args.passes_gap(outcome);
    let print = if args.gap.is_some() { Print::Select(&by_gap) } else { Print::Filter(&by_optimum) };
    stream::run(&job, graphs, print, Output::plain())
}
