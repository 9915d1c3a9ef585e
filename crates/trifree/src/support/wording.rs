//! Wording that the crates built on this one share.

/// A count with its noun: `1 edge`, `2 edges`. No part of the stable interface.
#[doc(hidden)]
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match (count.try_into().unwrap_or(u64::MAX), noun) {
        (1, _) => format!("1 {noun}"),
        (count, "vertex") => format!("{count} vertices"),
        (count, "entry") => format!("{count} entries"),
        (count, _) => format!("{count} {noun}s"),
    }
}
