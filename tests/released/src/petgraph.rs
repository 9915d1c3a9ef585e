//! The released interface of `trifree::petgraph`.

use ::petgraph::visit;
use trifree::petgraph::{Certificate, Solution};

use crate::*;

const _: () = {
    implements!(Solution<u32, u32>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
    fn edges<N, E>(a: &Solution<N, E>) -> &[E] { Solution::edges(a) }
    fn pairs<N, E>(a: &Solution<N, E>) -> &[(N, N)] { Solution::pairs(a) }
    fn size<N, E>(a: &Solution<N, E>) -> usize { Solution::size(a) }
    fn certificate<N, E>(a: &Solution<N, E>) -> Option<&Certificate<N>> { Solution::certificate(a) }
    fn is_proved<N, E>(a: &Solution<N, E>) -> bool { Solution::is_proved(a) }
    fn stop<N, E>(a: &Solution<N, E>) -> Option<Stop> { Solution::stop(a) }
};

const _: () = {
    implements!(Certificate<u32>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq);
    fn fields(Certificate { outer: a, inner: b, triangles: c, .. }: Certificate<u32>) { let _: Vec<u32> = a; let _: Vec<u32> = b; let _: Vec<[u32; 3]> = c; }
};

const _: () = {
    fn solve<G>(a: G) -> Result<Solution<G::NodeId, G::EdgeId>, Error> where G: visit::IntoNodeIdentifiers + visit::IntoEdgeReferences + visit::NodeIndexable { trifree::petgraph::solve(a) }
    fn solve_with<G>(a: G, b: &Options<'_>) -> Result<Solution<G::NodeId, G::EdgeId>, Error> where G: visit::IntoNodeIdentifiers + visit::IntoEdgeReferences + visit::NodeIndexable { trifree::petgraph::solve_with(a, b) }
};
