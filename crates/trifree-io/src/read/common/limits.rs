//! The sizes past which an input is refused.

use trifree::Graph;

use super::error::{Result, ensure};

/// The bytes in a line, or in one name, tag or text of the formats that are not made of lines.
pub const MAX_LINE_BYTES: usize = 64 << 20;
/// The text that a guess may look through: two lines of the longest kind.
pub const MAX_LOOKAHEAD_BYTES: usize = 2 * MAX_LINE_BYTES + (2 << 20);
/// The depth of lists in GML, elements in GraphML and subgraphs in DOT.
pub const MAX_NESTING: usize = 1000;
/// How far a declared vertex count may exceed the number of edge ends. Each vertex costs the solver
/// memory, so a header of a few bytes must not be able to ask for a billion.
pub const MAX_UNUSED_VERTICES: usize = 10_000_000;
/// The edges and members that DOT subgraphs may expand to: `{…} -- {…}` is quadratic in its text.
pub const MAX_EXPANSION: usize = 20_000_000;

/// JSON is held in memory.
pub const MAX_JSON_BYTES: usize = 1 << 30;
/// An archive, and the member that is read, are copied to a temporary file.
#[cfg(feature = "archives")]
pub const MAX_ARCHIVE_BYTES: u64 = 16 << 30;
/// The vertices of a complete graph whose edges are listed: two million edges.
pub const MAX_LISTED_COMPLETE: usize = 2000;

pub fn check_vertex_count(count: u64) -> Result<usize> {
    let limit = Graph::MAX_VERTICES;
    ensure!(count <= limit as u64, "{count} vertices are more than the limit of {limit}");
    Ok(count as usize)
}

pub fn check_unused_vertices(vertices: usize, edges: usize) -> Result<()> {
    let (ends, limit) = (2 * edges, MAX_UNUSED_VERTICES);
    ensure!(
        vertices.saturating_sub(ends) <= limit,
        "{vertices} vertices are declared, but the edges name at most {ends} of them; the limit is {limit} more"
    );
    Ok(())
}

pub fn check_nesting(depth: usize) -> Result<()> {
    ensure!(depth <= MAX_NESTING, "the nesting is deeper than the limit of {MAX_NESTING} levels");
    Ok(())
}

pub fn check_length(bytes: usize, what: &str) -> Result<()> {
    ensure!(bytes <= MAX_LINE_BYTES, "{what} is longer than the limit of {} MiB", MAX_LINE_BYTES >> 20);
    Ok(())
}
