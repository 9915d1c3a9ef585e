//! The SVG elements that both kinds of picture are made of.
//!
//! Colours are from the Okabe–Ito palette, and no meaning rests on colour alone. Styles are attributes, since a
//! style sheet would leak into a notebook that shows the picture inline.

use trifree::Graph;

use crate::geometry::Point;
use crate::subgraph::is_dense;
use crate::text::{FONT_SIZE, escape};

pub(crate) const INK: &str = "#1b1f24";

pub(crate) const PLAIN_EDGE: &str = r##"class="edge" stroke="#9aa3ad" stroke-width="1.2""##;
const FAINT_EDGE: &str = r##"class="edge" stroke="#b4bcc5" stroke-width="0.8""##;
pub(crate) const THICK_EDGE: &str = r##"class="thick" stroke="#1b1f24" stroke-width="4.5""##;
pub(crate) const JUMP: &str = r##"class="jump" stroke="#d55e00" stroke-width="2.5" stroke-dasharray="7 5""##;
pub(crate) const TRIANGLE: &str = r##"class="triangle" fill="#cc79a7" fill-opacity="0.45""##;

/// The style of unmatched edges: fainter where there are so many that they would drown the thick ones.
pub(crate) fn thin_edge(graph: &Graph) -> &'static str {
    if is_dense(graph) { FAINT_EDGE } else { PLAIN_EDGE }
}

/// How a vertex is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    Plain,
    Outer,
    Inner,
    Blossom,
}

/// The shape of a vertex. `extra` holds further attributes.
pub(crate) fn vertex(centre: Point, size: Point, look: Look, extra: &str) -> String {
    let (class, fill, stroke, width) = match look {
        Look::Plain => ("plain", "#ffffff", "#57606a", 1.2),
        Look::Outer => ("outer", "#8fd0f5", "#0072b2", 2.6),
        Look::Inner => ("inner", "#f5bd4f", "#8a5a00", 1.6),
        Look::Blossom => ("in-blossom", "#f7f0a0", "#57606a", 1.2),
    };
    let rounding = if look == Look::Inner { 1.0 } else { size.y / 2.0 };
    let style = format!(r#"class="{class}" fill="{fill}" stroke="{stroke}" stroke-width="{width}"{extra}"#);
    rectangle(centre, size, rounding, &style)
}

/// A second outline round a vertex.
pub(crate) fn ring(centre: Point, size: Point, style: &str) -> String {
    let size = size + Point::new(10.0, 10.0);
    rectangle(centre, size, size.y / 2.0, style)
}

fn rectangle(centre: Point, size: Point, rounding: f64, style: &str) -> String {
    let Point { x, y } = centre - size * 0.5;
    let Point { x: width, y: height } = size;
    format!(
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{rounding:.1}" {style}/>"#
    )
}

pub(crate) fn line([a, b]: [Point; 2], style: &str) -> String {
    format!(r#"<line x1="{:.1}" y1="{:.1}" x2="{:.1}" y2="{:.1}" {style}/>"#, a.x, a.y, b.x, b.y)
}

pub(crate) fn triangle([a, b, c]: [Point; 3], style: &str) -> String {
    format!(r#"<polygon points="{a} {b} {c}" {style}/>"#)
}

/// One line of text, whose middle is at the height of `at`.
pub(crate) fn text(at: Point, content: &str, style: &str) -> String {
    format!(r#"<text x="{:.1}" y="{:.1}" {style}>{}</text>"#, at.x, at.y + 0.35 * FONT_SIZE, escape(content))
}

pub(crate) fn centred_text(at: Point, content: &str) -> String {
    text(at, content, r#"text-anchor="middle""#)
}
