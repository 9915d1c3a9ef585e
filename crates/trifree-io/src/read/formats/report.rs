//! What a format reports: edges with their values, the cells of a matrix, or points. Nothing here judges them.

use trifree::weighted::{Distance, Metric};
use trifree::{Edge, Vertex};

use super::table::words::{USUAL_NAMES, has_unit, truth};
use crate::read::common::{Decimal, ParsedGraph, ReadOptions, Result, Spelling, is_zero};

/// The name of the values that a format has a fixed place for.
pub const OWN: &str = "";
/// Numbers that are no weights, even if an edge has no others: keys, and the ways to draw an edge.
const OTHER_NUMBERS: &str = "id key label name index networkx_key directed xlabel headlabel taillabel penwidth \
                             arrowsize fontsize labelfontsize labelangle labeldistance minlen color pos lp";
/// Two show that the choice is open, and a few more fill the message. Each costs memory for every edge.
const MAX_UNUSUAL_NAMES: usize = 4;

/// What stands where a number belongs.
#[derive(Clone, Default)]
pub enum Cell {
    #[default]
    Empty,
    Number(Decimal, Spelling),
    Infinite {
        is_negative: bool,
    },
    Text(Box<str>),
}

impl Cell {
    #[inline]
    pub fn read(text: &str) -> Self {
        // Most cells of a large matrix are a 0 or a 1.
        if let &[digit @ b'0'..=b'9'] = text.as_bytes() {
            return Self::Number(i64::from(digit - b'0').into(), Spelling::Whole);
        }
        if let Some((number, spelling)) = Decimal::read(truth(text).unwrap_or(text)) {
            return Self::Number(number, spelling);
        }
        match &*text.trim().trim_start_matches(['-', '+']).to_lowercase() {
            "inf" | "infinity" | "∞" => Self::Infinite { is_negative: text.trim().starts_with('-') },
            _ if text.is_empty() => Self::Empty,
            _ => Self::Text(text.into()),
        }
    }
}

/// The names, the edges and the remarks go straight into `graph`.
pub struct Report<'a> {
    pub graph: &'a mut ParsedGraph,
    pub options: &'a ReadOptions,
    /// Whether the values of the edges are kept, and not only counted.
    pub keeps_values: bool,
    /// If so, the line of each edge.
    pub lines: Vec<u64>,
    /// The attributes that could be the weights.
    pub attributes: Vec<Attribute>,
    /// The first other attribute with a value that could be meant as a weight, and that value.
    pub passed_over: Option<(String, String)>,
    /// What the format says that an edge without an attribute has for it.
    pub defaults: Vec<(String, String)>,
    /// What a remark calls the format's [`OWN`] values.
    pub own: String,
    /// How many edges have a direction, and how many a weight.
    pub directions: usize,
    pub weights: usize,
    last_weighed: Option<usize>,
    pub matrix: Option<Matrix>,
    pub points: Option<Points>,
    /// Where vertices are declared: for each that is not yet, the line where an edge first used it.
    pub awaited_since: Vec<Option<u64>>,
    pub repeated_ids: usize,
    pub labels: Vec<Label>,
    /// How many graphs the file has started, where it may have several. Only the first is read.
    pub graphs: usize,
}

/// Of the labels of a vertex, the first with the lowest `rank` counts.
pub struct Label {
    pub vertex: Vertex,
    pub rank: usize,
    pub text: String,
    pub line: u64,
}

pub struct Attribute {
    pub name: String,
    /// As long as the last edge that has the attribute.
    pub cells: Vec<Cell>,
}

impl<'a> Report<'a> {
    pub fn new(graph: &'a mut ParsedGraph, options: &'a ReadOptions) -> Self {
        Self {
            graph,
            options,
            keeps_values: options.wants_weights() || options.zeros == Some(false),
            lines: Vec::new(),
            attributes: Vec::new(),
            passed_over: None,
            defaults: Vec::new(),
            own: "the values of the edges".to_owned(),
            directions: 0,
            weights: 0,
            last_weighed: None,
            matrix: None,
            points: None,
            awaited_since: Vec::new(),
            repeated_ids: 0,
            labels: Vec::new(),
            graphs: 0,
        }
    }

    /// Adds an edge, with the format's own value for it if there is one.
    #[inline]
    pub fn push(&mut self, edge: Edge, line: u64, own: Option<&str>) -> Result<()> {
        self.graph.push(edge)?;
        self.weights += usize::from(own.is_some());
        if self.keeps_values {
            self.lines.push(line);
            own.into_iter().for_each(|text| self.set(self.lines.len() - 1, OWN, Cell::read(text)));
        }
        Ok(())
    }

    /// Gives the last edge an attribute.
    pub fn give(&mut self, name: &str, text: &str) {
        self.give_to(self.graph.edges.len() - 1, name, text);
    }

    pub fn give_to(&mut self, edge: usize, name: &str, text: &str) {
        let is_named = self.rank(name).is_some();
        self.weights += usize::from(is_named && self.last_weighed.replace(edge) != Some(edge));
        if !self.keeps_values || name == OWN {
            return;
        }
        if is_named || self.attributes.iter().any(|known| known.name == name) || self.could_take(name, text) {
            self.set(edge, name, Cell::read(text));
        } else if has_unit(text) || name.ends_with("label") && Decimal::read(text).is_some() {
            self.passed_over.get_or_insert_with(|| (name.to_owned(), text.to_owned()));
        }
    }

