//! The weighted solver and its checker, against brute force and against each other.

mod complete;
mod corrupted;
mod formula;
mod random_duals;
mod solver;

use fastrand::Rng;
use trifree::Matching;
use trifree::weighted::{self, Dual, WeightedError};
use trifree_fuzz::weighted::Case;

fn random_cases(seed: u64, max_vertices: u32) -> impl Iterator<Item = Case> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(move || Case::random(&mut rng, max_vertices))
}

fn bound(case: &Case, answer: &Matching, dual: &Dual) -> Result<i128, WeightedError> {
    case.with_constraints(|constraints| {
        weighted::bound(&case.graph(), case.objective, constraints, answer, dual)
    })
}

/// The cases side by side, under the objective of the first.
fn union(cases: &[Case]) -> Case {
    let mut whole = Case::new(cases[0].objective, 0);
    for case in cases {
        let offset = whole.capacities.len() as u32;
        whole.capacities.extend(&case.capacities);
        whole.edges.extend(case.edges.iter().map(|&(edge, weight)| (edge.map(|v| v + offset), weight)));
        whole.allowed.extend(case.allowed.iter().map(|triangle| triangle.map(|v| v + offset)));
    }
    whole
}
