//! Families of graphs: six rich in triangles, and six on which a search tends to flood.

use fastrand::Rng;
use trifree::{Edge, Vertex};

/// A kind of random graph.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Family {
    /// A deep tree of triangles that share corners. Most of them end up in the certificate.
    Cactus,
    /// A path with edges to the next two vertices, a quarter of them missing.
    Strip,
    /// A random cubic graph with a triangle for each vertex. Its last augmenting trails are far apart.
    Inflated,
    /// Points in a square, joined when close, with mean degree 6.
    Geometric,
    /// Cliques of 2 to 5, whose old members are drawn by how many cliques they are in.
    Authors,
    /// A triangulated grid with a fifth of its edges missing.
    Mesh,
    /// A square grid less 2% of its vertices. Its last free places lie far apart.
    Lattice,
    /// A cubic grid less 5% of its vertices.
    Voxels,
    /// Random and bipartite, with mean degree 4.2.
    Bipartite,
    /// `Lattice` with a diagonal in one cell of 10,000, so that it is not quite bipartite.
    Braced,
    /// `Lattice` rolled into a tube, with a seam that makes the cycles round it odd.
    Twisted,
    /// A honeycomb less 2% of its vertices, with a triangle for each of the others.
    Star,
}

impl Family {
    /// `copies` disjoint graphs of about `size` vertices each, with the vertices and edges of all shuffled.
    pub fn generate(self, size: u32, copies: u32, seed: u64) -> Vec<Edge> {
        let mut rng = Rng::with_seed(seed);
        let mut edges = Vec::new();
        let mut vertex_count = 0;
        for _ in 0..copies {
            let mut copy = self.edges(size, &mut rng);
            copy.retain(|[u, v]| u != v);
            copy.iter_mut().for_each(|edge| edge.sort_unstable());
            copy.sort_unstable();
            copy.dedup();
            let offset = vertex_count;
            vertex_count += copy.iter().map(|edge| edge[1] + 1).max().unwrap_or(0);
            edges.extend(copy.into_iter().map(|edge| edge.map(|v| v + offset)));
        }
        let mut names: Vec<Vertex> = (0..vertex_count).collect();
        rng.shuffle(&mut names);
        rng.shuffle(&mut edges);
        edges.as_flattened_mut().iter_mut().for_each(|v| *v = names[*v as usize]);
        edges
    }

    fn edges(self, size: u32, rng: &mut Rng) -> Vec<Edge> {
        match self {
            Self::Cactus => cactus(size, rng),
            Self::Strip => keep_some((2..size).flat_map(|v| [[v - 2, v - 1], [v - 2, v]]), 0.75, rng),
            Self::Inflated => inflated(size, rng),
            Self::Geometric => geometric(size, rng),
            Self::Authors => authors(size, rng),
            Self::Mesh => mesh(size.isqrt(), rng),
            Self::Lattice => holed_grid(size.isqrt(), 2, 0.02, rng),
            Self::Voxels => holed_grid(f64::from(size).cbrt().round() as u32, 3, 0.05, rng),
            Self::Bipartite => {
                let half = (size / 2).max(1);
                (0..u64::from(half) * 42 / 10).map(|_| [rng.u32(..half), half + rng.u32(..half)]).collect()
            }
            Self::Braced => braced(size.isqrt(), rng),
            Self::Twisted => twisted(size.isqrt(), rng),
            Self::Star => star((size / 3).isqrt(), rng),
        }
    }
}

fn keep_some(edges: impl Iterator<Item = Edge>, share: f64, rng: &mut Rng) -> Vec<Edge> {
    edges.filter(|_| rng.f64() < share).collect()
}

fn push_clique(edges: &mut Vec<Edge>, members: &[Vertex]) {
    for (index, &u) in members.iter().enumerate() {
        edges.extend(members[..index].iter().map(|&v| [u, v]));
    }
}

fn cactus(size: u32, rng: &mut Rng) -> Vec<Edge> {
    let mut edges = Vec::new();
    for newest in (0..size.saturating_sub(2)).step_by(2) {
        push_clique(&mut edges, &[newest.saturating_sub(rng.u32(..6)), newest + 1, newest + 2]);
    }
    edges
}

