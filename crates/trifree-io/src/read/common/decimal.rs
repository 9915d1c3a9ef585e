//! Decimal numbers, parsed without passing through floating point.

use std::cmp::Ordering;
use std::str::FromStr;

use super::error::{InvalidOption, quoted};

/// Further digits would overflow; they are far below the precision that weights keep.
const MAX_DIGITS_BEFORE_ANOTHER: i64 = (i64::MAX - 9) / 10;
/// All that fit 64 bits.
const POWERS_OF_TEN: [u64; 20] = {
    let (mut powers, mut exponent) = ([1; 20], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// A finite decimal number, exact to 18 digits.
///
/// ```
/// use trifree_io::Decimal;
///
/// assert_eq!("1.50e2".parse(), Ok(Decimal::from(150)));
/// assert_eq!(Decimal::from_f64(0.1), "0.1".parse().ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// Without trailing zeros.
    pub(crate) digits: i64,
    pub(crate) exponent: i16,
    /// Whether digits were cut off.
    pub(crate) is_cut: bool,
}

/// What a number's spelling says about the file's decimal mark.
#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    Whole,
    Point,
    Comma,
    /// As `1.200`, which may mean 1200.
    PointOrThousands,
    /// As `1,200`.
    CommaOrThousands,
}

impl Decimal {
    /// The shortest decimal that stands for `value`, unless that is infinite or not a number.
    pub fn from_f64(value: f64) -> Option<Self> {
        Self::scan(zmij::Buffer::new().format(value)).map(|(number, _)| number)
    }

    #[inline]
    fn new(mut digits: i64, mut exponent: i64, is_cut: bool) -> Self {
        while digits != 0 && digits % 10 == 0 {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        let exponent = if digits == 0 { 0 } else { exponent.clamp(i16::MIN.into(), i16::MAX.into()) };
        Self { digits, exponent: exponent as i16, is_cut }
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.digits == 0
    }

    /// The value, if it is a whole number that fits.
    pub(crate) fn whole(self) -> Option<i64> {
        self.scaled(0).filter(|_| self.exponent >= 0 && !self.is_cut)
    }

    pub(crate) fn thousandfold(self) -> Self {
        Self::new(self.digits, i64::from(self.exponent) + 3, self.is_cut)
    }

    /// The value times `10^places`, with halves rounded away from zero, if that fits.
    #[inline]
    pub(crate) fn scaled(self, places: u32) -> Option<i64> {
        let shift = i64::from(self.exponent) + i64::from(places);
        match POWERS_OF_TEN.get(shift.unsigned_abs() as usize) {
            _ if shift == 0 || self.digits == 0 => Some(self.digits),
            power if shift > 0 => self.digits.checked_mul((*power?).try_into().ok()?),
            Some(power) => {
                Some(((self.digits.unsigned_abs() + power / 2) / power) as i64 * self.digits.signum())
            }
            None => Some(0),
        }
    }

    /// The decimal places that it takes to write the value.
    pub(crate) fn places(self) -> u32 {
        self.exponent.min(0).unsigned_abs().into()
    }

    /// A float within a few units of its last place.
    pub(crate) fn to_f64(self) -> f64 {
        // In two steps, since the power alone may leave the range of floats.
        let half = i32::from(self.exponent / 2);
        self.digits as f64 * 10_f64.powi(half) * 10_f64.powi(i32::from(self.exponent) - half)
    }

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

    /// Reads a number as people in any country write it: `-1.5e3`, `0,5`, `1.234,5`, `1 234`.
    pub(crate) fn read(text: &str) -> Option<(Self, Spelling)> {
        let text = text.trim();
        if let Some(found) = Self::scan(text) {
            return Some(found);
        }
        let is_mark = |c: char| matches!(c, '.' | ',' | '\'' | '’') || c.is_whitespace();
        let separator = text.chars().find(|&c| is_mark(c))?;
        let (whole, fraction) = match text.rfind(['.', ',']) {
            Some(at) if !text[at..].starts_with(separator) => text.split_at(at),
            _ => (text, ""),
        };
        let mut groups = whole.split(separator);
        let leads = groups.next().is_some_and(|first| (1..=3).contains(&unsigned(first).len()));
        if !leads || !groups.all(|group| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit())) {
            return None;
        }
        let (number, _) = Self::scan(&(whole.replace(separator, "") + fraction))?;
        Some(match (separator, fraction.chars().next()) {
            ('.', _) | (_, Some(',')) => (number, Spelling::Comma),
            (',', _) | (_, Some(_)) => (number, Spelling::Point),
            _ => (number, Spelling::Whole),
        })
    }

