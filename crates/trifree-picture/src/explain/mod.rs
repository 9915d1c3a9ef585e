//! The page that steps through a real search.
//!
//! `narrator` turns the solver's events into steps, with words from `sentences` and `hinges` and marks from `marks`; `proof`
//! adds the certificate. Each mark knows the steps in which it shows, so the page's script only hides and shows.

mod forest;
mod hinges;
mod marks;
mod narrator;
mod page;
mod proof;
mod sentences;
mod start;
mod story;
mod trail;
mod way_round;

use std::fmt::Display;

use trifree::{Constraints, Error, Graph, Matching, Options, Vertex};

use crate::text::Label;
use marks::Board;
use narrator::Narrator;
use sentences::Wording;
use start::Origin;

/// Describes one self-contained HTML page that steps through the solver's search on a small graph.
///
/// ```
/// use trifree_picture::Explanation;
///
/// let graph = trifree::Graph::from_edges(4, &[[0, 1], [1, 2], [0, 2], [2, 3]])?;
/// let page = Explanation::new(&graph).to_html(|v| ["a", "b", "c", "d"][v as usize])?;
/// assert!(page.text.starts_with("<!doctype html>"));
/// assert_eq!((page.size, page.is_proved), (3, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Explanation<'a> {
    graph: &'a Graph,
    constraints: Option<Constraints<'a>>,
    start: Option<&'a Matching>,
    title: &'a str,
}

/// A finished page.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Page {
    /// The HTML document.
    pub text: String,
    /// Its number of steps.
    pub steps: usize,
    /// The number of edges that the search starts from.
    pub start_size: usize,
    /// The number of edges that it ends with.
    pub size: usize,
    /// Whether it ends with a checked certificate.
    pub is_proved: bool,
}

/// Why there is no page.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExplainError {
    /// The graph exceeds [`Explanation::MAX_VERTICES`] or [`Explanation::MAX_EDGES`].
    #[error(
        "the graph is too large to follow step by step: it has {vertices} vertices and {edges} edges, \
         and the limits are {} and {}",
        Explanation::MAX_VERTICES,
        Explanation::MAX_EDGES
    )]
    #[non_exhaustive]
    TooLarge {
        /// Its number of vertices.
        vertices: usize,
        /// Its number of edges.
        edges: usize,
    },
    /// The start or the constraints do not fit the graph.
    #[error(transparent)]
    Input(#[from] Error),
}

impl<'a> Explanation<'a> {
    /// The most vertices of a graph whose search can be followed by eye.
    pub const MAX_VERTICES: usize = 300;
    /// The most edges of such a graph.
    pub const MAX_EDGES: usize = 3000;

    /// Explains the search on `graph`.
    pub fn new(graph: &'a Graph) -> Self {
        Self { graph, constraints: None, start: None, title: "The search, step by step" }
    }

    /// Sets capacities and forbidden triangles.
    pub fn constraints(self, constraints: Constraints<'a>) -> Self {
        Self { constraints: Some(constraints), ..self }
    }

    /// Starts from this matching.
    ///
    /// The default is a deliberately poor start, since the solver's own leaves little to see on a small graph.
    pub fn start(self, start: &'a Matching) -> Self {
        Self { start: Some(start), ..self }
    }

    /// Sets the page's heading.
    pub fn title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// Solves the graph and writes the page, with each vertex shown under its `name`. Takes O(nm log n) time.
    ///
    /// # Errors
    ///
    /// If the graph is too large, or the start or the constraints do not fit it.
    pub fn to_html<N: Display>(&self, name: impl Fn(Vertex) -> N) -> Result<Page, ExplainError> {
        let (graph, constraints) = (self.graph, self.constraints.unwrap_or_default());
        let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
        if vertices > Self::MAX_VERTICES || edges > Self::MAX_EDGES {
            return Err(ExplainError::TooLarge { vertices, edges });
        }
        let (start, origin) = match self.start {
            Some(start) => (start.clone(), Origin::Given),
            None => start::poor(graph, constraints)?,
        };
        trifree::check_matching(graph, constraints, &start)?;

        let labels: Vec<Label> = graph.vertices().map(|v| Label::new(name(v).to_string())).collect();
        let (board, wording) =
            (Board::new(graph, &labels), Wording::new(&labels, self.constraints.is_some()));
        let mut narrator = Narrator::new(constraints, &board, &wording, &start, origin);
        let options = Options::default().constraints(constraints).start(&start);
        let solution = trifree::solve_observed(graph, &options, &mut narrator)?;
        let mut story = narrator.finish(solution.is_proved());
        proof::tell(&mut story, &board, &wording, constraints, &solution);
        Ok(Page {
            text: page::write(self.title, &board, &story),
            steps: story.steps().len(),
            start_size: start.size(),
            size: solution.size(),
            is_proved: solution.is_proved(),
        })
    }
}
