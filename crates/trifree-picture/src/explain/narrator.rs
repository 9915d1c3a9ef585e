//! Turns the solver's events into steps and marks.
//!
//! The solver reports a hold or a release at every scan of an edge; the page tells each change once. The solver
//! is silent when a hold stops mattering, so the page works that out from the blossoms and labels.

use std::collections::{BTreeMap, BTreeSet};

use trifree::{Constraints, Edge, Event, Link, Matching, Observer, Parity, Rule, Triangle, Vertex};

use super::forest::Forest;
use super::hinges::{Lapse, poles};
use super::marks::{Board, ends};
use super::sentences::Wording;
use super::start::Origin;
use super::story::{Kind, Mark, Shown, Story};
use super::trail;
use super::way_round::Scene;
use crate::shapes::Look;
use crate::subgraph::ascending;

/// A held edge, ascending, with the third corner of its triangle.
type Hinge = (Edge, Vertex);

struct Hold {
    rule: Rule,
    /// The edge from its even end, then the third corner.
    triangle: Triangle,
    marks: [Shown; 2],
}

/// What is on show for one tree.
#[derive(Default)]
struct Tree {
    marks: Vec<Shown>,
    holds: BTreeMap<Hinge, Hold>,
    releases: BTreeSet<Hinge>,
    /// The unmatched edges of its links, holds and releases, ascending.
    known: BTreeSet<Edge>,
}

pub(super) struct Narrator<'a> {
    constraints: Constraints<'a>,
    board: &'a Board<'a>,
    wording: &'a Wording,
    origin: Origin,
    story: Story,
    matching: Matching,
    forest: Forest,
    /// The root of the tree that is growing.
    root: Vertex,
    trees: BTreeMap<Vertex, Tree>,
    looks: Vec<Option<Shown>>,
    base_tags: Vec<Option<Shown>>,
    /// Per vertex, its matched edges to larger vertices and its free places.
    places: Vec<Vec<Shown>>,
}

impl<'a> Narrator<'a> {
    pub fn new(
        constraints: Constraints<'a>,
        board: &'a Board<'a>,
        wording: &'a Wording,
        start: &Matching,
        origin: Origin,
    ) -> Self {
        let graph = board.graph;
        Self {
            constraints,
            board,
            wording,
            origin,
            story: Story::default(),
            matching: start.clone(),
            forest: Forest::new(graph.vertex_count()),
            root: 0,
            trees: BTreeMap::new(),
            looks: graph.vertices().map(|_| None).collect(),
            base_tags: graph.vertices().map(|_| None).collect(),
            places: graph.vertices().map(|_| Vec::new()).collect(),
        }
    }

    /// Ends the search with the step that opens the proof, in which the trees go.
    pub fn finish(mut self, is_proved: bool) -> Story {
        self.story.begin(self.wording.search_over(is_proved));
        self.clear_all_trees();
        self.story
    }

    fn start(&mut self, matching: &Matching) {
        let is_first = self.story.current_kind().is_none();
        self.story.begin(if is_first {
            self.wording.start(matching, self.origin)
        } else {
            self.wording.restart()
        });
        self.clear_all_trees();
        self.set_matching(matching.clone(), self.board.graph.vertices());
    }

    fn set_matching(&mut self, matching: Matching, changed: impl IntoIterator<Item = Vertex>) {
        for v in changed {
            let edges = matching.mates(v).iter().filter(|&&w| v < w).map(|&w| self.board.matched([v, w]));
            let room = self.board.free_places(v, self.constraints.capacity(v) - matching.degree(v));
            let shown = edges.chain([room]).map(|mark| self.story.show(mark)).collect();
            self.story.hide(std::mem::replace(&mut self.places[v as usize], shown));
        }
        self.story.set_size(matching.size());
        self.matching = matching;
    }

    fn tree(&mut self) -> &mut Tree {
        self.trees.entry(self.root).or_default()
    }

    /// Shows a mark for as long as the growing tree stands.
    fn keep(&mut self, mark: Mark) {
        let shown = self.story.show(mark);
        self.tree().marks.push(shown);
    }

    fn note_link(&mut self, link: Link) {
        if let Link::Unmatched([u, w]) | Link::Pivot([u, _, w]) = link {
            self.tree().known.insert(ascending([u, w]));
        }
    }

    fn set_look(&mut self, v: Vertex, look: Look) {
        let shown = self.story.show(self.board.vertex(v, look));
        self.story.hide(self.looks[v as usize].replace(shown));
    }

