//! The JSON of an answer. It is streamed, so that neither a large graph nor a long stream allocates.

use std::io::{self, Write};
use std::time::Duration;

use trifree::{Block, Certificate, Decomposition, Vertex};

use super::member::{Member, Value};
use crate::answer::VERSION;
use crate::{Answer, Kind, Names, Stats};

pub(super) fn write(out: &mut impl Write, answer: &Answer<'_>) -> io::Result<()> {
    let mut json = Json { out, names: answer.names };
    let further = answer.further();
    json.begin(further.as_ref().map_or(Kind::Matching, |outcome| outcome.kind))?;
    json.count("edges", answer.edge_count)?;
    if let Some(line) = answer.graph6 {
        serde_json::to_writer(&mut json.key("graph6")?.out, line)?;
    }
    json.count("size", answer.matching.size())?;
    json.key("proved")?.boolean(answer.is_proved())?;
    let members = further.as_ref().map_or(Vec::new(), |outcome| outcome.kind.rules().members(outcome));
    let is_dual = |(_, value): &&Member<'_>| matches!(value, Value::Dual(_));
    members.iter().filter(|member| !is_dual(member)).try_for_each(|member| json.member(member))?;
    json.key("matching")?.rows(answer.matching.edges())?;
    json.key("certificate")?.or_null(answer.certificate, Json::certificate)?;
    members.iter().filter(is_dual).try_for_each(|member| json.member(member))?;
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
        for (key, count) in stats.search_counts() {
            write!(self.key(key)?.out, "{count}")?;
        }
        self.key("read_seconds")?.seconds(stats.read)?;
        self.key("solve_seconds")?.seconds(stats.solve)?;
        self.text("}}\n")
    }

    fn member(&mut self, (key, value): &Member<'_>) -> io::Result<()> {
        self.key(key)?;
        match *value {
            Value::Null => self.text("null"),
            Value::Boolean(value) => self.boolean(value),
            Value::Count(count) => self.number(count),
            Value::Amount(amount) => write!(self.out, "{amount}"),
            Value::Word(word) => write!(self.out, "\"{word}\""),
            Value::Vertex(v) => self.name(v),
            Value::Vertices(vertices) => self.vertices(vertices.iter().copied()),
            Value::Edges(edges) => self.rows(edges.iter().copied()),
            Value::Groups(groups) => self.groups(groups),
            Value::Blocks(blocks) => self.array(blocks.iter(), Self::block),
            Value::Dual(dual) => self.or_null(dual, Self::dual),
        }
    }

    fn groups(&mut self, groups: &[Vec<Vertex>]) -> io::Result<()> {
        self.array(groups.iter(), |json, group| json.vertices(group.iter().copied()))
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
        if !block.groups.is_empty() {
            self.key("groups")?.groups(&block.groups)?;
        }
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
