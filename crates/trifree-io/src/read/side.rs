//! The files that go with a graph: a matching, forbidden triangles, capacities.

use trifree::{Edge, Triangle, Vertex};

use super::error::{ReadError, Result, fault, quoted};
use super::input::Input;
use super::message::Message;
use super::options::ReadOptions;
use super::table::{Extras, Layout, Row};
use crate::Names;

/// The rows of a file in their order, repeats included.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Listed<T> {
    /// What each row holds.
    pub items: Vec<T>,
    /// The line of each item, counted from 1.
    pub lines: Vec<u64>,
    /// What the reader ignored or guessed, one clause each.
    pub remarks: Vec<Message>,
    /// The [`remarks`](Self::remarks) as they print.
    pub notices: Vec<String>,
}

impl<T> Listed<T> {
    fn note(&mut self, remarks: impl IntoIterator<Item = Message>) {
        self.remarks.extend(remarks);
        self.notices = self.remarks.iter().map(Message::to_string).collect();
    }
}

/// The capacity of every vertex.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Capacities {
    /// One value for each vertex; 2 for those that the file does not list.
    pub values: Vec<u8>,
    /// For each vertex, whether the file lists it.
    pub is_listed: Vec<bool>,
    /// What the reader ignored or guessed, one clause each.
    pub remarks: Vec<Message>,
    /// The [`remarks`](Self::remarks) as they print.
    pub notices: Vec<String>,
}

/// Reads a list of edges between the vertices in `names`, such as a matching.
///
/// ```
/// use trifree_io::{Input, Names, read_edges};
///
/// let input = Input::new("source,target\n3,1\n".as_bytes(), "start.csv", None)?;
/// let listed = read_edges(input, &Names::numbered(1, 3))?;
/// assert_eq!((listed.items, listed.lines), (vec![[2, 0]], vec![2]));
/// # Ok::<(), trifree_io::ReadError>(())
/// ```
///
/// # Errors
///
/// If a row is malformed, or has a name that `names` lacks.
pub fn read_edges(input: Input, names: &Names) -> Result<Listed<Edge>, ReadError> {
    SideFile::open(input, names)?.read_edges(|name| find(names, name))
}

/// Reads a list of edges that has no graph, adding the names that are new to `names`.
///
/// # Errors
///
/// If a row is malformed.
pub fn read_edges_adding_names(input: Input, names: &mut Names) -> Result<Listed<Edge>, ReadError> {
    SideFile::open(input, names)?.read_edges(|name| Ok(names.insert(name)))
}

/// Reads triangles, three names a line.
///
/// # Errors
///
/// If a row is malformed, or has a name that `names` lacks.
pub fn read_triangles(input: Input, names: &Names) -> Result<Listed<Triangle>, ReadError> {
    SideFile::open(input, names)?.read_triangles(|name| find(names, name))
}

/// Reads triangles that have no graph, adding the names that are new to `names`.
///
/// # Errors
///
/// If a row is malformed.
pub fn read_triangles_adding_names(input: Input, names: &mut Names) -> Result<Listed<Triangle>, ReadError> {
    SideFile::open(input, names)?.read_triangles(|name| Ok(names.insert(name)))
}

/// Reads capacities, a name and 0, 1 or 2 a line.
///
/// # Errors
///
/// If a row is malformed, has a name that `names` lacks, or contradicts an earlier row.
pub fn read_capacities(input: Input, names: &Names) -> Result<Capacities, ReadError> {
    SideFile::open(input, names)?.read_capacities(names.len(), |name| find(names, name))
}

/// Reads capacities that have no graph, adding the names that are new to `names`.
///
/// # Errors
///
/// If a row is malformed, or contradicts an earlier row.
pub fn read_capacities_adding_names(input: Input, names: &mut Names) -> Result<Capacities, ReadError> {
    SideFile::open(input, names)?.read_capacities(names.len(), |name| Ok(names.insert(name)))
}

