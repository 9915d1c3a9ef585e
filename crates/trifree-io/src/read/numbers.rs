//! The numbers in the formats that count their vertices from 1.

use trifree::{Edge, Vertex};

use super::error::{Fault, Result, counted, fault, quoted};
use super::limits::check_vertex_count;

pub fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A whole number, which the message calls `what`.
pub fn count(word: Option<&str>, what: &str) -> Result<u64> {
    let word = word.ok_or_else(|| fault!("the {what} is missing"))?;
    word.parse().map_err(|_| match is_digits(word) {
        true => fault!("the {what}, {}, is too large", quoted(word)),
        false => fault!("the {what} must be a whole number, not {}", quoted(word)),
    })
}

pub fn vertex_count(word: Option<&str>) -> Result<usize> {
    check_vertex_count(count(word, "number of vertices")?)
}

/// The vertex that the file numbers `word`, among 1 to `vertices`.
#[inline]
pub fn vertex(word: Option<&str>, vertices: usize) -> Result<Vertex> {
    match word.map(str::parse::<Vertex>) {
        Some(Ok(number)) if number >= 1 && number as usize <= vertices => Ok(number - 1),
        _ => Err(bad_vertex(word, vertices)),
    }
}

#[cold]
fn bad_vertex(word: Option<&str>, vertices: usize) -> Fault {
    match word {
        None => fault!("the line ends before the edge's second vertex"),
        Some(word) if is_digits(word.strip_prefix('-').unwrap_or(word)) => fault!(
            "vertex {} is out of range: the header declares {}, numbered from 1",
            quoted(word),
            counted(vertices, "vertex")
        ),
        Some(word) => fault!("expected the number of a vertex, found {}", quoted(word)),
    }
}

/// Whether a matrix entry differs from zero. Fortran's `1.0D+00` counts as a number.
pub fn is_nonzero(word: &str) -> Result<bool> {
    let mantissa = word.split(['e', 'E', 'd', 'D']).next().unwrap_or(word);
    let value: f64 = mantissa.parse().map_err(|_| fault!("expected a number, found {}", quoted(word)))?;
    Ok(value != 0.0)
}

/// Whether each edge is listed as often in one direction as in the other.
///
/// It compares sums of 64-bit hashes, so it takes one pass and no memory.
pub fn is_symmetric(arcs: &[Edge]) -> bool {
    let hash = |u: Vertex, v: Vertex| {
        let mut x = u64::from(u) << 32 | u64::from(v);
        for _ in 0..2 {
            x = (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
        x ^ x >> 31
    };
    arcs.iter().fold(0_u64, |sum, &[u, v]| sum.wrapping_add(hash(u, v)).wrapping_sub(hash(v, u))) == 0
}

/// The message for a count in the header that the rest of the file contradicts.
pub fn count_mismatch(declared: u64, found: u64, noun: &str) -> Fault {
    let hint = if found < declared { " (is it truncated?)" } else { "" };
    fault!("the header declares {}, but the file has {found}{hint}", counted(declared, noun))
}
