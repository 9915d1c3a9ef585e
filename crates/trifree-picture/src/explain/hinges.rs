//! The words for holding and releasing an edge, as HTML.
//!
//! A triangle comes as `[u, w, third]`, where `uw` is the edge in question and the search stands at `u`.

use trifree::{Matching, Rule, Triangle, Vertex};

use super::sentences::{Wording, list};
use super::story::{Kind, Step};

/// Why a hold ends without a word from the solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lapse {
    Toppy,
    InsideBlossom,
    InnerEnd,
}

/// The paper's type of a triangle: its number of matched edges.
fn type_of([u, w, third]: Triangle, matching: &Matching) -> usize {
    [[u, w], [u, third], [w, third]].into_iter().filter(|&[a, b]| matching.contains(a, b)).count()
}

/// The corners to which a second way would make the triangle harmless, while `rule` holds `uw`.
pub(super) fn poles(rule: Rule, [u, w, third]: Triangle) -> Vec<Vertex> {
    match rule {
        Rule::H0 => vec![u, w],
        Rule::H1 => vec![u],
        _ => vec![third],
    }
}

impl Wording {
    /// The edge `uw`, the sides from `third` to `u` and to `w`, and the whole triangle.
    fn parts(&self, triangle @ [u, w, third]: Triangle) -> [String; 4] {
        [self.walk(&[u, w]), self.walk(&[third, u]), self.walk(&[third, w]), self.walk(&triangle)]
    }

    pub fn hold(&self, rule: Rule, triangle: Triangle, matching: &Matching) -> Step {
        let [u, w, third] = triangle.map(|v| self.name(v));
        let [edge, near, far, whole] = self.parts(triangle);
        let reason = match rule {
            Rule::H0 => format!(
                "The blossoms at {u} and {w} both hang from {third}. A trail through both of them and {edge} \
                 would add {near}, {far} and {edge}: all three sides of a triangle."
            ),
            Rule::H1 => format!(
                "The only way to make {u} even adds {near} and goes round the blossom. Adding {edge} as well \
                 would close a triangle with the matched {far}."
            ),
            Rule::H2 => format!(
                "Adding {edge} would close a triangle with the matched {near} and {far}. The edge may be used \
                 only in a pivot, which removes one of those two."
            ),
            _ => format!("Adding {edge} now would close a triangle with {near} and {far}."),
        };
        let triangle_type = type_of(triangle, matching);
        let poles = poles(rule, triangle);
        let role = if poles.len() == 1 { "pole is" } else { "poles are" };
        let text = format!(
            "{reason} So the triangle {whole}, of type {triangle_type}, is vulnerable, and {edge} is held. Its \
             {role} {}: a second way into such a corner would make the triangle harmless.{}",
            self.vertices(&poles),
            self.hinges(triangle, matching)
        );
        Step { kind: Kind::Hold, title: format!("Hold {edge} (type {triangle_type}, rule {rule:?})"), text }
    }

    /// Names the paper's hinges that the hold stands for: those from `uw` to a matched edge outside the triangle.
    fn hinges(&self, [u, w, third]: Triangle, matching: &Matching) -> String {
        let beyond: Vec<Vertex> = matching.mates(w).iter().copied().filter(|&x| x != third).collect();
        let hinge = |&x: &Vertex| format!("h({}, {}, {})", self.name(u), self.name(w), self.name(x));
        let onward = |&x: &Vertex| self.walk(&[w, x]);
        if beyond.is_empty() {
            return String::new();
        }
        format!(
            " The paper calls the turn from such an edge into a matched one a hinge. Here {} may not be \
             followed by {}: the {} {} impassable.",
            self.walk(&[u, w]),
            beyond.iter().map(onward).collect::<Vec<String>>().join(" or "),
            if beyond.len() == 1 { "hinge" } else { "hinges" },
            list(beyond.iter().map(hinge).collect()) + if beyond.len() == 1 { " is" } else { " are" },
        )
    }

