//! Graphviz's DOT. Open subgraphs sit on an explicit stack, so nesting costs no recursion.

mod lexer;

use std::collections::HashMap;
use std::ops::Range;

use trifree::{Edge, Vertex};

use self::lexer::Token::{Arc, End, Id, Keyword, Mark};
use self::lexer::{Lexer, Token};
use crate::read::bytes::Input;
use crate::read::common::{MAX_EXPANSION, Result, check_nesting, ensure};
use crate::read::formats::report::Report;

/// More than Graphviz defines for an edge. It bounds the work that defaults make for each.
const MAX_ATTRIBUTES: usize = 100;
const OPEN: Token = Mark(b'{');
const CLOSE: Token = Mark(b'}');

/// What stands on one side of `--`.
enum Operand {
    Vertices(Vec<Vertex>),
    Subgraph(usize),
}

/// A statement that has been read up to a `--` or `->`.
struct Chain {
    last: Operand,
    directed: bool,
    /// The edges that the statement has made, without those inside its subgraphs.
    edges: Vec<usize>,
}

struct OpenSubgraph {
    subgraph: usize,
    first_mention: usize,
    /// The statement that the subgraph is a part of.
    chain: Option<Chain>,
    /// The default attributes of edges outside the subgraph.
    defaults: Attributes,
}

/// The keys and values of `[…]` lists, as far as they could be weights or labels.
type Attributes = Vec<(String, String)>;

/// A subgraph may be opened again under its name.
#[derive(Default)]
struct Subgraph {
    /// Its ranges of the parser's `mentions`.
    mentions: Vec<Range<usize>>,
    /// What `edge […]` has set inside it.
    defaults: Attributes,
}

struct Parser<'a, 'r> {
    lexer: Lexer<'a>,
    report: &'a mut Report<'r>,
    open: Vec<OpenSubgraph>,
    /// Every vertex named inside any subgraph, in the order of the text.
    mentions: Vec<Vertex>,
    subgraphs: Vec<Subgraph>,
    by_parent_and_name: HashMap<(Option<usize>, String), usize>,
    expansion: usize,
    /// In a strict graph, each edge by its ends, as naming it again only changes its attributes.
    strict: Option<HashMap<Edge, usize>>,
    /// What `edge […]` has set.
    defaults: Attributes,
    /// The line of the last vertex or closing brace.
    last_line: u64,
}

pub fn is_recognised(input: &mut Input) -> bool {
    let Ok(mut lexer) = Lexer::new(input) else { return false };
    // `graph theory {}` above more such lines is an edge list from NetworkX.
    read_heading(&mut lexer).is_ok()
        && !(lexer.advance().is_ok() && lexer.accept(CLOSE).unwrap_or(false) && lexer.token == Id)
}

/// Reads up to the graph's opening brace, and returns whether the graph is strict.
fn read_heading(lexer: &mut Lexer) -> Result<bool> {
    let is_strict = lexer.accept(Keyword("strict"))?;
    if !lexer.accept(Keyword("digraph"))? {
        lexer.expect(Keyword("graph"), "`graph` or `digraph`")?;
    }
    lexer.accept(Id)?;
    if lexer.token == OPEN { Ok(is_strict) } else { Err(lexer.unexpected("`{`")) }
}

pub fn read(input: &mut Input, report: &mut Report) -> Result<()> {
    let mut lexer = Lexer::new(input)?;
    let mut parser = Parser {
        strict: (read_heading(&mut lexer)? && report.keeps_values).then(HashMap::new),
        lexer,
        open: Vec::new(),
        mentions: Vec::new(),
        subgraphs: Vec::new(),
        by_parent_and_name: HashMap::new(),
        expansion: 0,
        defaults: Vec::new(),
        last_line: 1,
        report,
    };
    parser.lexer.advance()?;
    parser.read_statements()?;
    // The latest label counts.
    parser.report.labels.reverse();
    parser.lexer.accept(Mark(b';'))?;
    match parser.lexer.token {
        End => Ok(()),
        Keyword("strict" | "graph" | "digraph") => {
            parser.report.graph.note("read only the first of several graphs");
            input.skip_while(|_| true)
        }
        _ => Err(parser.lexer.unexpected("nothing after the graph's closing `}`")),
    }
}

