//! What a table can turn out to hold.

use trifree::weighted::Distance;

use crate::Names;
use crate::read::common::{Format, Setting};

#[derive(Clone, Default, PartialEq)]
pub enum Shape {
    /// Each row holds one item, such as an edge, in these columns. They count from 0.
    Columns(Vec<usize>),
    Matrix(Form),
    Points(PointColumns),
    #[default]
    Neighbours,
}

impl Shape {
    /// Its format, unless it is a list.
    pub fn format(&self) -> Option<Format> {
        match self {
            Self::Columns(_) => None,
            Self::Matrix(_) => Some(Format::Matrix),
            Self::Points(_) => Some(Format::Points),
            Self::Neighbours => Some(Format::AdjacencyList),
        }
    }

    /// Words for the shape, and the setting that asks for it.
    pub fn describe(&self) -> (String, Setting) {
        let words = match self {
            Self::Columns(columns) => {
                let numbers = Vec::from_iter(columns.iter().map(|column| (column + 1).to_string())).join(",");
                return (format!("a list in columns {numbers}"), Setting::to("columns", numbers));
            }
            Self::Matrix(Form { part: Part::Full, .. }) => "an adjacency matrix",
            Self::Matrix(_) => "one triangle of a matrix",
            Self::Points(_) => "points",
            Self::Neighbours => "lists of neighbours",
        };
        (words.to_owned(), Setting::to("format", self.format().unwrap_or(Format::EdgeList)))
    }
}

/// Which cells of a table are the entries of a matrix.
#[derive(Clone, Copy, PartialEq)]
pub struct Form {
    pub labels: Labels,
    pub part: Part,
    /// The number of entries in the first row.
    pub width: usize,
    pub has_diagonal: bool,
}

impl Form {
    /// 1 if each row starts with its label.
    pub fn first_column(self) -> usize {
        usize::from(self.labels != Labels::Columns)
    }
}

/// In a triangle, each row has one entry fewer, or one more, than the row above.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Full,
    Upper,
    Lower,
}

/// Where the names of a matrix's vertices come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    /// The header. Without a header, the vertices are numbered.
    Columns,
    /// The first cell of each row.
    Rows,
    /// Both, so that rows and columns may be in any order.
    Both,
}

/// The columns of a table with a point in each row, from 0.
#[derive(Clone, PartialEq)]
pub struct PointColumns {
    pub names: Option<usize>,
    /// For the haversine distance, the latitude comes first.
    pub coordinates: Vec<usize>,
    pub distance: Distance,
    /// The most cells that a row may have.
    pub width: usize,
}

/// What each row of a side file holds. Such a file refers to the vertices of a graph that is already read.
#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    Edge,
    Triangle,
    Capacity,
}

/// What a side file lists, and the vertex names of its graph.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub item: Item,
    pub names: &'a Names,
    /// Whether the file may also name vertices that are not among `names`.
    pub adds_names: bool,
}
