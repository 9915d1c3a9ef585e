//! Small graphs as one bit mask of neighbours a vertex.

pub(super) type Set = u64;

pub(super) const MAX_VERTICES: usize = Set::BITS as usize;

pub(super) fn only(v: usize) -> Set {
    1 << v
}

pub(super) fn count(set: Set) -> usize {
    set.count_ones() as usize
}

pub(super) fn first(set: Set) -> usize {
    set.trailing_zeros() as usize
}

pub(super) fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let v = (set != 0).then(|| first(set))?;
        set &= set - 1;
        Some(v)
    })
}

#[derive(Clone)]
pub(super) struct Rows {
    pub(super) all: Set,
    pub(super) of: [Set; MAX_VERTICES],
}

impl Rows {
    pub(super) fn new(vertex_count: usize) -> Self {
        Self { all: (0..vertex_count).map(only).sum(), of: [0; MAX_VERTICES] }
    }

    pub(super) fn insert(&mut self, u: usize, v: usize) {
        self.of[u] |= only(v);
        self.of[v] |= only(u);
    }

    pub(super) fn remove(&mut self, u: usize, v: usize) {
        self.of[u] &= !only(v);
        self.of[v] &= !only(u);
    }

    pub(super) fn degree(&self, v: usize) -> usize {
        count(self.of[v])
    }

    /// A vertex of the set with the fewest neighbours.
    pub(super) fn scarcest(&self, set: Set) -> Option<usize> {
        members(set).min_by_key(|&v| self.degree(v))
    }

    /// The most edges that a fractional matching has, doubled, if `v` may have `room[v]` of them.
    ///
    /// That is a maximum flow from one copy of the vertices to another. Returns what each vertex sends.
    pub(super) fn half_edges(&self, room: &[u8; MAX_VERTICES]) -> [u8; MAX_VERTICES] {
        let usable: Set = members(self.all).filter(|&v| room[v] > 0).map(only).sum();
        let (mut sends, mut receives) = ([0; MAX_VERTICES], [0; MAX_VERTICES]);
        let (mut sent, mut spare) = ([0; MAX_VERTICES], *room);
        let (mut free, mut exhausted) = (usable, 0);
        // The vertex of the other copy from which a search reached each receiver and each sender.
        let (mut sender_before, mut receiver_before) = ([0_u8; MAX_VERTICES], [0_u8; MAX_VERTICES]);
        for root in members(usable) {
            'augment: while sent[root] < room[root] {
                let (mut waiting, mut senders, mut receivers) = (only(root), only(root), exhausted);
                let (mut v, mut w) = loop {
                    let Some(v) = members(waiting).next() else {
                        exhausted = receivers;
                        break 'augment;
                    };
                    waiting ^= only(v);
                    let reached = self.of[v] & usable & !sends[v] & !receivers;
                    if reached & free != 0 {
                        break (v, first(reached & free));
                    }
                    receivers |= reached;
                    for w in members(reached) {
                        sender_before[w] = v as u8;
                        members(receives[w] & !senders).for_each(|u| receiver_before[u] = w as u8);
                        waiting |= receives[w] & !senders;
                        senders |= receives[w];
                    }
                };
                sent[root] += 1;
                spare[w] -= 1;
                free &= !(Set::from(spare[w] == 0) << w);
                loop {
                    sends[v] ^= only(w);
                    receives[w] ^= only(v);
                    if v == root {
                        break;
                    }
                    w = usize::from(receiver_before[v]);
                    sends[v] ^= only(w);
                    receives[w] ^= only(v);
                    v = usize::from(sender_before[w]);
                }
            }
        }
        sent
    }
}

/// The connected components on `all`, where `row(v)` holds the neighbours of `v`.
pub(super) fn components(mut all: Set, row: impl Fn(usize) -> Set) -> impl Iterator<Item = Set> {
    std::iter::from_fn(move || {
        let (mut component, mut newest) = (0, only(members(all).next()?));
        while newest != 0 {
            component |= newest;
            newest = members(newest).fold(0, |set, v| set | row(v)) & !component;
        }
        all &= !component;
        Some(component)
    })
}