    pub fn release(&self, rule: Rule, triangle: Triangle, matching: &Matching, was_held: bool) -> Step {
        let edge = self.walk(&triangle[..2]);
        let reason = self.way_round(rule, triangle, type_of(triangle, matching));
        let (kind, cause) = if rule == Rule::T { (Kind::Toppy, "toppy") } else { (Kind::Overlap, "overlap") };
        let (verb, outcome) = match (rule, was_held) {
            (Rule::O6, _) => ("Allow", format!("So the search may remove {edge} after all.")),
            (_, true) => {
                ("Release", format!("So this triangle is no longer vulnerable, and {edge} is released."))
            }
            (_, false) => {
                ("Allow", format!("So this triangle is not vulnerable, and it does not hold {edge}."))
            }
        };
        let title = format!("{verb} {edge} ({cause}, rule {rule:?})");
        Step { kind, title, text: format!("{reason} {outcome}") }
    }

    fn way_round(&self, rule: Rule, triangle: Triangle, triangle_type: usize) -> String {
        let [u, w, third] = triangle.map(|v| self.name(v));
        let [edge, near, far, whole] = self.parts(triangle);
        let matched_side = if triangle_type == 2 { format!("{near} or {far}") } else { far.clone() };
        match (rule, triangle_type) {
            (Rule::T, 2) => format!(
                "The tree now reaches the top {third} from outside the triangle {whole}, which makes it toppy. \
                 A trail can arrive at {third}, remove {near} or {far}, and only then add {edge}."
            ),
            (Rule::T, _) => format!(
                "A cycle has gone through {near}. The other way round it, a trail reaches the top {u} without \
                 adding {near}, which makes the triangle {whole} toppy."
            ),
            (Rule::O1, _) => format!(
                "The triangle {whole} shares a matched edge with another triangle, whose pivot has already \
                 removed {matched_side} on the way here."
            ),
            (Rule::O2, _) => format!(
                "An end of {edge} can also be entered by a pivot of an overlapping triangle. That pivot removes \
                 {matched_side}, which breaks the triangle {whole}."
            ),
            (Rule::O3, _) => format!(
                "The triangle {whole} shares a matched edge with a vulnerable triangle of type 1. A detour \
                 through that triangle's blossom removes {matched_side}, and changes no degree."
            ),
            (Rule::O4, 0) => format!(
                "A third blossom hangs from {third}, and its held edge is a second way into {u} or {w}. A trail \
                 that enters there leaves out {near} or {far}, so it does not complete the triangle {whole}."
            ),
            (Rule::O4, _) => format!(
                "The held edge of an overlapping triangle is a second way into the blossom at {u}. A trail that \
                 enters there leaves out {near}, so it does not complete the triangle {whole}."
            ),
            (Rule::O5, _) => format!(
                "{edge} lies across a matched 4-cycle, and so in two triangles. The flips that break the other \
                 one can be chosen to break {whole} too."
            ),
            (Rule::O6, _) => format!(
                "{u} was entered by a pivot from {third}, which used up {edge}. Now {third} is odd as well, so a \
                 trail can enter {u} by the matched {near} instead."
            ),
            (Rule::O7, _) => format!(
                "The matched {near} is also a side of a vulnerable triangle of type 1. A detour through that \
                 triangle's blossom removes {near}, which breaks the triangle {whole}."
            ),
            _ => format!(
                "Through an overlapping triangle, a trail can take {edge} without completing {whole}."
            ),
        }
    }

    pub fn drawn_way(&self, trails: &[Vec<Vertex>]) -> String {
        let trails = list(trails.iter().map(|trail| self.walk(trail)).collect());
        format!("The numbered edges show a way round: flip {trails}.")
    }

    pub fn overlaps(&self, others: &[Triangle]) -> String {
        let triangles = list(others.iter().map(|other| self.walk(other)).collect());
        format!("It overlaps {triangles}, where an edge is still held.")
    }

    pub fn lapse(&self, [u, w, _]: Triangle, lapse: Lapse) -> String {
        let reason = if lapse == Lapse::InnerEnd {
            format!("{} is odd without it", self.name(w))
        } else {
            "both its ends are in one blossom".to_owned()
        };
        format!(
            "The hold on {} ends, because {reason}: the edge would reach nothing new.",
            self.walk(&[u, w])
        )
    }
}
