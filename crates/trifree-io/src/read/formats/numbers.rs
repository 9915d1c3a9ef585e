//! The numbers in the formats that count their vertices from 1.

use trifree::Vertex;

use crate::read::common::{Decimal, Fault, Result, check_vertex_count, counted, ensure, fault, quoted};

/// Whether `line` is blank, or starts with `%` or `#`.
pub fn is_comment(line: &str) -> bool {
    line.trim_ascii_start().bytes().next().is_none_or(|first| b"%#".contains(&first))
}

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

pub fn is_number(word: &str) -> bool {
    is_digits(word) || word.parse::<f64>().is_ok() || Decimal::read(word).is_some()
}

/// The next word, which must be a number. `lack` says what is wrong if there is none.
pub fn number(word: Option<&str>, lack: impl Fn() -> Fault) -> Result<&str> {
    let word = word.ok_or_else(lack)?;
    ensure!(is_number(word), "expected a number, found {}", quoted(word));
    Ok(word)
}

/// The message for a count in the header that the rest of the file contradicts.
pub fn count_mismatch(declared: u64, found: u64, noun: &str) -> Fault {
    let hint = if found < declared { " (is it truncated?)" } else { "" };
    fault!("the header declares {}, but the file has {found}{hint}", counted(declared, noun))
}
