//! Brings decimal weights to a first scale of whole numbers. Whether that is fine enough shows only in an
//! answer, so `task::rounding` has the last word.

use std::sync::Arc;

use super::edges::Exact;
use crate::read::common::{Decimal, Message, ParsedGraph, Weights, Written};

/// Decimals are scaled up to this size at most, which leaves the solver room for its sums.
const MAX_SCALED: u64 = 10_u64.pow(15);
/// `10^places` must fit 64 bits.
const MAX_PLACES: u32 = 18;
/// How the remark about rounding starts.
const ROUNDED: &str = "rounded the weights to ";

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
        let excess = decimals.iter().position(|number| number.scaled(0).is_none());
        excess.map_or_else(|| Ok(scale(decimals.to_vec(), &[], &[])), Err)
    }
}

/// Gives `graph` the weights of its edges, or of its pairs.
///
/// Neither loops nor the `diagonal` of a matrix set the scale.
pub fn round(Exact { values: mut decimals, lines, diagonal, .. }: Exact, graph: &mut ParsedGraph) {
    let loops = graph.edges.iter().zip(&mut decimals).filter(|([u, v], _)| u == v);
    let ignored = loops.map(|(_, weight)| std::mem::replace(weight, 0.into()));
    let ignored: Vec<Decimal> = ignored.chain(diagonal).collect();
    let (weights, remark) = scale(decimals, &ignored, &lines);
    graph.weights = Some(weights);
    graph.extend(remark);
}

impl ParsedGraph {
    /// Drops the remark about rounding, for a caller whose weights go to a [`Network`](crate::Network).
    #[doc(hidden)]
    pub fn withdraw_rounding(&mut self) {
        self.remarks.retain(|remark| !remark.to_string().starts_with(ROUNDED));
        self.notices.retain(|notice| !notice.starts_with(ROUNDED));
    }
}

fn scale(decimals: Vec<Decimal>, ignored: &[Decimal], lines: &[u32]) -> (Weights, Option<Message>) {
    let needed = decimals.iter().map(|number| number.places()).max().unwrap_or(0);
    let places = common_places(decimals.iter());
    let unstated_places = if ignored.iter().all(|number| number.is_zero()) {
        places
    } else {
        common_places(decimals.iter().chain(ignored))
    };
    let mut lines_of_excess = [None; 2];
    let whole = |(index, number): (usize, &Decimal)| {
        number.scaled(places).unwrap_or_else(|| {
            lines_of_excess[usize::from(number.digits > 0)].get_or_insert(lines[index].into());
            number.digits.signum() * i64::MAX
        })
    };
    let values = decimals.iter().enumerate().map(whole).collect();
    let remark = match places {
        _ if lines_of_excess != [None; 2] => Some(format!("{ROUNDED}whole numbers of at most {}", i64::MAX)),
        _ if places >= needed && !decimals.iter().any(|number| number.is_cut) => None,
        0 => Some(format!("{ROUNDED}whole numbers")),
        _ => Some(format!("{ROUNDED}{}", trifree::counted(places, "decimal place"))),
    };
    let written = (remark.is_some() || unstated_places < needed)
        .then(|| Arc::new(Written { decimals, unstated_places, lines_of_excess }));
    (Weights { values, places, written }, remark.map(Message::from))
}

/// As many places as the numbers need, or as leave the largest 15 digits. Stored answers depend on this rule.
fn common_places<'a>(decimals: impl Iterator<Item = &'a Decimal> + Clone) -> u32 {
    let mut places = decimals.clone().map(|number| number.places()).max().unwrap_or(0).min(MAX_PLACES);
    for number in decimals {
        while places > 0 && number.scaled(places).is_none_or(|value| value.unsigned_abs() > MAX_SCALED) {
            places -= 1;
        }
    }
    places
}
