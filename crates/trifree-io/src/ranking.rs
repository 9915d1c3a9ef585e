//! Numbers integer names from 0 in their own order, which keeps whatever locality they have.

use std::hash::Hash;

use foldhash::HashMap;

/// Up to this many possible values for each actual one, a bitmap takes less memory than the values.
const MAX_SPARSENESS: u128 = 32;

/// Replaces each value by its rank among the distinct values, and returns those in ascending order.
///
/// ```
/// let mut ends = [70, -5, 70, 1_i64 << 60];
/// assert_eq!(trifree_io::rank_integers(&mut ends), [-5, 70, 1 << 60]);
/// assert_eq!(ends, [1, 0, 1, 2]);
/// ```
///
/// # Panics
///
/// If a rank does not fit `T`.
pub fn rank_integers<T: Copy + Ord + Hash + Into<i128> + TryFrom<i128>>(values: &mut [T]) -> Vec<T> {
    let Some(&first) = values.first() else { return Vec::new() };
    let (low, high) = values.iter().fold((first, first), |(low, high), &v| (low.min(v), high.max(v)));
    let span = high.into().abs_diff(low.into());
    if span / MAX_SPARSENESS <= values.len() as u128 {
        return rank_by_bitmap(values, low, span as usize);
    }
    let mut ranks: HashMap<T, T> = values.iter().fold(HashMap::default(), |mut seen, &value| {
        seen.insert(value, value);
        seen
    });
    let mut distinct: Vec<T> = ranks.keys().copied().collect();
    distinct.sort_unstable();
    (0..).zip(&distinct).for_each(|(rank, &value)| _ = ranks.insert(value, narrow(rank)));
    values.iter_mut().for_each(|value| *value = ranks[value]);
    distinct
}

fn rank_by_bitmap<T: Copy + Into<i128> + TryFrom<i128>>(values: &mut [T], low: T, span: usize) -> Vec<T> {
    let offset = |value: T| (value.into() as usize).wrapping_sub(low.into() as usize);
    let mut words = vec![0_u64; span / 64 + 1];
    values.iter().for_each(|&value| words[offset(value) / 64] |= 1 << (offset(value) % 64));
    let mut distinct = Vec::with_capacity(words.iter().map(|word| word.count_ones() as usize).sum());
    let mut first_ranks = Vec::with_capacity(words.len());
    for (start, mut word) in (low.into()..).step_by(64).zip(words.iter().copied()) {
        first_ranks.push(distinct.len());
        while word != 0 {
            distinct.push(narrow(start + i128::from(word.trailing_zeros())));
            word &= word - 1;
        }
    }
    let has_gaps = distinct.len() <= span;
    if has_gaps || u32::try_from(span).is_err() {
        for value in values {
            let (index, bit) = (offset(*value) / 64, offset(*value) % 64);
            let rank = first_ranks[index] + (words[index] & ((1 << bit) - 1)).count_ones() as usize;
            *value = narrow(rank as i128);
        }
    } else if low.into() != 0 {
        // In 32 bits the compiler drops the check, and shifts several values at a time.
        values.iter_mut().for_each(|value| *value = narrow(i128::from(offset(*value) as u32)));
    }
    distinct
}

fn narrow<T: TryFrom<i128>>(value: i128) -> T {
    T::try_from(value).ok().expect("a rank fits the type of the values")
}
