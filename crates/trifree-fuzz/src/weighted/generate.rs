//! Making weighted cases in which triangles matter.

use fastrand::Rng;
use trifree::weighted::Objective;
use trifree::{Edge, Vertex};

use super::Case;
use crate::mutate::mutate;

/// Every objective.
pub const OBJECTIVES: [Objective; 3] =
    [Objective::HeaviestMatching, Objective::CheapestFactor, Objective::HeaviestFactor];

/// Weights are drawn from a range this wide. The narrow ones make ties, and the last needs 128 bits.
const SPREADS: [i64; 6] = [1, 2, 5, 30, 1000, 100_000_000_000_000];

impl Case {
    /// A case with at most `max_vertices` vertices, and random settings.
    pub fn random(rng: &mut Rng, max_vertices: u32) -> Self {
        let n = rng.u32(..=max_vertices).max(rng.u32(..=max_vertices));
        let mut case = Self::new(OBJECTIVES[rng.usize(..3)], n as usize);
        // Edges inside a group are likelier and better, so that the relaxation is full of triangles.
        let group_count = (n / rng.u32(3..=5)).max(1);
        let groups: Vec<u32> = (0..n).map(|v| v % group_count).collect();
        let across = (1.0 + 5.0 * rng.f64()) / f64::from(n);
        let (inside, spread) = (0.6 + 0.6 * rng.f64(), SPREADS[rng.usize(..SPREADS.len())]);
        let (least, bonus) = (spread * rng.i64(-1..=1) / 2, spread * rng.i64(0..=2) * case.sign() as i64);
        let unit = [1, 1, 1, 3][rng.usize(..4)];
        for [u, v] in pairs(n) {
            let is_inside = groups[u as usize] == groups[v as usize];
            if rng.f64() < if is_inside { inside } else { across } {
                let weight = least + rng.i64(0..=spread) + bonus * i64::from(is_inside);
                case.edges.push((if rng.bool() { [u, v] } else { [v, u] }, unit * weight));
            }
        }
        rng.shuffle(&mut case.edges);
        case.vary_constraints(rng);
        case
    }

    /// Triangles on one good edge, the spine. Each third corner has about as much to gain from two edges elsewhere,
    /// and nothing from one, so the relaxation tries one triangle after another.
    pub fn book(rng: &mut Rng, max_vertices: u32) -> Self {
        let pages = rng.u32(..=max_vertices.saturating_sub(2) / 3).max(2);
        let mut case = Self::new(OBJECTIVES[rng.usize(..3)], 2);
        let (sign, noise) = (case.sign() as i64, rng.i64(0..=8));
        case.edges.push(([0, 1], sign * 150));
        for corner in (2..).step_by(3).take(pages as usize) {
            let (left, right) = (corner + 1, corner + 2);
            case.capacities.extend([2, 1, 1]);
            let sides = [[0, corner], [1, corner]].map(|edge| (edge, 70));
            let elsewhere = [[corner, left], [corner, right], [left, right]].map(|edge| (edge, 120));
            let noisy = |(edge, weight): (Edge, i64)| (edge, sign * (weight + rng.i64(0..=noise)));
            case.edges.extend(sides.into_iter().chain(elsewhere).map(noisy));
        }
        case
    }

    /// Gives some cases other capacities, and some a family of allowed triangles.
    pub fn vary_constraints(&mut self, rng: &mut Rng) {
        let choices: &[u8] = [&[2][..], &[2], &[2], &[2, 2, 2, 1], &[2, 2, 2, 2, 1, 0], &[1]][rng.usize(..6)];
        self.capacities.fill_with(|| choices[rng.usize(..choices.len())]);
        // An odd number of places would rule out a 2-factor at once.
        let is_odd = self.capacities.iter().filter(|&&capacity| capacity == 1).count() % 2 == 1;
        if is_odd && self.objective.is_perfect() && rng.u8(..4) > 0 {
            self.capacities[0] = if self.capacities[0] == 1 { 2 } else { 1 };
        }
        if rng.u8(..4) == 0 {
            let graph = self.graph();
            for [b, c] in graph.graph().edges() {
                let corners =
                    graph.graph().neighbours(b).iter().filter(|&&a| a < b && graph.weight(a, c).is_some());
                self.allowed.extend(corners.filter(|_| rng.bool()).map(|&a| [a, b, c]));
            }
        }
    }
}

fn pairs(vertex_count: Vertex) -> impl Iterator<Item = Edge> {
    (0..vertex_count).flat_map(|v| (0..v).map(move |u| [u, v]))
}

/// Endless cases of unit weights: a random walk under the mutations that find the rules of the unweighted search.
#[derive(Debug)]
pub struct UnitCases {
    rng: Rng,
    max_vertices: u32,
    case: crate::Case,
}

/// The walk starts afresh once in this many steps, before its graph grows dense and easy.
const WALK_LENGTH: u32 = 40;

impl UnitCases {
    /// The same seed gives the same cases.
    pub fn new(seed: u64, max_vertices: u32) -> Self {
        Self { rng: Rng::with_seed(seed), max_vertices, case: crate::Case::default() }
    }
}

impl Iterator for UnitCases {
    type Item = Case;

    fn next(&mut self) -> Option<Case> {
        let Self { rng, case, max_vertices } = self;
        if rng.u32(..WALK_LENGTH) == 0 {
            *case = crate::Case::default();
        }
        (0..3).for_each(|_| mutate(case, rng, true));
        while case.vertex_count() > *max_vertices {
            case.remove_vertex(rng.u32(..case.vertex_count()));
        }
        Some(Case {
            capacities: case.capacities.clone(),
            edges: case.edges.iter().map(|&(edge, _)| (edge, 1)).collect(),
            allowed: case.allowed.clone(),
            ..Case::new(Objective::HeaviestMatching, 0)
        })
    }
}
