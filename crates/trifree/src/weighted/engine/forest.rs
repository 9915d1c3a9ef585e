//! The trees: planting them, hanging nodes into them, and taking them down.

use super::agenda::Agenda;
use super::nesting::{BlossomId, Members};
use super::node::{Link, Mark, NONE, NodeId};
use super::number::Number;
use super::{Engine, Halt};

/// An index into [`Forest::trees`].
pub(super) type TreeId = u32;
/// A credit that never runs out.
pub(super) const UNLIMITED: usize = usize::MAX;

#[derive(Debug)]
pub(super) struct Tree<W> {
    root: NodeId,
    /// The steps that it may still take before it is parked.
    pub(super) credit: usize,
    /// Every node that has been a leader in this tree. Some have since been shrunk into blossoms, or have
    /// left.
    leaders: Vec<NodeId>,
    /// For each edge from another tree whose slack this tree keeps constant: the node that watches it, and
    /// that slack. The slack begins to fall once this tree is taken down.
    pub(super) watchers: Vec<(NodeId, W)>,
}

#[derive(Debug)]
pub(super) struct Forest<W> {
    pub(super) trees: Vec<Tree<W>>,
    /// The entries of `trees` that are not in use.
    felled: Vec<TreeId>,
    /// The credit of a new tree.
    pub(super) budget: usize,
    /// The current phase. A leader that is outside the trees stores in its field `tree` the phase in which it
    /// left one.
    pub(super) phase: u32,
    /// Buffers, each empty between events.
    pub(super) paths: [Vec<NodeId>; 2],
    pub(super) flips: [Vec<Link>; 2],
    pub(super) crossings: Vec<(BlossomId, Link)>,
}

impl<W> Forest<W> {
    pub(super) fn new() -> Self {
        Self {
            trees: Vec::new(),
            felled: Vec::new(),
            budget: 0,
            phase: 0,
            paths: Default::default(),
            flips: Default::default(),
            crossings: Vec::new(),
        }
    }

    pub(super) fn tree_count(&self) -> usize {
        self.trees.len() - self.felled.len()
    }

    pub(super) fn start_phase(&mut self) {
        self.phase = self.phase.wrapping_add(1);
    }
}

impl<W: Number> Engine<W> {
    /// Starts a tree at a node with a free place. If that node is in a blossom, it is the base.
    pub(super) fn plant(&mut self, root: NodeId, credit: usize) -> Result<TreeId, Halt> {
        let Forest { trees, felled, .. } = &mut self.forest;
        let id = felled.pop().unwrap_or_else(|| {
            trees.push(Tree { root, credit, leaders: Vec::new(), watchers: Vec::new() });
            trees.len() as TreeId - 1
        });
        let tree = &mut trees[id as usize];
        (tree.root, tree.credit) = (root, credit);
        self.label(id, [root, NONE], 1).map(|()| id)
    }

    /// Adds the near end of the edge `parent` to a tree, with the label that keeps this edge tight.
    #[inline]
    pub(super) fn attach(&mut self, tree: TreeId, parent @ [below, above]: Link) -> Result<(), Halt> {
        let is_contrary = self.view(below).is_contrary(above, self.is_matched(parent));
        self.label(tree, parent, if is_contrary { 1 } else { -1 })
    }

    #[inline]
    fn label(&mut self, tree: TreeId, parent: Link, drift: i8) -> Result<(), Halt> {
        let leader = self.leader(parent[0]);
        self.forest.trees[tree as usize].leaders.push(leader);
        let node = self.node_mut(leader);
        (node.tree, node.parent) = (tree, parent);
        if !node.is_nested {
            self.agenda.wake(Members::one(leader));
            if self.outgrows_cache() {
                self.prefetch_arcs(leader);
            }
        } else if drift > 0 {
            self.agenda.wake(self.nesting.top(leader).members);
        } else {
            // In an inner blossom only the exit loses slack. The leader's alarm goes off when the price
            // reaches 0.
            self.agenda.wake(Members::one(self.nesting.top(leader).exit[0]));
            self.agenda.wake(Members::one(leader));
        }
        self.set_drift(leader, drift)
    }

