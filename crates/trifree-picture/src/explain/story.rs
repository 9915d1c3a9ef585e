//! The steps of a page, and the marks that come and go with them.

use std::fmt::Write;

/// What a step is about. The page's style and its primer know these by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Start,
    Root,
    Grow,
    Pivot,
    Blossom,
    Hold,
    Toppy,
    Overlap,
    Trail,
    Flip,
    Settle,
    Aside,
    Certificate,
    Term,
    Sum,
}

/// A step's words, as HTML.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub kind: Kind,
    pub title: String,
    pub text: String,
}

/// The picture's layers, from the bottom up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layer {
    Areas,
    Blossoms,
    Tree,
    Trail,
    Edges,
    Arrows,
    Signs,
    Vertices,
    Badges,
}

/// Some SVG, and the layer that it belongs in.
pub(super) type Mark = (Layer, String);

/// A mark that is on show.
#[derive(Debug)]
pub(super) struct Shown(usize);

struct Appearance {
    mark: Mark,
    from: usize,
    /// The first step without the mark.
    until: Option<usize>,
}

#[derive(Default)]
pub(super) struct Story {
    /// Each with the matching's size after it.
    steps: Vec<(Step, usize)>,
    appearances: Vec<Appearance>,
    size: usize,
}

impl Story {
    /// Begins a step. What is shown or hidden from now on happens in it.
    pub fn begin(&mut self, step: Step) {
        self.steps.push((step, self.size));
    }

    /// Adds a sentence to the current step.
    pub fn remark(&mut self, sentence: &str) {
        let (step, _) = self.steps.last_mut().expect("a step has begun");
        step.text.push(' ');
        step.text.push_str(sentence);
    }

    pub fn set_size(&mut self, size: usize) {
        self.size = size;
        self.steps.last_mut().expect("a step has begun").1 = size;
    }

    pub fn show(&mut self, mark: Mark) -> Shown {
        self.appearances.push(Appearance { mark, from: self.steps.len() - 1, until: None });
        Shown(self.appearances.len() - 1)
    }

    pub fn hide(&mut self, shown: impl IntoIterator<Item = Shown>) {
        for Shown(index) in shown {
            self.appearances[index].until = Some(self.steps.len() - 1);
        }
    }

    /// Shows marks in the current step only.
    pub fn flash(&mut self, marks: impl IntoIterator<Item = Mark>) {
        let (from, until) = (self.steps.len() - 1, Some(self.steps.len()));
        self.appearances.extend(marks.into_iter().map(|mark| Appearance { mark, from, until }));
    }

    pub fn steps(&self) -> &[(Step, usize)] {
        &self.steps
    }

    pub fn current_kind(&self) -> Option<Kind> {
        self.steps.last().map(|(step, _)| step.kind)
    }

    /// The marks of one layer as SVG, as they are in the first step.
    pub fn layer(&self, wanted: Layer) -> String {
        let mut svg = String::new();
        for Appearance { mark: (layer, content), from, until } in &self.appearances {
            let until = until.unwrap_or(self.steps.len());
            if *layer == wanted && *from < until {
                let hidden = if *from > 0 { r#" class="off""# } else { "" };
                writeln!(svg, r#"<g data-from="{from}" data-until="{until}"{hidden}>{content}</g>"#)
                    .expect("a string takes any text");
            }
        }
        svg
    }
}
