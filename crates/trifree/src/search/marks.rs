//! The two bytes that the scan reads for each neighbour.

use std::ops::{BitOr, BitOrAssign};

use super::event::Parity;

/// A set of flags on a vertex. An unlabelled vertex has none while the search runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Marks(u16);

impl Marks {
    pub(super) const NONE: Self = Self(0);
    pub(super) const EVEN: Self = Self(1);
    pub(super) const ODD: Self = Self(1 << 1);
    /// In a tree that found nothing. No later trail can use it, so later searches treat it as deleted.
    pub(super) const SETTLED: Self = Self(1 << 2);
    /// In a tree that ran out of budget, and that the growing tree may meet.
    pub(super) const PARKED: Self = Self(1 << 3);
    /// In a blossom, and so in the union-find structure.
    pub(super) const IN_BLOSSOM: Self = Self(1 << 4);
    /// In a blossom, but not its base.
    pub(super) const ABSORBED: Self = Self(1 << 5);
    /// Is or was the base of a blossom that was entered by an unmatched edge.
    pub(super) const HANGS: Self = Self(1 << 6);
    /// The kind of link by which the vertex joined its tree. A root has none of the three.
    pub(super) const BY_UNMATCHED: Self = Self(1 << 7);
    pub(super) const BY_MATCHED: Self = Self(1 << 8);
    pub(super) const BY_PIVOT: Self = Self(1 << 9);
    /// Per mate: the even label removed the edge to it.
    pub(super) const DROPPED: [Self; 2] = [Self(1 << 10), Self(1 << 11)];

    #[inline]
    pub(super) fn of(parity: Parity) -> Self {
        if parity == Parity::Even { Self::EVEN } else { Self::ODD }
    }

    /// Whether any of `flags` is set.
    #[inline]
    pub(super) fn any(self, flags: Self) -> bool {
        self.0 & flags.0 != 0
    }

    #[inline]
    pub(super) fn is_labelled(self) -> bool {
        self != Self::NONE
    }

    #[inline]
    pub(super) fn is_outer(self) -> bool {
        self.0 & (Self::EVEN | Self::ODD).0 == Self::EVEN.0
    }

    #[inline]
    pub(super) fn is_inner(self) -> bool {
        self.0 & (Self::EVEN | Self::ODD).0 == Self::ODD.0
    }

    #[inline]
    pub(super) fn is_root(self) -> bool {
        !self.any(Self::BY_UNMATCHED | Self::BY_MATCHED | Self::BY_PIVOT)
    }

    /// In a tree other than the one that is growing.
    #[inline]
    pub(super) fn is_foreign(self) -> bool {
        self.any(Self::SETTLED | Self::PARKED)
    }
}

impl BitOr for Marks {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Marks {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
