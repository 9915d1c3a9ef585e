//! Recognises rows that each hold a vertex and its neighbours.

use foldhash::HashSet;

use crate::read::formats::numbers::is_digits;
use crate::read::formats::table::row::{Row, comment_on};
use crate::read::formats::table::words::is_number;
use crate::read::meaning::table::layout::Layout;
use crate::read::meaning::table::shape::Shape;

/// With fewer rows than this, a table can look like lists of neighbours by chance.
pub const MIN_ROWS: usize = 4;
/// The row of an edge with its data usually has at most this many cells.
pub const USUAL_WIDTH: usize = 4;

/// The reading as lists. If they are only possible, they become a rival of `table`.
pub fn find(table: &mut Layout) -> Option<Layout> {
    let rows = &table.sample;
    if table.headings.is_some() || !table.is_unique(0) || table.width() <= 2 {
        return None;
    }
    let heads: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    let arcs = || rows.iter().flat_map(|row| row.filled_cells().skip(1).map(move |end| [row.cell(0), end]));
    let listed: HashSet<[&str; 2]> = arcs().collect();
    let is_simple = listed.len() == arcs().count() && arcs().filter(|[u, v]| u == v).count() * 2 < rows.len();
    let are_whole = heads.iter().all(|head| is_digits(head));
    let is_word = |v| heads.contains(v) || !is_number(v) && !v.starts_with('{');
    if !is_simple || !arcs().all(|[_, v]| if are_whole { is_digits(v) } else { is_word(v) }) {
        return None;
    }
    let within: Vec<[&str; 2]> = arcs().filter(|[_, v]| heads.contains(v)).collect();
    let (are_listed, has_loner) = (are_all_listed(table), rows.iter().any(|row| row.len() == 1));
    let is_mirrored = within.len() >= 2 * MIN_ROWS && within.iter().all(|&[u, v]| listed.contains(&[v, u]));
    let widths = rows.iter().map(Row::len).collect::<HashSet<_>>().len();
    let (reason, is_sure) = if is_mirrored && (are_listed || !table.is_whole) {
        ("each edge stands at both its ends", true)
    } else if are_listed && widths > 1 && rows.len() >= MIN_ROWS - usize::from(has_loner) {
        ("each neighbour has a row of its own", are_whole || has_loner)
    } else if widths > 2 && rows.len() >= MIN_ROWS && (are_whole || 2 * within.len() >= listed.len()) {
        ("the rows have many lengths", are_whole || has_loner)
    } else {
        // The nearest neighbours of each vertex make rows of one length, as edges with data do.
        let is_wide = are_whole && !table.is_whole && table.width() > USUAL_WIDTH + 1;
        let is_possible = widths == 1 && table.width() >= USUAL_WIDTH && (are_listed || is_wide);
        table.rivals.extend(is_possible.then(|| Shape::Neighbours.describe()));
        return None;
    };
    let mut lists = table.clone().holding(Shape::Neighbours, reason);
    lists.rivals.extend((!is_sure).then(|| Shape::Columns(vec![0, 1]).describe()));
    Some(lists)
}

/// Whether each neighbour has a row of its own.
pub fn are_all_listed(table: &Layout) -> bool {
    let heads: HashSet<&str> = table.sample.iter().map(|row| row.cell(0)).collect();
    let is_listed = |name: &str| heads.contains(name) || comment_on(name).is_some();
    table.sample.iter().flat_map(Row::filled_cells).all(is_listed)
}
