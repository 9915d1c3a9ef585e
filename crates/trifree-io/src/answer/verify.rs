//! Checks an outcome against its graph: what all kinds share here, and the rest in `kinds`.

use trifree::weighted::Scrutiny;
use trifree::{Constraints, Graph};

use super::rejection::{Rejection, reject, require_count};
use super::{Kind, StoredAnswer};
use crate::kinds::Setting;
use crate::{Amount, AnyGraph, Names, Outcome, Restrictions, feasible_matching};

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
    /// For a structure: how many vertices are proved essential, and how many of the others the matching fills.
    /// That some other maximum matching leaves those short is not checked.
    pub essential_and_unchecked: Option<(usize, usize)>,
    /// Whether the answer is of an earlier version, whose rounding can have moved the optimum by more than
    /// 10^-9 of the sum of the answer's absolute weights. It is then true of the rounded weights only.
    pub is_coarse: bool,
}

impl Verified {
    /// The warning for an answer that [`is_coarse`](Self::is_coarse).
    pub const COARSE: &str = "the answer holds for the weights as an earlier version rounded them, which can \
        have moved the optimum by more than 10^-9 of the answer's weights; solve again to be sure";

    /// What every accepted answer establishes.
    pub(crate) fn of(outcome: &Outcome) -> Self {
        let (kind, size) = (outcome.kind, outcome.matching.size());
        Self {
            kind,
            size,
            value_and_bound: None,
            weight_and_bound: None,
            no_factor: false,
            essential_and_unchecked: None,
            is_coarse: false,
        }
    }

    /// The same, if the outcome has a proof. A fault in the result says more than the lack of one, so ask last.
    pub(crate) fn if_proved(outcome: &Outcome) -> Result<Self, Rejection> {
        if !outcome.is_proved() {
            let size = outcome.matching.size();
            reject!("the matching of size {size} is feasible, but not proved: the answer has no certificate");
        }
        Ok(Self::of(outcome))
    }
}

/// The problem that an outcome is checked against.
#[derive(Clone, Copy)]
pub(crate) struct Against<'a> {
    pub(crate) graph: AnyGraph<'a>,
    pub(crate) names: &'a Names,
    pub(crate) constraints: Constraints<'a>,
    pub(crate) scrutiny: Scrutiny<'a>,
}

impl<'a> Against<'a> {
    /// Checks that the matching of an outcome without weights is feasible, and returns the graph.
    pub(crate) fn check_matching(self, outcome: &Outcome) -> Result<&'a Graph, Rejection> {
        let graph = self.listed()?;
        trifree::check_matching(graph, self.constraints, &outcome.matching)
            .map_err(|error| Rejection::naming(self.names, error))?;
        Ok(graph)
    }

    /// Checks that the certificate, if there is one, proves the matching maximum.
    pub(crate) fn check_certificate(self, outcome: &Outcome) -> Result<(), Rejection> {
        let Some(certificate) = &outcome.certificate else { return Ok(()) };
        trifree::verify(self.listed()?, self.constraints, &outcome.matching, certificate)
            .map_err(|error| Rejection::naming(self.names, error))
    }

    fn listed(self) -> Result<&'a Graph, Rejection> {
        let Some(graph) = self.graph.graph() else {
            reject!("the answer has no weights, but the graph is complete")
        };
        Ok(graph)
    }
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
        self.verify_with(graph, names, constraints, Scrutiny::default())
    }

    /// [`verify_on`](Self::verify_on), with a choice of how to check a dual.
    ///
    /// # Errors
    ///
    /// As [`Outcome::verify`].
    pub fn verify_with<'a>(
        &self,
        graph: impl Into<AnyGraph<'a>>,
        names: &Names,
        constraints: Constraints<'_>,
        scrutiny: Scrutiny<'_>,
    ) -> Result<Verified, Rejection> {
        let graph = graph.into();
        let (vertex_count, edge_count) = graph.counts();
        require_count("vertices", self.0.vertices, "the graph has", vertex_count)?;
        require_count("edges", self.0.edges, "the graph has", edge_count)?;
        self.check_graph6(graph, names)?;
        let outcome = self.outcome(names).map_err(|rejection| {
            // An edge that was slipped in says more than the count that it spoils.
            let edges = self.matching_edges(names).unwrap_or_default();
            feasible_matching(graph, constraints, &edges)
                .err()
                .map_or(rejection, |e| Rejection::naming(names, e))
        })?;
        let outcome = Outcome { edge_count, ..outcome };
        let verified = outcome.verify_against(Against { graph, names, constraints, scrutiny })?;
        require_count("chosen_size", self.0.chosen_size, "`chosen` lists", outcome.value()).map(|()| verified)
    }

    /// Whether `given` has no capacities, and the answer is accepted once every capacity is 1.
    ///
    /// An answer does not record its capacities, so this can explain a rejection. Takes the time of a check.
    pub fn holds_at_capacity_one<'a>(
        &self,
        graph: impl Into<AnyGraph<'a>>,
        names: &Names,
        given: &Restrictions,
        scrutiny: Scrutiny<'_>,
    ) -> bool {
        let ones = vec![1; names.len()];
        given.capacities.is_none()
            && self.verify_with(graph, names, given.constraints().capacities(&ones), scrutiny).is_ok()
    }
}

impl Outcome {
    /// Accepts the outcome only if every field is true, and its certificate proves its matching maximum.
    ///
    /// A weighted outcome needs a dual that proves its bound instead, and may have a gap.
    /// `stop` and `stats` claim nothing about the graph. Takes near-linear time without weights. For the
    /// time of a dual, see [`trifree::weighted::bound`].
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
        self.verify_against(Against {
            graph: graph.into(),
            names,
            constraints,
            scrutiny: Scrutiny::default(),
        })
    }

    fn verify_against(
        &self,
        against @ Against { graph, constraints, .. }: Against<'_>,
    ) -> Result<Verified, Rejection> {
        // Every field is named, so that a new one does not compile until it is dealt with.
        let Self {
            kind,
            edge_count,
            matching: _,
            certificate: _,
            size_dual,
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
            left_out,
            no_factor,
            inessential,
            short_at,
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
            ("size_dual", size_dual.is_some()),
            ("left_out", left_out.is_some()),
            ("inessential", inessential.is_some()),
            ("short_at", short_at.is_some()),
        ];
        require_places(*kind, &present)?;
        require_count("edges", Some(*edge_count), "the graph has", graph.counts().1)?;
        if constraints.has_fixed() && !kind.rules().settings().contains(&Setting::FixedEdges) {
            reject!(
                "edges are included or excluded, but an answer whose `kind` is {} takes none",
                kind.name()
            );
        }
        kind.rules().verify(self, against)
    }
}

/// Rejects a key that is present though `kind` does not use it, since it would pass unchecked.
pub(crate) fn require_places(kind: Kind, keys: &[(&str, bool)]) -> Result<(), Rejection> {
    match keys.iter().find(|&&(key, is_present)| is_present && !kind.rules().keys().contains(&key)) {
        Some((key, _)) => reject!("`{key}` has no place where `kind` is {}", kind.name()),
        None => Ok(()),
    }
}
