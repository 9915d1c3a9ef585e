//! One value of a table in memory.

use std::borrow::Cow;

use crate::read::common::{Decimal, Spelling};
use crate::read::formats::report::Cell;

/// A float stands for the shortest decimal that gives it, which is what a file would hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    Missing,
    Integer(i64),
    Double(f64),
    Single(f32),
    Text(&'a str),
}

impl<'a> Value<'a> {
    #[inline]
    pub(super) fn cell(self) -> Cell {
        let number = match self {
            Self::Missing => return Cell::Empty,
            Self::Text(text) => return Cell::read(text),
            Self::Integer(number) => Some(number.into()),
            Self::Double(whole) if f64::from(whole as i32) == whole => Some(i64::from(whole as i32).into()),
            Self::Double(number) => Decimal::from_f64(number),
            Self::Single(0.0) => Some(0.into()),
            Self::Single(number) => zmij::Buffer::new().format(number).parse().ok(),
        };
        number.map_or_else(|| Cell::read(&self.text()), |number| Cell::Number(number, Spelling::Whole))
    }

    /// The cell in a matrix. Unless it `keeps_values`, any weight does for another, which spares its digits.
    #[inline]
    pub(super) fn entry(self, keeps_values: bool) -> Cell {
        let whole = |number: i64| Cell::Number(number.into(), Spelling::Whole);
        match self.finite() {
            Some(0.0) => whole(0),
            Some(1.0) => whole(1),
            Some(_) if !keeps_values => whole(2),
            _ => self.cell(),
        }
    }

    /// The nearest float, if the value is a finite number and no text.
    #[inline]
    pub(super) fn finite(self) -> Option<f64> {
        match self {
            Self::Integer(number) => Some(number as f64),
            Self::Double(number) => number.is_finite().then_some(number),
            Self::Single(number) => number.is_finite().then_some(number.into()),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn integer(self) -> Option<i64> {
        if let Self::Integer(number) = self { Some(number) } else { None }
    }

    /// The value as a coordinate, if it is a finite number.
    pub(super) fn coordinate(self) -> Option<f64> {
        match self {
            Self::Double(_) | Self::Integer(_) => self.finite(),
            _ => self.text().trim().parse().ok().filter(|number: &f64| number.is_finite()),
        }
    }

    /// Whether a data frame would write an empty cell.
    pub(super) fn is_missing(self) -> bool {
        match self {
            Self::Double(number) => number.is_nan(),
            Self::Single(number) => number.is_nan(),
            _ => matches!(self, Self::Missing),
        }
    }

    pub(super) fn text(self) -> Cow<'a, str> {
        match self {
            Self::Missing => "NaN".into(),
            Self::Integer(number) => number.to_string().into(),
            Self::Double(number) => zmij::Buffer::new().format(number).to_owned().into(),
            Self::Single(number) => zmij::Buffer::new().format(number).to_owned().into(),
            Self::Text(text) => text.into(),
        }
    }
}
