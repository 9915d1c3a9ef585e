//! Guesses what separates the columns, by splitting the first rows in each likely way.

use super::row::Row;
use super::words;
use crate::read::error::Result;
use crate::read::format::Format;
use crate::read::input::Input;
use crate::read::numbers::is_digits;
use crate::read::options::Delimiter;

/// Enough rows for names to recur, and few enough to split in every likely way.
const SAMPLE_ROWS: usize = 200;
/// Bounds the sample where rows are very long.
const SAMPLE_BYTES: usize = 1 << 20;
/// How many rows a title and a header may take together.
pub const MAX_TOP_ROWS: usize = 12;

/// The first rows, up to any that does not split. Consumes nothing.
pub fn sample(input: &mut Input, delimiter: Delimiter) -> Result<Vec<Row>> {
    input.look_ahead(|input| {
        let (mut rows, mut bytes) = (Vec::new(), 0);
        let mut row = Row::default();
        while rows.len() < SAMPLE_ROWS
            && bytes < SAMPLE_BYTES
            && row.read(input, delimiter, false).unwrap_or(false)
        {
            bytes += row.bytes();
            rows.push(std::mem::take(&mut row));
        }
        rows
    })
}

/// Whether blanks split the first rows into two cells each, with any other delimiter inside quotes.
pub fn are_spaced_pairs(input: &mut Input) -> Result<bool> {
    let is_name =
        |row: &Row, index: usize| row.is_quoted(index) || !row.cell(index).contains([',', ';', '|']);
    let rows = sample(input, Delimiter::BLANKS)?;
    Ok(!rows.is_empty() && rows.iter().all(|row| row.len() == 2 && is_name(row, 0) && is_name(row, 1)))
}

/// Returns the likeliest delimiter, and another if that one fits as well.
pub fn guess(input: &mut Input, format: Option<Format>) -> Result<(Delimiter, Option<Delimiter>)> {
    // On a tie the earlier wins: commas are common within the cells of the other kinds.
    let (candidates, fallback): (&[Delimiter], _) = match format {
        Some(Format::Tsv) => return Ok((Delimiter::TAB, None)),
        Some(Format::Csv) => (&[Delimiter::TAB, Delimiter::SEMICOLON, Delimiter::COMMA], Delimiter::COMMA),
        _ => (&[Delimiter::TAB, Delimiter::SEMICOLON, Delimiter::COMMA, Delimiter::BAR], Delimiter::BLANKS),
    };
    let mut fitting: Vec<(Delimiter, usize)> = Vec::new();
    let mut has_decimal_commas = false;
    for &delimiter in candidates {
        let rows = sample(input, delimiter)?;
        if rows
            .iter()
            .take(MAX_TOP_ROWS)
            .any(|row| splits_well(row, delimiter) && words::end_columns(row, false).is_some())
        {
            return Ok((delimiter, None));
        }
        let split = rows.iter().filter(|row| splits_well(row, delimiter)).count();
        let is_format_forced = delimiter == fallback;
        if is_format_forced || split > 0 && split * 2 >= rows.len() && !is_padded(&rows, delimiter) {
            fitting.push((delimiter, split));
            has_decimal_commas |=
                rows.iter().any(|row| row.cells().any(|cell| cell.contains(',') && words::is_number(cell)));
        }
    }
    fitting.sort_by_key(|&(_, split)| std::cmp::Reverse(split));
    Ok(match fitting[..] {
        [] => (fallback, None),
        [(best, most), (rival, split), ..]
            if split == most && best != Delimiter::TAB && !has_decimal_commas =>
        {
            (best, Some(rival))
        }
        [(best, _), ..] => (best, None),
    })
}

/// Whether the delimiter falls between cells, and not within a row that blanks separate.
fn splits_well(row: &Row, delimiter: Delimiter) -> bool {
    let first = row.cell(0);
    if row.len() < 2 || row.is_spaced {
        return false;
    }
    if row.is_quoted(0) {
        return true;
    }
    let count = |marks: [char; 3]| first.matches(marks).count();
    let is_cut_group = count(['(', '[', '{']) > count([')', ']', '}']) || first.contains(" \"");
    let words: Vec<&str> = first.split_whitespace().take(4).collect();
    let is_spaced_edge = match words[..] {
        [u, v, ..] if is_digits(u) && is_digits(v) || v.starts_with('#') => true,
        [_, _, whole] => {
            delimiter == Delimiter::COMMA && row.len() == 2 && is_digits(whole) && is_digits(row.cell(1))
        }
        [_, _, comment, _] => comment.starts_with('#'),
        _ => false,
    };
    !is_spaced_edge && (delimiter == Delimiter::TAB || !is_cut_group)
}

/// Whether runs of tabs line up the columns, rather than mark empty cells.
fn is_padded(rows: &[Row], delimiter: Delimiter) -> bool {
    let filled = rows[0].filled_cells().count();
    delimiter == Delimiter::TAB
        && rows.iter().any(|row| row.len() != rows[0].len())
        && rows
            .iter()
            .all(|row| row.filled_cells().count() == filled && !row.cells().any(|cell| cell.contains(' ')))
}
