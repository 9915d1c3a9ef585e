//! The JSON of an answer. It is streamed, so that neither a large graph nor a long stream allocates.

use std::io::{self, Write};
use std::time::Duration;

use trifree::{Block, Certificate, Decomposition, Vertex};

use crate::answer::VERSION;
use crate::{Answer, Kind, Names, Outcome, Stats, Weighing};

pub(super) fn write(out: &mut impl Write, answer: &Answer<'_>) -> io::Result<()> {
    let mut json = Json { out, names: answer.names };
    let further = answer.further();
    json.begin(further.as_ref().map_or(Kind::Matching, |outcome| outcome.kind))?;
    json.count("edges", answer.edge_count)?;
    json.count("size", answer.matching.size())?;
    let weighing = further.as_ref().and_then(|outcome| outcome.weighing.as_ref());
    let meets_bound = weighing.is_some_and(|weighing| weighing.bound == Some(weighing.weight));
    json.key("proved")?.boolean(answer.certificate.is_some() || meets_bound)?;
    further.iter().try_for_each(|outcome| json.further(outcome))?;
    json.key("matching")?.rows(answer.matching.edges())?;
    json.key("certificate")?.or_null(answer.certificate, Json::certificate)?;
    if let Some(weighing) = weighing {
        json.key("dual")?.or_null(weighing.dual.as_ref(), Json::dual)?;
    }
    json.end(answer.stats)
}

/// Writes a decomposition as one line of JSON, in many small pieces. Takes linear time.
///
/// # Errors
///
/// Passes on those of `out`.
pub fn write_decomposition(
    out: &mut impl Write,
    names: &Names,
    decomposition: &Decomposition,
    stats: Stats,
) -> io::Result<()> {
    let mut json = Json { out, names };
    json.begin(Kind::Decomposition)?;
    json.key("parts")?.array(decomposition.parts(), |json, part| {
        json.text("{\"first\":")?;
        json.vertices(part.first().iter().copied())?;
        json.key("second")?.vertices(part.second().iter().copied())?;
        json.key("closed")?.boolean(part.is_closed())?;
        json.text("}")
    })?;
    json.end(stats)
}

pub(super) struct Json<'a, W> {
    out: &'a mut W,
    names: &'a Names,
}

