//! A matrix that lists all its cells, or those of one triangle, with line breaks anywhere.

use std::ops::Range;

use trifree::{Edge, Vertex};

use super::numbers::count_mismatch;
use crate::read::common::{Result, counted, ensure};

/// Which cells of each row are given. The columns of one triangle are the rows of the other.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Whole,
    Lower { has_diagonal: bool },
    Upper { has_diagonal: bool },
}

/// Tells the place of each cell in turn.
pub struct Grid {
    places: Box<dyn Iterator<Item = Edge>>,
    declared: u64,
    found: u64,
}

impl Grid {
    /// `rows` and `columns` are their vertices. Those of a triangle are the same, and start at 0.
    pub fn new(rows: Range<Vertex>, columns: Range<Vertex>, part: Part) -> Self {
        let (height, width) = (rows.len() as u64, columns.len() as u64);
        let declared = match part {
            Part::Whole => height * width,
            Part::Lower { has_diagonal } | Part::Upper { has_diagonal } => {
                height * height.saturating_sub(1) / 2 + height * u64::from(has_diagonal)
            }
        };
        let columns_of = move |row: Vertex| match part {
            Part::Whole => columns.clone(),
            Part::Lower { has_diagonal } => 0..row + u32::from(has_diagonal),
            Part::Upper { has_diagonal } => row + u32::from(!has_diagonal)..columns.end,
        };
        let places = rows.flat_map(move |row| columns_of(row).map(move |column| [row, column]));
        Self { places: Box::new(places), declared, found: 0 }
    }

    pub fn next_place(&mut self) -> Result<Edge> {
        ensure!(!self.is_full(), "the matrix has more than its {}", counted(self.declared, "entry"));
        self.found += 1;
        Ok(self.places.next().expect("there is a place for each declared entry"))
    }

    pub fn is_full(&self) -> bool {
        self.found == self.declared
    }

    pub fn finish(&self) -> Result<()> {
        if self.is_full() { Ok(()) } else { Err(count_mismatch(self.declared, self.found, "entry")) }
    }
}
