//! Graphviz's DOT. Open subgraphs sit on an explicit stack, so nesting costs no recursion.

mod lexer;

use std::collections::HashMap;
use std::ops::Range;

use trifree::Vertex;

use self::lexer::{Lexer, Token};
use super::error::{Result, fault};
use super::input::Input;
use super::limits::{MAX_EXPANSION, check_nesting};
use super::parsed::{Ignored, ParsedGraph};

const OPEN: Token = Token::Mark(b'{');
const CLOSE: Token = Token::Mark(b'}');

/// What stands on one side of `--`.
enum Operand {
    Vertices(Vec<Vertex>),
    Subgraph(usize),
}

/// A statement that has been read up to a `--` or `->`.
struct Chain {
    last: Operand,
    directed: bool,
    /// How many edges the graph had when the statement began.
    first_edge: usize,
}

struct OpenSubgraph {
    subgraph: usize,
    first_mention: usize,
    /// The statement that the subgraph is a part of.
    chain: Option<Chain>,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    graph: &'a mut ParsedGraph,
    open: Vec<OpenSubgraph>,
    /// Every vertex named inside any subgraph, in the order of the text.
    mentions: Vec<Vertex>,
    /// For each subgraph its ranges of `mentions`; several if it is opened again under its name.
    subgraphs: Vec<Vec<Range<usize>>>,
    by_parent_and_name: HashMap<(Option<usize>, String), usize>,
    expansion: usize,
    ignored: Ignored,
}

pub fn is_recognised(input: &mut Input) -> bool {
    let mut look = || -> Result<bool> {
        let mut lexer = Lexer::new(input)?;
        read_heading(&mut lexer)?;
        // `graph theory {}` above more such lines is an edge list from NetworkX.
        let is_empty = lexer.advance().is_ok() && lexer.accept(CLOSE).unwrap_or(false);
        Ok(!is_empty || lexer.token != Token::Id)
    };
    look().unwrap_or(false)
}

/// Reads up to the graph's opening brace.
fn read_heading(lexer: &mut Lexer) -> Result<()> {
    lexer.accept(Token::Strict)?;
    if !lexer.accept(Token::Digraph)? {
        lexer.expect(Token::Graph, "`graph` or `digraph`")?;
    }
    lexer.accept(Token::Id)?;
    if lexer.token == OPEN { Ok(()) } else { Err(lexer.unexpected("`{`")) }
}

pub fn read(input: &mut Input, graph: &mut ParsedGraph) -> Result<()> {
    let mut parser = Parser {
        lexer: Lexer::new(input)?,
        graph,
        open: Vec::new(),
        mentions: Vec::new(),
        subgraphs: Vec::new(),
        by_parent_and_name: HashMap::new(),
        expansion: 0,
        ignored: Ignored::default(),
    };
    read_heading(&mut parser.lexer)?;
    parser.lexer.advance()?;
    parser.read_statements()?;
    parser.graph.note_ignored(parser.ignored);
    parser.lexer.accept(Token::Mark(b';'))?;
    match parser.lexer.token {
        Token::End => Ok(()),
        Token::Strict | Token::Graph | Token::Digraph => {
            graph.note("read only the first of several graphs");
            input.skip_while(|_| true)
        }
        _ => Err(parser.lexer.unexpected("nothing after the graph's closing `}`")),
    }
}

