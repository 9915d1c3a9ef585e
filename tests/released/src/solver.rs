//! The released interface of `trifree`.

use crate::*;

const _: () = {
    implements!(ApplicationError: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + From<Error> + Display + StdError);
    fn variants(value: ApplicationError) { match value {
        ApplicationError::NoCover(a) => { let _: Obstacle = a; }
        ApplicationError::NoBackbone(a) => { let _: Obstacle = a; }
        ApplicationError::BadSelection(a) => { let _: Obstacle = a; }
        ApplicationError::NotABridge(a) => { let _: Edge = a; }
        ApplicationError::UnlistedBridge(a) => { let _: Edge = a; }
        ApplicationError::OutOfScope(a) => { let _: Edge = a; }
        ApplicationError::RepeatedVertex(a) => { let _: Vertex = a; }
        ApplicationError::MissingVertex(a) => { let _: Vertex = a; }
        ApplicationError::TangledGroups(a) => { let _: Edge = a; }
        ApplicationError::BadGroup(a) => { let _: usize = a; }
        ApplicationError::WrongCost { claimed: a, actual: b, .. } => { let _: usize = a; let _: usize = b; }
        ApplicationError::WrongBound { claimed: a, proved: b, .. } => { let _: usize = a; let _: usize = b; }
        ApplicationError::BrokenGuarantee { value: a, bound: b, .. } => { let _: usize = a; let _: usize = b; }
        ApplicationError::Invalid(a) => { let _: Error = a; }
        _ => {}
    } }
    fn describe<N: Display>(a: &ApplicationError, b: impl Fn(Vertex) -> N) -> String { ApplicationError::describe(a, b) }
};

const _: () = {
    implements!(Budget<'static>: Send + Sync + Clone + Copy + Debug + Default + UnwindSafe + RefUnwindSafe);
    fn time_limit<'a>(a: Budget<'a>, b: Duration) -> Budget<'a> { Budget::time_limit(a, b) }
    fn cancel<'a>(a: Budget<'a>, b: &'a AtomicBool) -> Budget<'a> { Budget::cancel(a, b) }
    fn threads<'a>(a: Budget<'a>, b: usize) -> Budget<'a> { Budget::threads(a, b) }
    fn effort<'a>(a: Budget<'a>, b: u32) -> Budget<'a> { Budget::effort(a, b) }
};

