//! Drawing the clusters at a snag anew.
//!
//! A triangle on the *seam*, or boundary, between two large clusters belongs to neither. Whether the
//! relaxation gains by taking it depends on where the seam lies, as in a row of points that splits into
//! 4-cycles. Moving the seams can remove many distant snags at once, whereas each would multiply the size of
//! a branching tree.

use super::cluster::Cluster;
use super::refine::{Sides, Snag};
use super::relaxation::{Relaxation, Source};
use crate::data::graph::{Edge, Vertex};
use crate::data::matching::Matching;
use crate::weighted::engine::{Halt, Number};

/// The least size that a recut aims for. A smaller cluster would soon merge back into the old ones.
const LEAST_CORNERS: usize = 5;
/// With a snag for this many vertices, the whole component counts as lying at a snag.
const VERTICES_PER_DENSE_SNAG: usize = 10;

impl<W: Number> Relaxation<'_, W> {
    pub(super) fn recut(&mut self, snags: &[Snag]) -> Result<(), Halt> {
        let stuck =
            snags.iter().filter_map(|&snag| if let Snag::Cluster(id) = snag { Some(id) } else { None });
        stuck.into_iter().try_for_each(|id| self.dissolve(id).map(drop))?;
        for &snag in snags {
            if let Snag::Triangle(sides) = snag
                && self.is_intact(sides)
            {
                self.recut_around(sides)?;
            }
        }
        Ok(())
    }

    /// Makes a cluster of each short cycle of `answer` that lies at a snag. Returns whether there was one.
    ///
    /// Along a row of points, that puts the seams between the answer's cycles, which random recuts take long
    /// to do.
    pub(super) fn recut_along(&mut self, answer: &[Edge], snags: &[Snag]) -> Result<bool, Halt> {
        let mut rest = Matching::new(self.vertices().len());
        answer.iter().for_each(|&[u, v]| rest.insert(u, v));
        let mut starts: Vec<Vertex> = Vec::new();
        for snag in snags {
            let Snag::Triangle(sides) = snag else { continue };
            for &(edge, source) in sides {
                match source {
                    Source::Cluster(id) => starts.extend(&self.clusters[id].corners),
                    _ => starts.extend(edge),
                }
            }
        }
        // Otherwise a few old clusters would stay, and each would lie across a seam of the new ones.
        if snags.len() * VERTICES_PER_DENSE_SNAG >= self.vertices().len() {
            starts.extend(self.vertices());
        }
        let mut has_changed = false;
        for start in starts {
            let Some(cycle) = short_cycle(&rest, start, LEAST_CORNERS.min(self.cluster_limit)) else {
                continue;
            };
            let pairs =
                cycle.iter().enumerate().flat_map(|(index, &v)| cycle[..index].iter().map(move |&u| [u, v]));
            let mut cluster = Cluster::new();
            for edge @ [u, v] in pairs {
                if let Some(id) = self.cluster_of(edge) {
                    self.dissolve(id)?;
                }
                let is_taken = rest.contains(u, v);
                if is_taken {
                    rest.remove(u, v);
                }
                if let Some(weight) = self.engine.remove_edge(edge)? {
                    cluster.add_side(edge, weight, is_taken);
                }
            }
            if !cluster.sides.is_empty() {
                self.establish(cluster)?;
                has_changed = true;
            }
        }
        Ok(has_changed)
    }

    fn establish(&mut self, cluster: Cluster<W>) -> Result<(), Halt> {
        let id = self.enlist(cluster);
        self.tabulate(id)?;
        self.renew_gadget(id)
    }

    /// Dissolves the clusters of a triangle's sides, and makes one of random size from their edges around it.
    fn recut_around(&mut self, sides: Sides) -> Result<(), Halt> {
        // The freed edges, each with whether the last result uses it.
        let mut edges: Vec<(Edge, bool)> = Vec::new();
        for (edge, source) in sides {
            match source {
                Source::Cluster(id) if !self.clusters[id].sides.is_empty() => {
                    let cluster = self.dissolve(id)?;
                    let is_taken = |index: usize| cluster.choice.unwrap_or(0) >> index & 1 == 1;
                    edges.extend(cluster.edges().enumerate().map(|(index, edge)| (edge, is_taken(index))));
                }
                Source::Plain => edges.push((edge, true)),
                _ => {}
            }
        }
        let limit = self.cluster_limit;
        let size = limit - self.random.below(limit.saturating_sub(LEAST_CORNERS) + 1);
        let mut corners: Vec<Vertex> = vec![sides[0].0[0], sides[0].0[1], sides[1].0[1]];
        while corners.len() < size {
            let outside = |&([u, v], _): &(Edge, bool)| match (corners.contains(&u), corners.contains(&v)) {
                (true, false) => Some(v),
                (false, true) => Some(u),
                _ => None,
            };
            let mut beside: Vec<Vertex> = edges.iter().filter_map(outside).collect();
            beside.sort_unstable();
            let tips: Vec<Vertex> = beside.array_windows().filter(|[a, b]| a == b).map(|&[a, _]| a).collect();
            if tips.is_empty() {
                break;
            }
            corners.push(tips[self.random.below(tips.len())]);
        }
        let mut cluster = Cluster::new();
        for (edge, is_taken) in edges.into_iter().filter(|(edge, _)| edge.iter().all(|v| corners.contains(v)))
        {
            cluster.add_side(
                edge,
                self.engine.remove_edge(edge)?.expect("the edge is plain by now"),
                is_taken,
            );
        }
        self.establish(cluster)
    }
}

/// The vertices of the cycle through `start`, if it has from four to `most`.
fn short_cycle(matching: &Matching, start: Vertex, most: usize) -> Option<Vec<Vertex>> {
    let mut cycle = vec![start, *matching.mates(start).first()?];
    while cycle.len() <= most {
        let [before, last] = *cycle.last_chunk()?;
        match *matching.mates(last).iter().find(|&&next| next != before)? {
            next if next == start => return (cycle.len() > 3).then_some(cycle),
            next => cycle.push(next),
        }
    }
    None
}
