//! Opens an input, settles its format and runs the right reader.

use std::io::Read;
use std::path::Path;

use super::bytes::Input;
use super::common::{
    Fault, Format, Message, ParsedGraph, ReadError, ReadErrorKind, ReadOptions, Result, Setting,
    check_unused_vertices,
};
use super::formats::batch::LineBatch;
use super::formats::detect::detect;
use super::formats::report::Report;
use super::formats::{self, graph6, metis};
use super::meaning::{self, table};

/// Yields the graphs of one input: many for graph6 and sparse6, otherwise exactly one.
///
/// ```
/// use trifree_io::{GraphReader, ParsedGraph, ReadOptions};
///
/// let mut reader = GraphReader::new("Bw\nC~\n".as_bytes(), "example", &ReadOptions::default())?;
/// let mut graph = ParsedGraph::default();
/// let mut sizes = Vec::new();
/// while reader.read_into(&mut graph)? {
///     sizes.push((graph.names.len(), graph.edges.len()));
/// }
/// assert_eq!(sizes, [(3, 3), (4, 6)]);
/// # Ok::<(), trifree_io::ReadError>(())
/// ```
pub struct GraphReader {
    input: Input,
    options: ReadOptions,
    format: Format,
    several: bool,
    has_read: bool,
    /// The last graph of a stream, as written.
    last_line: String,
    layout: Option<String>,
    reasons: Vec<String>,
}