const _: () = {
    implements!(Obstacle: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
    fn variants(value: Obstacle) { match value {
        Obstacle::LowDegree(a) => { let _: Vertex = a; }
        Obstacle::TriangleComponent(a) => { let _: Triangle = a; }
        Obstacle::Bridge(a) => { let _: Edge = a; }
        Obstacle::Separated(a) => { let _: [Vertex; 2] = a; }
        _ => {}
    } }
};

const _: () = {
    implements!(Proof<'static>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    fn fields(Proof { lower_bound: a, matching: b, certificate: c, groups: d, .. }: Proof<'static>) { let _: usize = a; let _: &'static Matching = b; let _: &'static Certificate = c; let _: &'static [Vec<Vertex>] = d; }
    fn new<'a>(a: usize, b: &'a Matching, c: &'a Certificate, d: &'a [Vec<Vertex>]) -> Proof<'a> { Proof::new(a, b, c, d) }
};

const _: () = {
    implements!(Scope: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
    fn variants(value: Scope) { match value {
        Scope::Whole => {}
        Scope::PerComponent => {}
        _ => {}
    } }
};

const _: () = {
    implements!(Selection: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
    fn edges(a: &Selection) -> &[Edge] { Selection::edges(a) }
    fn size(a: &Selection) -> usize { Selection::size(a) }
    fn lower_bound(a: &Selection) -> Option<usize> { Selection::lower_bound(a) }
    fn bridges(a: &Selection) -> Option<&[Edge]> { Selection::bridges(a) }
    fn solution(a: &Selection) -> &Solution { Selection::solution(a) }
    fn proof(a: &Selection) -> Option<Proof<'_>> { Selection::proof(a) }
};

const _: () = {
    implements!(Tour: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug);
    fn order(a: &Tour) -> &[Vertex] { Tour::order(a) }
    fn cost(a: &Tour) -> usize { Tour::cost(a) }
    fn lower_bound(a: &Tour) -> Option<usize> { Tour::lower_bound(a) }
    fn hamiltonian(a: &Tour) -> Option<bool> { Tour::hamiltonian(a) }
    fn solution(a: &Tour) -> &Solution { Tour::solution(a) }
    fn proof(a: &Tour) -> Option<Proof<'_>> { Tour::proof(a) }
};

const _: () = {
    implements!(Augmentations<'static>: Send + Sync + Debug + Iterator<Item = Vec<Vertex>>);
    fn new<'a>(a: &'a Graph, b: Constraints<'a>, c: Matching) -> Result<Augmentations<'a>, Error> { Augmentations::new(a, b, c) }
    fn matching<'a>(a: &'a Augmentations<'_>) -> &'a Matching { Augmentations::matching(a) }
    fn certificate<'a>(a: &'a Augmentations<'_>) -> Option<&'a Certificate> { Augmentations::certificate(a) }
    fn restarts<'a>(a: &Augmentations<'a>) -> usize { Augmentations::restarts(a) }
};

const _: () = {
    implements!(Certificate: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq);
    fn new(a: usize, b: &[Vertex], c: &[Vertex], d: &[Triangle]) -> Result<Certificate, Error> { Certificate::new(a, b, c, d) }
    fn role(a: &Certificate, b: Vertex) -> Role { Certificate::role(a, b) }
    fn outer(a: &Certificate) -> impl Iterator<Item = Vertex> + '_ { Certificate::outer(a) }
    fn inner(a: &Certificate) -> impl Iterator<Item = Vertex> + '_ { Certificate::inner(a) }
    fn triangles(a: &Certificate) -> &[Triangle] { Certificate::triangles(a) }
};

const _: () = {
    implements!(Role: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
    fn variants(value: Role) { match value {
        Role::Neither => {}
        Role::Outer => {}
        Role::Inner => {}
        _ => {}
    } }
};

const _: () = {
    implements!(Constraints<'static>: Send + Sync + Clone + Copy + Default + Debug);
    fn capacities<'a>(a: Constraints<'a>, b: &'a [u8]) -> Constraints<'a> { Constraints::capacities(a, b) }
    fn forbid_only<'a>(a: Constraints<'a>, b: &'a TriangleSet) -> Constraints<'a> { Constraints::forbid_only(a, b) }
    fn forbid_if<'a>(a: Constraints<'a>, b: &'a (dyn Fn(Triangle) -> bool + Sync)) -> Constraints<'a> { Constraints::forbid_if(a, b) }
    fn capacity<'a>(a: &Constraints<'a>, b: Vertex) -> usize { Constraints::capacity(a, b) }
    fn forbids<'a>(a: &Constraints<'a>, b: Triangle) -> bool { Constraints::forbids(a, b) }
};

const _: () = {
    implements!(TriangleSet: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq);
    fn new(a: impl IntoIterator<Item = Triangle>) -> TriangleSet { TriangleSet::new(a) }
    fn contains(a: &TriangleSet, b: Triangle) -> bool { TriangleSet::contains(a, b) }
    fn check(a: &TriangleSet, b: &Graph) -> Result<(), Error> { TriangleSet::check(a, b) }
};

const _: () = {
    implements!(Decomposition: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq);
    fn parts(a: &Decomposition) -> impl ExactSizeIterator<Item = Part<'_>> { Decomposition::parts(a) }
    fn len(a: &Decomposition) -> usize { Decomposition::len(a) }
    fn is_empty(a: &Decomposition) -> bool { Decomposition::is_empty(a) }
};

const _: () = {
    implements!(Part<'static>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
    fn first<'a>(a: &Part<'a>) -> &'a [Vertex] { Part::first(a) }
    fn second<'a>(a: &Part<'a>) -> &'a [Vertex] { Part::second(a) }
    fn edge_count<'a>(a: &Part<'a>) -> usize { Part::edge_count(a) }
    fn is_closed<'a>(a: &Part<'a>) -> bool { Part::is_closed(a) }
};