/// Spreadsheets and data frames may write 1 as `1.0` or `1,00`.
fn capacity_in(text: &str) -> Option<u8> {
    let whole =
        text.split_once(['.', ',']).filter(|(_, decimals)| decimals.bytes().all(|digit| digit == b'0'));
    whole.map_or(text, |(whole, _)| whole).parse().ok().filter(|&capacity| capacity <= 2)
}

fn find(names: &Names, name: &str) -> Result<Vertex> {
    names.find(name).ok_or_else(|| fault!("{} is not a vertex of the graph", quoted(name)))
}

fn exactly<'a, const N: usize>(row: &'a Row, expected: &str) -> Result<[&'a str; N]> {
    let cells: Vec<&str> = row.filled_cells().take(N + 1).collect();
    cells.try_into().map_err(|_| fault!("expected {expected}, found {}", row.shown()))
}

struct SideFile {
    input: Input,
    layout: Layout,
}

impl SideFile {
    fn open(mut input: Input, names: &Names) -> Result<Self, ReadError> {
        if input.is_json()? {
            return Err(ReadError::new(input.name(), Some(1), "this is JSON, but rows of names are needed"));
        }
        match Layout::read(&mut input, &ReadOptions::default(), Some(names)) {
            Ok(layout) => Ok(Self { input, layout }),
            Err(fault) => Err(input.locate(fault)),
        }
    }

    fn read_edges(self, mut vertex: impl FnMut(&str) -> Result<Vertex>) -> Result<Listed<Edge>, ReadError> {
        let mut extras = Extras::new(&self.layout);
        let mut listed = self.read(|layout, row| {
            let [u, v] = layout.ends(row)?;
            extras.count(layout, row);
            Ok([vertex(u)?, vertex(v)?])
        })?;
        listed.note(extras.notice());
        Ok(listed)
    }

    fn read_triangles(
        self,
        mut vertex: impl FnMut(&str) -> Result<Vertex>,
    ) -> Result<Listed<Triangle>, ReadError> {
        self.read(|_, row| {
            let [u, v, w] = exactly(row, "the three corners of a triangle")?;
            Ok([vertex(u)?, vertex(v)?, vertex(w)?])
        })
    }

    fn read_capacities(
        self,
        vertices: usize,
        mut vertex: impl FnMut(&str) -> Result<Vertex>,
    ) -> Result<Capacities, ReadError> {
        let mut given = vec![None; vertices];
        let Listed { remarks, notices, .. } = self.read(|_, row| {
            let [name, text] = exactly(row, "a name and a capacity")?;
            let capacity = capacity_in(text).ok_or_else(|| {
                fault!("the capacity of {} must be 0, 1 or 2, not {}", quoted(name), quoted(text))
            })?;
            let v = vertex(name)? as usize;
            given.resize(given.len().max(v + 1), None);
            match given[v].replace(capacity) {
                Some(earlier) if earlier != capacity => {
                    Err(fault!("{} has the capacity {earlier} already", quoted(name)))
                }
                _ => Ok(()),
            }
        })?;
        let is_listed = given.iter().map(Option::is_some).collect();
        let values = given.into_iter().map(|capacity| capacity.unwrap_or(2)).collect();
        Ok(Capacities { values, is_listed, remarks, notices })
    }

    fn read<T>(mut self, mut item: impl FnMut(&Layout, &Row) -> Result<T>) -> Result<Listed<T>, ReadError> {
        let mut listed =
            Listed { items: Vec::new(), lines: Vec::new(), remarks: Vec::new(), notices: Vec::new() };
        listed.note(self.layout.notices("it names no vertices".into()));
        let mut row = Row::default();
        while self.layout.next_row(&mut self.input, &mut row).map_err(|fault| self.input.locate(fault))? {
            listed
                .items
                .push(item(&self.layout, &row).map_err(|fault| self.input.locate(fault.at(row.line)))?);
            listed.lines.push(row.line);
        }
        listed.note(self.input.encoding_notice());
        Ok(listed)
    }
}