fn inflated(size: u32, rng: &mut Rng) -> Vec<Edge> {
    let mut stubs: Vec<Vertex> = (0..size / 6 * 6).collect();
    let mut edges = Vec::new();
    stubs.chunks(3).for_each(|triangle| push_clique(&mut edges, triangle));
    rng.shuffle(&mut stubs);
    edges.extend_from_slice(stubs.as_chunks().0);
    edges
}

/// Sweeps the square in columns of width 1, so that only two of them need to be compared at a time.
fn geometric(size: u32, rng: &mut Rng) -> Vec<Edge> {
    let side = (f64::from(size) * std::f64::consts::PI / 6.0).sqrt();
    let mut columns: Vec<Vec<(f64, f64, Vertex)>> = vec![Vec::new(); side as usize + 1];
    for v in 0..size {
        let (x, y) = (rng.f64() * side, rng.f64() * side);
        columns[x as usize].push((y, x, v));
    }
    let mut edges = Vec::new();
    for pair in columns.windows(2) {
        let mut points = pair.concat();
        points.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for (index, &(y, x, v)) in points.iter().enumerate() {
            let near = points[index + 1..].iter().take_while(|other| other.0 - y < 1.0);
            edges.extend(
                near.filter(|other| (other.0 - y).hypot(other.1 - x) < 1.0).map(|other| [v, other.2]),
            );
        }
    }
    edges
}

fn authors(size: u32, rng: &mut Rng) -> Vec<Edge> {
    let (mut edges, mut memberships, mut newest) = (Vec::new(), vec![0], 0);
    while newest + 1 < size {
        let earlier = memberships.len();
        for _ in 0..[2, 3, 3, 4, 5][rng.usize(..5)] {
            let is_new = rng.f64() < 0.55;
            newest += u32::from(is_new);
            memberships.push(if is_new { newest } else { memberships[rng.usize(..earlier)] });
        }
        push_clique(&mut edges, &memberships[earlier..]);
    }
    edges
}

fn mesh(side: u32, rng: &mut Rng) -> Vec<Edge> {
    let cells = (1..side).flat_map(|row| (1..side).map(move |column| (row - 1) * side + column - 1));
    keep_some(cells.flat_map(|v| [[v, v + 1], [v, v + side], [v, v + side + 1]]), 0.8, rng)
}

fn holed_grid(side: u32, dimensions: u32, missing: f64, rng: &mut Rng) -> Vec<Edge> {
    let size = side.pow(dimensions);
    let is_kept: Vec<bool> = (0..size).map(|_| rng.f64() >= missing).collect();
    let along =
        |stride: u32| (0..size).filter(move |v| v / stride % side + 1 < side).map(move |v| [v, v + stride]);
    let edges = (0..dimensions).flat_map(|axis| along(side.pow(axis)));
    edges.filter(|edge| edge.iter().all(|&v| is_kept[v as usize])).collect()
}

fn braced(side: u32, rng: &mut Rng) -> Vec<Edge> {
    let mut edges = holed_grid(side, 2, 0.02, rng);
    let corners = (0..side * side / 10_000).map(|_| rng.u32(..side - 1) * side + rng.u32(..side - 1));
    edges.extend(corners.map(|v| [v, v + side + 1]));
    edges
}

fn twisted(side: u32, rng: &mut Rng) -> Vec<Edge> {
    let mut edges = holed_grid(side, 2, 0.02, rng);
    edges.extend((1..side).map(|row| [(row - 1) * side, (row - side % 2) * side + side - 1]));
    edges
}

/// The honeycomb is a square grid without every other vertical edge. Corners 0, 1 and 2 face left, right and across.
fn star(side: u32, rng: &mut Rng) -> Vec<Edge> {
    let mut honeycomb = holed_grid(side, 2, 0.02, rng);
    honeycomb.retain(|&[u, v]| v == u + 1 || (u / side + u % side).is_multiple_of(2));
    let mut edges = Vec::new();
    for [u, v] in honeycomb {
        edges.push(if v == u + 1 { [3 * u + 1, 3 * v] } else { [3 * u + 2, 3 * v + 2] });
        [u, v].iter().for_each(|end| push_clique(&mut edges, &[3 * end, 3 * end + 1, 3 * end + 2]));
    }
    edges
}