impl Parser<'_, '_> {
    fn read_statements(&mut self) -> Result<()> {
        let mut chain: Option<Chain> = None;
        loop {
            self.last_line = self.lexer.line();
            let operand = match self.lexer.token {
                Id => match self.read_vertices(chain.is_none())? {
                    Some(vertices) => Operand::Vertices(vertices),
                    None => continue,
                },
                OPEN | Keyword("subgraph") => match self.open_subgraph(&mut chain)? {
                    Some(reference) => Operand::Subgraph(reference),
                    None => continue,
                },
                _ if chain.is_some() => return Err(self.lexer.unexpected("the other end of the edge")),
                CLOSE => {
                    self.lexer.advance()?;
                    let Some(closed) = self.open.pop() else { return Ok(()) };
                    let inside = Some(closed.first_mention..self.mentions.len());
                    self.subgraphs[closed.subgraph].mentions.extend(inside.filter(|range| !range.is_empty()));
                    (chain, self.defaults) = (closed.chain, closed.defaults);
                    Operand::Subgraph(closed.subgraph)
                }
                Keyword("graph" | "node" | "edge") | Mark(b';' | b',') => {
                    let is_for_edges = self.lexer.token == Keyword("edge");
                    self.lexer.advance()?;
                    let attributes = self.read_attributes()?;
                    if is_for_edges {
                        let inside = self.open.last().map(|open| &mut self.subgraphs[open.subgraph].defaults);
                        inside.into_iter().for_each(|defaults| update(defaults, &attributes));
                        update(&mut self.defaults, &attributes);
                    }
                    continue;
                }
                _ => return Err(self.lexer.unexpected("a statement or `}`")),
            };
            chain = self.extend(chain, operand)?;
        }
    }

    /// Reads `a`, `a:port:n` or `a, b`. Returns `None` if it turns out to be an attribute, `key = value`.
    fn read_vertices(&mut self, may_be_attribute: bool) -> Result<Option<Vec<Vertex>>> {
        let mut vertices = Vec::new();
        while self.lexer.token == Id {
            let name = std::mem::take(&mut self.lexer.text);
            self.lexer.advance()?;
            if may_be_attribute && self.lexer.accept(Mark(b'='))? {
                self.lexer.expect(Id, "a value")?;
                return Ok(None);
            }
            vertices.push(self.report.graph.names.insert(&name));
            while self.lexer.accept(Mark(b':'))? {
                self.lexer.expect(Id, "a port")?;
            }
            if !self.lexer.accept(Mark(b','))? {
                break;
            }
        }
        if !self.open.is_empty() {
            self.mentions.extend(&vertices);
        }
        Ok(Some(vertices))
    }

    /// Opens a subgraph, which takes over `chain`; or returns the one that a bare `subgraph name` refers to.
    fn open_subgraph(&mut self, chain: &mut Option<Chain>) -> Result<Option<usize>> {
        let mut subgraph = self.subgraphs.len();
        let named = self.lexer.accept(Keyword("subgraph"))? && self.lexer.token == Id;
        if named {
            let key = (self.open.last().map(|parent| parent.subgraph), self.lexer.text.clone());
            subgraph = *self.by_parent_and_name.entry(key).or_insert(subgraph);
            self.lexer.advance()?;
        }
        self.subgraphs.resize_with(self.subgraphs.len().max(subgraph + 1), Subgraph::default);
        if named && self.lexer.token != OPEN {
            return Ok(Some(subgraph));
        }
        self.lexer.expect(OPEN, "`{`")?;
        let (first_mention, defaults) = (self.mentions.len(), self.defaults.clone());
        self.open.push(OpenSubgraph { subgraph, first_mention, chain: chain.take(), defaults });
        update(&mut self.defaults, &self.subgraphs[subgraph].defaults);
        check_nesting(self.open.len()).map(|()| None)
    }

