//! The claims of a stored answer, looked up in its graph: its counts, its matching and its certificate.

use std::fmt;

use trifree::{Certificate, Constraints, Edge, Error, Graph, Matching, Vertex};

use super::Kind;
use super::name_list::NameList;
use super::stored::{CertificateKeys, Keys};
use crate::{Names, edge_list_field};

/// Why an answer is not accepted. It prints as one clause that names the culprit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection(pub(super) String);

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Rejection {}

/// An answer's keys beside the graph that they speak of.
pub(super) struct Claim<'a> {
    pub keys: &'a Keys,
    pub graph: &'a Graph,
    pub names: &'a Names,
    pub constraints: Constraints<'a>,
}

impl Claim<'_> {
    /// Words a fault that the library found with the graph's names.
    pub fn named<T>(&self, outcome: Result<T, Error>) -> Result<T, Rejection> {
        outcome
            .map_err(|error| Rejection(error.describe(|v| edge_list_field(&self.names.name(v)).into_owned())))
    }

    /// Looks up the names under `key`.
    pub fn rows<const N: usize>(&self, key: &str, list: &NameList<N>) -> Result<Vec<[Vertex; N]>, Rejection> {
        list.try_map(|name| {
            self.names.find(name).ok_or_else(|| {
                Rejection(format!(
                    "`{key}` lists {}, which is not a vertex of the graph",
                    edge_list_field(name)
                ))
            })
        })
    }

    /// The certificate, which an answer must have to be accepted.
    pub fn certificate(&self, matching: &Matching) -> Result<Certificate, Rejection> {
        let fault = match (&self.keys.certificate, self.keys.proved) {
            (Some(keys), Some(true) | None) => return self.resolve_certificate(keys),
            (Some(_), Some(false)) => "`proved` is false, yet there is a certificate".to_owned(),
            (None, Some(true)) => "`proved` is true, but there is no certificate".to_owned(),
            (None, Some(false) | None) => format!(
                "the matching of size {} is feasible, but not proved: the answer has no certificate",
                matching.size()
            ),
        };
        self.named(trifree::check_matching(self.graph, self.constraints, matching))?;
        Err(Rejection(fault))
    }

    fn resolve_certificate(&self, keys: &CertificateKeys) -> Result<Certificate, Rejection> {
        let (outer, inner) = (self.rows("outer", &keys.outer)?, self.rows("inner", &keys.inner)?);
        let triangles = self.rows("triangles", &keys.triangles)?;
        self.named(Certificate::new(self.names.len(), outer.as_flattened(), inner.as_flattened(), &triangles))
    }

    pub fn check_counts(&self) -> Result<(), Rejection> {
        require_count("vertices", self.keys.vertices, "the graph has", self.graph.vertex_count())?;
        require_count("edges", self.keys.edges, "the graph has", self.graph.edge_count())
    }

    /// A key that the answer's kind does not use would pass unchecked.
    pub fn check_keys_fit_kind(&self) -> Result<(), Rejection> {
        let keys = self.keys;
        let (chooses, tours) = (matches!(keys.kind, Kind::Cover | Kind::Backbone), keys.kind == Kind::Tour);
        let strays = [
            ("chosen", keys.chosen.is_some() && !chooses),
            ("chosen_size", keys.chosen_size.is_some() && !chooses),
            ("per_component", keys.per_component && !chooses),
            ("bridges", keys.bridges.is_some() && !chooses),
            ("tour", keys.tour.is_some() && !tours),
            ("cost", keys.cost.is_some() && !tours),
            ("hamiltonian", keys.hamiltonian.is_some() && !tours),
            ("groups", keys.groups.is_some() && keys.kind != Kind::Backbone && !tours),
            ("lower_bound", keys.lower_bound.is_some() && !chooses && !tours),
        ];
        match strays.iter().find(|(_, is_stray)| *is_stray) {
            Some((key, _)) => {
                Err(Rejection(format!("`{key}` has no place where `kind` is {}", keys.kind.name())))
            }
            None => Ok(()),
        }
    }

    pub fn matching(&self) -> Result<Matching, Rejection> {
        let edges = self.keys.matching.as_ref().map_or(Ok(Vec::new()), |list| self.rows("matching", list))?;
        let matching = self.named(matching_in(self.graph, &edges))?;
        if self.keys.size.is_some_and(|size| size != edges.len()) {
            // An edge that was slipped in says more than the count that it spoils.
            self.named(trifree::check_matching(self.graph, self.constraints, &matching))?;
        }
        require_count("size", self.keys.size, "`matching` lists", edges.len())?;
        Ok(matching)
    }
}

/// A pair that is no edge often overfills a vertex too, and then the pair is the culprit.
fn matching_in(graph: &Graph, edges: &[Edge]) -> Result<Matching, Error> {
    Matching::from_edges(graph.vertex_count(), edges).map_err(|error| match error {
        Error::OverCapacity(full, _) => {
            let is_foreign = |&&[u, v]: &&Edge| (u == full || v == full) && !graph.has_edge(u, v);
            edges.iter().find(is_foreign).map_or(error, |&pair| Error::NotAnEdge(pair))
        }
        _ => error,
    })
}

/// Rejects a count that is stated and wrong.
pub(super) fn require_count(
    key: &str,
    stated: Option<usize>,
    source: &str,
    actual: usize,
) -> Result<(), Rejection> {
    match stated {
        Some(stated) if stated != actual => {
            Err(Rejection(format!("`{key}` is {stated}, but {source} {actual}")))
        }
        _ => Ok(()),
    }
}
