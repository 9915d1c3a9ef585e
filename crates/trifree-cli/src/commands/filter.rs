//! `trifree filter`.

use std::path::PathBuf;
use std::str::FromStr;

use anyhow::Result;
use trifree_io::{Format, Kind, ReadOptions};

use crate::input::{ConstraintArgs, Graphs};
use crate::output::Output;
use crate::session::Session;
use crate::solving::{Job, SolverArgs};
use crate::status::Status;
use crate::stream::{self, Print};

/// Pass on the graph6 or sparse6 lines whose optimum meets a bound
///
/// A bound is a number, `n` for the number of vertices, or `n-K`. Several bounds must all hold. Without any,
/// it is `--below n`: the graphs that have no triangle-free 2-factor.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  geng -c 9 | trifree filter --exactly n-1  # the connected graphs that fall one edge short")]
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
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    solver: SolverArgs,
}

#[derive(Clone, Copy)]
enum Bound {
    Fixed(u32),
    /// The number of vertices less this.
    Deficit(u32),
}

impl Bound {
    fn value(self, vertex_count: usize) -> i64 {
        match self {
            Self::Fixed(bound) => bound.into(),
            Self::Deficit(deficit) => vertex_count as i64 - i64::from(deficit),
        }
    }
}

impl FromStr for Bound {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let bound = match text.replace(' ', "").as_str() {
            "n" => Ok(Self::Deficit(0)),
            text => match text.strip_prefix("n-") {
                Some(deficit) => deficit.parse().map(Self::Deficit),
                None => text.parse().map(Self::Fixed),
            },
        };
        bound.map_err(|_| "give a number, `n`, or `n-K` such as n-2")
    }
}

impl Args {
    fn passes(&self, vertex_count: usize, optimum: usize) -> bool {
        let bounds = [self.below, self.at_most, self.at_least, self.exactly];
        let optimum = optimum as i64;
        match bounds.map(|bound| bound.map(|bound| bound.value(vertex_count))) {
            [None, None, None, None] => optimum < vertex_count as i64,
            [below, at_most, at_least, exactly] => {
                below.is_none_or(|bound| optimum < bound)
                    && at_most.is_none_or(|bound| optimum <= bound)
                    && at_least.is_none_or(|bound| optimum >= bound)
                    && exactly.is_none_or(|bound| optimum == bound)
            }
        }
    }
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let job = Job::with_files(session, args.solver.task(Kind::Matching), &args.constraints, None, None)?;
    // Without the format, an empty stream would be detected as one empty graph.
    let mut options = ReadOptions::default();
    options.format = Some(Format::Graph6);
    let graphs = Graphs::open(session, &args.graphs, &options)?;
    let print = Print::Filter(&|vertex_count, optimum| args.passes(vertex_count, optimum));
    stream::run(&job, graphs, print, Output::plain())
}
