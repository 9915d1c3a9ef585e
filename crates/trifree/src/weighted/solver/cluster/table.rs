//! What a cluster can deliver: its best feasible set of edges for each pattern.

use std::borrow::Cow;

use crate::support::meter;
use crate::weighted::engine::Number;

/// A table with more than `FEW_PATTERNS` patterns is not stored if `FEW_STEPS` steps can fill it again. That
/// saves memory on a row of points, which has tens of thousands of such clusters at once.
const FEW_PATTERNS: usize = 27;
const FEW_STEPS: usize = 1 << 14;

/// The degrees at a cluster's corners, as the digits of a number in base 3. Corner 0 is the lowest digit.
pub(crate) type Pattern = usize;
/// A set of a cluster's edges, a bit for each.
pub(crate) type Choice = u32;

/// The pattern with degree 1 at `corner` alone.
pub(crate) fn unit(corner: usize) -> Pattern {
    3usize.pow(corner as u32)
}

/// The degrees of `pattern`, from corner 0 on without end.
pub(crate) fn degrees(pattern: Pattern) -> impl Iterator<Item = u8> {
    std::iter::successors(Some(pattern), |rest| Some(rest / 3)).map(|rest| (rest % 3) as u8)
}

/// An edge of a cluster, between two of its corners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Side<W> {
    pub(crate) corners: [u8; 2],
    pub(crate) weight: W,
}

#[derive(Clone, Debug)]
pub(crate) struct Table<W> {
    pub(super) capacities: Vec<u8>,
    sides: Vec<Side<W>>,
    conflicts: Vec<Choice>,
    /// The best weight and edge set for each pattern. It is empty if the table is not stored.
    best: Vec<Option<(W, Choice)>>,
}

impl<W: Number> Table<W> {
    pub(crate) fn empty() -> Self {
        Self { capacities: Vec::new(), sides: Vec::new(), conflicts: Vec::new(), best: Vec::new() }
    }

    /// The table of the sets of `sides` that keep the capacities and hold none of `conflicts` whole.
    ///
    /// Adds the cost to `work`.
    pub(crate) fn new(
        capacities: Vec<u8>,
        sides: &[Side<W>],
        conflicts: &[Choice],
        work: &mut usize,
    ) -> Self {
        let mut table =
            Self { capacities, sides: sides.to_vec(), conflicts: conflicts.to_vec(), best: Vec::new() };
        let steps = table.fill();
        *work += steps;
        if table.best.len() > FEW_PATTERNS && steps <= FEW_STEPS {
            table.best = Vec::new();
        }
        table
    }

    /// Whether both tables are of the same problem, corner by corner.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (&self.sides, &self.capacities, &self.conflicts)
            == (&other.sides, &other.capacities, &other.conflicts)
    }

    /// The table with all its entries stored, for many quick look-ups.
    pub(crate) fn filled(&self) -> Cow<'_, Self> {
        let mut table = Cow::Borrowed(self);
        if self.best.is_empty() {
            table.to_mut().fill();
        }
        table
    }

    /// Returns the steps taken.
    fn fill(&mut self) -> usize {
        let mut best = vec![None; self.pattern_count()];
        let steps = self.try_all(&self.capacities, |pattern, entry| keep_better(&mut best[pattern], entry));
        self.best = best;
        steps
    }

    /// Visits each feasible set with at most these degrees. Returns the steps taken.
    fn try_all(&self, most: &[u8], mut visit: impl FnMut(Pattern, (W, Choice))) -> usize {
        let (sides, mut steps) = (&self.sides, 0);
        // The free places of all corners are two bits each.
        let room = most.iter().rev().fold(0u64, |room, &degree| room << 2 | u64::from(degree));
        let shifts: Vec<Pattern> =
            sides.iter().map(|side| side.corners.map(|corner| unit(corner.into())).iter().sum()).collect();
        // Sides are added in order, so a conflict needs checking only when its last side is added.
        let completed: Vec<Vec<Choice>> = (0..sides.len())
            .map(|index| self.conflicts.iter().copied().filter(|conflict| conflict >> index == 1).collect())
            .collect();
        let mut open: Vec<(usize, Pattern, u64, W, Choice)> = vec![(0, 0, room, W::ZERO, 0)];
        while let Some((first, pattern, room, weight, choice)) = open.pop() {
            steps += 1 + sides.len() - first;
            visit(pattern, (weight, choice));
            for (index, side) in sides.iter().enumerate().skip(first) {
                let ([a, b], larger) = (side.corners.map(|corner| 2 * corner), choice | 1 << index);
                let has_room = room >> a & 3 > 0 && room >> b & 3 > 0;
                if has_room && completed[index].iter().all(|&conflict| conflict & !larger != 0) {
                    let left = room - (1 << a) - (1 << b);
                    open.push((index + 1, pattern + shifts[index], left, weight + side.weight, larger));
                }
            }
        }
        meter::count(steps);
        steps
    }

    #[inline]
    fn entry(&self, pattern: Pattern) -> Option<(W, Choice)> {
        self.best.get(pattern).copied().unwrap_or_else(|| self.find(pattern))
    }

    #[cold]
    fn find(&self, wanted: Pattern) -> Option<(W, Choice)> {
        let most: Vec<u8> =
            degrees(wanted).zip(&self.capacities).map(|(degree, &most)| degree.min(most)).collect();
        let mut best = None;
        self.try_all(&most, |pattern, entry| {
            if pattern == wanted {
                keep_better(&mut best, entry);
            }
        });
        best
    }

    /// The weight of the best feasible set with this pattern, if there is one.
    pub(crate) fn weight(&self, pattern: Pattern) -> Option<W> {
        self.entry(pattern).map(|(weight, _)| weight)
    }

    /// The best feasible set with this pattern. It is `None` for the empty table that a stop can leave in a
    /// new cluster.
    pub(crate) fn choice(&self, pattern: Pattern) -> Option<Choice> {
        self.entry(pattern).map(|(_, choice)| choice)
    }

    pub(super) fn pattern_count(&self) -> usize {
        unit(self.capacities.len())
    }
}

fn keep_better<W: Number>(best: &mut Option<(W, Choice)>, entry: (W, Choice)) {
    if best.is_none_or(|(known, _)| known < entry.0) {
        *best = Some(entry);
    }
}
