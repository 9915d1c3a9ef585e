//! What a run did, as features: which rules fired, and how their triangles overlapped.

use trifree::{Event, Link, Observer, Rule, Triangle, Vertex};

/// Features are numbers below this.
pub(crate) const FEATURE_COUNT: usize = 1 << 22;

/// An observer that records the rules that fire, and can switch one off.
#[derive(Debug, Default)]
pub struct Trace {
    /// The rule that the search may not use.
    pub disabled: Option<Rule>,
    /// Whether the first search fails on any infeasible label, also one that it would never apply.
    audits: bool,
    /// One bit for each rule that fired.
    fired: u32,
    pub(crate) features: Vec<usize>,
    /// The distinct holds and releases of the growing tree.
    triangles: Vec<(Rule, Triangle)>,
    /// Only the first search counts, and after it a switched-off rule stays off.
    restarted: bool,
}

impl Trace {
    /// A trace of a search without `rule`.
    pub fn without(rule: Option<Rule>) -> Self {
        Self { disabled: rule, ..Self::default() }
    }

    /// The same trace, with every label audited.
    pub fn auditing(self) -> Self {
        Self { audits: true, ..self }
    }

    /// Whether `rule` held or released an edge.
    pub fn fired(&self, rule: Rule) -> bool {
        self.fired & (1 << rule as u32) != 0
    }

    pub(crate) fn clear(&mut self) {
        self.features.clear();
        self.triangles.clear();
        (self.fired, self.restarted) = (0, false);
    }

    fn add_feature(&mut self, parts: [usize; 3]) {
        let hash = parts.iter().fold(0u64, |hash, &part| {
            (hash.rotate_left(23) ^ part as u64).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        });
        self.features.push((hash >> 40) as usize % FEATURE_COUNT);
    }

    /// Features for an event of this `kind` at `vertices`, by how it meets the last few triangles.
    fn relate(&mut self, kind: usize, vertices: &[Vertex]) {
        self.add_feature([kind, 0, 0]);
        let mut previous = 0;
        for index in self.triangles.len().saturating_sub(6)..self.triangles.len() {
            let (rule, triangle) = self.triangles[index];
            let place = |v: &Vertex| vertices.iter().position(|w| w == v).map_or(0, |place| 1 + place.min(2));
            let overlap = triangle.iter().fold(0, |overlap, v| overlap * 4 + place(v));
            if overlap != 0 {
                let relation = overlap * 32 + rule as usize;
                self.add_feature([kind, relation, 0]);
                // Three-way overlaps, but only among rules: with blossoms too there would be no end to them.
                if kind < 32 {
                    self.add_feature([kind, relation, previous]);
                }
                previous = relation;
            }
        }
    }
}

impl Observer for Trace {
    fn observe(&mut self, event: Event<'_>) {
        self.restarted |= matches!(event, Event::Restart);
        match event {
            _ if self.restarted => {}
            Event::Hold { rule, edge: [u, w], third, .. }
            | Event::Release { rule, edge: [u, w], third, .. } => {
                self.fired |= 1 << rule as u32;
                if !self.triangles.contains(&(rule, [u, w, third])) {
                    self.relate(rule as usize, &[u, w, third]);
                    self.triangles.push((rule, [u, w, third]));
                }
            }
            Event::Blossom { base, link, absorbed, .. } => {
                match link {
                    Link::Unmatched([u, w]) => self.relate(32, &[base, u, w]),
                    Link::Matched([u, w]) => self.relate(33, &[base, u, w]),
                    Link::Pivot(triangle) => self.relate(34, &triangle),
                    _ => {}
                }
                self.relate(35, absorbed);
            }
            Event::Park { .. } => self.add_feature([36, self.fired as usize, 0]),
            Event::Settle { .. } => self.add_feature([37, self.fired as usize, 0]),
            Event::Augment { .. } => self.add_feature([38, self.fired as usize, 0]),
            Event::Root { .. } => self.triangles.clear(),
            _ => {}
        }
    }

    fn allows(&self, rule: Rule) -> bool {
        self.disabled != Some(rule)
    }

    fn audits(&self) -> bool {
        self.audits && !self.restarted
    }
}
