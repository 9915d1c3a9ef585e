//! The paper's three properties of a trail, written from their definitions.
//!
//! A trail is a sequence of vertices. It is *closed* when it returns to its start after an even number of
//! edges. These predicates share no code with the decomposition or the search, so they can check both.

use std::collections::{HashMap, HashSet};

use crate::data::constraints::{Constraints, ascending};
use crate::data::graph::{Edge, Triangle, Vertex};
use crate::data::matching::Matching;

/// Whether `trail` has an edge, repeats none, and alternates between matched and unmatched edges.
///
/// Vertices may repeat. No graph is consulted: any two distinct vertices of the matching's range count as
/// an edge. Takes expected time linear in the trail.
///
/// ```
/// let matching = trifree::Matching::from_edges(4, &[[1, 2]])?;
/// assert!(trifree::is_alternating(&matching, &[0, 1, 2, 3]));
/// assert!(!trifree::is_alternating(&matching, &[1, 0, 3]));
/// # Ok::<(), trifree::Error>(())
/// ```
pub fn is_alternating(matching: &Matching, trail: &[Vertex]) -> bool {
    Overlay::new(matching, trail).is_some()
}

/// Whether `trail` alternates, and applying it keeps the capacities and makes no forbidden triangle.
///
/// `matching` is taken to be feasible itself. Takes expected time linear in the trail.
///
/// ```
/// use trifree::{Constraints, Matching, is_feasible};
///
/// let matching = Matching::from_edges(4, &[[0, 1], [1, 2]])?;
/// assert!(is_feasible(&matching, Constraints::default(), &[2, 3]));
/// assert!(!is_feasible(&matching, Constraints::default(), &[2, 0]));
/// # Ok::<(), trifree::Error>(())
/// ```
///
/// # Panics
///
/// If capacities are given and lack a vertex of the trail.
pub fn is_feasible(matching: &Matching, constraints: Constraints<'_>, trail: &[Vertex]) -> bool {
    Overlay::new(matching, trail).is_some_and(|overlay| {
        let survives = |triangle: Triangle| sides(triangle).into_iter().all(|side| overlay.is_kept(side));
        overlay.keeps_capacities(constraints) && !overlay.forbidden_triangles(constraints).any(survives)
    })
}

/// Whether `trail` alternates, keeps the capacities, and takes two sides in a row of every forbidden
/// triangle that its edges and the matching's form together.
///
/// The last and the first edge count as consecutive exactly when the trail is closed. An amenable trail
/// is feasible. `matching` is taken to be feasible itself. Takes expected time linear in the trail.
///
/// ```
/// use trifree::{Constraints, Matching, is_amenable, is_feasible};
///
/// // Two orders of the same edges. The first leaves the triangle 1 3 4 and comes back to it.
/// let matching = Matching::from_edges(7, &[[1, 3], [1, 2], [4, 5], [3, 4]])?;
/// let all = Constraints::default();
/// assert!(is_feasible(&matching, all, &[0, 1, 3, 2, 1, 4, 5, 6]));
/// assert!(!is_amenable(&matching, all, &[0, 1, 3, 2, 1, 4, 5, 6]));
/// assert!(is_amenable(&matching, all, &[0, 1, 2, 3, 1, 4, 5, 6]));
/// # Ok::<(), trifree::Error>(())
/// ```
///
/// # Panics
///
/// If capacities are given and lack a vertex of the trail.
pub fn is_amenable(matching: &Matching, constraints: Constraints<'_>, trail: &[Vertex]) -> bool {
    Overlay::new(matching, trail).is_some_and(|overlay| {
        let mut turns: HashSet<Triangle> = trail.array_windows().map(|&turn| ascending(turn)).collect();
        if trail.first() == trail.last() && (trail.len() - 1).is_multiple_of(2) {
            turns.insert(ascending([trail[trail.len() - 2], trail[0], trail[1]]));
        }
        overlay.keeps_capacities(constraints)
            && overlay.forbidden_triangles(constraints).all(|triangle| turns.contains(&ascending(triangle)))
    })
}

/// A matching together with an alternating trail.
struct Overlay<'a> {
    matching: &'a Matching,
    trail: &'a [Vertex],
    /// The trail's edges at each of its vertices: at most six, since the trail alternates.
    steps: HashMap<Vertex, Vec<Vertex>>,
}

impl<'a> Overlay<'a> {
    /// `None` unless the trail is alternating.
    fn new(matching: &'a Matching, trail: &'a [Vertex]) -> Option<Self> {
        if trail.len() < 2 || trail.iter().any(|&v| v as usize >= matching.vertex_count()) {
            return None;
        }
        let mut overlay = Self { matching, trail, steps: HashMap::new() };
        let mut previous = None;
        for &[u, v] in trail.array_windows() {
            let matched = Some(matching.contains(u, v));
            if u == v || matched == previous || overlay.steps(u).contains(&v) {
                return None;
            }
            previous = matched;
            overlay.steps.entry(u).or_default().push(v);
            overlay.steps.entry(v).or_default().push(u);
        }
        Some(overlay)
    }

    fn steps(&self, v: Vertex) -> &[Vertex] {
        self.steps.get(&v).map_or(&[], Vec::as_slice)
    }

    /// The neighbours of `v` in the matching or on the trail, some of them twice.
    fn neighbours(&self, v: Vertex) -> impl Iterator<Item = Vertex> {
        self.matching.mates(v).iter().chain(self.steps(v)).copied()
    }

    /// Whether the edge is matched once the trail is applied.
    fn is_kept(&self, [u, v]: Edge) -> bool {
        self.matching.contains(u, v) != self.steps(u).contains(&v)
    }

    fn keeps_capacities(&self, constraints: Constraints<'_>) -> bool {
        self.trail
            .iter()
            .all(|&v| self.neighbours(v).filter(|&w| self.is_kept([v, w])).count() <= constraints.capacity(v))
    }

    /// The forbidden triangles of the union that have an edge on the trail, with repeats.
    fn forbidden_triangles(&self, constraints: Constraints<'_>) -> impl Iterator<Item = Triangle> {
        let through = move |&[u, v]: &Edge| {
            self.neighbours(u).filter(move |&w| self.neighbours(v).any(|x| x == w)).map(move |w| [u, v, w])
        };
        self.trail.array_windows().flat_map(through).filter(move |&triangle| constraints.forbids(triangle))
    }
}

fn sides([a, b, c]: Triangle) -> [Edge; 3] {
    [[a, b], [b, c], [a, c]]
}
