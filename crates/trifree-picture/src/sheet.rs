//! The SVG document of a still picture: its figure, and below that the caption and the legend.

use crate::geometry::Point;
use crate::shapes::{self, INK};
use crate::text::{self, FONT_FAMILY, FONT_SIZE, escape};

const MARGIN: f64 = 28.0;
/// Fits the usual title on one line.
const NARROWEST: f64 = 520.0;
/// About what a window shows. Under a larger figure the caption grows, to stay legible when scaled down to that.
const WINDOW: Point = Point::new(900.0, 760.0);
/// How much wider bold text is, in the common sans-serif fonts.
const BOLD_WIDTH: f64 = 1.1;
const LINE_HEIGHT: f64 = 24.0;
const SAMPLE_WIDTH: f64 = 26.0;

/// A drawn graph, in a box whose top left corner is the origin.
pub(crate) struct Figure {
    /// From the bottom up.
    pub elements: Vec<String>,
    pub size: Point,
    /// A sample of each mark, centred on the origin, and its meaning.
    pub legend: Vec<(String, &'static str)>,
}

/// The legend's sample of a line.
pub(crate) fn sample_line(style: &str) -> String {
    shapes::line(&[-0.5, 0.5].map(|x| Point::new(x * SAMPLE_WIDTH, 0.0)), style)
}

impl Figure {
    /// The document. It has no size of its own, so it shrinks to fit a window or a page.
    pub fn document(&self, title: &str, note: &str) -> String {
        let zoom = (self.size.x / WINDOW.x).max(self.size.y / WINDOW.y).max(1.0);
        let (margin, inner_width) = (MARGIN * zoom, self.size.x.max(NARROWEST * zoom));
        let (caption, caption_height) = self.caption(title, note, inner_width / zoom);
        let figure_corner = Point::new(margin + (inner_width - self.size.x) / 2.0, margin);
        let caption_corner = Point::new(margin, self.size.y + 2.0 * margin);
        let width = (inner_width + 2.0 * margin).ceil();
        let height = (caption_corner.y + caption_height * zoom + margin / 2.0).ceil();
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" style="max-width:{width}px" role="img" font-family="{FONT_FAMILY}" font-size="{FONT_SIZE}" fill="{INK}" stroke-linejoin="round">
<title>{title}</title>
<rect width="{width}" height="{height}" rx="10" fill="#ffffff"/>
<g class="graph" transform="translate({figure_corner})">
{figure}
</g>
<g class="legend" transform="translate({caption_corner}) scale({zoom:.3})">
{caption}
</g>
</svg>
"##,
            title = escape(title),
            figure = self.elements.join("\n"),
            caption = caption.join("\n"),
        )
    }

    /// The title, the note and the legend, flowed into `width`; and their height.
    fn caption(&self, title: &str, note: &str, width: f64) -> (Vec<String>, f64) {
        let mut elements = Vec::new();
        let mut at = Point::new(0.0, LINE_HEIGHT / 2.0);
        let paragraphs =
            [(title, r#"font-weight="bold""#, width / BOLD_WIDTH), (note, r#"class="note""#, width)];
        for (paragraph, style, room) in paragraphs {
            for line in text::wrap(paragraph, room) {
                elements.push(shapes::text(at, &line, style));
                at.y += LINE_HEIGHT;
            }
        }
        at.y += 4.0;
        for (sample, meaning) in &self.legend {
            let needed = SAMPLE_WIDTH + 6.0 + text::width(meaning);
            if at.x + needed > width {
                at = Point::new(0.0, at.y + LINE_HEIGHT);
            }
            let words = shapes::text(Point::new(SAMPLE_WIDTH / 2.0 + 6.0, 0.0), meaning, r#"class="key""#);
            let origin = at + Point::new(SAMPLE_WIDTH / 2.0, 0.0);
            elements.push(format!(r#"<g transform="translate({origin})">{sample}{words}</g>"#));
            at.x += needed + 14.0;
        }
        (elements, at.y + LINE_HEIGHT / 2.0)
    }
}
