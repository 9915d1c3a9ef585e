//! Optima by exhaustive search, on graphs stored as one bit mask of neighbours a vertex.

use std::collections::BTreeSet;

use trifree::Edge;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tiny(Vec<u16>);

impl Tiny {
    pub fn new(n: usize, edges: &[Edge]) -> Self {
        let mut graph = Self(vec![0; n]);
        edges.iter().for_each(|&edge| graph.toggle(edge));
        graph
    }

    /// Every graph on up to `most` vertices, once up to isomorphism.
    pub fn all(most: usize) -> Vec<Self> {
        let (mut all, mut level) = (vec![Self(Vec::new())], BTreeSet::from([Self(Vec::new())]));
        for n in 0..most {
            let extend = |graph: &Self, mask: u32| {
                let added = (0..n as u32).filter(|v| mask >> v & 1 == 1).map(|v| [v, n as u32]);
                Self::new(n + 1, &graph.edges().into_iter().chain(added).collect::<Vec<Edge>>()).canonical()
            };
            level = level.iter().flat_map(|graph| (0..1 << n).map(|mask| extend(graph, mask))).collect();
            all.extend(level.iter().cloned());
        }
        all
    }

    /// The least renaming among those that sort the vertices by degree.
    fn canonical(&self) -> Self {
        let mut orders: Vec<Vec<usize>> = vec![Vec::new()];
        for _ in 0..self.n() {
            let mut longer = Vec::new();
            for order in &orders {
                let rest = (0..self.n()).filter(|v| !order.contains(v));
                let least = rest.clone().map(|v| self.degree(v)).min();
                longer.extend(
                    rest.filter(|&v| Some(self.degree(v)) == least).map(|v| [order, &[v][..]].concat()),
                );
            }
            orders = longer;
        }
        let row =
            |order: &[usize], u: usize| order.iter().rev().fold(0, |row, &v| row << 1 | self.0[u] >> v & 1);
        orders.iter().map(|order| Self(order.iter().map(|&u| row(order, u)).collect())).min().unwrap()
    }

    pub fn n(&self) -> usize {
        self.0.len()
    }

    pub fn edges(&self) -> Vec<Edge> {
        let pairs = (0..self.n() as u32).flat_map(|v| (0..v).map(move |u| [u, v]));
        pairs.filter(|&[u, v]| self.0[u as usize] >> v & 1 == 1).collect()
    }

    fn degree(&self, v: usize) -> u32 {
        self.0[v].count_ones()
    }

    fn toggle(&mut self, [u, v]: Edge) {
        self.0[u as usize] ^= 1 << v;
        self.0[v as usize] ^= 1 << u;
    }

    pub fn component(&self, v: usize) -> u16 {
        let grow = |set: u16| (0..self.n()).filter(|w| set >> w & 1 == 1).fold(set, |set, w| set | self.0[w]);
        (0..self.n()).fold(1 << v, |set, _| grow(set))
    }

    pub fn bridges(&self) -> Vec<Edge> {
        let separates = |&[u, v]: &Edge| {
            let mut rest = self.clone();
            rest.toggle([u, v]);
            rest.component(u as usize) >> v & 1 == 0
        };
        self.edges().into_iter().filter(separates).collect()
    }

    pub fn is_cover(&self) -> bool {
        (0..self.n()).all(|v| self.degree(v) >= 2)
            && (0..self.n()).all(|v| self.component(v).count_ones() > 3)
    }

    pub fn is_backbone(&self) -> bool {
        self.n() <= 1
            || ((0..self.n()).all(|v| self.degree(v) >= 2)
                && self.component(0).count_ones() as usize == self.n()
                && self.bridges().is_empty())
    }

    /// The fewest edges with a property that adding edges keeps, and that needs an edge a vertex.
    pub fn fewest_edges(&self, holds: fn(&Self) -> bool) -> Option<usize> {
        holds(self).then(|| self.clone().shrink(&self.edges(), self.edges().len(), holds))
    }

    fn shrink(&mut self, droppable: &[Edge], size: usize, holds: fn(&Self) -> bool) -> usize {
        let mut best = size;
        for (index, &edge) in droppable.iter().enumerate() {
            if best <= self.n() || size - (droppable.len() - index) >= best {
                break;
            }
            self.toggle(edge);
            if holds(self) {
                best = best.min(self.shrink(&droppable[index + 1..], size - 1, holds));
            }
            self.toggle(edge);
        }
        best
    }

    /// Held and Karp's dynamic programme.
    pub fn cheapest_tour(&self) -> usize {
        let n = self.n();
        if n < 2 {
            return 0;
        }
        let step = |u: usize, v: usize| 2 - usize::from(self.0[u] >> v & 1);
        let mut costs = vec![vec![2 * n; n]; 1 << n];
        costs[1][0] = 0;
        for set in (1..1 << n).step_by(2) {
            for last in (0..n).filter(|v| set >> v & 1 == 1) {
                for next in (0..n).filter(|v| set >> v & 1 == 0) {
                    let cost = costs[set][last] + step(last, next);
                    costs[set | 1 << next][next] = cost.min(costs[set | 1 << next][next]);
                }
            }
        }
        (1..n).map(|last| costs[(1 << n) - 1][last] + step(last, 0)).min().unwrap()
    }
}