    /// Joins `operand` to the statement so far, and returns the statement if it goes on.
    fn extend(&mut self, chain: Option<Chain>, mut operand: Operand) -> Result<Option<Chain>> {
        let (mut edges, line) = (Vec::new(), self.last_line);
        if let Some(chain) = chain {
            edges = chain.edges;
            let (tails, heads) = (self.members(chain.last)?, self.members(operand)?);
            let count = tails.len().saturating_mul(heads.len());
            self.spend(count.saturating_sub(tails.len() + heads.len()))?;
            for &tail in &tails {
                for &head in &heads {
                    edges.push(self.edge([tail, head], chain.directed)?);
                }
            }
            operand = Operand::Vertices(heads);
        }
        let directed = self.lexer.token == Arc;
        if self.lexer.accept(Arc)? || self.lexer.accept(Token::Edge)? {
            return Ok(Some(Chain { last: operand, directed, edges }));
        }
        let attributes = self.read_attributes()?;
        for &edge in &edges {
            attributes.iter().for_each(|(key, value)| self.report.give_to(edge, key, value));
        }
        if let (Operand::Vertices(vertices), []) = (&operand, &edges[..]) {
            // igraph writes a `name`. `\N` stands for the id.
            for (key, text) in attributes.iter().filter(|(key, _)| key == "label" || key == "name") {
                for &v in vertices {
                    let text = text.replace("\\N", &self.report.graph.names.name(v));
                    self.report.label(v, usize::from(key == "name"), &text, line);
                }
            }
        }
        Ok(None)
    }

    /// The index of a new edge with the default attributes, or of the same one in a strict graph.
    fn edge(&mut self, [u, v]: Edge, directed: bool) -> Result<usize> {
        let next = self.report.graph.edges.len();
        let ends = if directed { [u, v] } else { [u.min(v), u.max(v)] };
        let index = self.strict.as_mut().map_or(next, |known| *known.entry(ends).or_insert(next));
        if index == next {
            self.report.push([u, v], self.last_line, None)?;
            self.report.directions += usize::from(directed);
            self.defaults.iter().for_each(|(key, value)| self.report.give(key, value));
        }
        Ok(index)
    }

    fn members(&mut self, operand: Operand) -> Result<Vec<Vertex>> {
        let subgraph = match operand {
            Operand::Vertices(vertices) => return Ok(vertices),
            Operand::Subgraph(subgraph) => subgraph,
        };
        self.spend(self.subgraphs[subgraph].mentions.iter().map(Range::len).sum())?;
        let ranges = self.subgraphs[subgraph].mentions.iter().cloned();
        let mut members: Vec<Vertex> = ranges.flat_map(|range| &self.mentions[range]).copied().collect();
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// Counts work that the length of the text does not pay for. Each mention pays for one use.
    fn spend(&mut self, amount: usize) -> Result<()> {
        self.expansion = self.expansion.saturating_add(amount);
        let fits = self.expansion <= MAX_EXPANSION + self.mentions.len();
        ensure!(fits, "edges between subgraphs expand past the limit of {MAX_EXPANSION}");
        Ok(())
    }

    /// Reads any `[…]` lists.
    fn read_attributes(&mut self) -> Result<Attributes> {
        let (mut attributes, mut key) = (Attributes::new(), String::new());
        let keeps_all = self.report.keeps_values || self.report.options.labels;
        while self.lexer.accept(Mark(b'['))? {
            while !self.lexer.accept(Mark(b']'))? {
                if let End | Token::Edge | Arc | Mark(b'[' | b'{' | b'}') = self.lexer.token {
                    return Err(self.lexer.unexpected("an attribute or `]`"));
                } else if !self.lexer.accept(Mark(b'='))? {
                    key.clone_from(&self.lexer.text);
                    self.lexer.advance()?;
                } else if keeps_all || self.report.rank(&key).is_some() {
                    update(&mut attributes, &[(key.clone(), self.lexer.value()?)]);
                }
            }
        }
        Ok(attributes)
    }
}

/// Later values replace earlier ones. Beyond the first keys, only the latest is kept.
fn update(attributes: &mut Attributes, later: &[(String, String)]) {
    for (key, value) in later {
        attributes.retain(|(earlier, _)| earlier != key);
        attributes.truncate(MAX_ATTRIBUTES);
        attributes.push((key.clone(), value.clone()));
    }
}
