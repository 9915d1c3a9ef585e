//! The caller's arrays, frames and graphs, on their way to the rules that hold for files.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyDict, PyFloat, PyInt, PyList, PyString};
use trifree_io::memory::{self, Value};
use trifree_io::{Message, ReadError};

use crate::files::{Parsed, keyword, options};
use crate::numbering::Packed;
use crate::work;

/// One or more columns, row by row. Mirrors `trifree._inputs.cells.Block`.
#[derive(FromPyObject)]
pub(crate) struct Block {
    values: Values,
    /// NumPy's code of the type of packed values.
    kind: char,
    width: usize,
    /// A byte for each value, which is not 0 if that is missing.
    mask: Option<PyBackedBytes>,
}

#[derive(FromPyObject)]
enum Values {
    Packed(PyBackedBytes),
    Objects(#[pyo3(from_py_with = objects)] Vec<Object>),
}

enum Object {
    Plain(Value<'static>),
    Text(String),
}

/// Takes `None`, floats, integers and text. The package has turned all else into one of these.
fn objects(list: &Bound<'_, PyAny>) -> PyResult<Vec<Object>> {
    let object = |item: Bound<'_, PyAny>| {
        Ok(if item.is_none() {
            Object::Plain(Value::Missing)
        } else if let Ok(number) = item.cast::<PyFloat>() {
            Object::Plain(Value::Double(number.value()))
        } else if let Some(number) = item.cast::<PyInt>().ok().and_then(|number| number.extract().ok()) {
            Object::Plain(Value::Integer(number))
        } else {
            Object::Text(item.str()?.cast::<PyString>()?.to_string_lossy().into_owned())
        })
    };
    list.cast::<PyList>()?.iter().map(object).collect()
}

impl Block {
    fn by_index<'a>(&'a self) -> impl Fn(usize) -> Value<'a> {
        // A call for each cell would take a third of the time of a large matrix.
        #[inline(always)]
        move |index| match &self.values {
            _ if self.mask.as_ref().is_some_and(|mask| mask[index] != 0) => Value::Missing,
            Values::Objects(objects) => match &objects[index] {
                Object::Plain(value) => *value,
                Object::Text(text) => Value::Text(text),
            },
            Values::Packed(bytes) => match self.kind {
                'd' => Value::Double(f64::from_ne_bytes(bytes.as_chunks().0[index])),
                'f' => Value::Single(f32::from_ne_bytes(bytes.as_chunks().0[index])),
                'B' => Value::Integer(bytes[index].into()),
                _ => Value::Integer(i64::from_ne_bytes(bytes.as_chunks().0[index])),
            },
        }
    }
}

/// A table is one block, or has one for each column.
fn cell<'a>(blocks: &'a [Block]) -> impl Fn(usize, usize) -> Value<'a> {
    #[inline(always)]
    move |row, column| match blocks {
        [whole] => whole.by_index()(row * whole.width + column),
        _ => blocks[column].by_index()(row),
    }
}

/// What a table holds, and in which columns.
#[pyclass(frozen, module = "trifree._native")]
pub(crate) struct Table(std::sync::Arc<memory::Table>);

#[pymethods]
impl Table {
    #[classattr]
    const FIRST_ROWS: usize = memory::Table::FIRST_ROWS;

    /// `first_rows` are those of a table of `height` rows.
    #[new]
    fn new(
        headings: Option<Vec<String>>,
        first_rows: Vec<Block>,
        height: usize,
        overrides: &Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let size = [height, first_rows.iter().map(|block| block.width).sum()];
        let (value, options) = (cell(&first_rows), options(overrides)?);
        let table = memory::Table::survey(headings.as_deref(), size, &value, &options);
        Ok(Self(table.map_err(|error| PyValueError::new_err(cause(&error)))?.into()))
    }

    /// The format, and the columns of the ends, of the weights and of the names.
    fn layout(&self) -> (&str, Option<[usize; 2]>, Option<usize>, Option<usize>) {
        (self.0.format.name(), self.0.ends, self.0.weights, self.0.names)
    }

    fn reasons_and_doubts(&self) -> (Vec<&str>, Vec<String>) {
        (self.0.reasons.clone(), self.0.doubts.iter().map(in_rows).collect())
    }

    /// The graph of a matrix or of points.
    fn read(&self, py: Python<'_>, blocks: Vec<Block>) -> PyResult<Parsed> {
        let table = self.0.clone();
        let graph = work::sized(py, usize::MAX, move |_| table.read(cell(&blocks)))?.map_err(in_row)?;
        let parsed = Parsed::new(py, &graph, in_rows)?;
        if self.0.has_names() { parsed.named(py, &graph.names) } else { Ok(parsed) }
    }
}

/// The graph of a square sparse matrix.
#[pyfunction]
pub(crate) fn read_sparse(
    py: Python<'_>,
    order: usize,
    places: Packed,
    values: Block,
    overrides: &Bound<'_, PyDict>,
) -> PyResult<Parsed> {
    let options = options(overrides)?;
    let graph = py.detach(|| memory::read_sparse(order, &places.rows(), values.by_index(), &options));
    Parsed::new(py, &graph.map_err(in_row)?, in_rows)
}

/// The graph of edges with values, and the rows that are no edges. `blame` words the fault of a row.
#[pyfunction]
pub(crate) fn read_values(
    vertex_count: usize,
    edges: Packed,
    values: Block,
    overrides: &Bound<'_, PyDict>,
    blame: &Bound<'_, PyAny>,
) -> PyResult<(Parsed, Vec<usize>)> {
    let (py, options) = (blame.py(), options(overrides)?);
    match py.detach(|| memory::read_values(vertex_count, edges.rows().into(), values.by_index(), &options)) {
        Ok((graph, dropped)) => Ok((Parsed::new(py, &graph, in_rows)?, dropped)),
        Err(error) => Err(PyValueError::new_err(blame.call1((error.line(), cause(&error)))?.unbind())),
    }
}

/// The name of the weights among attributes, each given with its first value, and the doubts about that.
#[pyfunction]
pub(crate) fn weight_attribute(attributes: Vec<(String, String)>) -> PyResult<(Option<String>, Vec<String>)> {
    let (name, graph) = memory::weight_attribute(&attributes).map_err(in_row)?;
    Ok((name, graph.warnings().map(in_rows).collect()))
}

/// Whether two of the keys of a mapping are words for the ends of an edge.
#[pyfunction]
pub(crate) fn names_the_ends(keys: Vec<String>) -> bool {
    memory::names_the_ends(&keys)
}

fn in_rows(message: &Message) -> String {
    message.spelled(keyword).replace(" on line ", " in row ")
}

/// The message without the place at its start.
fn cause(error: &ReadError) -> String {
    let message = in_rows(&error.message());
    message.split_once(": ").map_or(&*message, |(_, cause)| cause).to_owned()
}

fn in_row(error: ReadError) -> PyErr {
    let row = error.line().map(|row| format!("row {row}: ")).unwrap_or_default();
    PyValueError::new_err(row + &cause(&error))
}
