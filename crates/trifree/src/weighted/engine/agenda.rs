//! The queue of events. All trees change their prices at one speed, so the time at which an edge becomes
//! tight can be computed in advance.

use std::collections::VecDeque;

use super::alarms::Alarms;
use super::nesting::Members;
use super::node::{Link, Mark, NodeId};
use super::number::Number;
use super::{Engine, Halt};
use crate::support::cache;

/// Work that waits until nothing else is due, because an augmentation often makes it needless.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Deferred {
    /// A tight edge closes a cycle in its tree.
    Close(Link),
    /// The price of this leader's inner blossom is 0.
    Expand(NodeId),
}

/// The work at the present time is done in the order of these fields. Then time moves on to the next alarm.
#[derive(Debug)]
pub(super) struct Agenda<W> {
    /// Nodes whose edges have begun to lose slack.
    pub(super) awake: VecDeque<Members>,
    pub(super) alarms: Alarms<W>,
    pub(super) deferred: VecDeque<Deferred>,
    /// Nodes with a tight edge into a tree that was taken down in this phase. If weights tie, following such
    /// an edge at once would explore the same region again after every augmentation.
    pub(super) postponed: Vec<NodeId>,
}

impl<W: Number> Agenda<W> {
    pub(super) fn new() -> Self {
        Self {
            awake: VecDeque::new(),
            alarms: Alarms::new(),
            deferred: VecDeque::new(),
            postponed: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn wake(&mut self, members: Members) {
        self.awake.push_back(members);
    }
}

impl<W: Number> Engine<W> {
    /// Handles the next event, and returns whether there was one. Time advances only if `may_wait`.
    #[inline]
    pub(super) fn advance(&mut self, may_wait: bool) -> Result<bool, Halt> {
        if let Some(members) = self.agenda.awake.pop_front() {
            self.attend(members)?;
        } else if self.agenda.alarms.is_ringing() {
            self.ring();
        } else if let Some(work) = self.agenda.deferred.pop_front() {
            self.resume(work)?;
        } else if !self.agenda.postponed.is_empty() {
            self.phases += 1;
            self.forest.start_phase();
            while let Some(v) = self.agenda.postponed.pop() {
                self.set_alarm(v, self.now);
            }
        } else if may_wait && let Some(time) = self.agenda.alarms.earliest() {
            self.wait_until(time.stored()?);
            self.ring();
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Advances the time, and with it the prices. No alarm may be set for an earlier time.
    pub(super) fn wait_until(&mut self, time: W) {
        self.agenda.alarms.move_on(self.now, time);
        self.now = time;
        self.forest.start_phase();
    }

    /// Wakes all nodes that are due at once, so that their trees grow side by side.
    fn ring(&mut self) {
        let Agenda { awake, alarms, .. } = &mut self.agenda;
        for v in alarms.ringing() {
            let node = &mut self.nodes[v as usize];
            if node.alarm == self.now {
                node.alarm = W::MAX;
                awake.push_back(Members::one(v));
            }
        }
    }

    /// Examines the first of `members`, and queues the others again unless their tree has been taken down.
    #[inline]
    fn attend(&mut self, mut members: Members) -> Result<(), Halt> {
        let v = members.first;
        if self.view(v).drift != 0 {
            if members.count > 1 {
                self.nesting.pop(&mut members);
                self.agenda.awake.push_front(members);
            }
            if self.outgrows_cache() {
                self.prefetch_ahead();
            }
            self.examine(v)?;
        }
        if self.node(v).is(Mark::Deputy) { self.examine_for_hubs(v) } else { Ok(()) }
    }

    #[inline(always)]
    pub(super) fn outgrows_cache(&self) -> bool {
        self.arcs.len() >= cache::CACHED_ARCS
    }

    /// Prefetches in three stages: a node far ahead in the queue, the arcs of a nearer one, and the
    /// neighbours of the nearest.
    #[inline]
    fn prefetch_ahead(&self) {
        let awake = &self.agenda.awake;
        if let Some(last) = awake.get(8) {
            cache::prefetch(&self.nodes, last.first as usize);
            self.prefetch_arcs(awake[4].first);
        }
        if let Some(next) = awake.get(1).or(awake.front()) {
            self.prefetch_neighbours(next.first);
        }
    }

    #[inline(always)]
    pub(super) fn prefetch_arcs(&self, v: NodeId) {
        let arcs = self.node(v).arcs();
        cache::prefetch(&self.arcs, arcs.start);
        cache::prefetch(&self.arcs, arcs.start + arcs.len().min(cache::MOST_NEIGHBOURS) / 2);
        cache::prefetch(&self.arcs, arcs.start + arcs.len().min(cache::MOST_NEIGHBOURS));
    }

    /// Prefetches the far ends of the edges that lose slack at `v`, or would if it were even.
    #[inline(always)]
    pub(super) fn prefetch_neighbours(&self, v: NodeId) {
        let node = self.node(v);
        if node.drift >= 0 {
            let arcs = self.arcs[node.arcs()].iter().take(cache::MOST_NEIGHBOURS);
            arcs.for_each(|arc| cache::prefetch(&self.nodes, arc.head as usize));
        } else {
            node.mates.iter().for_each(|&mate| cache::prefetch(&self.nodes, mate as usize));
        }
    }

    fn resume(&mut self, work: Deferred) -> Result<(), Halt> {
        match work {
            Deferred::Expand(v) if self.expiry(v) == Some(self.now) => self.expand(v)?,
            Deferred::Expand(_) => {}
            Deferred::Close(link) => {
                let [a, b] = link.map(|end| self.leader(end));
                if a != b && self.both_ends(link, W::ZERO).rate == 2 {
                    if self.node(a).tree == self.node(b).tree {
                        self.shrink(link)?
                    } else {
                        self.augment(link)?
                    }
                }
            }
        }
        Ok(())
    }

    /// If `v` leads an inner blossom, the time at which its price reaches 0.
    #[inline]
    pub(super) fn expiry(&self, v: NodeId) -> Option<W> {
        let node = self.node(v);
        (node.is_nested && node.leader == v && node.drift < 0).then(|| node.cover - self.nesting.top(v).floor)
    }

    #[inline]
    pub(super) fn set_alarm(&mut self, v: NodeId, time: W) {
        let node = self.node_mut(v);
        if time < node.alarm {
            node.alarm = time;
            self.agenda.alarms.push(self.now, time, v);
        }
    }
}
