//! The whole solve: a start, the search, and the check that alone may call an answer maximum.

mod greedy;
mod options;
mod solution;

pub use options::Options;
pub use solution::Solution;

use crate::check::{self, Checker};
use crate::restart::{MAX_RESTARTS, Restart};
use crate::search::{Memory, Outcome, Search};
use crate::{Error, Event, Graph, Observer, Stop};
use greedy::Greedy;

/// Finds a maximum triangle-free 2-matching, and proves it maximum.
pub fn solve(graph: &Graph) -> Solution {
    let mut solver = Solver::default();
    solver.run(graph, &Options::default(), &mut ());
    solver.solution
}

/// [`solve`] with options.
pub fn solve_with(graph: &Graph, options: &Options<'_>) -> Result<Solution, Error> {
    solve_observed(graph, options, &mut ())
}

/// [`solve_with`], telling `observer` what the search does.
pub fn solve_observed(
    graph: &Graph,
    options: &Options<'_>,
    observer: &mut impl Observer,
) -> Result<Solution, Error> {
    let mut solver = Solver::default();
    check_input(graph, options)?;
    solver.run(graph, options, observer);
    Ok(solver.solution)
}

fn check_input(graph: &Graph, options: &Options<'_>) -> Result<(), Error> {
    options.constraints.check(graph)?;
    options.start.map_or(Ok(()), |start| check::feasible(graph, options.constraints, start))
}

/// Solves one graph after another in the same memory.
#[derive(Debug, Default)]
pub struct Solver {
    solution: Solution,
    greedy: Greedy,
    memory: Memory,
    checker: Checker,
}

impl Solver {
    /// [`solve_with`], reusing this solver's memory.
    pub fn solve(&mut self, graph: &Graph, options: &Options<'_>) -> Result<&Solution, Error> {
        check_input(graph, options)?;
        self.run(graph, options, &mut ());
        Ok(&self.solution)
    }

    fn run(&mut self, graph: &Graph, options: &Options<'_>, observer: &mut impl Observer) {
        let (constraints, limits) = (options.constraints, options.limits());
        let Solution { matching, certificate, stop, restarts } = &mut self.solution;
        match options.start {
            Some(start) => matching.clone_from(start),
            None => self.greedy.run(graph, constraints, matching),
        }
        *restarts = 0;
        let mut restart: Option<Restart> = None;
        *stop = loop {
            if let Some(stop) = limits.reached() {
                break Some(stop);
            }
            let (ordered, shifts) = match &mut restart {
                Some(Restart { graph, random, shifts }) => (&*graph, Some((random, shifts))),
                None => (graph, None),
            };
            self.memory.reset(graph.vertex_count());
            let mut search = Search::new(ordered, constraints, matching, &mut self.memory, limits, observer);
            if let Some((random, shifts)) = shifts {
                search.collect_shifts(random, shifts);
            }
            match search.run(options.budgets) {
                Outcome::Stopped(stop) => break Some(stop),
                Outcome::Fault => {}
                Outcome::Finished => {
                    search.read_certificate(certificate);
                    if check::feasible(graph, constraints, matching).is_ok()
                        && self.checker.bound(graph, constraints, certificate) == Ok(matching.size())
                    {
                        break None;
                    }
                }
            }
            if *restarts == MAX_RESTARTS {
                break Some(Stop::TooManyRestarts);
            }
            *restarts += 1;
            observer.observe(Event::Restart);
            restart.get_or_insert_with(|| Restart::new(graph)).shake(matching, constraints);
        };
    }
}