const _: () = {
    implements!(Error: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + Display + StdError);
    fn variants(value: Error) { match value {
        Error::TooLarge => {}
        Error::UnknownVertex(a) => { let _: Vertex = a; }
        Error::WrongVertexCount { expected: a, found: b, .. } => { let _: usize = a; let _: usize = b; }
        Error::BadCapacity(a) => { let _: Vertex = a; }
        Error::NotAnEdge(a) => { let _: Edge = a; }
        Error::RepeatedEdge(a) => { let _: Edge = a; }
        Error::OverCapacity(a, b) => { let _: Vertex = a; let _: Edge = b; }
        Error::MatchedTriangle(a) => { let _: Triangle = a; }
        Error::NotATriangle(a) => { let _: Triangle = a; }
        Error::AllowedTriangle(a) => { let _: Triangle = a; }
        Error::OuterAndInner(a) => { let _: Vertex = a; }
        Error::SharedEdge(a) => { let _: Edge = a; }
        Error::NoOuterCorner(a) => { let _: Triangle = a; }
        Error::InnerCorner(a) => { let _: Triangle = a; }
        Error::TooManyRestarts => {}
        Error::NotTight { size: a, bound: b, .. } => { let _: usize = a; let _: usize = b; }
        Error::Undecomposable(a) => { let _: Vertex = a; }
        _ => {}
    } }
    fn describe<N: Display>(a: &Error, b: impl Fn(Vertex) -> N) -> String { Error::describe(a, b) }
};

