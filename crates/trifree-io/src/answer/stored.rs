//! Reads JSON answers back. Unknown keys are ignored, so that later versions can add some.

use std::convert::Infallible;
use std::fmt;
use std::io::{self, BufReader};

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::StreamDeserializer;
use serde_json::de::IoRead;
use serde_json::error::Category;
use trifree::Edge;

use super::name_list::NameList;
use super::{Kind, VERSION};
use crate::{Input, Names, ReadError};

/// Starts the message of a fault that makes the text no answer at all, as opposed to a wrong one.
const FOREIGN: &str = "this is no answer that can be read";

/// An answer as its file has it. Nothing in it is trusted until [`verify`](StoredAnswer::verify) accepts it.
#[derive(Clone, Debug)]
pub struct StoredAnswer(pub(super) Keys);

#[derive(Clone, Debug, serde::Deserialize)]
pub(super) struct Keys {
    #[serde(default, rename = "version", deserialize_with = "known_version")]
    _version: (),
    #[serde(default)]
    pub kind: Kind,
    pub vertices: Option<usize>,
    pub edges: Option<usize>,
    pub size: Option<usize>,
    pub proved: Option<bool>,
    pub matching: Option<NameList<2>>,
    pub certificate: Option<CertificateKeys>,
    pub chosen: Option<NameList<2>>,
    pub chosen_size: Option<usize>,
    #[serde(default)]
    pub per_component: bool,
    pub bridges: Option<NameList<2>>,
    pub tour: Option<NameList<1>>,
    pub cost: Option<usize>,
    pub hamiltonian: Option<bool>,
    pub lower_bound: Option<usize>,
    pub groups: Option<Vec<NameList<1>>>,
}

#[derive(Clone, Debug, serde::Deserialize)]
#[serde(expecting = "a certificate")]
pub(super) struct CertificateKeys {
    pub outer: NameList<1>,
    pub inner: NameList<1>,
    pub triangles: NameList<3>,
}

/// `version` is written first, so this speaks before a later version's keys can cause a confusing fault.
fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    match serde_json::Value::deserialize(deserializer)? {
        version if version == VERSION => Ok(()),
        version => Err(de::Error::custom(format!(
            "{FOREIGN}: its version is {version}, and this trifree knows only version {VERSION}"
        ))),
    }
}

impl StoredAnswer {
    /// Which command wrote the answer. Takes constant time.
    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The edges of `matching`, or the first name that `names` lacks. Takes one look-up for each name.
    pub fn matching_edges(&self, names: &Names) -> Result<Vec<Edge>, &str> {
        self.0
            .matching
            .as_ref()
            .map_or(Ok(Vec::new()), |list| list.try_map(|name| names.find(name).ok_or(name)))
    }

    /// The edges of `matching`, adding the names that are new to `names`. Takes one look-up for each name.
    pub fn matching_edges_adding_names(&self, names: &mut Names) -> Vec<Edge> {
        let Some(list) = &self.0.matching else { return Vec::new() };
        let Ok(edges) = list.try_map(|name| Ok::<_, Infallible>(names.insert(name)));
        edges
    }
}

/// Unlike the derived code, this takes no array for an object.
struct Object(Keys);

impl<'de> Deserialize<'de> for Object {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct ObjectVisitor;
        impl<'de> Visitor<'de> for ObjectVisitor {
            type Value = Object;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "an object: {FOREIGN}")
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Object, A::Error> {
                let keys = Keys::deserialize(MapAccessDeserializer::new(map))?;
                match keys.matching {
                    Some(_) => Ok(Object(keys)),
                    None => Err(de::Error::custom(format!("{FOREIGN}: it has no `matching`"))),
                }
            }
        }
        deserializer.deserialize_map(ObjectVisitor)
    }
}

/// Why the next answer of a file cannot be had.
#[derive(Debug)]
#[non_exhaustive]
pub enum AnswerError {
    /// The text is not JSON, not an answer, or of an unknown version.
    Unreadable(ReadError),
    /// It is an answer, but a value has the wrong shape: a triangle with two corners, a negative size.
    Malformed(ReadError),
}

impl fmt::Display for AnswerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Unreadable(error) | Self::Malformed(error)) = self;
        error.fmt(f)
    }
}

impl std::error::Error for AnswerError {}

/// Yields the answers of a file, in any layout. Each takes time and memory linear in its length.
///
/// ```
/// use trifree::{Constraints, Graph};
/// use trifree_io::{AnswerReader, Input, Names};
///
/// let text = r#"{"version": 1, "size": 1, "proved": true, "matching": [["a", "b"]],
///                "certificate": {"outer": ["a", "b"], "inner": [], "triangles": []}}"#;
/// let answer = AnswerReader::new(Input::new(text.as_bytes(), "answer.json", None)?).read_one()?;
/// let (graph, names) = (Graph::from_edges(2, &[[0, 1]])?, Names::from_iter(["a", "b"]));
/// assert_eq!(answer.verify(&graph, &names, Constraints::default())?.size, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct AnswerReader {
    name: String,
    objects: StreamDeserializer<'static, IoRead<BufReader<Input>>, Object>,
}

impl AnswerReader {
    /// Reads nothing yet. Takes constant time.
    pub fn new(input: Input) -> Self {
        let name = input.name().to_owned();
        Self { name, objects: serde_json::Deserializer::from_reader(BufReader::new(input)).into_iter() }
    }

    /// The name that messages use. Takes constant time.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Reads the file's only answer; several, or none, are an error. Takes linear time.
    pub fn read_one(mut self) -> Result<StoredAnswer, AnswerError> {
        let cause = match (self.next().transpose()?, self.next().transpose()?) {
            (Some(answer), None) => return Ok(answer),
            (Some(_), Some(_)) => "there are several answers, but one is needed",
            (None, _) => "there is no answer",
        };
        Err(AnswerError::Unreadable(ReadError::new(&self.name, None, cause)))
    }

    fn explain(&self, error: serde_json::Error) -> AnswerError {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let (line, column) = (error.line() as u64, error.column());
        let located = |cause: &str| ReadError::new(&self.name, Some(line).filter(|&line| line > 0), cause);
        match error.classify() {
            Category::Data if cause.contains(FOREIGN) => AnswerError::Unreadable(located(cause)),
            Category::Data => AnswerError::Malformed(located(&format!("{cause} (column {column})"))),
            Category::Eof => AnswerError::Unreadable(located("the answer is cut short")),
            Category::Syntax => {
                AnswerError::Unreadable(located(&format!("this is not JSON: {cause} (column {column})")))
            }
            Category::Io => {
                AnswerError::Unreadable(io::Error::from(error).downcast().unwrap_or_else(|_| located(cause)))
            }
        }
    }
}

impl Iterator for AnswerReader {
    type Item = Result<StoredAnswer, AnswerError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.objects.next()?.map(|Object(keys)| StoredAnswer(keys)).map_err(|error| self.explain(error)))
    }
}