    fn plant(&mut self, root: Vertex) {
        self.story.begin(self.wording.root(root, &self.matching));
        self.root = root;
        self.forest.add(root, root, Parity::Even, None);
        self.set_look(root, Look::Outer);
        self.keep(self.board.tag(root, "root", 0));
        self.story.flash([self.board.focus(root)]);
    }

    fn grow(&mut self, v: Vertex, parity: Parity, link: Link) {
        let has_room = self.matching.degree(v) < self.constraints.capacity(v);
        self.story.begin(self.wording.grow(link, has_room));
        self.note_link(link);
        self.forest.add(v, self.root, parity, Some(link));
        self.set_look(v, if parity == Parity::Even { Look::Outer } else { Look::Inner });
        self.keep(self.board.tree_link(link));
        self.keep(self.board.arrowhead(link));
        self.story.flash([self.board.focus(v)]);
        self.review_holds();
    }

    fn blossom(&mut self, base: Vertex, link: Link, absorbed: &[Vertex]) {
        let is_new = !self.forest.in_blossom(base);
        self.note_link(link);
        let members = self.forest.merge(base, absorbed);
        self.story.begin(self.wording.blossom(base, link, &members, is_new));
        members.iter().for_each(|&v| self.set_look(v, Look::Blossom));
        let entries: Vec<Link> = absorbed.iter().filter_map(|&v| self.forest.entry(v)).collect();
        for link in entries.into_iter().chain([link]) {
            self.keep(self.board.blossom_edge(ends(link)));
            if let Link::Pivot([u, _, passed]) = link
                && self.forest.in_one_blossom(u, passed)
            {
                self.keep(self.board.blossom_edge([u, passed]));
            }
        }
        self.story.flash([self.board.tree_link(link)]);
        for &v in absorbed.iter().chain([&base]) {
            self.story.hide(self.base_tags[v as usize].take());
        }
        let tag = self.board.tag(base, "base", usize::from(base == self.root));
        self.base_tags[base as usize] = Some(self.story.show(tag));
        self.story.flash(ends(link).map(|v| self.board.focus(v)));
        self.review_holds();
    }

    /// Why holding the edge `uw` makes no difference any more, if so.
    fn lapse(&self, rule: Rule, [u, w, third]: Triangle) -> Option<Lapse> {
        if rule == Rule::H2 && self.forest.is_toppy(third) {
            Some(Lapse::Toppy)
        } else if self.forest.in_one_blossom(u, w) {
            Some(Lapse::InsideBlossom)
        } else {
            self.forest.is_inner(w).then_some(Lapse::InnerEnd)
        }
    }

    fn review_holds(&mut self) {
        let holds = self.trees.get(&self.root).into_iter().flat_map(|tree| tree.holds.values());
        let mut lapsed: Vec<(Triangle, Lapse)> =
            holds.filter_map(|hold| Some((hold.triangle, self.lapse(hold.rule, hold.triangle)?))).collect();
        // Remarks belong to the current step, so they come before the releases, which are steps of their own.
        lapsed.sort_by_key(|&(_, lapse)| lapse == Lapse::Toppy);
        for (triangle, lapse) in lapsed {
            if lapse == Lapse::Toppy {
                self.release(Rule::T, triangle);
            } else if let Some(hold) = self.tree().holds.remove(&hinge(triangle)) {
                self.story.hide(hold.marks);
                self.story.remark(&self.wording.lapse(triangle, lapse));
            }
        }
    }

    fn hold(&mut self, rule: Rule, triangle @ [u, w, third]: Triangle) {
        self.note_link(Link::Unmatched([u, w]));
        if self.lapse(rule, triangle).is_some() || self.tree().holds.contains_key(&hinge(triangle)) {
            return;
        }
        self.story.begin(self.wording.hold(rule, triangle, &self.matching));
        let marks =
            [self.board.triangle(triangle), self.board.held([u, w])].map(|mark| self.story.show(mark));
        self.story.flash([u, w].map(|v| self.board.focus(v)));
        // The first choice of a side may be taken by the word "base".
        for pole in poles(rule, [u, w, third]) {
            self.story.flash([self.board.tag(pole, "pole", usize::from(self.forest.in_blossom(pole)))]);
        }
        self.tree().holds.insert(hinge(triangle), Hold { rule, triangle, marks });
    }