const _: () = {
    implements!(Event<'static>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
    fn variants(value: Event<'static>) { match value {
        Event::Start { matching: a, .. } => { let _: &'static Matching = a; }
        Event::Root { vertex: a, .. } => { let _: Vertex = a; }
        Event::Grow { parent: a, vertex: b, parity: c, link: d, .. } => { let _: Vertex = a; let _: Vertex = b; let _: Parity = c; let _: Link = d; }
        Event::Blossom { base: a, link: b, absorbed: c, .. } => { let _: Vertex = a; let _: Link = b; let _: &'static [Vertex] = c; }
        Event::Hold { rule: a, edge: b, third: c, .. } => { let _: Rule = a; let _: Edge = b; let _: Vertex = c; }
        Event::Release { rule: a, edge: b, third: c, .. } => { let _: Rule = a; let _: Edge = b; let _: Vertex = c; }
        Event::Augment { root: a, added: b, removed: c, .. } => { let _: Vertex = a; let _: &'static [Edge] = b; let _: &'static [Edge] = c; }
        Event::Settle { root: a, .. } => { let _: Vertex = a; }
        Event::Park { root: a, .. } => { let _: Vertex = a; }
        Event::Dissolve { root: a, .. } => { let _: Vertex = a; }
        Event::Restart => {}
        Event::Progress { vertices: a, .. } => { let _: usize = a; }
        _ => {}
    } }
};

const _: () = {
    implements!(Link: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    fn variants(value: Link) { match value {
        Link::Unmatched(a) => { let _: Edge = a; }
        Link::Matched(a) => { let _: Edge = a; }
        Link::Pivot(a) => { let _: Triangle = a; }
        _ => {}
    } }
};

const _: () = {
    implements!(Parity: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    fn variants(value: Parity) { match value {
        Parity::Even => {}
        Parity::Odd => {}
    } }
};

const _: () = {
    implements!(Rule: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord);
    fn variants(value: Rule) { match value {
        Rule::H0 => {}
        Rule::H1 => {}
        Rule::H2 => {}
        Rule::T => {}
        Rule::O1 => {}
        Rule::O2 => {}
        Rule::O3 => {}
        Rule::O4 => {}
        Rule::O5 => {}
        Rule::O6 => {}
        Rule::O7 => {}
        _ => {}
    } }
};

const _: () = {
    implements!(Graph: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
    const _: usize = Graph::MAX_VERTICES;
    const _: usize = Graph::MAX_EDGES;
    fn from_edges(a: usize, b: &[Edge]) -> Result<Graph, Error> { Graph::from_edges(a, b) }
    fn from_edges_threaded(a: usize, b: &[Edge], c: usize) -> Result<Graph, Error> { Graph::from_edges_threaded(a, b, c) }
    fn assign(a: &mut Graph, b: usize, c: &[Edge]) -> Result<(), Error> { Graph::assign(a, b, c) }
    fn vertex_count(a: &Graph) -> usize { Graph::vertex_count(a) }
    fn edge_count(a: &Graph) -> usize { Graph::edge_count(a) }
    fn dropped_loops(a: &Graph) -> usize { Graph::dropped_loops(a) }
    fn merged_edges(a: &Graph) -> usize { Graph::merged_edges(a) }
    fn vertices(a: &Graph) -> Range<Vertex> { Graph::vertices(a) }
    fn neighbours(a: &Graph, b: Vertex) -> &[Vertex] { Graph::neighbours(a, b) }
    fn degree(a: &Graph, b: Vertex) -> usize { Graph::degree(a, b) }
    fn has_edge(a: &Graph, b: Vertex, c: Vertex) -> bool { Graph::has_edge(a, b, c) }
    fn edges(a: &Graph) -> impl Iterator<Item = Edge> + '_ { Graph::edges(a) }
};

const _: () = {
    implements!(Matching: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq);
    fn new(a: usize) -> Matching { Matching::new(a) }
    fn from_edges(a: usize, b: &[Edge]) -> Result<Matching, Error> { Matching::from_edges(a, b) }
    fn vertex_count(a: &Matching) -> usize { Matching::vertex_count(a) }
    fn size(a: &Matching) -> usize { Matching::size(a) }
    fn mates(a: &Matching, b: Vertex) -> &[Vertex] { Matching::mates(a, b) }
    fn degree(a: &Matching, b: Vertex) -> usize { Matching::degree(a, b) }
    fn contains(a: &Matching, b: Vertex, c: Vertex) -> bool { Matching::contains(a, b, c) }
    fn edges(a: &Matching) -> impl Iterator<Item = Edge> + '_ { Matching::edges(a) }
    fn pieces(a: &Matching) -> Pieces { Matching::pieces(a) }
};

const _: () = {
    implements!(Piece<'static>: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
    fn fields(Piece { vertices: a, is_cycle: b, .. }: Piece<'static>) { let _: &'static [Vertex] = a; let _: bool = b; }
};

const _: () = {
    implements!(Pieces: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
    fn assign(a: &mut Pieces, b: &Matching) { Pieces::assign(a, b) }
    fn path_count(a: &Pieces) -> usize { Pieces::path_count(a) }
    fn cycle_count(a: &Pieces) -> usize { Pieces::cycle_count(a) }
    fn iter(a: &Pieces) -> impl Iterator<Item = Piece<'_>> { Pieces::iter(a) }
};

const _: () = {
    implements!(Options<'static>: Send + Sync + Clone + Copy + Debug + Default);
    fn constraints<'a>(a: Options<'a>, b: Constraints<'a>) -> Options<'a> { Options::constraints(a, b) }
    fn start<'a>(a: Options<'a>, b: &'a Matching) -> Options<'a> { Options::start(a, b) }
    fn time_limit<'a>(a: Options<'a>, b: Duration) -> Options<'a> { Options::time_limit(a, b) }
    fn cancel<'a>(a: Options<'a>, b: &'a AtomicBool) -> Options<'a> { Options::cancel(a, b) }
    fn threads<'a>(a: Options<'a>, b: usize) -> Options<'a> { Options::threads(a, b) }
};

const _: () = {
    implements!(Solution: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
    fn matching(a: &Solution) -> &Matching { Solution::matching(a) }
    fn size(a: &Solution) -> usize { Solution::size(a) }
    fn certificate(a: &Solution) -> Option<&Certificate> { Solution::certificate(a) }
    fn is_proved(a: &Solution) -> bool { Solution::is_proved(a) }
    fn stop(a: &Solution) -> Option<Stop> { Solution::stop(a) }
    fn restarts(a: &Solution) -> usize { Solution::restarts(a) }
    fn into_parts(a: Solution) -> (Matching, Option<Certificate>) { Solution::into_parts(a) }
};

const _: () = {
    implements!(Solver: Send + Sync + UnwindSafe + RefUnwindSafe + Debug + Default);
    fn solve<'a>(a: &'a mut Solver, b: &Graph, c: &Options<'_>) -> Result<&'a Solution, Error> { Solver::solve(a, b, c) }
};

const _: () = {
    implements!(Stop: Send + Sync + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
    fn variants(value: Stop) { match value {
        Stop::TimeLimit => {}
        Stop::Cancelled => {}
        Stop::TooManyRestarts => {}
        _ => {}
    } }
};

const _: () = {
    fn backbone(a: &Graph, b: Scope, c: &Budget<'_>) -> Result<Selection, ApplicationError> { trifree::backbone(a, b, c) }
    fn cover(a: &Graph, b: Scope, c: &Budget<'_>) -> Result<Selection, ApplicationError> { trifree::cover(a, b, c) }
    fn tour(a: &Graph, b: &Budget<'_>) -> Result<Tour, ApplicationError> { trifree::tour(a, b) }
    fn verify_backbone(a: &Graph, b: &[Edge], c: Option<&[Edge]>, d: Option<Proof<'_>>) -> Result<(), ApplicationError> { trifree::verify_backbone(a, b, c, d) }
    fn verify_cover(a: &Graph, b: &[Edge], c: Option<&[Edge]>, d: Option<Proof<'_>>) -> Result<(), ApplicationError> { trifree::verify_cover(a, b, c, d) }
    fn verify_tour(a: &Graph, b: &[Vertex], c: usize, d: Option<Proof<'_>>) -> Result<(), ApplicationError> { trifree::verify_tour(a, b, c, d) }
    fn augment(a: &Graph, b: Constraints<'_>, c: &Matching, d: Option<Vertex>) -> Result<Option<Vec<Vertex>>, Error> { trifree::augment(a, b, c, d) }
    fn check_matching(a: &Graph, b: Constraints<'_>, c: &Matching) -> Result<(), Error> { trifree::check_matching(a, b, c) }
    fn upper_bound(a: &Graph, b: Constraints<'_>, c: &Certificate) -> Result<usize, Error> { trifree::upper_bound(a, b, c) }
    fn verify(a: &Graph, b: Constraints<'_>, c: &Matching, d: &Certificate) -> Result<(), Error> { trifree::verify(a, b, c, d) }
    fn decompose(a: &Matching, b: &Matching, c: Constraints<'_>) -> Result<Decomposition, Error> { trifree::decompose(a, b, c) }
    const _: fn(trifree::Edge) -> [Vertex; 2] = |a| a;
    const _: fn(trifree::Triangle) -> [Vertex; 3] = |a| a;
    const _: fn(trifree::Vertex) -> u32 = |a| a;
    fn solve(a: &Graph) -> Solution { trifree::solve(a) }
    fn solve_observed(a: &Graph, b: &Options<'_>, c: &mut impl Observer) -> Result<Solution, Error> { trifree::solve_observed(a, b, c) }
    fn solve_with(a: &Graph, b: &Options<'_>) -> Result<Solution, Error> { trifree::solve_with(a, b) }
    fn is_alternating(a: &Matching, b: &[Vertex]) -> bool { trifree::is_alternating(a, b) }
    fn is_amenable(a: &Matching, b: Constraints<'_>, c: &[Vertex]) -> bool { trifree::is_amenable(a, b, c) }
    fn is_feasible(a: &Matching, b: Constraints<'_>, c: &[Vertex]) -> bool { trifree::is_feasible(a, b, c) }
};

const _: () = {
    struct Silent;
    impl Observer for Silent {
        const EVERY_EVENT: bool = false;
        fn observe(&mut self, _: Event<'_>) {}
    }
};
