//! What a kind of answer must say about itself.

use trifree::weighted::Objective;
use trifree::{Edge, Vertex, counted};

use crate::answer::{Against, Rejection, StoredAnswer, Verified};
use crate::names::Names;
use crate::picture::Drawing;
use crate::task::{Amount, AnyGraph, Outcome, Restrictions, Run, TaskError};
use crate::write::{Member, OutputFormat};

/// The behaviour of one [`Kind`](crate::Kind). The defaults suit an answer that is its matching.
pub(crate) trait Rules {
    /// The value of the `kind` key.
    fn name(&self) -> &'static str;

    /// The settings of a task that it honours. Any other is refused.
    fn settings(&self) -> &'static [Setting];

    /// The JSON keys that it may have beyond those of every answer. Any other is rejected.
    fn keys(&self) -> &'static [&'static str];

    /// See [`Kind::needs_weights`](crate::Kind::needs_weights).
    fn needs_weights(&self) -> bool {
        false
    }

    /// Finds the result and checks it.
    fn run(&self, run: Run<'_>) -> Result<Outcome, TaskError>;

    /// The values of its [`keys`](Self::keys), in the order in which they are written.
    fn members<'a>(&self, outcome: &'a Outcome) -> Vec<Member<'a>>;

    /// The objective to read the graph's weights for, if checking `answer` needs them.
    fn objective(&self, _answer: &StoredAnswer) -> Option<Objective> {
        None
    }

    /// Completes `outcome` with the keys that are not simply copied into a field, and checks that they agree.
    fn claim(&self, _answer: &StoredAnswer, _names: &Names, _outcome: &mut Outcome) -> Result<(), Rejection> {
        Ok(())
    }

    /// Checks the matching, its proof, and the field of each of its [`keys`](Self::keys).
    fn verify(&self, outcome: &Outcome, against: Against<'_>) -> Result<Verified, Rejection>;

    /// See [`Outcome::caption`].
    fn caption(&self, outcome: &Outcome, _: &Restrictions) -> String {
        let proved = if outcome.is_proved() { "proved" } else { "not proved" };
        format!("A matching of {}, {proved} maximum", counted(outcome.matching.size(), "edge"))
    }

    /// See [`Outcome::drawing`].
    fn drawing<'a>(
        &self,
        outcome: &'a Outcome,
        graph: AnyGraph<'a>,
        given: &'a Restrictions,
        caption: &'a str,
    ) -> Drawing<'a> {
        if let Some(network) = graph.network().filter(|_| outcome.no_factor) {
            return Drawing::weighted(network.instance(), &outcome.matching, network.positions())
                .title(caption);
        }
        if given.constraints().has_fixed() {
            // The picture would hold a certificate against the whole graph.
            let drawing = Drawing::matching(graph.expect_listed(), &outcome.matching, None);
            return drawing.constraints(given.constraints().without_fixed()).title(caption);
        }
        let drawing =
            Drawing::matching(graph.expect_listed(), &outcome.matching, outcome.certificate.as_ref());
        if given.is_plain() { drawing } else { drawing.constraints(given.constraints()) }
    }

    /// See [`OutputFormat::holds`].
    fn suits(&self, format: OutputFormat) -> bool {
        format != OutputFormat::Tour
    }

    /// See [`Outcome::edges`].
    fn edges<'a>(&self, outcome: &'a Outcome) -> Box<dyn Iterator<Item = Edge> + 'a> {
        Box::new(outcome.matching.edges())
    }

    /// The lines of a `.paths` file, each with whether it is a cycle. `None` if they need a graph that is not given.
    fn paths(&self, outcome: &Outcome, _graph: Option<AnyGraph<'_>>) -> Option<Vec<(bool, Vec<Vertex>)>> {
        Some(
            outcome.matching.pieces().iter().map(|piece| (piece.is_cycle, piece.vertices.to_vec())).collect(),
        )
    }

    /// The order and the length that a TSPLIB tour file states.
    fn round_trip<'a>(&self, _outcome: &'a Outcome) -> Option<(&'a [Vertex], Amount)> {
        None
    }

    /// See [`Outcome::value`].
    fn value(&self, outcome: &Outcome) -> usize {
        outcome.matching.size()
    }

    /// See [`Outcome::is_proved`].
    fn is_proved(&self, outcome: &Outcome) -> bool {
        outcome.certificate.is_some()
    }

    /// Why an answer's `proved`, which is not [`is_proved`](Self::is_proved), is false.
    fn against_proved(&self, stated: bool) -> &'static str {
        if stated { "but there is no certificate" } else { "yet there is a certificate" }
    }

    /// See [`Outcome::is_optimal`].
    fn is_optimal(&self, outcome: &Outcome) -> bool {
        self.is_proved(outcome)
    }

    /// See [`Outcome::is_finished`].
    fn is_finished(&self, outcome: &Outcome) -> bool {
        outcome.stop.is_none()
    }
}

/// A field of [`Task`](crate::Task) that only some kinds honour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Restrictions,
    FixedEdges,
    Objective,
    Start,
    From,
    PerComponent,
}
