//! The words for the steps of an ordinary blossom search, as HTML.

use trifree::{Edge, Link, Matching, Vertex, counted};

use super::marks::ends;
use super::start::Origin;
use super::story::{Kind, Step};
use crate::text::{Label, escape, problem};

/// A longer list is cut short; the picture shows all of it.
const LONGEST_LIST: usize = 12;

pub(super) struct Wording {
    /// As HTML.
    names: Vec<String>,
    /// What a feasible matching is called.
    pub problem: &'static str,
}

impl Wording {
    pub fn new(labels: &[Label], is_constrained: bool) -> Self {
        let names = labels.iter().map(|label| format!("<var>{}</var>", escape(&label.shown))).collect();
        Self { names, problem: problem(is_constrained) }
    }

    pub fn name(&self, v: Vertex) -> &str {
        &self.names[v as usize]
    }

    /// An edge, a triangle or a trail.
    pub fn walk(&self, vertices: &[Vertex]) -> String {
        let walk = vertices.iter().map(|&v| self.name(v)).collect::<Vec<&str>>().join("–");
        if vertices.len() <= 3 { format!(r#"<span class="unbroken">{walk}</span>"#) } else { walk }
    }

    pub fn vertices(&self, vertices: &[Vertex]) -> String {
        list(vertices.iter().map(|&v| self.name(v).to_owned()).collect())
    }

    pub fn edges(&self, edges: &[Edge]) -> String {
        list(edges.iter().map(|edge| self.walk(edge)).collect())
    }

    pub fn start(&self, matching: &Matching, origin: Origin) -> Step {
        let size = counted(matching.size(), "edge");
        let source = match origin {
            Origin::Given => "It is the start that was given.",
            Origin::Careless => {
                "No start was given, so this one took whatever edges fitted. The solver's own start is better, \
                 and would leave little to see."
            }
            Origin::OneShort => {
                "No start was given. Taking whatever edges fit is already optimal here, so one edge was left out \
                 for the search to find."
            }
        };
        let text = format!(
            "The thick edges are a {}, with {size}. {source} From each vertex with a free \
             place, the search will look for a way to gain one edge.",
            self.problem
        );
        Step { kind: Kind::Start, title: format!("Start with {size}"), text }
    }

    pub fn restart(&self) -> Step {
        let text = "The solver checks each trail and the final proof, and one of these checks failed. It drops \
                    all trees, moves to another matching of the same size, and searches again.";
        Step { kind: Kind::Aside, title: "Restart".to_owned(), text: text.to_owned() }
    }

    pub fn root(&self, root: Vertex, matching: &Matching) -> Step {
        let has = if matching.degree(root) == 0 { "no matched edge" } else { "only one matched edge" };
        let s = self.name(root);
        let text = format!(
            "{s} has {has}, so it is unsaturated and becomes the root of a tree. The root is even: it has a free \
             place without any flip."
        );
        Step { kind: Kind::Root, title: format!("Plant a tree at {s}"), text }
    }

    /// `has_room` tells whether the new vertex is unsaturated.
    pub fn grow(&self, link: Link, has_room: bool) -> Step {
        let ([u, v], edge) = (ends(link).map(|v| self.name(v)), self.walk(&ends(link)));
        match link {
            Link::Pivot(triangle @ [from, top, passed]) => {
                let text = format!(
                    "The even {u} cannot simply add {chord}: with the matched {path} it would close a triangle. \
                     So it adds {chord} and removes {side} at once. That is amenable, and it frees a place at \
                     the top {v}, which becomes even.",
                    chord = self.walk(&[from, passed]),
                    path = self.walk(&triangle),
                    side = self.walk(&[passed, top]),
                );
                Step { kind: Kind::Pivot, title: format!("Pivot from {u} to {v}"), text }
            }
            Link::Matched(_) => {
                let text = format!(
                    "The odd {u} has one edge too many, so it gives up the matched edge {edge}. That frees a \
                     place at {v}, which becomes even."
                );
                Step { kind: Kind::Grow, title: format!("Grow by the matched {edge}"), text }
            }
            _ => {
                let outcome = if has_room {
                    format!("There is a free place for it at {v}, so nothing has to be given up.")
                } else {
                    format!(
                        "That overfills {v}, which becomes odd: it must give up a matched edge in return."
                    )
                };
                let text = format!("The even {u} can add the unmatched edge {edge}. {outcome}");
                Step { kind: Kind::Grow, title: format!("Grow by the unmatched {edge}"), text }
            }
        }
    }

    pub fn blossom(&self, base: Vertex, link: Link, members: &[Vertex], is_new: bool) -> Step {
        let closing = match link {
            Link::Unmatched(edge) => {
                format!("The unmatched edge {} joins two even vertices", self.walk(&edge))
            }
            Link::Pivot([u, top, passed]) => format!(
                "The pivot that adds {} and removes {} joins the even {} to the odd {}",
                self.walk(&[u, passed]),
                self.walk(&[passed, top]),
                self.name(u),
                self.name(top)
            ),
            _ => format!("The matched edge {} joins two odd vertices", self.walk(&ends(link))),
        };
        let (base, members) = (self.name(base), self.vertices(members));
        let text = format!(
            "{closing} of the tree, and closes a cycle. The cycle can be walked either way round, so {members} \
             are now both even and odd. They form a blossom with the base {base}."
        );
        let title = if is_new {
            format!("Blossom with the base {base}")
        } else {
            format!("The blossom at {base} grows")
        };
        Step { kind: Kind::Blossom, title, text }
    }

    /// The first trail augments; any others are flipped with it.
    pub fn trail(&self, trails: &[Vec<Vertex>], meets_tree: bool) -> Step {
        let trail = &trails[0];
        let [first, last] = [trail[0], trail[trail.len() - 1]].map(|v| self.name(v));
        let mut text = String::from(if meets_tree { "The tree has met another tree. " } else { "" });
        text += &if trail.len() == 2 {
            format!(
                "Both ends of {} have a free place, and the edge closes no forbidden triangle.",
                self.walk(trail)
            )
        } else {
            format!(
                "The trail {} takes unmatched and matched edges in turn, and starts and ends with an unmatched \
                 edge at a free place. It is amenable, so flipping it closes no forbidden triangle.",
                self.walk(trail)
            )
        };
        if trails.len() > 1 {
            let others = list(trails[1..].iter().map(|other| self.walk(other)).collect());
            text += &format!(" The search also flips {others}, which leaves the size as it is.");
        }
        Step { kind: Kind::Trail, title: format!("Augmenting trail from {first} to {last}"), text }
    }

    pub fn flip(&self, added: &[Edge], removed: &[Edge], size: usize) -> Step {
        let loses =
            if removed.is_empty() { String::new() } else { format!(", and loses {}", self.edges(removed)) };
        let size = counted(size, "edge");
        let text = format!(
            "The matching gains {}{loses}. It now has {size}. The tree was built for the old matching, so it is \
             taken down.",
            self.edges(added)
        );
        Step { kind: Kind::Flip, title: format!("Flip the trail: {size}"), text }
    }

    pub fn settle(&self, root: Vertex, held: &[Edge]) -> Step {
        let s = self.name(root);
        let still =
            if held.is_empty() { String::new() } else { format!(" It still holds {}.", self.edges(held)) };
        let text = format!(
            "The tree cannot grow any further, so no augmenting trail starts at {s}.{still} The tree stays, later \
             searches keep out of it, and it becomes part of the proof."
        );
        Step { kind: Kind::Settle, title: format!("No trail from {s}"), text }
    }

    pub fn park(&self, root: Vertex) -> Step {
        let s = self.name(root);
        let text = format!(
            "The tree at {s} pauses, and waits for another tree to meet it. This is the solver's way to save \
             work on large trees, and no part of the paper."
        );
        Step { kind: Kind::Aside, title: format!("Pause the tree at {s}"), text }
    }

    pub fn dissolve(&self, root: Vertex) -> Step {
        let s = self.name(root);
        let text = format!("The unfinished tree at {s} is taken down. The search will come back to {s}.");
        Step { kind: Kind::Aside, title: format!("Take down the tree at {s}"), text }
    }

    pub fn search_over(&self, is_proved: bool) -> Step {
        let (kind, title, text) = if is_proved {
            let text = "No unsaturated vertex is left to search from. What the trees leave behind is a \
                        certificate, which bounds every matching without any trust in the search.";
            (Kind::Certificate, "The certificate", text)
        } else {
            let text = "The solver gave up after too many restarts. The matching is feasible, but it is not \
                        proved maximum.";
            (Kind::Aside, "Stopped without a proof", text)
        };
        Step { kind, title: title.to_owned(), text: text.to_owned() }
    }
}

/// "a", "a and b", "a, b and c".
pub(super) fn list(mut items: Vec<String>) -> String {
    if items.len() > LONGEST_LIST {
        let others = items.len() - (LONGEST_LIST - 2);
        items.truncate(LONGEST_LIST - 2);
        items.push(format!("{others} others"));
    }
    match items.split_last() {
        None => "none".to_owned(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}