    pub fn set(&mut self, edge: usize, name: &str, cell: Cell) {
        // Byte by byte, since a call of `memcmp` for each edge costs a tenth of reading a weighted list.
        let index = self.attributes.iter().position(|known| known.name.bytes().eq(name.bytes()));
        let index = index.unwrap_or_else(|| {
            self.attributes.push(Attribute { name: name.to_owned(), cells: Vec::new() });
            self.attributes.len() - 1
        });
        let cells = &mut self.attributes[index].cells;
        cells.resize(cells.len().max(edge + 1), Cell::Empty);
        cells[edge] = cell;
    }

    /// If the user or custom calls the weights `name`, how well it fits: the lower, the better.
    pub fn rank(&self, name: &str) -> Option<usize> {
        let fit = |wanted: &str| wanted.eq_ignore_ascii_case(name).then(|| usize::from(wanted != name));
        match &self.options.weight {
            Some(asked) => fit(asked).or((name == OWN).then_some(2)),
            None if name == OWN => Some(0),
            None => (1..).zip(USUAL_NAMES).find_map(|(rank, usual)| Some(2 * rank + fit(usual)?)),
        }
    }

    /// Whether an attribute with an unusual name could be the weights.
    pub fn could_take(&self, name: &str, text: &str) -> bool {
        self.attributes.len() < MAX_UNUSUAL_NAMES
            && matches!(Cell::read(text), Cell::Number(..) | Cell::Infinite { .. })
            && truth(text).is_none()
            && !OTHER_NUMBERS.split(' ').any(|other| other.eq_ignore_ascii_case(name))
    }
}

/// Which cells of a matrix the format lists.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Storage {
    /// All, so that 0 may stand for no edge.
    #[default]
    Dense,
    /// Some, and those in one place add up.
    Sparse,
    /// Only edges.
    Edges,
}

/// What the format says of the cell across the diagonal.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mirror {
    #[default]
    Unknown,
    /// It is listed too, and equal.
    Equal,
    /// It is not listed, as it is equal or the rows and the columns are different vertices.
    Implied,
    /// It is not listed, as it is the negative.
    Negated,
}

/// A place is the vertex of a row and that of a column.
#[derive(Default)]
pub struct Matrix {
    pub storage: Storage,
    pub mirror: Mirror,
    /// Whether a complete graph is handed over as a matrix even to a caller who states no objective.
    pub stays_whole: bool,
    pub keeps_values: bool,
    /// Whether an entry is other than 0 and 1.
    pub has_weights: bool,
    /// The entries whose values are not kept.
    pub pattern: Vec<Edge>,
    pub entries: Vec<Entry>,
    /// The zeros of a dense matrix, in runs: a row, its first column and the one after its last.
    pub zeros: Vec<[Vertex; 3]>,
    /// The cells with something other than a number, and their lines.
    pub others: Vec<(Edge, Cell, u64)>,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub place: Edge,
    pub value: Decimal,
    pub spelling: Spelling,
    pub line: u32,
}

impl Matrix {
    pub fn new(storage: Storage, mirror: Mirror, report: &Report) -> Self {
        Self { storage, mirror, keeps_values: report.keeps_values, ..Self::default() }
    }

    #[inline]
    pub fn push_text(&mut self, place: Edge, text: &str, line: u64) {
        if self.storage == Storage::Sparse && !self.keeps_values && !is_zero(text) {
            self.pattern.push(place);
            self.has_weights = true;
        } else {
            self.push(place, Cell::read(text), line);
        }
    }

    #[inline]
    pub fn push(&mut self, place @ [row, column]: Edge, cell: Cell, line: u64) {
        match cell {
            Cell::Number(value, _) if value.is_zero() && self.storage == Storage::Dense => {
                match self.zeros.last_mut() {
                    Some([last, _, end]) if [*last, *end] == place => *end += 1,
                    _ => self.zeros.push([row, column, column + 1]),
                }
            }
            Cell::Number(value, spelling) => {
                self.has_weights |= value != Decimal::from(1);
                if self.keeps_values || value.is_zero() {
                    self.entries.push(Entry { place, value, spelling, line: line as u32 });
                } else {
                    self.pattern.push(place);
                }
            }
            Cell::Empty if self.storage == Storage::Dense => {}
            _ => self.others.push((place, cell, line)),
        }
    }
}

/// A point for each vertex. If the report has edges too, only those are joined.
pub struct Points {
    /// Point by point. On the sphere, the latitude comes first.
    pub coordinates: Vec<f64>,
    pub dimension: usize,
    pub measure: Measure,
    /// The line of each point, as far as it is known.
    pub lines: Vec<u64>,
    pub joins_all: bool,
}

#[derive(Clone, Copy)]
pub enum Measure {
    /// One of TSPLIB's, which round to whole numbers. It takes three coordinates.
    Rounded(Metric),
    Exact(Distance),
    /// LKH's straight distance, rounded, in a cube of this size whose opposite faces meet.
    Toroidal(f64),
}
