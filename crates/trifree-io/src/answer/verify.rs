//! Checks an outcome against its graph: every field here, the mathematics in `trifree`.

use trifree::weighted::WeightedError;
use trifree::{ApplicationError, Constraints, Graph, Proof, Vertex};

use super::weighted::verify_no_factor;
use super::{Kind, StoredAnswer};
use crate::{Amount, AnyGraph, Names, Outcome, edge_list_field, feasible_matching};

/// Why an answer is not accepted. It prints as one clause that names the culprit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Rejection(pub(super) String);

/// Returns a [`Rejection`], worded as by `format!`.
macro_rules! reject {
    ($($argument:tt)*) => { return Err(Rejection(format!($($argument)*))) };
}
pub(super) use reject;

impl Rejection {
    /// Words a fault that the library found with the graph's names.
    pub(super) fn naming(names: &Names, error: impl Into<ApplicationError>) -> Self {
        Self(error.into().describe(|v| name(names, v)))
    }

    /// The same for a fault of a weighted answer.
    pub(super) fn weighing(names: &Names, error: &WeightedError) -> Self {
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

/// What an accepted answer has established.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// Which command wrote it.
    pub kind: Kind,
    /// The size of its matching, which is maximum unless the answer is weighted.
    pub size: usize,
    /// For a cover, a backbone or a tour: its size or cost, and its lower bound.
    pub value_and_bound: Option<(usize, usize)>,
    /// For a weighted answer: its weight, and the bound that no other beats.
    pub weight_and_bound: Option<(Amount, Amount)>,
    /// Whether the graph is proved to have no 2-factor.
    pub no_factor: bool,
}

impl StoredAnswer {
    /// Verifies the [`outcome`](Self::outcome) that the answer claims. A count that it leaves out is no claim.
    ///
    /// # Errors
    ///
    /// As [`Outcome::verify`].
    pub fn verify(
        &self,
        graph: &Graph,
        names: &Names,
        constraints: Constraints<'_>,
    ) -> Result<Verified, Rejection> {
        self.verify_on(graph, names, constraints)
    }

    /// The same on a graph that may have weights, as an answer with an [`objective`](Self::objective) needs.
    ///
    /// # Errors
    ///
    /// As [`Outcome::verify`].
    pub fn verify_on<'a>(
        &self,
        graph: impl Into<AnyGraph<'a>>,
        names: &Names,
        constraints: Constraints<'_>,
    ) -> Result<Verified, Rejection> {
        let graph = graph.into();
        let (vertex_count, edge_count) = graph.counts();
        require_count("vertices", self.0.vertices, "the graph has", vertex_count)?;
        require_count("edges", self.0.edges, "the graph has", edge_count)?;
        let outcome = self.outcome(names).map_err(|rejection| {
            // An edge that was slipped in says more than the count that it spoils.
            let edges = self.matching_edges(names).unwrap_or_default();
            feasible_matching(graph, constraints, &edges)
                .err()
                .map_or(rejection, |e| Rejection::naming(names, e))
        })?;
        let outcome = Outcome { edge_count, ..outcome };
        let verified = outcome.verify(graph, names, constraints)?;
        require_count("chosen_size", self.0.chosen_size, "`chosen` lists", outcome.value()).map(|()| verified)
    }
}

