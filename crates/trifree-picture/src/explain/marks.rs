//! The marks that a search leaves on the graph. Their classes are styled in `page.css`.

use trifree::{Edge, Graph, Link, Triangle, Vertex};

use super::story::{Layer, Mark};
use crate::geometry::Point;
use crate::layout::Layout;
use crate::route::{Obstacle, Router, WIDEST_MARGIN, point_along};
use crate::shapes::{self, Look, THICK_EDGE, TRIANGLE};
use crate::text::Label;

/// Longer edges than in a still picture leave room for arrows and signs.
const STRETCH: f64 = 1.25;
/// The straight pieces of a pivot's curve: enough for it to look smooth.
const CURVE_PIECES: u32 = 16;

/// A graph that is laid out.
pub(super) struct Board<'a> {
    pub graph: &'a Graph,
    pub labels: &'a [Label],
    pub size: Point,
    centres: Vec<Point>,
    router: Router,
}

impl<'a> Board<'a> {
    pub fn new(graph: &'a Graph, labels: &'a [Label]) -> Self {
        let layout = Layout::new(graph, &labels.iter().map(Label::size).collect::<Vec<Point>>(), |_| false);
        let centres: Vec<Point> = layout.centres.iter().map(|&centre| centre * STRETCH).collect();
        // Any vertex may turn odd, which gives it square corners.
        let obstacle =
            |(&centre, label): (&Point, &Label)| Obstacle { centre, size: label.size(), rounding: 0.0 };
        let router = Router::new(centres.iter().zip(labels).map(obstacle));
        Self { graph, labels, size: layout.size * STRETCH, centres, router }
    }

    pub fn centre(&self, v: Vertex) -> Point {
        self.centres[v as usize]
    }

    fn size_of(&self, v: Vertex) -> Point {
        self.labels[v as usize].size()
    }

    fn route(&self, edge: Edge) -> Vec<Point> {
        self.router.edge(&self.centres, edge, WIDEST_MARGIN)
    }

    /// Where the signs on an edge go.
    fn middle(&self, edge: Edge) -> Point {
        point_along(&self.route(edge), 0.5)
    }

    pub fn line(&self, edge: Edge, style: &str) -> String {
        shapes::line(&self.route(edge), style)
    }

    pub fn vertex(&self, v: Vertex, look: Look) -> Mark {
        (Layer::Vertices, shapes::vertex(self.centre(v), self.size_of(v), look, ""))
    }

    pub fn matched(&self, edge: Edge) -> Mark {
        (Layer::Edges, self.line(edge, THICK_EDGE))
    }

    /// Where the free places of `v` are shown.
    fn free_corner(&self, v: Vertex) -> Point {
        self.centre(v) + Point::new(self.size_of(v).x / 2.0 - 3.0, -13.0)
    }

    /// A dot for each edge that `v` could still take.
    pub fn free_places(&self, v: Vertex, room: usize) -> Mark {
        let first = self.free_corner(v);
        let dots = (0..room).map(|k| circle(first + Point::new(6.0, 8.0) * k as f64, 4.0, "room"));
        (Layer::Badges, dots.collect())
    }

