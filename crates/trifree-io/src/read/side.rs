//! The files that go with a graph: a matching, forbidden triangles, capacities.

use trifree::{Edge, Triangle, Vertex};

use super::error::{ReadError, Result, fault, quoted};
use super::input::Input;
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

/// Reads a list of edges between the vertices in `names`, such as a matching. Takes linear time.
pub fn read_edges(input: Input, names: &Names) -> Result<Listed<Edge>, ReadError> {
    read_rows(input, |[u, v]| Ok([find(names, u)?, find(names, v)?]))
}

/// Reads a list of edges that has no graph, adding the names that are new to `names`. Takes linear time.
pub fn read_edges_adding_names(input: Input, names: &mut Names) -> Result<Listed<Edge>, ReadError> {
    read_rows(input, |[u, v]| Ok([names.insert(u), names.insert(v)]))
}

/// Reads triangles, three names a line. Takes linear time.
pub fn read_triangles(input: Input, names: &Names) -> Result<Listed<Triangle>, ReadError> {
    read_rows(input, |[u, v, w]| Ok([find(names, u)?, find(names, v)?, find(names, w)?]))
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

/// Reads capacities, a name and 0, 1 or 2 a line. Takes time linear in the file and the names.
pub fn read_capacities(input: Input, names: &Names) -> Result<Capacities, ReadError> {
    let mut values = vec![2; names.len()];
    let listed = read_rows(input, |[name, capacity]| {
        let value = capacity.parse().ok().filter(|&value| value <= 2);
        values[find(names, name)? as usize] =
            value.ok_or_else(|| fault!("{} is not 0, 1 or 2", quoted(capacity)))?;
        Ok(())
    })?;
    Ok(Capacities { values, notices: listed.notices })
}

fn find(names: &Names, name: &str) -> Result<Vertex> {
    names.find(name).ok_or_else(|| fault!("{} is not a vertex of the graph", quoted(name)))
}

fn read_rows<T, const N: usize>(
    mut input: Input,
    mut item: impl FnMut([&str; N]) -> Result<T>,
) -> Result<Listed<T>, ReadError> {
    let mut listed = Listed { items: Vec::new(), lines: Vec::new(), notices: Vec::new() };
    let mut read = || {
        while let Some(line) = input.next_line()? {
            let fields: Vec<&str> = line.split_whitespace().collect();
            if fields.first().is_some_and(|first| !first.starts_with(['#', '%'])) {
                listed.items.push(item(fields.try_into().map_err(|_| fault!("expected {N} fields"))?)?);
                listed.lines.push(input.line());
            }
        }
        Ok(())
    };
    read().map_err(|fault| input.locate(fault))?;
    Ok(listed)
}
