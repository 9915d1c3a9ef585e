//! Judging the solver's answer to a case, and making a failing case small.

use std::panic;

use trifree::weighted::{Solution, WeightedError};
use trifree::{Edge, Options, Vertex};

use super::Case;
use crate::case::ascending;

/// Up to this many edges, brute force takes milliseconds.
const FEW_EDGES: usize = 24;

/// Visits every subset of `edges` that keeps the capacities and holds no forbidden triangle, with the degrees that it
/// gives. Uses no code of the library.
pub fn feasible_sets(case: &Case, edges: &[(Edge, i64)], mut visit: impl FnMut(&[(Edge, i64)], &[u8])) {
    let mut degrees = vec![0; case.capacities.len()];
    let (mut chosen, mut indices, mut next) = (Vec::new(), Vec::new(), 0);
    visit(&chosen, &degrees);
    loop {
        let mate = |v: Vertex| {
            chosen.iter().find(|(e, _): &&(Edge, i64)| e.contains(&v)).map(|([a, b], _)| a ^ b ^ v)
        };
        let fits = |&index: &usize| {
            let ([u, v], _) = edges[index];
            [u, v].iter().all(|&end| degrees[end as usize] < case.capacities[end as usize])
                && mate(u).is_none_or(|w| mate(v) != Some(w) || case.allowed.contains(&ascending([u, v, w])))
        };
        if let Some(index) = (next..edges.len()).find(fits) {
            edges[index].0.iter().for_each(|&end| degrees[end as usize] += 1);
            chosen.push(edges[index]);
            indices.push(index);
            visit(&chosen, &degrees);
            next = index + 1;
        } else if let Some(last) = indices.pop() {
            edges[last].0.iter().for_each(|&end| degrees[end as usize] -= 1);
            chosen.pop();
            next = last + 1;
        } else {
            return;
        }
    }
}

impl Case {
    /// The best weight by brute force, or `None` if there is no 2-factor.
    pub fn optimum(&self) -> Option<i128> {
        let mut best = None;
        feasible_sets(self, &self.edges, |chosen, degrees| {
            if !self.objective.is_perfect() || degrees == self.capacities {
                best =
                    best.max(Some(chosen.iter().map(|&(_, weight)| self.sign() * i128::from(weight)).sum()));
            }
        });
        best.map(|best: i128| self.sign() * best)
    }

    /// The solver's answer, if there is one, or what is wrong with it. It must be proved, and agree with brute force
    /// on few edges and with the unweighted search on unit weights.
    pub fn judge(&self) -> Result<Option<Solution>, String> {
        let solution = match panic::catch_unwind(|| self.solve()).map_err(|_| "the solver panics")? {
            Ok(solution) if solution.is_proved() => Some(solution),
            Ok(solution) => {
                return Err(format!("weight {}, bound {:?}", solution.weight(), solution.bound()));
            }
            Err(WeightedError::NoFactor { .. }) => None,
            Err(error) => return Err(error.to_string()),
        };
        let weight = solution.as_ref().map(Solution::weight);
        if self.edges.len() <= FEW_EDGES && weight != self.optimum() {
            return Err(format!("weight {weight:?}, but brute force finds {:?}", self.optimum()));
        }
        let is_unweighted = !self.objective.is_perfect() && self.edges.iter().all(|&(_, weight)| weight == 1);
        if is_unweighted && weight != Some(self.largest_size() as i128) {
            return Err(format!(
                "weight {weight:?}, but the unweighted search finds {}",
                self.largest_size()
            ));
        }
        Ok(solution)
    }

    /// The number of edges that the unweighted search finds.
    pub fn largest_size(&self) -> usize {
        self.with_constraints(|constraints| {
            let options = Options::default().constraints(constraints);
            trifree::solve_with(self.graph().graph(), &options).expect("the constraints fit").size()
        })
    }
}

/// A case that fails as `case` does, and from which no single vertex, edge, weight or setting can be taken.
pub fn shrunk(mut case: Case) -> Case {
    while let Some(smaller) = smaller_cases(&case).into_iter().find(|smaller| smaller.judge().is_err()) {
        case = smaller;
    }
    case
}

fn smaller_cases(case: &Case) -> Vec<Case> {
    let changed = |change: &dyn Fn(&mut Case)| {
        let mut smaller = case.clone();
        change(&mut smaller);
        smaller
    };
    let vertices = 0..case.capacities.len() as Vertex;
    let mut cases: Vec<Case> = vertices.map(|v| changed(&|case| case.remove_vertex(v))).collect();
    cases.extend((0..case.edges.len()).map(|index| changed(&|case| _ = case.edges.remove(index))));
    cases.extend((0..case.allowed.len()).map(|index| changed(&|case| _ = case.allowed.remove(index))));
    if case.edges.iter().any(|(_, weight)| weight.abs() > 1) {
        cases.push(changed(&|case| case.edges.iter_mut().for_each(|(_, weight)| *weight /= 2)));
    }
    if case.cluster_limit.is_some() {
        cases.push(changed(&|case| case.cluster_limit = None));
    }
    cases
}
