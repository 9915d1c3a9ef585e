//! Gives vertices to the names of an edge list.
//!
//! While every name is a number, the edges hold the numbers themselves and reading looks nothing up.
//! They are ranked once, at the end.

use foldhash::fast::RandomState;
use std::collections::HashMap;

use trifree::Vertex;

use crate::Names;
use crate::names::canonical_number;
use crate::read::error::Result;
use crate::read::limits::check_vertex_count;
use crate::read::parsed::ParsedGraph;

pub struct Builder<'a> {
    graph: &'a mut ParsedGraph,
    holds_numbers: bool,
}

impl<'a> Builder<'a> {
    pub fn new(graph: &'a mut ParsedGraph) -> Self {
        Self { graph, holds_numbers: true }
    }

    /// The graph, if its edges still hold the numbers as written.
    pub fn numbers(&mut self) -> Option<&mut ParsedGraph> {
        self.holds_numbers.then_some(self.graph)
    }

    pub fn has_text_name(&self, name: &str) -> bool {
        self.graph.names.find(name).is_some()
    }

    #[inline]
    pub fn push(&mut self, [u, v]: [&str; 2]) -> Result<()> {
        if self.holds_numbers {
            if let (Some(u), Some(v)) = (canonical_number(u), canonical_number(v)) {
                return self.graph.push([u, v]);
            }
            self.rank()?;
        }
        let edge = [self.graph.names.insert(u), self.graph.names.insert(v)];
        check_vertex_count(self.graph.names.len() as u64)?;
        self.graph.push(edge)
    }

    pub fn finish(mut self) -> Result<()> {
        if self.holds_numbers { self.rank() } else { Ok(()) }
    }

    /// Replaces each number by its rank, which keeps whatever locality the numbering has.
    fn rank(&mut self) -> Result<()> {
        self.holds_numbers = false;
        let ends = self.graph.edges.as_flattened_mut();
        let Some(largest) = ends.iter().copied().max() else { return Ok(()) };
        // The bitmap may take about as much memory as the edges.
        let is_dense = largest as usize / 32 <= ends.len() + 1024;
        self.graph.names = if is_dense { rank_by_bitmap(ends, largest) } else { rank_by_hashing(ends) };
        check_vertex_count(self.graph.names.len() as u64).map(drop)
    }
}

fn rank_by_bitmap(ends: &mut [u32], largest: u32) -> Names {
    let mut words = vec![0_u64; largest as usize / 64 + 1];
    for &number in &*ends {
        words[number as usize / 64] |= 1 << (number % 64);
    }
    let count: usize = words.iter().map(|word| word.count_ones() as usize).sum();
    let mut present = (0_u32..).zip(&words).flat_map(|(index, &word)| {
        let remainders = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
        remainders.take_while(|&word| word != 0).map(move |word| index * 64 + word.trailing_zeros())
    });
    let smallest = present.next().expect("there is an edge");
    if (largest - smallest) as usize + 1 == count {
        ends.iter_mut().for_each(|number| *number -= smallest);
        return Names::numbered(smallest, count);
    }
    let mut total = 0_u32;
    let ranks: Vec<u32> = words
        .iter()
        .map(|word| {
            let before = total;
            total = total.wrapping_add(word.count_ones());
            before
        })
        .collect();
    for number in ends {
        let index = *number as usize / 64;
        *number = ranks[index] + (words[index] & ((1 << (*number % 64)) - 1)).count_ones();
    }
    let mut numbers = Vec::with_capacity(count);
    numbers.push(smallest);
    numbers.extend(present);
    Names::ascending(numbers)
}

fn rank_by_hashing(ends: &mut [u32]) -> Names {
    let mut ranks: HashMap<u32, Vertex, RandomState> = HashMap::default();
    for &number in &*ends {
        ranks.insert(number, 0);
    }
    let mut numbers: Vec<u32> = ranks.keys().copied().collect();
    numbers.sort_unstable();
    ranks.extend(numbers.iter().copied().zip(0..));
    ends.iter_mut().for_each(|number| *number = ranks[number]);
    Names::ascending(numbers)
}
