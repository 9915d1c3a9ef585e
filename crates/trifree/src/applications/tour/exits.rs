//! Gives as many cycles as possible a vertex of their own to leave towards, by Hopcroft and Karp's method.

use crate::data::graph::{Graph, Vertex};
use crate::data::pieces::Piece;

const NONE: u32 = u32::MAX;

/// An edge that leaves a cycle.
#[derive(Clone, Copy)]
pub(super) struct Exit {
    pub(super) corner: Vertex,
    pub(super) target: Vertex,
}

/// A maximum matching between cycles and targets. Cycles are numbered by their place among all pieces.
pub(super) struct Exits {
    piece_of: Vec<u32>,
    /// The exits of piece `i` are `candidates[starts[i]..starts[i + 1]]`; a path has none.
    starts: Vec<usize>,
    candidates: Vec<Exit>,
    taken: Vec<Option<Exit>>,
    /// For each vertex, the cycle that has it as its target.
    takers: Vec<u32>,
    /// For each cycle, its distance from one without an exit, along alternating paths.
    levels: Vec<u32>,
}

impl Exits {
    /// Takes O(m√n) time.
    pub(super) fn new(graph: &Graph, pieces: &[Piece<'_>]) -> Self {
        let mut piece_of = vec![NONE; graph.vertex_count()];
        for (index, piece) in (0..).zip(pieces) {
            piece.vertices.iter().for_each(|&v| piece_of[v as usize] = index);
        }
        let (mut starts, mut candidates) = (vec![0], Vec::new());
        for (index, piece) in (0..).zip(pieces) {
            for &corner in if piece.is_cycle { piece.vertices } else { &[] } {
                let outside = graph.neighbours(corner).iter().filter(|&&w| piece_of[w as usize] != index);
                candidates.extend(outside.map(|&target| Exit { corner, target }));
            }
            starts.push(candidates.len());
        }
        let (taken, levels) = (vec![None; pieces.len()], vec![NONE; pieces.len()]);
        let mut exits =
            Self { takers: vec![NONE; piece_of.len()], piece_of, starts, candidates, taken, levels };
        let mut waiting: Vec<usize> = (0..pieces.len()).filter(|&index| pieces[index].is_cycle).collect();
        while exits.assign_levels(&waiting) {
            let mut cursors = exits.starts.clone();
            waiting.retain(|&cycle| !exits.augment(cycle, &mut cursors));
        }
        exits
    }

    pub(super) fn of(&self, piece: usize) -> Option<Exit> {
        self.taken[piece]
    }

    /// The piece that holds `v`.
    pub(super) fn piece_of(&self, v: Vertex) -> usize {
        self.piece_of[v as usize] as usize
    }

    /// Cycles that outnumber all their possible targets, by the number of cycles without an exit.
    pub(super) fn crowded(&self) -> impl Iterator<Item = usize> {
        (0..self.levels.len()).filter(|&index| self.levels[index] != NONE)
    }

    /// Searches breadth-first from the `waiting` cycles; true if a free target can be reached.
    fn assign_levels(&mut self, waiting: &[usize]) -> bool {
        self.levels.fill(NONE);
        waiting.iter().for_each(|&cycle| self.levels[cycle] = 0);
        let mut queue = std::collections::VecDeque::from(waiting.to_vec());
        let mut found = false;
        while let Some(cycle) = queue.pop_front() {
            for exit in &self.candidates[self.starts[cycle]..self.starts[cycle + 1]] {
                match self.takers[exit.target as usize] {
                    NONE => found = true,
                    taker if self.levels[taker as usize] == NONE => {
                        self.levels[taker as usize] = self.levels[cycle] + 1;
                        queue.push_back(taker as usize);
                    }
                    _ => {}
                }
            }
        }
        found
    }

    /// Follows the levels from `root` to a free target. `cursors` holds each cycle's first untried exit.
    fn augment(&mut self, root: usize, cursors: &mut [usize]) -> bool {
        let mut stack = vec![root];
        while let Some(&cycle) = stack.last() {
            if cursors[cycle] == self.starts[cycle + 1] {
                stack.pop();
                continue;
            }
            let taker = self.takers[self.candidates[cursors[cycle]].target as usize];
            cursors[cycle] += 1;
            if taker == NONE {
                for cycle in stack {
                    let exit = self.candidates[cursors[cycle] - 1];
                    self.taken[cycle] = Some(exit);
                    self.takers[exit.target as usize] = cycle as u32;
                }
                return true;
            }
            if self.levels[taker as usize] == self.levels[cycle] + 1 {
                stack.push(taker as usize);
            }
        }
        false
    }
}