impl Outcome {
    /// Accepts the outcome only if every field is true, and its certificate proves its matching maximum.
    ///
    /// A weighted outcome needs a dual that proves its bound instead, and may have a gap.
    /// `stop` and `stats` claim nothing about the graph. Takes near-linear time.
    ///
    /// # Errors
    ///
    /// Names the first fault, or else says that there is no proof.
    pub fn verify<'a>(
        &self,
        graph: impl Into<AnyGraph<'a>>,
        names: &Names,
        constraints: Constraints<'_>,
    ) -> Result<Verified, Rejection> {
        // Every field is named, so that a new one does not compile until it is dealt with.
        let Self {
            kind,
            edge_count,
            matching,
            certificate,
            stop: _,
            trail,
            chosen,
            bridges,
            tour,
            cost,
            hamiltonian,
            lower_bound,
            groups,
            blocks,
            weighing,
            no_factor,
            stats: _,
        } = self;
        let present = [
            ("trail", trail.is_some()),
            ("chosen", chosen.is_some()),
            ("bridges", bridges.is_some()),
            ("tour", tour.is_some()),
            ("cost", cost.is_some()),
            ("hamiltonian", hamiltonian.is_some()),
            ("lower_bound", lower_bound.is_some()),
            ("groups", !groups.is_empty()),
            ("blocks", !blocks.is_empty()),
            ("weight", weighing.is_some()),
            ("factor", *no_factor),
        ];
        require_places(*kind, &present)?;
        let (graph, size) = (graph.into(), matching.size());
        require_count("edges", Some(*edge_count), "the graph has", graph.counts().1)?;
        let verified = Verified {
            kind: *kind,
            size,
            value_and_bound: None,
            weight_and_bound: None,
            no_factor: *no_factor,
        };
        if *kind == Kind::Weighted {
            require_places(*kind, &[("certificate", certificate.is_some())])?;
            let proved = required("weight", weighing)?.verify(graph, names, constraints, matching)?;
            return Ok(Verified { weight_and_bound: Some(proved), ..verified });
        }
        if *no_factor {
            let certificate = required("certificate", certificate)?;
            return verify_no_factor(graph, names, constraints, matching, certificate).map(|()| verified);
        }
        let Some(graph) = graph.graph() else {
            reject!("the answer has no weights, but the graph is complete")
        };
        let named = |error: ApplicationError| Rejection::naming(names, error);
        trifree::check_matching(graph, constraints, matching).map_err(|error| named(error.into()))?;

        let proof = match certificate {
            Some(certificate) if kind.has_key("lower_bound") => Some(
                Proof::new(*required("lower_bound", lower_bound)?, matching, certificate, groups)
                    .with_blocks(blocks),
            ),
            Some(certificate) => {
                trifree::verify(graph, constraints, matching, certificate)
                    .map_err(|error| named(error.into()))?;
                None
            }
            None => None,
        };
        match kind {
            Kind::Matching | Kind::Weighted => {}
            Kind::Decomposition => reject!("a decomposition has no `matching`"),
            Kind::Augmentation => {
                trail.iter().try_for_each(|trail| self.check_trail(trail, graph, names, constraints))?;
            }
            Kind::Cover | Kind::Backbone => {
                let verify =
                    if *kind == Kind::Cover { trifree::verify_cover } else { trifree::verify_backbone };
                verify(graph, required("chosen", chosen)?, bridges.as_deref(), proof).map_err(named)?;
            }
            Kind::Tour => {
                trifree::verify_tour(graph, required("tour", tour)?, *required("cost", cost)?, proof)
                    .map_err(named)?;
                self.check_hamiltonian(graph.vertex_count(), proof)?;
            }
        }
        // A fault in the result says more than the lack of a proof, so this comes last.
        if certificate.is_none() {
            reject!("the matching of size {size} is feasible, but not proved: the answer has no certificate");
        }
        Ok(Verified { value_and_bound: lower_bound.map(|bound| (self.value(), bound)), ..verified })
    }

    /// Taking the trail back must leave a feasible matching, one edge smaller, for which it is amenable.
    fn check_trail(
        &self,
        trail: &[Vertex],
        graph: &Graph,
        names: &Names,
        constraints: Constraints<'_>,
    ) -> Result<(), Rejection> {
        let mut before = self.matching.clone();
        if let Err(error) =
            before.flip(trail).and_then(|()| trifree::check_matching(graph, constraints, &before))
        {
            reject!("`trail` cannot have led to the matching: {}", Rejection::naming(names, error));
        }
        if before.size() + 1 != self.matching.size() || !trifree::is_amenable(&before, constraints, trail) {
            reject!("`trail` is not an amenable trail that gains an edge");
        }
        if self.certificate.is_some() {
            reject!("an augmentation has either a `trail` or the certificate that there is none");
        }
        Ok(())
    }

    fn check_hamiltonian(&self, n: usize, proof: Option<Proof<'_>>) -> Result<(), Rejection> {
        match self.hamiltonian {
            Some(true) if n < 3 || self.value() > n => {
                reject!("`hamiltonian` is true, but the tour is no cycle of the graph")
            }
            Some(false) if n >= 3 && proof.is_none_or(|proof| proof.lower_bound == n) => {
                reject!("`hamiltonian` is false, but the lower bound does not rule out a Hamiltonian cycle")
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn required<'a, T>(key: &str, value: &'a Option<T>) -> Result<&'a T, Rejection> {
    value.as_ref().ok_or_else(|| Rejection(format!("the answer has no `{key}`")))
}

/// Rejects a key that is present though `kind` does not use it, since it would pass unchecked.
pub(super) fn require_places(kind: Kind, keys: &[(&str, bool)]) -> Result<(), Rejection> {
    match keys.iter().find(|&&(key, is_present)| is_present && !kind.has_key(key)) {
        Some((key, _)) => reject!("`{key}` has no place where `kind` is {}", kind.name()),
        None => Ok(()),
    }
}

/// Rejects a count that is stated and wrong.
pub(super) fn require_count(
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
