//! From a path to a built graph, with the time of each step.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use trifree::Graph;
use trifree::weighted::Objective;
use trifree_io::{
    AnyGraph, Encoding, Format, GraphReader, Names, Network, ParsedGraph, ReadOptions, Weighted,
};

use super::options::ReadArgs;
use crate::console::{Console, Measure};
use crate::session::{Session, is_standard_stream};

/// The `GRAPH` argument with the flags for reading it.
#[derive(clap::Args)]
pub(crate) struct GraphArgs {
    /// The graph's file, in any known format and perhaps compressed; `-` is standard input
    #[arg(value_name = "GRAPH", index = 1, help_heading = None)]
    pub(crate) graph: PathBuf,
    #[command(flatten)]
    reading: ReadArgs,
}

impl GraphArgs {
    /// Opens an input that may hold several graphs. With an `objective`, they keep their weights.
    pub(crate) fn open<'a>(&self, session: &Session<'a>, objective: Option<Objective>) -> Result<Graphs<'a>> {
        let mut options = self.reading.options();
        options.objective = objective;
        match objective {
            Some(objective) if objective.has_fixed_size() => options.weighted = Weighted::IfPresent,
            Some(_) => options.weighted = Weighted::Yes,
            None if options.weight.take().is_some() => session.console.notice("--weight has no effect here"),
            None => {}
        }
        Ok(Graphs { objective, ..Graphs::open(session, &self.graph, &options)? })
    }

    /// Whether `--weight` is given, which asks for a weighted answer.
    pub(crate) fn names_weights(&self) -> bool {
        self.reading.options().weight.is_some()
    }

    /// Whether the input is a TSPLIB instance or a table of points. A pipe cannot be looked at in advance, so
    /// there it takes `--format`.
    pub(crate) fn is_tsplib(&self) -> bool {
        let mut options = self.reading.options();
        options.weighted = Weighted::IfPresent;
        matches!(options.format, Some(Format::Tsp | Format::Points))
            || options.metric.is_some()
            || self.graph.is_file()
                && GraphReader::open(&self.graph, &options).is_ok_and(GraphReader::holds_points)
    }

    /// Reads an input that must hold exactly one graph, and builds it on `threads` threads (0 for all).
    pub(crate) fn load(&self, session: &Session<'_>, threads: usize) -> Result<Loaded> {
        self.open(session, None)?.only(threads)
    }

    /// The encoding of the graph, which the files that go with it share.
    pub(crate) fn encoding(&self) -> Option<Encoding> {
        self.reading.options().encoding
    }
}

/// A graph with its names.
pub(crate) struct Loaded {
    graph: Built,
    pub(crate) names: Names,
    /// The input's name, with the graph's number if it has one.
    pub(crate) place: String,
    /// Counted from 1, if the input has several graphs.
    pub(crate) number: Option<usize>,
    pub(crate) format: Format,
    /// With weights, what was read.
    pub(crate) description: Option<String>,
    /// The graph's own line, if the input is graph6 or sparse6.
    pub(crate) line: Option<String>,
    pub(crate) read_time: Duration,
    /// From the list of edges to `graph`. It counts as part of solving.
    pub(crate) build_time: Duration,
}

#[allow(clippy::large_enum_variant, reason = "there is one at a time")]
enum Built {
    Plain(Graph),
    Weighted(Network),
}

impl Loaded {
    pub(crate) fn graph(&self) -> AnyGraph<'_> {
        match &self.graph {
            Built::Plain(graph) => graph.into(),
            Built::Weighted(network) => network.into(),
        }
    }
}

/// The graphs of one input, one after another.
pub(crate) struct Graphs<'a> {
    console: &'a Console,
    pub(crate) reader: GraphReader,
    /// Which of two repeated edges is the better, if the next graph is to keep its weights.
    pub(crate) objective: Option<Objective>,
    /// Whether a graph without weights is refused even for a 2-factor, where each edge would weigh 1.
    pub(crate) needs_weights: bool,
    /// Whether a person types the input, whom a progress bar would disturb.
    typed: bool,
    pub(crate) is_file: bool,
    /// Detecting the format is part of reading the first graph.
    detect_time: Duration,
    /// How many graphs have been read.
    pub(crate) count: usize,
}

impl<'a> Graphs<'a> {
    pub(crate) fn open(session: &Session<'a>, path: &Path, options: &ReadOptions) -> Result<Self> {
        session.claim_input(path)?;
        let (console, started) = (session.console, Instant::now());
        let typed = is_standard_stream(path) && io::stdin().is_terminal();
        if typed {
            console.notice("reading the graph from the terminal; end it with Ctrl-D");
        }
        let reader = GraphReader::open(path, options)?;
        Ok(Self {
            console,
            reader,
            objective: None,
            needs_weights: false,
            typed,
            is_file: path.is_file(),
            detect_time: started.elapsed(),
            count: 0,
        })
    }

    /// Reads and builds the next graph, and tells the user what was dropped or guessed.
    pub(crate) fn next(&mut self, threads: usize) -> Result<Option<Loaded>> {
        let (name, is_alone) = (self.reader.name().to_owned(), !self.reader.holds_several());
        let _stage = (is_alone && !self.typed).then(|| self.console.stage("reading", Measure::Unknown));
        let started = Instant::now();
        let mut parsed = ParsedGraph::default();
        if !self.reader.read_into(&mut parsed)? {
            return Ok(None);
        }
        self.count += 1;
        let number = (!is_alone).then_some(self.count);
        let place = number.map(|number| format!("{name}, graph {number}")).unwrap_or(name);
        let read_time = std::mem::take(&mut self.detect_time) + started.elapsed();

        ensure!(!self.needs_weights || parsed.weights.is_some(), "{place}: the edges have no weights");

        let started = Instant::now();
        let graph = if let Some(objective) = self.objective {
            Built::Weighted(Network::from_parsed(&mut parsed, objective).with_context(|| place.clone())?)
        } else {
            let graph = Graph::from_edges_threaded(parsed.names.len(), &parsed.edges, threads);
            Built::Plain(graph.with_context(|| place.clone())?)
        };
        let build_time = started.elapsed();
        let listed = match &graph {
            Built::Plain(graph) => Some(graph),
            Built::Weighted(network) => network.graph(),
        };
        if self.objective.is_some() && parsed.weights.is_none() && self.count == 1 {
            parsed.remarks.push("there are no weights, so each edge weighs 1".into());
        }
        if let Some(notice) = parsed.routine_remark(listed) {
            self.console.notice(format_args!("{place}: {notice}"));
        }
        parsed.warnings().for_each(|warning| self.console.warning(format_args!("{place}: {warning}")));
        // The list of edges goes here, before the search needs its memory.
        Ok(Some(Loaded {
            graph,
            names: parsed.names,
            place,
            number,
            format: self.reader.format(),
            description: parsed.description,
            line: self.reader.last_line().map(str::to_owned),
            read_time,
            build_time,
        }))
    }

    /// The input's one graph.
    pub(crate) fn only(mut self, threads: usize) -> Result<Loaded> {
        let name = self.reader.name().to_owned();
        ensure!(!self.reader.holds_several(), "{name}: there are several graphs, but this needs one");
        self.next(threads)?.with_context(|| format!("{name}: there is no graph"))
    }
}