impl GraphReader {
    /// Opens a file, or standard input for `-`. Reads only as far as detecting the format needs.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, or its start shows that it holds no graph.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        Self::start(Input::open(path, options.encoding)?, options)
    }

    /// Wraps any reader. `name` appears in messages, and its extension hints at the format.
    /// Reads only as far as detecting the format needs.
    ///
    /// # Errors
    ///
    /// If the start of the input shows that it holds no graph.
    pub fn new(
        reader: impl Read + Send + 'static,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        Self::start(Input::new(reader, name, options.encoding)?, options)
    }

    fn start(mut input: Input, options: &ReadOptions) -> Result<Self, ReadError> {
        let format = detect(&mut input, options).map_err(|fault| input.locate(fault))?;
        let several =
            format.is_stream() && has_two_graphs(&mut input).map_err(|fault| input.locate(fault))?;
        let reason = match format {
            _ if options.format.is_some() => "the format was asked for",
            Format::EdgeList => "nothing marks another format",
            Format::Metis | Format::AdjacencyList => "the file's name suggests the format",
            _ => "the first lines are those of the format",
        };
        Ok(Self {
            input,
            options: options.clone(),
            format,
            several,
            has_read: false,
            last_line: String::new(),
            layout: None,
            reasons: vec![reason.to_owned()],
        })
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        self.input.name()
    }

    /// The format. A table counts as an edge list until reading shows it to be something else.
    pub fn format(&self) -> Format {
        self.format
    }

    /// After reading a table, how it is laid out, in words.
    pub fn layout(&self) -> Option<&str> {
        self.layout.as_deref()
    }

    /// Why the format was chosen. After reading a table, also the evidence for its layout.
    pub fn reasons(&self) -> &[String] {
        &self.reasons
    }

    /// Whether the input holds more than one graph.
    pub fn holds_several(&self) -> bool {
        self.several
    }

    /// Reads the next graph into `graph`, reusing its memory, or returns false at the end.
    ///
    /// # Errors
    ///
    /// If the input is damaged, ambiguous or past a limit.
    pub fn read_into(&mut self, graph: &mut ParsedGraph) -> Result<bool, ReadError> {
        let outcome = if self.format.is_stream() { self.read_line(graph) } else { self.read_file(graph) };
        let is_first = !std::mem::replace(&mut self.has_read, true);
        let found = outcome.map_err(|fault| self.input.locate(fault))?;
        if found && is_first {
            for idle in self.options.idle_in(self.format) {
                graph.note(Message::from(idle).then(format!(" has no effect on this {} input", self.format)));
            }
        }
        if found && self.options.needs_weights() && graph.weights.is_none() {
            let doubts = graph.warnings().cloned();
            let cause = Message::joined(["the edges have no weights".into()].into_iter().chain(doubts));
            return Err(Fault::new(cause.unwrap_or_default()).in_file(self.name(), None));
        }
        Ok(found)
    }

    /// Whether the input is a TSPLIB instance or a table of points. It reads only the first rows.
    pub fn holds_points(mut self) -> bool {
        matches!(self.format, Format::Tsp | Format::Points)
            || self.format.is_edge_list() && table::holds_points(&mut self.input, &self.options, self.format)
    }

    /// The line that [`read_into`](Self::read_into) has just read, if the input is graph6 or sparse6.
    pub fn last_line(&self) -> Option<&str> {
        self.format.is_stream().then_some(&self.last_line)
    }

    /// Reads the input's only graph.
    ///
    /// # Errors
    ///
    /// As [`read_into`](Self::read_into), and for a stream of several graphs or of none.
    pub fn read_one(mut self) -> Result<ParsedGraph, ReadError> {
        let mut graph = ParsedGraph::default();
        let fault = if self.several {
            Fault::of_kind(ReadErrorKind::SeveralGraphs, "there are several graphs, but one is needed")
        } else if self.read_into(&mut graph)? {
            return Ok(graph);
        } else {
            Fault::of_kind(ReadErrorKind::NoGraph, "there is no graph")
        };
        Err(fault.in_file(self.name(), None))
    }

    /// Refills `batch` with up to `max_graphs` undecoded lines (fewer once they reach 1 MiB), or returns
    /// false at the end. It allocates nothing once `batch` is warm.
    ///
    /// # Errors
    ///
    /// If the text cannot be decoded, or the format is no [stream](Format::is_stream).
    pub fn read_batch(&mut self, batch: &mut LineBatch, max_graphs: usize) -> Result<bool, ReadError> {
        if !self.format.is_stream() {
            return Err(ReadError::new(self.name(), None, "this is not a graph6 or sparse6 stream"));
        }
        batch.refill(&mut self.input, max_graphs.max(1)).map_err(|fault| self.input.locate(fault))?;
        Ok(!batch.is_empty())
    }

    fn read_line(&mut self, graph: &mut ParsedGraph) -> Result<bool> {
        let Some((_, line)) = self.input.next_line_unless(graph6::is_comment)? else { return Ok(false) };
        graph6::payload(line).clone_into(&mut self.last_line);
        graph6::decode(&self.last_line, graph).map(|()| true)
    }

    fn read_file(&mut self, graph: &mut ParsedGraph) -> Result<bool> {
        if self.has_read {
            return Ok(false);
        }
        graph.clear();
        let options = self.options.clone();
        let mut report = Report::new(graph, &options);
        let is_bare = options.format.is_none() && !options.describes_table();
        match self.format {
            Format::EdgeList if is_bare && self.input.look_ahead(metis::has_counts)? => {
                self.read_bare(&mut report)
            }
            format if format.is_table() => self.read_table(&mut report).map(drop),
            format => formats::read(format, &mut self.input, &mut report),
        }?;
        meaning::settle(report)?;
        if graph.complete.is_none() {
            check_unused_vertices(graph.names.len(), graph.edges.len())?;
        }
        if graph.names.is_empty() {
            graph.note("the input has no vertices");
        }
        graph.extend(self.input.decoder.remarks());
        graph.edges.shrink_to_fit();
        graph.names.shrink();
        self.input.release();
        Ok(true)
    }

    /// Returns whether a list of edges had rows of different widths.
    fn read_table(&mut self, report: &mut Report) -> Result<bool> {
        let found = table::read(&mut self.input, self.format, report)?;
        self.format = found.format;
        self.layout = Some(found.layout);
        self.reasons.extend(found.reasons.into_iter().map(str::to_owned));
        Ok(found.is_ragged)
    }

    /// Reads rows below a line of counts: as METIS if those agree, otherwise as an edge list.
    fn read_bare(&mut self, report: &mut Report) -> Result<()> {
        let Some(objection) = metis::attempt(&mut self.input, report)? else {
            self.format = Format::Metis;
            self.reasons = vec!["the counts on the first line agree with the rest".to_owned()];
            return Ok(());
        };
        report.graph.clear();
        let outcome = self.read_table(report);
        self.input.check()?;
        let objection = Message::from("the file is not METIS, as ").then(objection.cause());
        if outcome.map_err(|fault| fault.then("; ").then(objection.clone()))? {
            report.graph.warn(objection.remedy(Setting::to("format", "metis"), "shows where"));
        }
        Ok(())
    }
}

fn has_two_graphs(input: &mut Input) -> Result<bool> {
    let has_graph = |input: &mut Input| input.next_line_unless(graph6::is_comment).map(|line| line.is_some());
    input.look_ahead(|input| Ok(has_graph(input)? && has_graph(input)?))?
}

/// Reads the one graph in a file, or on standard input for `-`.
///
/// ```no_run
/// let parsed = trifree_io::read_graph("roads.gr.xz", &Default::default())?;
/// let graph = trifree::Graph::from_edges(parsed.names.len(), &parsed.edges)?;
/// if let Some(notice) = parsed.notice(&graph) {
///     eprintln!("{notice}");
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As [`GraphReader::open`] and [`GraphReader::read_one`].
pub fn read_graph(path: impl AsRef<Path>, options: &ReadOptions) -> Result<ParsedGraph, ReadError> {
    GraphReader::open(path, options)?.read_one()
}
