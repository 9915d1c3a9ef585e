//! Checks the answers of `cover`, `backbone` and `tour`, for the command and for Python alike.

use trifree::Matching;

use super::verify::{Claim, Rejection};

/// Checks the certificate and the further keys, and returns the size or cost with its lower bound.
pub(super) fn check(claim: &Claim<'_>, _matching: &Matching) -> Result<(usize, usize), Rejection> {
    Err(Rejection(format!("this version cannot check a {}", claim.keys.kind.name())))
}
