//! Whole numbers of 64 or 128 bits, kept far enough from their limits that no sum overflows.

use std::fmt::Debug;
use std::ops::{Add, Mul, Neg, Shr, Sub};

use super::Halt;

/// The type of weights, prices and times.
pub(crate) trait Number:
    Copy
    + Debug
    + Ord
    + From<i8>
    + Into<i128>
    + TryFrom<i128>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
    + Shr<u32, Output = Self>
{
    const ZERO: Self;
    const MAX: Self;
    /// The largest magnitude of a stored number: about 1/16 of the type's range. No expression has more than
    /// 16 terms, so none overflows.
    const LIMIT: Self;

    /// The number of bits up to the highest one in which the two differ.
    fn differing_bits(self, other: Self) -> usize;

    fn roughly(self) -> f64;

    /// Every number passes through here before it is stored.
    #[inline]
    fn stored(self) -> Result<Self, Halt> {
        if -Self::LIMIT <= self && self <= Self::LIMIT { Ok(self) } else { Err(Halt::Overflow) }
    }

    #[inline]
    fn narrowed(wide: i128) -> Result<Self, Halt> {
        Self::try_from(wide).map_err(|_| Halt::Overflow)?.stored()
    }

    #[inline]
    fn negated_if(self, condition: bool) -> Self {
        std::hint::select_unpredictable(condition, -self, self)
    }
}

impl Number for i64 {
    const ZERO: Self = 0;
    const MAX: Self = Self::MAX;
    const LIMIT: Self = Self::MAX / 16;

    #[inline]
    fn differing_bits(self, other: Self) -> usize {
        (Self::BITS - (self ^ other).leading_zeros()) as usize
    }

    #[inline]
    fn roughly(self) -> f64 {
        self as f64
    }
}

impl Number for i128 {
    const ZERO: Self = 0;
    const MAX: Self = Self::MAX;
    const LIMIT: Self = Self::MAX / 16;

    #[inline]
    fn differing_bits(self, other: Self) -> usize {
        (Self::BITS - (self ^ other).leading_zeros()) as usize
    }

    #[inline]
    fn roughly(self) -> f64 {
        self as f64
    }
}
