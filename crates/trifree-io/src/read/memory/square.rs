//! A square array without labels. If it is exactly symmetric, it reports each pair once, which halves the work.

use trifree::Vertex;

use super::plain;
use super::value::Value;
use crate::Names;
use crate::read::formats::report::{Matrix, Mirror, Report, Storage};

pub(super) fn report<'a>(order: usize, value: impl Fn(usize, usize) -> Value<'a>, report: &mut Report) {
    let wants_weights = report.options.wants_weights();
    report.graph.names = Names::numbered(0, order);
    if wants_weights && plain::square(&value, report.graph).is_some() {
        return;
    }
    let is_mirrored = |u, v| value(u, v) == value(v, u) && value(u, v).finite().is_some();
    let is_symmetric = (0..order).all(|u| (0..u).all(|v| is_mirrored(u, v)));
    let mirror = if is_symmetric { Mirror::Implied } else { Mirror::Unknown };
    let mut matrix = Matrix { stays_whole: true, ..Matrix::new(Storage::Dense, mirror, report) };
    for u in 0..order {
        for v in if is_symmetric && !wants_weights { u } else { 0 }..order {
            let value = value(u, v);
            // Weights end up in the order of the lower triangle, and all else in that of the upper one.
            if !is_symmetric || u == v || (v < u) == (wants_weights && value.finite() != Some(0.0)) {
                matrix.push([u as Vertex, v as Vertex], value.entry(matrix.keeps_values), u as u64);
            }
        }
    }
    report.matrix = Some(matrix);
}
