//! Running the solver for a person: threads, the time limit, progress and Ctrl-C.

use std::num::NonZero;
use std::time::{Duration, Instant};

use anyhow::Result;
use trifree::{Graph, Options, Solution};
use trifree_io::Names;

use crate::console::{Console, Measure};
use crate::output::summary::stop_reason;
use crate::{interrupt, words};

/// Far above any machine, and low enough that a slip of the finger does not exhaust this one.
const MAX_THREADS: i64 = 1024;

#[derive(clap::Args)]
#[command(next_help_heading = "Resources")]
pub(crate) struct SolverArgs {
    /// How many threads to use; the answer does not depend on it [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=MAX_THREADS))]
    threads: Option<u16>,
    /// Stop the search after this long, and write the best matching so far
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let seconds = seconds.ok_or("give a number of seconds that is not negative, such as 60 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl SolverArgs {
    pub(crate) fn threads(&self) -> usize {
        match self.threads {
            None | Some(0) => std::thread::available_parallelism().map_or(1, NonZero::get),
            Some(threads) => threads.into(),
        }
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.time_limit
    }

    /// The solver's options. From this call on, Ctrl-C cancels the search instead of ending the process.
    pub(crate) fn options<'a>(&self) -> Options<'a> {
        let options = Options::default().threads(self.threads()).cancel(interrupt::catch());
        self.time_limit.map_or(options, |limit| options.time_limit(limit))
    }
}

/// Solves under a progress bar, and says so if it stopped early. Returns the time that it took, too.
pub(crate) fn solve(
    console: &Console,
    graph: &Graph,
    names: &Names,
    options: &Options<'_>,
) -> Result<(Solution, Duration)> {
    let mut stage = console.stage("solving", Measure::Total(graph.vertex_count()));
    let started = Instant::now();
    let solution =
        trifree::solve_observed(graph, options, &mut stage).map_err(|error| words::fault(names, &error))?;
    let time = started.elapsed();
    if let Some(stop) = solution.stop() {
        console.notice(format_args!("stopped before a proof: {}", stop_reason(stop)));
    }
    Ok((solution, time))
}