    /// Takes trees down after an augmentation. A root that still has room starts again.
    pub(super) fn fell(&mut self, trees: &[TreeId]) -> Result<(), Halt> {
        let mut roots = [NONE; 2];
        for (root, &tree) in roots.iter_mut().zip(trees) {
            *root = self.forest.trees[tree as usize].root;
            self.unlabel(tree)?;
        }
        trees.iter().for_each(|&tree| self.alert_watchers(tree));
        for &root in &roots[..trees.len()] {
            if self.node(root).has_room() {
                self.plant(root, self.forest.budget)?;
            }
        }
        Ok(())
    }

    /// Takes steps from a tree's credit, or parks the tree if it has too few. Returns whether it still
    /// stands.
    #[inline]
    pub(super) fn spend(&mut self, tree: TreeId, steps: usize) -> Result<bool, Halt> {
        let credit = &mut self.forest.trees[tree as usize].credit;
        let Some(left) = credit.checked_sub(steps) else { return self.park(tree).map(|()| false) };
        *credit = left;
        self.steps += steps;
        Ok(true)
    }

    /// Takes down a tree that has run out of credit. Its root is tried again in the next stage.
    #[cold]
    fn park(&mut self, tree: TreeId) -> Result<(), Halt> {
        self.unlabel(tree)?;
        self.alert_watchers(tree);
        Ok(())
    }

    fn alert_watchers(&mut self, tree: TreeId) {
        while let Some((v, slack)) = self.forest.trees[tree as usize].watchers.pop() {
            if self.view(v).drift == 0 && !self.node(v).is(Mark::Deputy) {
                continue;
            } else if slack == W::ZERO {
                self.agenda.postponed.push(v);
            } else {
                self.set_alarm(v, self.now + slack);
            }
        }
    }

    /// Freezes the prices of a tree, and opens its outer blossoms of price 0.
    ///
    /// A blossom can lie in only one tree at a time. Once it is open, several trails can pass through its
    /// children in one phase.
    fn unlabel(&mut self, tree: TreeId) -> Result<(), Halt> {
        while let Some(v) = self.forest.trees[tree as usize].leaders.pop() {
            let node = self.node(v);
            if node.leader == v && node.tree == tree && node.drift != 0 {
                let is_outer_blossom = node.is_nested && node.drift > 0;
                self.set_drift(v, 0)?;
                self.node_mut(v).tree = self.forest.phase;
                if is_outer_blossom {
                    self.open_unpriced(v)?;
                }
            }
        }
        self.forest.felled.push(tree);
        Ok(())
    }

    fn open_unpriced(&mut self, outermost: NodeId) -> Result<(), Halt> {
        self.forest.paths[0].push(outermost);
        while let Some(leader) = self.forest.paths[0].pop() {
            self.node_mut(leader).tree = self.forest.phase;
            if self.node(leader).is_nested && self.node(leader).cover == self.nesting.top(leader).floor {
                let id = self.open(leader)?;
                let children = self.nesting.blossom(id).cycle.iter();
                self.forest.paths[0].extend(children.map(|&(child, _)| self.nesting.leader_of(child)));
            }
        }
        Ok(())
    }

    /// Takes every tree down, and sets the time back to 0. The prices stay.
    pub(super) fn clear_forest(&mut self) -> Result<(), Halt> {
        for tree in 0..self.forest.trees.len() {
            if self.forest.tree_count() == 0 {
                break;
            } else if !self.forest.trees[tree].leaders.is_empty() {
                self.forest.trees[tree].watchers.clear();
                self.unlabel(tree as TreeId)?;
            }
        }
        let Agenda { awake, alarms, deferred, postponed } = &mut self.agenda;
        alarms.clear(|v| self.nodes[v as usize].alarm = W::MAX);
        awake.clear();
        deferred.clear();
        postponed.clear();
        self.forest.start_phase();
        self.now = W::ZERO;
        Ok(())
    }

    /// Forgets the felled trees beyond the first few, so that clearing a small forest stays quick.
    pub(super) fn trim_forest(&mut self) {
        let Forest { trees, felled, .. } = &mut self.forest;
        trees.truncate(2);
        felled.clear();
        felled.extend(0..trees.len() as TreeId);
    }
}