    /// Reads a number with at most one mark. Fortran writes `D` for `e`.
    fn scan(text: &str) -> Option<(Self, Spelling)> {
        let body = unsigned(text);
        let (mut digits, mut exponent, mut is_cut) = (0_i64, 0_i64, false);
        let (mut mark, mut end) = (None, body.len());
        for (position, byte) in body.bytes().enumerate() {
            match byte {
                b'0'..=b'9' if digits <= MAX_DIGITS_BEFORE_ANOTHER => {
                    digits = digits * 10 + i64::from(byte - b'0');
                    exponent -= i64::from(mark.is_some());
                }
                b'0'..=b'9' => {
                    exponent += i64::from(mark.is_none());
                    is_cut |= byte != b'0';
                }
                b'.' | b',' if mark.is_none() => mark = Some((position, byte)),
                b'e' | b'E' | b'd' | b'D' => {
                    exponent += i64::from(body[position + 1..].parse::<i32>().ok()?);
                    end = position;
                    break;
                }
                _ => return None,
            }
        }
        if end <= usize::from(mark.is_some()) {
            return None;
        }
        let may_group =
            |at: usize| (1..=3).contains(&at) && at + 4 == end && end == body.len() && !body.starts_with('0');
        let spelling = match mark {
            None => Spelling::Whole,
            Some((at, b'.')) if may_group(at) => Spelling::PointOrThousands,
            Some((_, b'.')) => Spelling::Point,
            Some((at, _)) if may_group(at) => Spelling::CommaOrThousands,
            Some(_) => Spelling::Comma,
        };
        let sign = if text.starts_with(['-', '−']) { -1 } else { 1 };
        Some((Self::new(sign * digits, exponent, is_cut), spelling))
    }
}

/// Whether `word` is a spelling of 0. Most other numbers show it by their first digits.
#[inline]
pub fn is_zero(word: &str) -> bool {
    let first = word.bytes().find(|byte| !b"0.,+-".contains(byte));
    !matches!(first, Some(b'1'..=b'9')) && Decimal::read(word).is_some_and(|(value, _)| value.is_zero())
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['-', '+', '−']).unwrap_or(text)
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        // With 19 places between them, the exponents decide whatever the digits are.
        let shift = (i32::from(self.exponent) - i32::from(other.exponent)).clamp(-19, 19);
        let shifted =
            |digits: i64, shift: i32| i128::from(digits) * i128::from(POWERS_OF_TEN[shift.max(0) as usize]);
        let cut = |number: &Self| i64::from(number.is_cut) * number.digits.signum();
        (shifted(self.digits, shift), cut(self)).cmp(&(shifted(other.digits, -shift), cut(other)))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<i64> for Decimal {
    #[inline]
    fn from(value: i64) -> Self {
        Self::new(value, 0, false)
    }
}

/// Takes a sign, a decimal point and an exponent.
impl FromStr for Decimal {
    type Err = InvalidOption;

    fn from_str(text: &str) -> Result<Self, InvalidOption> {
        let found = Self::scan(text).filter(|_| !text.contains(','));
        Ok(found.ok_or_else(|| InvalidOption(format!("{} is not a finite number", quoted(text))))?.0)
    }
}
