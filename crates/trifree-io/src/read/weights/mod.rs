//! The weights of the edges: parsed as decimals, collected by name, and brought to one scale.

mod decimal;
mod weigher;

pub use self::decimal::Decimal;
pub(super) use self::weigher::{OWN, USUAL_NAMES, Weigher};
use super::message::Message;

/// Decimals are scaled up to this size at most, which leaves the solver room for its sums.
const MAX_SCALED: u64 = 10_u64.pow(15);
/// `10^places` must fit 64 bits.
const MAX_PLACES: u32 = 18;

/// The weights of a graph's edges as whole numbers. A weight is `value × 10^-places`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Weights {
    /// One value for each edge, in the order of the edges.
    pub values: Vec<i64>,
    /// The decimal places that all weights share.
    pub places: u32,
}

impl Weights {
    /// Brings `decimals` to one scale. They stay exact if 15 digits hold them all, or if they are whole;
    /// otherwise they are rounded, and the message says to what.
    ///
    /// ```
    /// use trifree_io::Weights;
    ///
    /// let (weights, rounding) = Weights::from_decimals(&["0.25".parse()?, (-3).into()]).unwrap();
    /// assert_eq!((weights.values, weights.places, rounding), (vec![25, -300], 2, None));
    /// # Ok::<(), trifree_io::InvalidOption>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The index of a weight that does not fit 64 bits even as a whole number.
    pub fn from_decimals(decimals: &[Decimal]) -> Result<(Self, Option<Message>), usize> {
        let needed = decimals.iter().map(|number| number.exponent.min(0).unsigned_abs()).max();
        let needed = u32::from(needed.unwrap_or(0));
        let mut places = needed.min(MAX_PLACES);
        for number in decimals {
            while places > 0 && number.scaled(places).is_none_or(|value| value.unsigned_abs() > MAX_SCALED) {
                places -= 1;
            }
        }
        let scaled = decimals.iter().enumerate().map(|(index, number)| number.scaled(places).ok_or(index));
        let values = scaled.collect::<Result<_, _>>()?;
        let rounding =
            (places < needed || decimals.iter().any(|number| number.is_cut)).then(|| match places {
                0 => "rounded the weights to whole numbers".into(),
                _ => format!("rounded the weights to {}", trifree::counted(places, "decimal place")).into(),
            });
        Ok((Self { values, places }, rounding))
    }
}
