//! Reading graph files.

use std::io;
use std::path::PathBuf;
use std::str::FromStr;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyTuple};
use trifree::Graph;
use trifree::weighted::Distance;
use trifree_io::{
    Format, GraphReader, Input, InvalidOption, Message, Names, ParsedGraph, ReadErrorKind, ReadOptions,
    Setting, SettingValue, Weighted, read_edges,
};

use crate::numbering::pack;
use crate::problem::objective;
use crate::weights::Weights;
use crate::work;

pyo3::import_exception!(trifree._errors, ReadError);

/// The options that `trifree._reading.Reading.overrides` gives as a `dict`.
pub(crate) fn options(overrides: &Bound<'_, PyDict>) -> PyResult<ReadOptions> {
    let mut options = ReadOptions::default();
    for (name, value) in overrides {
        match name.extract()? {
            "format" => options.format = parse("format", &value)?,
            "columns" => options.columns = parse("columns", &value)?,
            "header" => options.header = value.extract()?,
            "delimiter" => options.delimiter = parse("delimiter", &value)?,
            "encoding" => options.encoding = parse("encoding", &value)?,
            "labels" => options.labels = value.extract()?,
            "zeros" => options.zeros = value.extract()?,
            "decimal" => options.decimal = parse("decimal", &value)?,
            "comments" => options.comments = value.extract()?,
            "missing" => options.missing = value.extract()?,
            "merge_names" => options.merge_names = value.extract()?,
            "weight" => options.weight = value.extract()?,
            "metric" => options.metric = Some(distance(value.extract()?)?),
            "objective" => options.objective = objective(&value)?,
            "need" if value.eq("yes")? => options.weighted = Weighted::Yes,
            "need" if value.eq("if present")? => options.weighted = Weighted::IfPresent,
            "need" => {}
            _ => return Err(PyValueError::new_err(format!("{name} is no option for reading"))),
        }
    }
    Ok(options)
}

fn distance(name: &str) -> PyResult<Distance> {
    let known = Vec::from_iter(Distance::ALL.iter().map(|distance| distance.name())).join(", ");
    Distance::from_name(name).ok_or(PyValueError::new_err(format!("metric: {name:?} is none of {known}")))
}

/// One graph of a file, and how it was read.
#[pyclass(frozen, get_all, module = "trifree._native")]
pub(crate) struct Parsed {
    names: Py<PyList>,
    edges: Py<PyBytes>,
    weights: Option<Py<PyTuple>>,
    format: &'static str,
    layout: Option<String>,
    reasons: Vec<String>,
    notice: Option<String>,
    /// The remarks that could change the answer.
    doubts: Vec<String>,
    has_ignored_weights: bool,
    vertex_count: usize,
}

impl Parsed {
    /// A graph with neither names nor a format, which the package knows better for the caller's own objects.
    pub fn new(py: Python<'_>, graph: &ParsedGraph, spell: fn(&Message) -> String) -> PyResult<Self> {
        Ok(Self {
            names: PyList::empty(py).unbind(),
            edges: pack(py, &graph.edges).unbind(),
            weights: Weights::fields(py, graph).transpose()?,
            format: "",
            layout: None,
            reasons: Vec::new(),
            notice: None,
            doubts: graph.warnings().map(spell).collect(),
            has_ignored_weights: graph.notices.iter().any(|notice| notice.starts_with("ignored the weights")),
            vertex_count: graph.names.len(),
        })
    }

    pub fn named(self, py: Python<'_>, names: &Names) -> PyResult<Self> {
        Ok(Self { names: PyList::new(py, names.iter().map(|name| name.to_string()))?.unbind(), ..self })
    }
}

/// The graphs of one file.
#[pyclass(module = "trifree._native")]
pub(crate) struct Reader {
    /// Absent after Ctrl-C took it away. The mutex is never locked: it only makes the class `Sync`.
    reader: std::sync::Mutex<Option<GraphReader>>,
    /// Whether the file holds more than one graph.
    #[pyo3(get)]
    holds_several: bool,
}

