//! Text in a picture: escaping, measuring and wrapping.

use crate::geometry::Point;

pub(crate) const FONT_FAMILY: &str = "Helvetica, Arial, sans-serif";
pub(crate) const FONT_SIZE: f64 = 14.0;
/// The height of a vertex, and the width of one with a short name.
pub(crate) const VERTEX_SIZE: f64 = 28.0;
/// In characters. A wider vertex would crowd its neighbours out.
const LONGEST_LABEL: usize = 24;

/// Makes `text` safe as content or as a quoted attribute, in both XML and HTML.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => escaped.push(' '),
            // XML has no way to write these.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// A generous estimate of the width of `text`, as the reader's font is unknown.
pub(crate) fn width(text: &str) -> f64 {
    let ems = text.chars().map(|c| match c {
        ' ' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | '.' | ',' | ':' | ';' | '\'' | '/' => 0.34,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '…' => 0.98,
        'A'..='Z' | '&' => 0.74,
        '\0'..='\u{7f}' => 0.58,
        '\u{80}'..='\u{10ff}' => 0.72,
        _ => 1.1,
    });
    ems.sum::<f64>() * FONT_SIZE
}

/// Breaks `text` at spaces into lines that fit `available`.
pub(crate) fn wrap(text: &str, available: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if width(line) + width(" ") + width(word) <= available => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// What a feasible matching is called. Under capacities or a family of triangles, the usual name would mislead.
pub(crate) fn problem(is_constrained: bool) -> &'static str {
    if is_constrained { "2-matching under the given constraints" } else { "triangle-free 2-matching" }
}

/// A vertex's name, not yet escaped.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub full: String,
    /// A long name loses its middle, since names often differ only at one end.
    pub shown: String,
}

impl Label {
    pub fn new(full: String) -> Self {
        let letters: Vec<char> = full.chars().collect();
        if letters.len() <= LONGEST_LABEL {
            return Self { shown: full.clone(), full };
        }
        let kept = (LONGEST_LABEL - 1) / 2;
        let shown = letters[..kept].iter().chain(&['…']).chain(&letters[letters.len() - kept..]).collect();
        Self { full, shown }
    }

    /// The size of the shape that holds the name.
    pub fn size(&self) -> Point {
        Point::new((width(&self.shown) + 11.0).max(VERTEX_SIZE), VERTEX_SIZE)
    }
}
