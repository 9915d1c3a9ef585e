//! TSPLIB: `KEY : value` lines, then sections. A Hamiltonian cycle problem lists its edges; a travelling
//! salesman problem is a complete graph, given by points or by a matrix.

mod points;
mod sections;

use foldhash::HashSet;
use trifree::weighted::Metric::{Geographical, Geom, Xray1, Xray2};
use trifree::weighted::{Distance, Metric};

use self::sections::Section;
use super::grid::Part;
use super::numbers;
use super::report::{Matrix, Measure, Points, Report};
use crate::Names;
use crate::read::bytes::Input;
use crate::read::common::{Format, Result, bail, ensure, fault, quoted};

/// The keywords that a file may start with.
const FIRST_KEYS: &[&str] = &["NAME", "TYPE", "COMMENT", "DIMENSION", "EDGE_DATA_FORMAT", "EDGE_WEIGHT_TYPE"];
/// The size of a torus in LKH, unless `GRID_SIZE` gives another.
const GRID_SIZE: f64 = 1e6;

#[derive(Default)]
struct Instance {
    dimension: Option<usize>,
    is_hcp: bool,
    /// `EDGE_DATA_FORMAT`: whether it is `ADJ_LIST`.
    has_lists: Option<bool>,
    /// The distance function, with the coordinates that it needs.
    measure: Option<(Measure, usize)>,
    part: Option<Part>,
    /// LKH's factor of all distances, and the size of its torus.
    scale: Option<f64>,
    grid_size: Option<f64>,
    has_edges: bool,
    /// With the number of the first vertex.
    points: Option<(Vec<[f64; 3]>, u32)>,
    matrix: Option<Matrix>,
}

/// A line's keyword in capitals, and its value.
fn entry(line: &str) -> (String, &str) {
    let line = line.trim_ascii();
    let (key, value) = line.split_once([':', '=', ' ', '\t']).unwrap_or((line, ""));
    (key.to_ascii_uppercase(), value.trim_start_matches([':', '=', ' ', '\t']))
}

pub fn format_of(sample: &str) -> Option<Format> {
    let lines = || sample.lines().filter(|line| !line.trim_ascii().is_empty());
    // Without colons, only a section shows that the lines are no edges.
    let has_section = lines().any(|line| line.trim_ascii().ends_with("_SECTION"));
    let key = |line: &str| (has_section || line.contains(':')).then(|| entry(line).0);
    let keys = || lines().filter_map(key);
    let starts = lines().next().and_then(key).is_some_and(|key| FIRST_KEYS.contains(&&*key));
    if !starts || !keys().any(|key| key == "TYPE" || key == "DIMENSION") {
        return None;
    }
    Some(if keys().any(|key| key == "EDGE_WEIGHT_TYPE") { Format::Tsp } else { Format::Hcp })
}

pub fn read(input: &mut Input, report: &mut Report) -> Result<()> {
    let (mut instance, mut is_skipping) = (Instance::default(), false);
    while let Some(line) = input.next_line()? {
        let (key, value) = entry(line);
        if !key.starts_with(|c: char| c.is_ascii_alphabetic()) {
            let is_idle = is_skipping || key.is_empty() || key == "-1";
            ensure!(is_idle, "{} belongs to no section (is the DIMENSION right?)", quoted(line));
            continue;
        }
        let value = value.split_ascii_whitespace().next().unwrap_or("").to_ascii_uppercase();
        is_skipping = !instance.read_entry(&key, &value, input, report)?;
        if is_skipping && key.starts_with("FIXED_EDGES") {
            report.graph.warn(format!("ignored {}", quoted(&key)));
        } else if is_skipping {
            report.graph.note(format!("ignored {}", quoted(&key)));
        }
    }
    instance.finish(report)
}

