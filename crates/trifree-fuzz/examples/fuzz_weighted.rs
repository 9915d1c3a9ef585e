//! Fuzzes the weighted solver.

use std::process::ExitCode;

use clap::Parser;
use trifree_fuzz::weighted::{Case, Climb, UnitCases, shrunk};

/// Solves ever harder weighted cases, and prints each whose answer is wrong or not proved, shrunk.
#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value_t = 100_000)]
    runs: usize,
    /// Stop after this many failing cases
    #[arg(long, default_value_t = 1)]
    failures: usize,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[arg(long, default_value_t = 12)]
    max_vertices: u32,
    /// Use unit weights, and compare with the unweighted search
    #[arg(long)]
    unit: bool,
    /// The most vertices in a cluster; 0, 3 or 4 force branching
    #[arg(long)]
    cluster_limit: Option<usize>,
    /// Print the answer to this case instead, such as "CheapestFactor 0-1=5 1-2=3 0:1 2:1"
    #[arg(long)]
    replay: Option<String>,
}

fn main() -> ExitCode {
    let Arguments { runs, failures, seed, max_vertices, unit, cluster_limit, replay } = Arguments::parse();
    if let Some(text) = replay {
        println!("{:?}", Case::parse(&text).solve());
        return ExitCode::SUCCESS;
    }
    let judged = |case: Case| {
        let case = Case { cluster_limit, ..case };
        let verdict = case.judge();
        (case, verdict)
    };
    let cases: &mut dyn Iterator<Item = _> = if unit {
        &mut UnitCases::new(seed, max_vertices).map(judged)
    } else {
        &mut Climb::new(seed, max_vertices, cluster_limit)
    };
    let (mut done, mut found, mut branched) = (0, 0, 0);
    for (case, verdict) in cases.take(runs) {
        done += 1;
        match verdict {
            Ok(solution) => branched += usize::from(solution.is_some_and(|solution| solution.branches() > 0)),
            Err(fault) => {
                let case = shrunk(case);
                println!("{}: {case}", case.judge().err().unwrap_or(fault));
                found += 1;
                if found == failures {
                    break;
                }
            }
        }
    }
    eprintln!("{done} runs, {branched} with branches, {found} failures");
    if found == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