#[pymethods]
impl Reader {
    #[new]
    fn new(py: Python<'_>, path: PathBuf, overrides: &Bound<'_, PyDict>) -> PyResult<Self> {
        let options = options(overrides)?;
        let reader =
            work::interruptible(py, move |_| GraphReader::open(path, &options))?.map_err(exception)?;
        Ok(Self { holds_several: reader.holds_several(), reader: Some(reader).into() })
    }

    /// The next graph, or `None` at the end.
    fn read(&mut self, py: Python<'_>) -> PyResult<Option<Parsed>> {
        let slot = self.reader.get_mut().unwrap_or_else(std::sync::PoisonError::into_inner);
        let mut reader = slot.take().ok_or_else(|| PyValueError::new_err("reading was interrupted"))?;
        let size = if self.holds_several { 0 } else { usize::MAX };
        let (outcome, reader) = work::sized(py, size, move |_| (read_next(&mut reader), reader))?;
        let (format, reasons) = (reader.format().name(), reader.reasons().to_vec());
        let layout = reader.layout().map(str::to_owned);
        *slot = Some(reader);
        let Some((parsed, notice)) = outcome? else { return Ok(None) };
        let unnamed = Parsed::new(py, &parsed, |message| message.spelled(keyword))?;
        Parsed { format, layout, reasons, notice, ..unnamed }.named(py, &parsed.names).map(Some)
    }
}

/// The steps of a file of paths or of a tour, between the vertices called `names`, and whether it is a tour.
#[pyfunction]
pub(crate) fn read_walks(
    py: Python<'_>,
    path: PathBuf,
    names: Vec<String>,
) -> PyResult<Option<(Bound<'_, PyBytes>, bool)>> {
    // A pipe is not looked into, since it could not be read again.
    let reader = path.is_file().then(|| GraphReader::open(&path, &ReadOptions::default()).ok()).flatten();
    if !reader.is_some_and(|reader| matches!(reader.format(), Format::Paths | Format::Tour)) {
        return Ok(None);
    }
    let listed =
        py.detach(|| read_edges(Input::open(path, None)?, &Names::from_iter(names))).map_err(exception)?;
    Ok(Some((pack(py, &listed.items), listed.tour.is_some())))
}

fn read_next(reader: &mut GraphReader) -> PyResult<Option<(ParsedGraph, Option<String>)>> {
    let mut parsed = ParsedGraph::default();
    if !reader.read_into(&mut parsed).map_err(exception)? {
        return Ok(None);
    }
    parsed.withdraw_rounding();
    // Only building the graph tells how many edges repeat.
    let graph = Graph::from_edges(parsed.names.len(), &parsed.edges)
        .map_err(|error| ReadError::new_err(format!("{}: {error}", reader.name())))?;
    let notice = parsed.remark(&graph).map(|remark| remark.spelled(keyword));
    Ok(Some((parsed, notice)))
}

fn parse<T: FromStr<Err = InvalidOption>>(option: &str, value: &Bound<'_, PyAny>) -> PyResult<Option<T>> {
    let parsed = value.extract::<Option<&str>>()?.map(str::parse).transpose();
    parsed.map_err(|error| PyValueError::new_err(format!("{option}: {error}")))
}

/// A setting as the keyword argument of `read_graph`.
pub(crate) fn keyword(setting: &Setting) -> String {
    match &setting.value {
        SettingValue::Any => format!("{}=", setting.name),
        SettingValue::Switch(on) => format!("{}={}", setting.name, if *on { "True" } else { "False" }),
        SettingValue::Text(text) => format!("{}={text:?}", setting.name),
    }
}

/// A file that cannot be opened raises the usual `OSError`, such as `FileNotFoundError`.
fn exception(error: trifree_io::ReadError) -> PyErr {
    let message = error.message().spelled(keyword);
    match error.kind() {
        ReadErrorKind::CannotOpen(kind) => io::Error::new(kind, message).into(),
        _ => ReadError::new_err(message),
    }
}