impl Instance {
    /// Reads a line of the specification, or the section that it starts. Returns false if `key` is neither.
    fn read_entry(&mut self, key: &str, value: &str, input: &mut Input, report: &mut Report) -> Result<bool> {
        let unknown = || fault!("{} is no {key} that can be read", quoted(value));
        let size = || value.parse().ok().filter(|size| (1e-9..1e15).contains(size)).ok_or_else(unknown);
        let order = self.dimension.ok_or_else(|| fault!("{key} starts before a DIMENSION is given"));
        let section = order.clone().map(|order| Section { order, scale: self.scale });
        let has_diagonal = value.contains("_DIAG");
        match (key, value) {
            ("DIMENSION", _) if order.is_ok() => bail!("a second DIMENSION; a file holds one graph"),
            ("DIMENSION", _) => self.dimension = Some(numbers::vertex_count(Some(value))?),
            ("TYPE", "ATSP" | "SOP") => {
                bail!("an instance of type {value} is asymmetric, but the graph must be undirected")
            }
            ("TYPE", "TOUR") => bail!("this is a TSPLIB tour and not a graph"),
            ("TYPE", _) => self.is_hcp = value == "HCP",
            ("EDGE_DATA_FORMAT", "EDGE_LIST" | "ADJ_LIST") => self.has_lists = Some(value == "ADJ_LIST"),
            ("EDGE_DATA_FORMAT", _) => bail!("{} is neither EDGE_LIST nor ADJ_LIST", quoted(value)),
            ("EDGE_WEIGHT_TYPE", "EXPLICIT") | ("EDGE_WEIGHT_FORMAT", "FUNCTION") => {}
            ("EDGE_WEIGHT_TYPE", "SPECIAL") => {
                bail!("a SPECIAL distance function is not defined in the file")
            }
            ("EDGE_WEIGHT_TYPE", _) => {
                let measure = match value {
                    "EXACT_2D" | "EXACT_3D" => Measure::Exact(Distance::Euclidean),
                    "TOR_2D" | "TOR_3D" => Measure::Toroidal(GRID_SIZE),
                    _ => Measure::Rounded(Metric::from_name(value).ok_or_else(unknown)?),
                };
                let is_solid = value.ends_with("3D") || value.starts_with("XRAY");
                self.measure = Some((measure, if is_solid { 3 } else { 2 }));
            }
            ("EDGE_WEIGHT_FORMAT", _) => {
                self.part = Some(match &*value.replace("_DIAG", "") {
                    "FULL_MATRIX" => Part::Whole,
                    "LOWER_ROW" | "UPPER_COL" => Part::Lower { has_diagonal },
                    "UPPER_ROW" | "LOWER_COL" => Part::Upper { has_diagonal },
                    _ => return Err(unknown()),
                });
            }
            ("SCALE", _) if self.has_edges || self.matrix.is_some() => {
                bail!("SCALE must precede the weights")
            }
            ("SCALE", _) => self.scale = Some(size()?),
            ("GRID_SIZE", _) => self.grid_size = Some(size()?),
            ("NAME" | "COMMENT" | "NODE_COORD_TYPE" | "DISPLAY_DATA_TYPE", _) => {}
            ("EDGE_DATA_SECTION", _) => {
                section?.read_edges(input, self.has_lists, report)?;
                self.has_edges = true;
            }
            ("EDGE_WEIGHT_SECTION", _) => {
                let Some(part) = self.part else {
                    bail!("{key} starts before an EDGE_WEIGHT_FORMAT is given")
                };
                self.matrix = Some(section?.read_matrix(input, part, report)?);
            }
            ("NODE_COORD_SECTION", _) => {
                self.points = Some(points::read(input, order?, self.measure.unzip().1)?)
            }
            ("DISPLAY_DATA_SECTION", _) => {
                report.graph.points = Some(flat(&points::read(input, order?, None)?.0))
            }
            ("EOF", _) => {
                input.skip_while(|byte| byte.is_ascii_whitespace())?;
                input.peek_byte()?.inspect(|_| report.graph.note("ignored the text after EOF"));
                input.skip_while(|_| true)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn finish(self, report: &mut Report) -> Result<()> {
        let ((points, first), graph) = (self.points.unzip(), &mut *report.graph);
        ensure!(self.has_edges || !self.is_hcp, "the file ends before its EDGE_DATA_SECTION");
        ensure!(!self.has_edges || first != Some(0), "the points count from 0, but the edges from 1");
        graph.names = Names::numbered(first.unwrap_or(1), self.dimension.unwrap_or(0));
        match (self.measure, points, self.matrix) {
            (Some((measure, axes)), Some(points), None) if report.weights == 0 => {
                // LKH scales no angles, and for exact distances the scale only sets its precision.
                let scale = self.scale.unwrap_or(1.0);
                let (measure, factor) = match (report.options.metric, measure) {
                    (Some(metric), _) => (Measure::Exact(metric), 1.0),
                    (_, Measure::Exact(_) | Measure::Rounded(Geographical | Geom | Xray1 | Xray2)) => {
                        (measure, 1.0)
                    }
                    (_, Measure::Toroidal(size)) => {
                        (Measure::Toroidal(scale * self.grid_size.unwrap_or(size)), scale)
                    }
                    _ => (measure, scale),
                };
                if factor != scale {
                    graph.warn("ignored `SCALE`, which does not apply to this distance");
                } else if scale != 1.0 {
                    graph.points.get_or_insert(flat(&points));
                }
                let dimension = if matches!(measure, Measure::Exact(_)) { axes } else { 3 };
                let coordinates =
                    points.iter().flat_map(|point| &point[..dimension]).map(|x| factor * x).collect();
                let (lines, joins_all) = (Vec::new(), !self.has_edges);
                report.points = Some(Points { coordinates, dimension, measure, lines, joins_all });
            }
            (_, points, matrix) if matrix.is_some() || self.has_edges => {
                graph.points = graph.points.take().or(points.as_deref().map(flat));
                report.matrix = matrix.filter(|_| report.weights == 0);
                if let Some(matrix) = report.matrix.as_mut().filter(|_| self.has_edges) {
                    // The matrix gives the weights of the listed edges only.
                    let listed =
                        HashSet::from_iter(graph.edges.drain(..).flat_map(|[u, v]| [[u, v], [v, u]]));
                    matrix.entries.retain(|entry| listed.contains(&entry.place));
                    matrix.pattern.retain(|place| listed.contains(place));
                    report.lines.clear();
                }
            }
            _ => bail!("the file has neither edges, nor a matrix, nor points with an EDGE_WEIGHT_TYPE"),
        }
        Ok(())
    }
}

fn flat(points: &[[f64; 3]]) -> Vec<[f64; 2]> {
    points.iter().map(|&[x, y, _]| [x, y]).collect()
}
