//! Fills the page's template. One pass of `format!` does it, so no name can be taken for a placeholder.

use trifree::counted;

use super::marks::Board;
use super::story::{Layer, Step, Story};
use crate::geometry::Point;
use crate::shapes::{self, Look};
use crate::text::{FONT_FAMILY, FONT_SIZE, escape};

const MARGIN: f64 = 36.0;

pub(super) fn write(title: &str, board: &Board<'_>, story: &Story) -> String {
    format!(
        include_str!("page.html"),
        title = escape(title),
        vertices = counted(board.graph.vertex_count(), "vertex"),
        edges = counted(board.graph.edge_count(), "edge"),
        picture = picture(board, story),
        steps = story.steps().iter().map(list_item).collect::<String>(),
        last_step = story.steps().len() - 1,
        primer = include_str!("primer.html"),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
    )
}

fn list_item((Step { kind, title, text }, size): &(Step, usize)) -> String {
    let kind = format!("{kind:?}").to_lowercase();
    let content = format!(r#"<button type="button" tabindex="-1">{title}</button><div>{text}</div>"#);
    format!("<li data-kind=\"{kind}\" data-size=\"{size}\">{content}</li>\n")
}

fn picture(board: &Board<'_>, story: &Story) -> String {
    let graph = board.graph;
    let group = |id: &str, content: String| format!("<g id=\"{id}\">\n{content}</g>\n");
    let edges: String = graph.edges().map(|edge| board.line(edge, shapes::thin_edge(graph)) + "\n").collect();
    let vertices: String = graph.vertices().map(|v| board.vertex(v, Look::Plain).1 + "\n").collect();
    let names = graph.vertices().zip(board.labels).map(|(v, label)| {
        let name = shapes::centred_text(board.centre(v), &label.shown);
        format!("<g><title>{}</title>{name}</g>\n", escape(&label.full))
    });
    let layers = [
        group("areas", story.layer(Layer::Areas)),
        group("blossoms", story.layer(Layer::Blossoms)),
        group("tree", story.layer(Layer::Tree)),
        group("bands", story.layer(Layer::Trail)),
        group("edges", edges + &story.layer(Layer::Edges)),
        group("arrows", story.layer(Layer::Arrows)),
        group("signs", story.layer(Layer::Signs)),
        group("vertices", vertices + &story.layer(Layer::Vertices)),
        group("names", names.collect()),
        group("badges", story.layer(Layer::Badges)),
    ];
    let Point { x: width, y: height } = board.size + Point::new(2.0, 2.0) * MARGIN;
    format!(
        r#"<svg id="picture" viewBox="-{MARGIN} -{MARGIN} {width:.0} {height:.0}" role="img" aria-label="The graph at the current step" font-family="{FONT_FAMILY}" font-size="{FONT_SIZE}">
{}</svg>"#,
        layers.concat()
    )
}