    fn release(&mut self, rule: Rule, triangle @ [u, w, _]: Triangle) {
        let hold = self.tree().holds.remove(&hinge(triangle));
        if !self.tree().releases.insert(hinge(triangle)) && hold.is_none() {
            return;
        }
        self.story.begin(self.wording.release(rule, triangle, &self.matching, hold.is_some()));
        let overlaps = |other: &Triangle| other.iter().filter(|v| triangle.contains(v)).count() == 2;
        let others: Vec<Triangle> =
            self.tree().holds.values().map(|hold| hold.triangle).filter(overlaps).collect();
        if rule != Rule::T && !others.is_empty() {
            self.story.remark(&self.wording.overlaps(&others));
        }
        self.show_way_round(rule, triangle);
        self.story.hide(hold.into_iter().flat_map(|hold| hold.marks));
        self.keep(self.board.released([u, w]));
        self.story.flash([self.board.harmless_triangle(triangle), self.board.focus(u), self.board.focus(w)]);
    }

    fn show_way_round(&mut self, rule: Rule, triangle @ [u, w, _]: Triangle) {
        if rule != Rule::O6 {
            self.note_link(Link::Unmatched([u, w]));
        }
        let known = self.tree().known.iter().copied().collect();
        let scene = Scene { constraints: self.constraints, matching: &self.matching, root: self.root, known };
        let Some(trails) = scene.way_round(rule, triangle).filter(|trails| !trails.is_empty()) else {
            return;
        };
        self.story.remark(&self.wording.drawn_way(&trails));
        for (k, &edge) in trails.iter().flat_map(|trail| trail.array_windows()).enumerate() {
            self.story.flash([self.board.band(edge, "way"), self.board.ordinal(edge, k + 1)]);
        }
    }

    fn augment(&mut self, root: Vertex, added: &[Edge], removed: &[Edge]) {
        let (larger, trails) = trail::flip(root, &self.matching, added, removed, self.constraints);
        let last = *trails[0].last().expect("a trail has an edge");
        let meets_tree = trails[0].iter().any(|&v| self.forest.root(v).is_some_and(|other| other != root));
        self.story.begin(self.wording.trail(&trails, meets_tree));
        for (k, step) in trails.iter().flat_map(|trail| trail.windows(2)).enumerate() {
            let edge = [step[0], step[1]];
            self.story.flash([self.board.band(edge, "trail"), self.board.ordinal(edge, k + 1)]);
        }
        self.story.flash([trails[0][0], last].map(|v| self.board.focus(v)));

        self.story.begin(self.wording.flip(added, removed, larger.size()));
        self.story.flash(added.iter().map(|&edge| self.board.band(edge, "trail")));
        self.story.flash(removed.iter().map(|&edge| self.board.band(edge, "dropped")));
        self.set_matching(larger, trails.concat());
    }

    fn settle(&mut self, root: Vertex) {
        let held: BTreeSet<Edge> = self.tree().holds.keys().map(|&(edge, _)| edge).collect();
        self.story.begin(self.wording.settle(root, &Vec::from_iter(held)));
        self.story.flash([self.board.focus(root)]);
    }

    fn dissolve(&mut self, root: Vertex) {
        if self.story.current_kind() != Some(Kind::Flip) {
            self.story.begin(self.wording.dissolve(root));
        }
        self.clear_tree(root);
    }

    fn clear_tree(&mut self, root: Vertex) {
        let tree = self.trees.remove(&root).unwrap_or_default();
        self.story.hide(tree.marks);
        self.story.hide(tree.holds.into_values().flat_map(|hold| hold.marks));
        for v in self.forest.remove(root) {
            self.story.hide(self.looks[v as usize].take());
            self.story.hide(self.base_tags[v as usize].take());
        }
    }

    fn clear_all_trees(&mut self) {
        while let Some(&root) = self.trees.keys().next() {
            self.clear_tree(root);
        }
    }
}

impl Observer for Narrator<'_> {
    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Start { matching, .. } => self.start(matching),
            Event::Root { vertex, .. } => self.plant(vertex),
            Event::Grow { vertex, parity, link, .. } => self.grow(vertex, parity, link),
            Event::Blossom { base, link, absorbed, .. } => self.blossom(base, link, absorbed),
            Event::Hold { rule, edge: [u, w], third, .. } => self.hold(rule, [u, w, third]),
            Event::Release { rule, edge: [u, w], third, .. } => self.release(rule, [u, w, third]),
            Event::Augment { root, added, removed, .. } => self.augment(root, added, removed),
            Event::Settle { root, .. } => self.settle(root),
            Event::Park { root, .. } => self.story.begin(self.wording.park(root)),
            Event::Dissolve { root, .. } => self.dissolve(root),
            // A restart is told at the `Start` that follows it.
            _ => {}
        }
    }
}

fn hinge([u, w, third]: Triangle) -> Hinge {
    (ascending([u, w]), third)
}
