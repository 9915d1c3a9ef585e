//! The little arithmetic that reading does with decimals.

use super::decimal::Decimal;

impl Decimal {
    pub(crate) fn negated(self) -> Self {
        Self { digits: self.digits.saturating_neg(), ..self }
    }

    /// The sum, exact to 18 digits.
    pub(crate) fn plus(self, other: Self) -> Self {
        let (high, low) = if self.exponent > other.exponent { (self, other) } else { (other, self) };
        let gap = u32::from(high.exponent.abs_diff(low.exponent));
        if high.is_zero() || low.is_zero() {
            return if high.is_zero() { low } else { high };
        }
        // 128 bits have room for 19 more digits.
        let shift = gap.min(19);
        let tail = 10_i128.checked_pow(gap - shift).map_or(0, |power| i128::from(low.digits) / power);
        let digits = i128::from(high.digits) * 10_i128.pow(shift) + tail;
        let sum: Self =
            format!("{digits}e{}", i32::from(high.exponent) - shift as i32).parse().unwrap_or(high);
        Self { is_cut: sum.is_cut || high.is_cut || low.is_cut || gap > shift, ..sum }
    }

    pub(crate) fn nearest_f64(self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::NAN)
    }
}

/// Whether `word` is a spelling of 0. Most other numbers show it by their first digits.
#[inline]
pub fn is_zero(word: &str) -> bool {
    let first = word.bytes().find(|byte| !b"0.,+-".contains(byte));
    !matches!(first, Some(b'1'..=b'9')) && Decimal::read(word).is_some_and(|(value, _)| value.is_zero())
}

/// Scatters the bits of `x`, for hashes that are added up.
#[inline]
pub fn mix(x: u64) -> u64 {
    let x = (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x ^ x >> 29
}
