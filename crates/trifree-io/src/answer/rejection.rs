//! Why an answer is not accepted, in the graph's names.

use trifree::weighted::WeightedError;
use trifree::{ApplicationError, Vertex};

use crate::{Names, edge_list_field};

/// Why an answer is not accepted. It prints as one clause that names the culprit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Rejection(pub(crate) String);

/// Returns a [`Rejection`], worded as by `format!`.
macro_rules! reject {
    ($($argument:tt)*) => { return Err($crate::answer::Rejection(format!($($argument)*))) };
}
pub(crate) use reject;

impl Rejection {
    /// Words a fault that the library found with the graph's names.
    pub(crate) fn naming(names: &Names, error: impl Into<ApplicationError>) -> Self {
        Self(error.into().describe(|v| name(names, v)))
    }

    /// The same for a fault of a weighted answer.
    pub(crate) fn weighing(names: &Names, error: &WeightedError) -> Self {
        Self(error.describe(|v| name(names, v)))
    }
}

fn name(names: &Names, v: Vertex) -> String {
    if (v as usize) < names.len() {
        edge_list_field(&names.name(v)).into_owned()
    } else {
        format!("number {v}")
    }
}

pub(crate) fn required<'a, T>(key: &str, value: &'a Option<T>) -> Result<&'a T, Rejection> {
    value.as_ref().ok_or_else(|| Rejection(format!("the answer has no `{key}`")))
}

/// Rejects a count that is stated and wrong.
pub(crate) fn require_count(
    key: &str,
    stated: Option<usize>,
    source: &str,
    actual: usize,
) -> Result<(), Rejection> {
    match stated {
        Some(stated) if stated != actual => reject!("`{key}` is {stated}, but {source} {actual}"),
        _ => Ok(()),
    }
}
