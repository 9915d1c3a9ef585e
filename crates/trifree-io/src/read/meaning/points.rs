//! The complete graph of points. Its edges are listed only if their weights are not wanted.

use trifree::Vertex;
use trifree::weighted::{CompleteGraph, Distance, Metric, WeightedError};

use crate::read::common::{
    Decimal, MAX_LISTED_COMPLETE, Message, Result, Setting, Spelling, Weights, counted, ensure, fault, quoted,
};
use crate::read::formats::report::{Cell, Measure, OWN, Points, Report};

/// Between points that lie closer than this, rounding to whole numbers changes a distance by percents.
const COARSE_SPACING: f64 = 25.0;
/// The distances on a torus are stored, which takes 100 MB for so many points.
const MAX_TOROIDAL: usize = 5000;

/// Returns what the graph was made from, in words.
pub(super) fn settle(points: Points, report: &mut Report) -> Result<String> {
    let Points { coordinates, dimension, measure, lines, joins_all } = points;
    let (order, graph) = (report.graph.names.len(), &mut *report.graph);
    let is_on_sphere = matches!(
        measure,
        Measure::Exact(Distance::Haversine) | Measure::Rounded(Metric::Geographical | Metric::Geom)
    );
    let position = |point: &[f64]| match (point[0], point.get(1).copied().unwrap_or(0.0)) {
        (latitude, longitude) if is_on_sphere => [longitude, latitude],
        (x, y) => [x, y],
    };
    graph.points.get_or_insert_with(|| coordinates.chunks(dimension).map(position).collect());
    let (complete, name) = match measure {
        Measure::Exact(distance) => {
            (CompleteGraph::from_coordinates(coordinates, dimension, distance, None), distance.name())
        }
        Measure::Toroidal(size) => {
            ensure!(
                order <= MAX_TOROIDAL,
                "{order} points on a torus are more than the limit of {MAX_TOROIDAL}"
            );
            (on_torus(coordinates.as_chunks().0, size), "toroidal")
        }
        Measure::Rounded(metric) => {
            if !is_on_sphere && report.options.wants_weights() && is_coarse(&coordinates) {
                let doubt = "TSPLIB rounds each distance to a whole number, which is coarse for these points";
                let exact = Setting::to("metric", Distance::Euclidean.name());
                graph.warn(Message::from(doubt).remedy(exact, "leaves straight distances unrounded"));
            }
            (CompleteGraph::from_points(coordinates.as_chunks().0.to_vec(), metric), "rounded")
        }
    };
    let complete = complete.map_err(|error| {
        let (v, cause) = match error {
            WeightedError::BadPoint(v) => (v, "has a coordinate that is too large or no finite number"),
            WeightedError::ZeroVector(v) => (v, "is the origin, which has no cosine distance"),
            WeightedError::BadLatitude(v) => {
                (v, "has a latitude beyond 90 degrees (is the longitude first?)")
            }
            _ => return fault!("{error}"),
        };
        let fault = fault!("the point {} {cause}", quoted(&graph.names.name(v)));
        lines.get(v as usize).map_or(fault.clone(), |&line| fault.at(line))
    })?;
    report.own = "the distances".to_owned();
    if !joins_all {
        for index in 0..report.lines.len() {
            let [u, v] = report.graph.edges[index];
            let unrounded = complete.distance().and_then(|_| Decimal::from_f64(complete.unrounded(u, v)?));
            let weight = unrounded.unwrap_or_else(|| complete.weight(u, v).into());
            report.set(index, OWN, Cell::Number(weight, Spelling::Point));
        }
    } else if report.options.wants_weights() {
        graph.weights = Some(Weights { places: complete.places(), ..Weights::default() });
        graph.complete = Some(complete);
        graph.note("took the distances for the weights");
    } else if order > MAX_LISTED_COMPLETE {
        let vertices = counted(order, "vertex");
        let fault = fault!(
            "this is a complete graph on {vertices}, too many to list its edges without their weights"
        );
        return Err(fault.remedy(Setting::switch("weighted", true), "reads it"));
    } else {
        (0..order as Vertex).try_for_each(|v| (0..v).try_for_each(|u| report.push([u, v], 1, None)))?;
    }
    report.weights = report.graph.edges.len();
    Ok(match measure {
        Measure::Exact(_) => {
            format!("coordinates in {}, with {name} distances", counted(dimension, "dimension"))
        }
        _ => format!("coordinates, with TSPLIB's {name} distances"),
    })
}

/// Along each axis, the shorter way round counts.
fn on_torus(points: &[[f64; 3]], size: f64) -> Result<CompleteGraph, WeightedError> {
    let is_far = |point: &[f64; 3]| point.iter().any(|x| x.abs() > Metric::Euclidean.max_coordinate());
    if let Some(v) = points.iter().position(is_far) {
        return Err(WeightedError::BadPoint(v as Vertex));
    }
    let distance = |a: &[f64; 3], b: &[f64; 3]| {
        let gaps = a.iter().zip(b).map(|(a, b)| (a - b).abs() % size).map(|gap| gap.min(size - gap));
        gaps.map(|gap| gap * gap).sum::<f64>().sqrt().round() as i64
    };
    let rows = points.iter().enumerate().flat_map(|(v, a)| points[..v].iter().map(move |b| distance(a, b)));
    CompleteGraph::from_lower_triangle(points.len(), rows.collect())
}

/// Whether points with three coordinates each have fractions, and lie close together.
fn is_coarse(coordinates: &[f64]) -> bool {
    let extent = |axis: usize| {
        let values = || coordinates.iter().skip(axis).step_by(3).copied();
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    let spacing = (0..3).map(extent).fold(0.0, f64::max) / (coordinates.len() as f64 / 3.0).sqrt();
    spacing < COARSE_SPACING && coordinates.iter().any(|value| value.fract() != 0.0)
}
