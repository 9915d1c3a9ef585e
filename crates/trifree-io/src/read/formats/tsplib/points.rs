//! `NODE_COORD_SECTION` and `DISPLAY_DATA_SECTION`: a vertex and its coordinates on each line.

use crate::read::bytes::Input;
use crate::read::common::{Result, bail, ensure, fault, quoted};
use crate::read::formats::numbers::{self, count_mismatch};

/// Reads one point for each vertex, in any order. `axes` is what the distance function needs.
/// Also returns the first vertex, as some files count from 0.
pub fn read(input: &mut Input, order: usize, axes: Option<usize>) -> Result<(Vec<[f64; 3]>, u32)> {
    let mut points: Vec<(u32, u64, [f64; 3])> = Vec::new();
    let mut width = axes;
    while points.len() < order {
        let line = input.next_line_unless(|line| line.trim_ascii().is_empty())?;
        let line = line.filter(|(_, line)| !line.trim_ascii().starts_with(char::is_alphabetic));
        let (number, line) =
            line.ok_or_else(|| count_mismatch(order as u64, points.len() as u64, "point"))?;
        let mut words = line.split_ascii_whitespace();
        let (first, found) = (words.next(), words.clone().count());
        let width = *width.get_or_insert(found.clamp(2, 3));
        ensure!(found == width, "expected a vertex and {width} coordinates, found {}", quoted(line));
        let mut point = [0.0; 3];
        for (coordinate, word) in point.iter_mut().zip(words) {
            let value = word.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite());
            *coordinate =
                value.ok_or_else(|| fault!("a coordinate must be a finite number, not {}", quoted(word)))?;
        }
        points.push((if first == Some("0") { 0 } else { numbers::vertex(first, order)? + 1 }, number, point));
    }
    points.sort_by_key(|&(v, ..)| v);
    if let Some([_, (v, line, _)]) = points.array_windows().find(|[one, next]| one.0 == next.0) {
        bail!(at = *line, "vertex {v} has a point already");
    }
    let first = points.first().map_or(1, |&(v, ..)| v);
    if let Some(&(last, line, _)) = points.last().filter(|last| (last.0 - first) as usize >= order) {
        bail!(at = line, "the vertices run from 0 to {last}, which is more than the DIMENSION");
    }
    Ok((points.into_iter().map(|(.., point)| point).collect(), first))
}