impl<W: Write> Json<'_, W> {
    fn begin(&mut self, kind: Kind) -> io::Result<()> {
        self.text("{\"version\":")?;
        self.number(VERSION)?;
        if kind != Kind::Matching {
            write!(self.key("kind")?.out, "\"{}\"", kind.name())?;
        }
        self.count("vertices", self.names.len())
    }

    fn end(&mut self, stats: Stats) -> io::Result<()> {
        self.key("stats")?.text("{\"restarts\":")?;
        self.number(stats.restarts)?;
        self.key("read_seconds")?.seconds(stats.read)?;
        self.key("solve_seconds")?.seconds(stats.solve)?;
        self.text("}}\n")
    }

    /// The keys beyond a plain matching's.
    fn further(&mut self, outcome: &Outcome) -> io::Result<()> {
        let list = |json: &mut Self, vertices: &Vec<Vertex>| json.vertices(vertices.iter().copied());
        if outcome.no_factor {
            self.key("factor")?.boolean(false)?;
        }
        if let Some(Weighing { objective, weight, bound, .. }) = &outcome.weighing {
            self.key("goal")?.text(if objective.is_maximum() { "\"max\"" } else { "\"min\"" })?;
            self.key("perfect")?.boolean(objective.is_perfect())?;
            self.key("weight")?.text(&weight.to_string())?;
            self.key("bound")?.or_null(*bound, |json, bound| json.text(&bound.to_string()))?;
        }
        if outcome.kind.has_key("trail") {
            self.key("trail")?.or_null(outcome.trail.as_ref(), list)?;
        }
        if outcome.kind.has_key("lower_bound") {
            self.count(if outcome.tour.is_some() { "cost" } else { "chosen_size" }, outcome.value())?;
            self.key("lower_bound")?.or_null(outcome.lower_bound, Self::number)?;
        }
        self.groups(&outcome.groups)?;
        if !outcome.blocks.is_empty() {
            self.key("blocks")?.array(outcome.blocks.iter(), Self::block)?;
        }
        if let Some(chosen) = &outcome.chosen {
            self.key("chosen")?.rows(chosen.iter().copied())?;
        }
        if let Some(bridges) = &outcome.bridges {
            self.key("per_component")?.boolean(true)?;
            self.key("bridges")?.rows(bridges.iter().copied())?;
        }
        if let Some(order) = &outcome.tour {
            self.key("hamiltonian")?.or_null(outcome.hamiltonian, Self::boolean)?;
            list(self.key("tour")?, order)?;
        }
        Ok(())
    }

    fn groups(&mut self, groups: &[Vec<Vertex>]) -> io::Result<()> {
        if groups.is_empty() {
            return Ok(());
        }
        self.key("groups")?.array(groups.iter(), |json, group| json.vertices(group.iter().copied()))
    }

    /// There can be very many small blocks, so what is empty is left out.
    fn block(&mut self, block: &Block) -> io::Result<()> {
        write!(self.out, "{{\"method\":\"{}\"", block.method.name())?;
        self.key("vertices")?.vertices(block.vertices.iter().copied())?;
        block.anchor.iter().try_for_each(|&anchor| self.key("anchor")?.name(anchor))?;
        for (key, set) in [("outer", &block.outer), ("inner", &block.inner)] {
            if !set.is_empty() {
                self.key(key)?.vertices(set.iter().copied())?;
            }
        }
        if !block.triangles.is_empty() {
            self.key("triangles")?.rows(block.triangles.iter().copied())?;
        }
        self.groups(&block.groups)?;
        self.text("}")
    }

    fn certificate(&mut self, certificate: &Certificate) -> io::Result<()> {
        self.text("{\"outer\":")?;
        self.vertices(certificate.outer())?;
        self.key("inner")?.vertices(certificate.inner())?;
        self.key("triangles")?.rows(certificate.triangles().iter().copied())?;
        self.text("}")
    }

    #[inline]
    pub(super) fn text(&mut self, text: &str) -> io::Result<()> {
        self.out.write_all(text.as_bytes())
    }

    /// Starts any member of an object but its first.
    #[inline]
    pub(super) fn key(&mut self, key: &str) -> io::Result<&mut Self> {
        self.text(",\"")?;
        self.text(key)?;
        self.text("\":")?;
        Ok(self)
    }

    #[inline]
    fn count(&mut self, key: &str, count: usize) -> io::Result<()> {
        self.key(key)?.number(count)
    }

    pub(super) fn number(&mut self, number: impl itoa::Integer) -> io::Result<()> {
        self.text(itoa::Buffer::new().format(number))
    }

    fn boolean(&mut self, value: bool) -> io::Result<()> {
        self.text(if value { "true" } else { "false" })
    }

    fn seconds(&mut self, time: Duration) -> io::Result<()> {
        self.number(time.as_secs())?;
        self.text(".")?;
        // The leading 1, cut off again, pads the nanoseconds to nine digits.
        self.text(&itoa::Buffer::new().format(1_000_000_000 + time.subsec_nanos())[1..])
    }

    pub(super) fn or_null<T>(
        &mut self,
        value: Option<T>,
        write: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        match value {
            Some(value) => write(self, value),
            None => self.text("null"),
        }
    }

    #[inline]
    pub(super) fn array<T>(
        &mut self,
        items: impl Iterator<Item = T>,
        write: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.text("[")?;
        for (index, item) in items.enumerate() {
            if index > 0 {
                self.text(",")?;
            }
            write(self, item)?;
        }
        self.text("]")
    }

    pub(super) fn rows<const N: usize>(&mut self, rows: impl Iterator<Item = [Vertex; N]>) -> io::Result<()> {
        self.array(rows, |json, row| json.vertices(row.into_iter()))
    }

    #[inline]
    pub(super) fn vertices(&mut self, vertices: impl Iterator<Item = Vertex>) -> io::Result<()> {
        self.array(vertices, Self::name)
    }

    #[inline]
    pub(super) fn name(&mut self, v: Vertex) -> io::Result<()> {
        let name = self.names.name(v);
        if name.as_bytes().iter().any(|&byte| byte < b' ' || byte == b'"' || byte == b'\\') {
            return Ok(serde_json::to_writer(&mut self.out, &*name)?);
        }
        self.text("\"")?;
        self.out.write_all(name.as_bytes())?;
        self.text("\"")
    }
}
