//! Climbing towards hard cases.
//!
//! In a random graph, the triangles of a relaxation hardly ever overlap, so clusters neither merge nor need branches.

use fastrand::Rng;
use trifree::Vertex;
use trifree::weighted::{DualNode, Solution};

use super::Case;

/// The steps of one climb. Later ones seldom get higher.
const CLIMB_LENGTH: usize = 300;
/// A climb starts from a case in which some triangle matters.
const LEAST: usize = 3;
/// Above this difficulty the climb only drifts, so that every case stays quick.
const PLATEAU: usize = 40;

/// Endless cases, each with its [verdict](Case::judge). Each is a mutant of the hardest of its climb so far.
#[derive(Debug)]
pub struct Climb {
    rng: Rng,
    max_vertices: u32,
    cluster_limit: Option<usize>,
    steps: usize,
    hardest: Option<(Case, usize)>,
}

impl Climb {
    /// The same seed gives the same cases, as long as the solver is the same.
    pub fn new(seed: u64, max_vertices: u32, cluster_limit: Option<usize>) -> Self {
        Self { rng: Rng::with_seed(seed), max_vertices, cluster_limit, steps: 0, hardest: None }
    }
}

impl Iterator for Climb {
    type Item = (Case, Result<Option<Solution>, String>);

    fn next(&mut self) -> Option<Self::Item> {
        self.steps += 1;
        self.hardest.take_if(|_| self.steps.is_multiple_of(CLIMB_LENGTH));
        let (case, to_match) = match self.hardest.clone() {
            Some((mut case, height)) => {
                (0..self.rng.u8(1..4)).for_each(|_| mutate(&mut case, &mut self.rng, self.max_vertices));
                (case, height)
            }
            None => {
                let start = if self.rng.u8(..4) == 0 { Case::book } else { Case::random };
                (Case { cluster_limit: self.cluster_limit, ..start(&mut self.rng, self.max_vertices) }, LEAST)
            }
        };
        let verdict = case.judge();
        if let Ok(Some(solution)) = &verdict
            && difficulty(solution) >= to_match
        {
            self.hardest = Some((case.clone(), difficulty(solution)));
        }
        Some((case, verdict))
    }
}

/// The most edges in a cluster of the dual.
pub fn largest_cluster(solution: &Solution) -> usize {
    let trees = solution
        .dual()
        .into_iter()
        .flat_map(|dual| dual.regions.iter().map(|r| &r.nodes).chain([&dual.nodes]));
    let leaves =
        trees.flatten().filter_map(|node| if let DualNode::Leaf(leaf) = node { Some(leaf) } else { None });
    leaves.flat_map(|leaf| &leaf.clusters).map(Vec::len).max().unwrap_or(0)
}

fn difficulty(solution: &Solution) -> usize {
    (solution.rounds() + 4 * solution.branches() + largest_cluster(solution)).min(PLATEAU)
}

fn mutate(case: &mut Case, rng: &mut Rng, max_vertices: u32) {
    let Some(index) = rng.choice(0..case.edges.len()) else { return };
    let (([a, b], weight), (other, other_weight)) =
        (case.edges[index], case.edges[rng.usize(..case.edges.len())]);
    let (count, near) = (case.capacities.len() as Vertex, weight.midpoint(other_weight) + rng.i64(-1..=1));
    let join = |case: &mut Case, u: Vertex, v: Vertex| {
        if u != v && case.edges.iter().all(|(edge, _)| !(edge.contains(&u) && edge.contains(&v))) {
            case.edges.push(([u, v], near));
        }
    };
    match rng.u8(..12) {
        0..=2 => case.edges[index].1 = near,
        3 => case.edges[index].1 = (weight + (weight - other_weight) / 2).clamp(-1 << 50, 1 << 50),
        4 | 5 => drop(case.edges.swap_remove(index)),
        6 => join(case, a, other[0]),
        7 | 8 => [a, b].into_iter().for_each(|end| join(case, end, other[0])),
        9 if count < max_vertices => {
            case.capacities.push(2);
            [a, b].into_iter().for_each(|end| join(case, end, count));
        }
        10 => case.capacities[a as usize] = rng.u8(1..=2),
        _ => case.remove_vertex(a),
    }
}
