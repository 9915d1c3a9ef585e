//! Decodes one line of nauty's graph6, sparse6 or digraph6.
//!
//! All three pack six bits, highest first, into each of the characters `?` to `~`.

use crate::Names;
use crate::read::common::{
    ParsedGraph, Result, bail, check_unused_vertices, check_vertex_count, counted, ensure, fault, quoted,
};

const BIAS: u8 = b'?';
const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

/// The line without blanks around it and without the optional header.
#[inline]
pub fn payload(line: &str) -> &str {
    let line = line.trim_ascii();
    if !line.starts_with('>') {
        return line;
    }
    HEADERS.iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line)
}

/// Whether the line is blank, a comment, or one of nauty's `>A` and `>Z` reports.
#[inline]
pub fn is_comment(line: &str) -> bool {
    matches!(payload(line).as_bytes(), [] | [b'#', ..] | [b'>', b'A' | b'Z', b' ', ..])
}

fn is_code(byte: u8) -> bool {
    (BIAS..=b'~').contains(&byte)
}

/// Whether `payload` has only the characters of these formats.
pub fn has_alphabet(payload: &str) -> bool {
    let codes = payload.strip_prefix([':', '&', ';']).unwrap_or(payload);
    !codes.is_empty() && codes.bytes().all(is_code)
}

/// Whether `payload` has the characters and the length of a graph.
pub fn is_well_formed(payload: &str) -> bool {
    let fits = |codes: &[u8], bits: fn(u64) -> u64| {
        split_order(codes).is_ok_and(|(order, matrix)| matrix.len() as u64 == bits(order.into()).div_ceil(6))
    };
    has_alphabet(payload)
        && match payload.as_bytes() {
            [b':' | b';', ..] => true,
            [b'&', codes @ ..] => fits(codes, |order| order * order),
            codes => fits(codes, pairs),
        }
}

pub fn decode(payload: &str, graph: &mut ParsedGraph) -> Result<()> {
    graph.clear();
    let codes = payload.strip_prefix([':', '&', ';']).unwrap_or(payload);
    if let Some(position) = codes.bytes().position(|byte| !is_code(byte)) {
        let culprit: String = codes[position..].chars().take(1).collect();
        bail!("the character {} cannot occur in graph6 or sparse6", quoted(&culprit));
    }
    let (order, body) = split_order(codes.as_bytes())?;
    graph.names = Names::numbered(0, order as usize);
    match payload.as_bytes()[0] {
        b':' => decode_sparse(order, body, graph),
        b'&' => decode_directed(order, body, graph),
        b';' => Err(fault!("incremental sparse6 is not supported; convert it with nauty's `copyg -s`")),
        _ => decode_dense(order, body, graph),
    }
}

/// Splits off the number of vertices, which takes one, four or eight characters.
#[inline]
fn split_order(codes: &[u8]) -> Result<(u32, &[u8])> {
    let (digits, body) = match codes {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        _ => codes.split_at_checked(1),
    }
    .ok_or_else(|| fault!("the line ends within the number of vertices"))?;
    let order = digits.iter().fold(0, |order, &code| order << 6 | u64::from(code - BIAS));
    Ok((check_vertex_count(order)? as u32, body))
}

fn pairs(order: u64) -> u64 {
    order * order.saturating_sub(1) / 2
}

#[inline]
fn check_matrix(order: u32, bits: u64, matrix: &[u8]) -> Result<()> {
    let (needed, found) = (bits.div_ceil(6), matrix.len() as u64);
    if found != needed {
        let (needed, order) = (counted(needed, "character"), counted(order, "vertex"));
        bail!("graph6 needs {needed} for the edges of {order}, but the line has {found}");
    }
    Ok(())
}

/// The bits are the upper triangle of the adjacency matrix, column by column.
fn decode_dense(order: u32, matrix: &[u8], graph: &mut ParsedGraph) -> Result<()> {
    check_matrix(order, pairs(order.into()), matrix)?;
    let mut bits = Bits { codes: matrix.iter(), ..Bits::default() };
    for column in 1..order {
        let mut row = 0;
        while row < column {
            let width = (column - row).min(32);
            let word = bits.take(width).expect("the length was checked");
            let mut rows = word.reverse_bits() >> (32 - width);
            while rows != 0 {
                graph.push([row + rows.trailing_zeros(), column])?;
                rows &= rows - 1;
            }
            row += width;
        }
    }
    Ok(())
}

/// The bits are the whole adjacency matrix, row by row.
fn decode_directed(order: u32, matrix: &[u8], graph: &mut ParsedGraph) -> Result<()> {
    check_matrix(order, u64::from(order).pow(2), matrix)?;
    let mut bits = Bits { codes: matrix.iter(), ..Bits::default() };
    let places = (0..order).flat_map(|row| (0..order).map(move |column| [row, column]));
    places.filter(|_| bits.take(1) == Some(1)).try_for_each(|edge| graph.push(edge))?;
    graph.note_count(graph.edges.len(), "edge", "ignored the directions of {}");
    Ok(())
}

/// Each item is a bit that steps the current vertex, then a vertex: a later one to jump to, or a neighbour.
fn decode_sparse(order: u32, items: &[u8], graph: &mut ParsedGraph) -> Result<()> {
    let width = u32::BITS - order.saturating_sub(1).leading_zeros();
    let mut bits = Bits { codes: items.iter(), ..Bits::default() };
    let mut current = 0;
    while let Some(item) = bits.take(1 + width) {
        current += item >> width;
        let other = item & ((1 << width) - 1);
        if current.max(other) >= order {
            // Only padding, which is all ones, may leave the range.
            let (is_padding, v) = (bits.codes.all(|&code| code == b'~'), current.max(other));
            ensure!(is_padding, "vertex {v} is out of range in a graph of {}", counted(order, "vertex"));
            break;
        }
        if other > current {
            current = other;
        } else {
            graph.push([other, current])?;
        }
    }
    check_unused_vertices(order as usize, graph.edges.len())
}

#[derive(Default)]
struct Bits<'a> {
    codes: std::slice::Iter<'a, u8>,
    /// The lowest `count` bits are unread.
    buffer: u64,
    count: u32,
}

impl Bits<'_> {
    /// The next `width` bits, at most 32.
    #[inline]
    fn take(&mut self, width: u32) -> Option<u32> {
        while self.count < width {
            self.buffer = self.buffer << 6 | u64::from(self.codes.next()? - BIAS);
            self.count += 6;
        }
        self.count -= width;
        Some((self.buffer >> self.count & ((1 << width) - 1)) as u32)
    }
}
