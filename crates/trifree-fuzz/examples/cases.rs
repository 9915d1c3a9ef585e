//! Runs files of known cases in many orders.

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use serde_json::{Value, from_value};
use trifree::Edge;
use trifree_fuzz::{Case, shrink};

/// Solves each case from its start matching, and requires its optimum with no restart.
#[derive(Parser)]
struct Arguments {
    /// Files with one JSON object a line: "start" and "other_edges" (lists of pairs), and "optimum"
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Random orders of the vertices and edges for each case, each run with and without early parking
    #[arg(long, default_value_t = 100)]
    orders: usize,
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments = Arguments::parse();
    let mut rng = fastrand::Rng::with_seed(0);
    let (mut runs, mut failed) = (0, 0);
    for path in &arguments.files {
        for (number, line) in (1..).zip(std::fs::read_to_string(path)?.lines()) {
            let mut object: Value = serde_json::from_str(line)?;
            let start: Vec<Edge> = from_value(object["start"].take())?;
            let others: Vec<Edge> = from_value(object["other_edges"].take())?;
            let optimum: usize = from_value(object["optimum"].take())?;
            let case = Case::new(&start, &others);
            let failure = (0..2 * arguments.orders)
                .map(|run| Case {
                    budget: (run % 2 == 1).then(|| rng.usize(1..80)),
                    ..case.shuffled(&mut rng)
                })
                .inspect(|_| runs += 1)
                .find(|case| {
                    let solution = case.solve(&mut ());
                    solution.restarts() > 0 || solution.size() != optimum
                });
            if let Some(case) = failure {
                let small = shrink(case, |case| case.solve(&mut ()).restarts() > 0);
                println!("{}:{number}: fails with budget {:?}: {small}", path.display(), small.budget);
                failed += 1;
            }
        }
    }
    println!("{runs} runs, {failed} cases failed");
    Ok(if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
