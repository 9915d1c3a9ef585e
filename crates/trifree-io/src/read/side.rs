//! The files that go with a graph: a matching, forbidden triangles, capacities.

use trifree::{Edge, Triangle, Vertex};

use super::error::{ReadError, Result, fault, quoted};
use super::input::Input;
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
    pub notices: Vec<String>,
}

/// The capacity of every vertex.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Capacities {
    /// One value for each vertex; 2 for those that the file does not list.
    pub values: Vec<u8>,
    /// What the reader ignored or guessed, one clause each.
    pub notices: Vec<String>,
}

/// Reads a list of edges between the vertices in `names`, such as a matching. Takes linear time.
///
/// ```
/// use trifree_io::{Input, Names, read_edges};
///
/// let input = Input::new("source,target\n3,1\n".as_bytes(), "start.csv", None)?;
/// let listed = read_edges(input, &Names::numbered(1, 3))?;
/// assert_eq!((listed.items, listed.lines), (vec![[2, 0]], vec![2]));
/// # Ok::<(), trifree_io::ReadError>(())
/// ```
pub fn read_edges(input: Input, names: &Names) -> Result<Listed<Edge>, ReadError> {
    SideFile::open(input, names)?.read_edges(|name| find(names, name))
}

/// Reads a list of edges that has no graph, adding the names that are new to `names`. Takes linear time.
pub fn read_edges_adding_names(input: Input, names: &mut Names) -> Result<Listed<Edge>, ReadError> {
    SideFile::open(input, names)?.read_edges(|name| Ok(names.insert(name)))
}

/// Reads triangles, three names a line. Takes linear time.
pub fn read_triangles(input: Input, names: &Names) -> Result<Listed<Triangle>, ReadError> {
    SideFile::open(input, names)?.read(|_, row| {
        let [u, v, w] = exactly(row, "the three corners of a triangle")?;
        Ok([find(names, u)?, find(names, v)?, find(names, w)?])
    })
}

/// Reads capacities, a name and 0, 1 or 2 a line. Takes time linear in the file and the names.
///
/// A vertex may be listed twice only with the same capacity.
pub fn read_capacities(input: Input, names: &Names) -> Result<Capacities, ReadError> {
    let mut given = vec![None; names.len()];
    let listed = SideFile::open(input, names)?.read(|_, row| {
        let [name, text] = exactly(row, "a name and a capacity")?;
        // Spreadsheets and data frames may write 1 as `1.0` or `1,00`.
        let whole =
            text.split_once(['.', ',']).filter(|(_, decimals)| decimals.bytes().all(|digit| digit == b'0'));
        let capacity =
            whole.map_or(text, |(whole, _)| whole).parse().ok().filter(|&capacity: &u8| capacity <= 2);
        let capacity = capacity.ok_or_else(|| {
            fault!("the capacity of {} must be 0, 1 or 2, not {}", quoted(name), quoted(text))
        })?;
        match given[find(names, name)? as usize].replace(capacity) {
            Some(earlier) if earlier != capacity => {
                Err(fault!("{} has the capacity {earlier} already", quoted(name)))
            }
            _ => Ok(()),
        }
    })?;
    let values = given.into_iter().map(|capacity| capacity.unwrap_or(2)).collect();
    Ok(Capacities { values, notices: listed.notices })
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
        listed.notices.extend(extras.notice());
        Ok(listed)
    }

    fn read<T>(mut self, mut item: impl FnMut(&Layout, &Row) -> Result<T>) -> Result<Listed<T>, ReadError> {
        let notices = self.layout.notices("it names no vertices");
        let mut listed = Listed { items: Vec::new(), lines: Vec::new(), notices };
        let mut row = Row::default();
        while self.layout.next_row(&mut self.input, &mut row).map_err(|fault| self.input.locate(fault))? {
            listed
                .items
                .push(item(&self.layout, &row).map_err(|fault| self.input.locate(fault.at(row.line)))?);
            listed.lines.push(row.line);
        }
        listed.notices.extend(self.input.encoding_notice());
        Ok(listed)
    }
}
