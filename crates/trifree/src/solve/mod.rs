//! The whole solve: a start, the search, and the check that alone may call an answer maximum.

mod components;
pub(crate) mod options;
pub(crate) mod solution;

use crate::check::fast::Checker;
use options::Options;
use solution::Solution;

use crate::check;
use crate::data::error::Error;
use crate::data::graph::Graph;
use crate::search::event::{Event, Observer};
use crate::search::restart::{MAX_RESTARTS, Restart};
use crate::search::schedule::{Outcome, Shifts};
use crate::search::{Memory, Search};
use crate::support::stop::{Limits, Stop};
use crate::support::threads;

/// From this many vertices on, a graph outgrows the cache, and is worth renumbering and sharing among threads.
const LARGE: usize = 1 << 16;

/// Finds a maximum triangle-free 2-matching, and proves it maximum.
///
/// Takes O(n + m) memory and, up to logarithmic factors, O(nm) time at worst. Real graphs take a few passes.
///
/// ```
/// use trifree::{Constraints, Graph};
///
/// let triangle = Graph::from_edges(3, &[[0, 1], [1, 2], [2, 0]])?;
/// let solution = trifree::solve(&triangle);
/// assert_eq!(solution.size(), 2);
/// let certificate = solution.certificate().expect("nothing stopped the solve");
/// assert_eq!(trifree::upper_bound(&triangle, Constraints::default(), certificate)?, 2);
/// # Ok::<(), trifree::Error>(())
/// ```
pub fn solve(graph: &Graph) -> Solution {
    let mut solver = Solver::default();
    solver.run(graph, &Options::default(), Limits::default(), &mut ());
    solver.solution
}

/// [`solve`] with [`Options`], at the same cost.
///
/// # Errors
///
/// Refuses capacities, listed triangles or a start matching that do not fit the graph.
pub fn solve_with(graph: &Graph, options: &Options<'_>) -> Result<Solution, Error> {
    solve_observed(graph, options, &mut ())
}

/// [`solve_with`], telling `observer` what the search does. Adds only the observer's own time.
///
/// # Errors
///
/// As [`solve_with`].
pub fn solve_observed(
    graph: &Graph,
    options: &Options<'_>,
    observer: &mut impl Observer,
) -> Result<Solution, Error> {
    solve_within(graph, options, options.limits(), observer)
}

/// [`solve_observed`] on a clock that is already running.
pub(crate) fn solve_within(
    graph: &Graph,
    options: &Options<'_>,
    limits: Limits<'_>,
    observer: &mut impl Observer,
) -> Result<Solution, Error> {
    let mut solver = Solver::default();
    check_input(graph, options)?;
    solver.run(graph, options, limits, observer);
    Ok(solver.solution)
}

fn check_input(graph: &Graph, options: &Options<'_>) -> Result<(), Error> {
    options.constraints.check(graph)?;
    options.start.map_or(Ok(()), |start| check::feasible(graph, options.constraints, start))
}

/// Solves one graph after another in the same memory. Once warm, it allocates nothing for a small graph.
///
/// ```
/// use trifree::{Graph, Options, Solver};
///
/// let (mut graph, mut solver) = (Graph::default(), Solver::default());
/// for (length, size) in [(3, 2), (4, 4)] {
///     let cycle: Vec<[u32; 2]> = (0..length).map(|v| [v, (v + 1) % length]).collect();
///     graph.assign(cycle.len(), &cycle)?;
///     assert_eq!(solver.solve(&graph, &Options::default())?.size(), size);
/// }
/// # Ok::<(), trifree::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Solver {
    solution: Solution,
    memory: Memory,
    checker: Checker,
}

impl Solver {
    /// [`solve_with`], at the same cost, reusing this solver's memory.
    ///
    /// # Errors
    ///
    /// As [`solve_with`].
    pub fn solve(&mut self, graph: &Graph, options: &Options<'_>) -> Result<&Solution, Error> {
        check_input(graph, options)?;
        self.run(graph, options, options.limits(), &mut ());
        Ok(&self.solution)
    }

    fn run<O: Observer>(
        &mut self,
        graph: &Graph,
        options: &Options<'_>,
        limits: Limits<'_>,
        observer: &mut O,
    ) {
        let is_large = graph.vertex_count() >= LARGE;
        let mut outcome = if is_large && !O::EVERY_EVENT && !graph.is_well_numbered() {
            let Solution { matching, certificate, .. } = &mut self.solution;
            components::search_each(graph, options, limits, matching, certificate, observer)
        } else {
            match options.start {
                Some(start) => self.solution.matching.clone_from(start),
                None => self.solution.matching.reset(graph.vertex_count()),
            }
            self.search_whole(graph, None, options, limits, observer)
        };
        let mut restart = None;
        self.solution.restarts = 0;
        self.solution.stop = loop {
            match outcome {
                Outcome::Stopped(stop) => break Some(stop),
                Outcome::Finished if self.is_proof(graph, options, is_large) => break None,
                _ if self.solution.restarts == MAX_RESTARTS => break Some(Stop::TooManyRestarts),
                _ => {}
            }
            self.solution.restarts += 1;
            observer.observe(Event::Restart);
            let Restart { graph: reordered, shifts } = restart
                .get_or_insert_with(|| Restart::new(graph))
                .shake(&mut self.solution.matching, options.constraints);
            outcome = self.search_whole(reordered, Some(shifts), options, limits, observer);
        };
    }

    /// Searches from the current matching, in the caller's numbering.
    fn search_whole(
        &mut self,
        graph: &Graph,
        shifts: Option<&mut Shifts>,
        options: &Options<'_>,
        limits: Limits<'_>,
        observer: &mut impl Observer,
    ) -> Outcome {
        let Solution { matching, certificate, .. } = &mut self.solution;
        self.memory.reset(graph.vertex_count());
        let mut search =
            Search::new(graph, options.constraints, matching, &mut self.memory, limits, observer);
        let is_cold = options.start.is_none() && shifts.is_none();
        search.collect_shifts(shifts);
        search.solve(is_cold, options.budgets, certificate)
    }

    /// Whether the checker accepts the answer, on the caller's own graph.
    fn is_proof(&mut self, graph: &Graph, options: &Options<'_>, is_large: bool) -> bool {
        let (Solution { matching, certificate, .. }, constraints) = (&self.solution, options.constraints);
        let threads = if is_large { threads::count(options.threads) } else { 1 };
        self.checker.threads = threads;
        let (mut is_feasible, mut is_tight) = (false, false);
        let checks: [&mut (dyn FnMut() + Send); 2] = [
            &mut || is_tight = self.checker.proves(graph, constraints, certificate, matching.size()),
            &mut || is_feasible = check::feasible(graph, constraints, matching).is_ok(),
        ];
        threads::for_each(threads.min(2), checks.into_iter(), |check| check());
        is_feasible && is_tight
    }
}