impl Parser<'_> {
    fn read_statements(&mut self) -> Result<()> {
        let mut chain: Option<Chain> = None;
        loop {
            let operand = match self.lexer.token {
                Token::Id => match self.read_vertices(chain.is_none())? {
                    Some(vertices) => Operand::Vertices(vertices),
                    None => continue,
                },
                OPEN | Token::Subgraph => match self.open_subgraph(&mut chain)? {
                    Some(reference) => Operand::Subgraph(reference),
                    None => continue,
                },
                _ if chain.is_some() => return Err(self.lexer.unexpected("the other end of the edge")),
                CLOSE => {
                    self.lexer.advance()?;
                    let Some(closed) = self.open.pop() else { return Ok(()) };
                    if closed.first_mention < self.mentions.len() {
                        self.subgraphs[closed.subgraph].push(closed.first_mention..self.mentions.len());
                    }
                    chain = closed.chain;
                    Operand::Subgraph(closed.subgraph)
                }
                Token::Graph | Token::Defaults | Token::Mark(b';' | b',') => {
                    self.lexer.advance()?;
                    self.skip_attributes()?;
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
        while self.lexer.token == Token::Id {
            let name = std::mem::take(&mut self.lexer.text);
            self.lexer.advance()?;
            if may_be_attribute && self.lexer.accept(Token::Mark(b'='))? {
                self.lexer.expect(Token::Id, "a value")?;
                return Ok(None);
            }
            vertices.push(self.graph.names.insert(&name));
            while self.lexer.accept(Token::Mark(b':'))? {
                self.lexer.expect(Token::Id, "a port")?;
            }
            if !self.lexer.accept(Token::Mark(b','))? {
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
        let named = self.lexer.accept(Token::Subgraph)? && self.lexer.token == Token::Id;
        if named {
            let key = (self.open.last().map(|parent| parent.subgraph), self.lexer.text.clone());
            subgraph = *self.by_parent_and_name.entry(key).or_insert(subgraph);
            self.lexer.advance()?;
        }
        if subgraph == self.subgraphs.len() {
            self.subgraphs.push(Vec::new());
        }
        if named && self.lexer.token != OPEN {
            return Ok(Some(subgraph));
        }
        self.lexer.expect(OPEN, "`{`")?;
        self.open.push(OpenSubgraph { subgraph, first_mention: self.mentions.len(), chain: chain.take() });
        check_nesting(self.open.len())?;
        Ok(None)
    }

    /// Joins `operand` to the statement so far, and returns the statement if it goes on.
    fn extend(&mut self, chain: Option<Chain>, mut operand: Operand) -> Result<Option<Chain>> {
        let mut first_edge = self.graph.edges.len();
        if let Some(chain) = chain {
            first_edge = chain.first_edge;
            let (tails, heads) = (self.members(chain.last)?, self.members(operand)?);
            let count = tails.len().saturating_mul(heads.len());
            self.spend(count.saturating_sub(tails.len() + heads.len()))?;
            for &tail in &tails {
                heads.iter().try_for_each(|&head| self.graph.push([tail, head]))?;
            }
            self.ignored.directions += if chain.directed { count } else { 0 };
            operand = Operand::Vertices(heads);
        }
        let directed = self.lexer.token == Token::Arc;
        if self.lexer.accept(Token::Arc)? || self.lexer.accept(Token::Edge)? {
            return Ok(Some(Chain { last: operand, directed, first_edge }));
        }
        if self.skip_attributes()? {
            self.ignored.weights += self.graph.edges.len() - first_edge;
        }
        Ok(None)
    }

    fn members(&mut self, operand: Operand) -> Result<Vec<Vertex>> {
        let subgraph = match operand {
            Operand::Vertices(vertices) => return Ok(vertices),
            Operand::Subgraph(subgraph) => subgraph,
        };
        self.spend(self.subgraphs[subgraph].iter().map(Range::len).sum())?;
        let ranges = self.subgraphs[subgraph].iter().cloned();
        let mut members: Vec<Vertex> = ranges.flat_map(|range| &self.mentions[range]).copied().collect();
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// Counts work that the length of the text does not pay for. Each mention pays for one use.
    fn spend(&mut self, amount: usize) -> Result<()> {
        self.expansion = self.expansion.saturating_add(amount);
        if self.expansion > MAX_EXPANSION + self.mentions.len() {
            return Err(fault!("edges between subgraphs expand past the limit of {MAX_EXPANSION}"));
        }
        Ok(())
    }

    /// Skips any `[…]` lists, and returns whether they give a weight.
    fn skip_attributes(&mut self) -> Result<bool> {
        let mut weighted = false;
        while self.lexer.accept(Token::Mark(b'['))? {
            while !self.lexer.accept(Token::Mark(b']'))? {
                if matches!(
                    self.lexer.token,
                    Token::End | Token::Edge | Token::Arc | Token::Mark(b'[') | OPEN | CLOSE
                ) {
                    return Err(self.lexer.unexpected("an attribute or `]`"));
                }
                weighted |= self.lexer.text == "weight";
                self.lexer.advance()?;
            }
        }
        Ok(weighted)
    }
}