    /// Points the eye to a vertex that the current step speaks of.
    pub fn focus(&self, v: Vertex) -> Mark {
        (Layer::Signs, shapes::ring(self.centre(v), self.size_of(v), r#"class="focus""#))
    }

    /// A small word by a vertex, on the side with the most space, or for a `rank` of 1 on the next best.
    pub fn tag(&self, v: Vertex, word: &str, rank: usize) -> Mark {
        let edges = self.graph.neighbours(v).iter().map(|&w| (self.centre(w) - self.centre(v)).direction());
        let taken: Vec<Point> = edges.chain([(self.free_corner(v) - self.centre(v)).direction()]).collect();
        let crowding = |side: &Point| taken.iter().map(|other| other.dot(*side)).fold(-1.0, f64::max);
        let mut sides = [(0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)].map(|(x, y)| Point::new(x, y));
        sides.sort_by(|a, b| crowding(a).total_cmp(&crowding(b)));
        let offset = Point::new(sides[rank].x * (self.size_of(v).x / 2.0 + 21.0), sides[rank].y * 27.0 - 1.0);
        (Layer::Badges, shapes::text(self.centre(v) + offset, word, r#"class="tag""#))
    }

    /// A triangle that is vulnerable, or in the certificate.
    pub fn triangle(&self, triangle: Triangle) -> Mark {
        (Layer::Areas, shapes::triangle(triangle, |side| self.route(side), TRIANGLE))
    }

    /// A triangle that has just been found not to be vulnerable.
    pub fn harmless_triangle(&self, triangle: Triangle) -> Mark {
        (Layer::Areas, shapes::triangle(triangle, |side| self.route(side), r#"class="harmless""#))
    }

    /// A broad band under an edge.
    pub fn band(&self, edge: Edge, class: &str) -> Mark {
        (Layer::Trail, self.line(edge, &format!(r#"class="{class}""#)))
    }

    /// The line of a link. A pivot swings out towards the corner that it passes over.
    fn course(&self, link: Link) -> Vec<Point> {
        let Link::Pivot(triangle) = link else { return self.route(ends(link)) };
        let [from, to, passed] = triangle.map(|v| self.centre(v));
        let bend = from.towards(to, 0.5).towards(passed, 0.85);
        let fractions = (0..CURVE_PIECES).map(|k| f64::from(k) / f64::from(CURVE_PIECES));
        let curve = fractions.map(|t| from.towards(bend, t).towards(bend.towards(to, t), t));
        self.router.route(&curve.chain([to]).collect::<Vec<Point>>(), WIDEST_MARGIN)
    }

    pub fn tree_link(&self, link: Link) -> Mark {
        match link {
            Link::Pivot(_) => (Layer::Arrows, shapes::line(&self.course(link), r#"class="pivot""#)),
            _ => (Layer::Tree, shapes::line(&self.course(link), r#"class="link""#)),
        }
    }

    pub fn blossom_edge(&self, edge: Edge) -> Mark {
        (Layer::Blossoms, self.line(edge, r#"class="petal""#))
    }

    /// An arrowhead where the link meets the rim of its far end.
    pub fn arrowhead(&self, link: Link) -> Mark {
        let (course, to) = (self.course(link), self.centre(ends(link)[1]));
        let at = |t: f64| point_along(&course, t);
        let half_axis =
            Point::new((self.size_of(ends(link)[1]).x - self.size_of(ends(link)[1]).y) / 2.0, 0.0);
        let is_clear = |p: Point| (p - p.nearest_on([to - half_axis, to + half_axis])).length() > 16.0;
        let t = (50..100).rev().map(|k| f64::from(k) / 100.0).find(|&t| is_clear(at(t))).unwrap_or(0.5);
        let (tip, back) = (at(t), (at(t - 0.1) - at(t)).direction());
        let [left, right] = [-6.0, 6.0].map(|side| tip + back * 12.0 + back.normal() * side);
        (Layer::Arrows, shapes::polygon(&[tip, left, right], r#"class="arrowhead""#))
    }

    /// A no-entry sign on a dashed edge.
    pub fn held(&self, edge: Edge) -> Mark {
        let middle = self.middle(edge);
        let bar = shapes::line(&[-4.5, 4.5].map(|x| middle + Point::new(x, 0.0)), r#"class="glyph""#);
        (Layer::Signs, self.line(edge, r#"class="held""#) + &circle(middle, 8.5, "stop") + &bar)
    }

    /// A tick on an edge.
    pub fn released(&self, edge: Edge) -> Mark {
        let middle = self.middle(edge);
        let tick = format!(r#"<path class="glyph" d="M{middle} m-4,0 l3,3.5 l5,-7"/>"#);
        (Layer::Signs, circle(middle, 8.5, "go") + &tick)
    }

    /// An edge's place in the augmenting trail.
    pub fn ordinal(&self, edge: Edge, number: usize) -> Mark {
        let middle = self.middle(edge);
        let digits = shapes::text(middle - Point::new(0.0, 1.0), &number.to_string(), r#"class="digits""#);
        (Layer::Badges, circle(middle, 9.5, "ordinal") + &digits)
    }
}

/// The vertex that a link leaves, and the one that it reaches.
pub(super) fn ends(link: Link) -> Edge {
    match link {
        Link::Unmatched(edge) | Link::Matched(edge) => edge,
        Link::Pivot([u, top, _]) => [u, top],
        _ => unreachable!("the page knows every link of the solver that it is released with"),
    }
}

fn circle(centre: Point, radius: f64, class: &str) -> String {
    format!(r#"<circle class="{class}" cx="{:.1}" cy="{:.1}" r="{radius}"/>"#, centre.x, centre.y)
}
