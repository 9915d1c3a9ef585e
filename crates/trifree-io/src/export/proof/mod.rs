//! From a checked dual to a proof for VeriPB. It follows `docs/dual.md` term by term, with the rules in parentheses.
//!
//! | term | how it is derived |
//! |---|---|
//! | a parity | New variables give the binary digits of the number of unused places at a vertex, or of a cluster's edges that cross a cut (`red`). |
//! | a cut | The equations inside the cut show that an even number of parts turn it. A division by 2 gives the inequality that the exit does not turn it, or another part does (`pol`). |
//! | a part's largest gain | A proof by contradiction rules out one feasible choice after another (`pbc`, `rup`). |
//! | a leaf | All those rows are multiplied by their prices and added (`pol`). The sum holds under the splits above the leaf. |
//! | splits | Suppose that a solution beats the bound. Each leaf then rules out its own branch, and the two sides of a split together rule out the branch above it. |
//! | regions | The bound of each is rounded down by a division, and the rows are added. |
//! | no 2-factor | The bound on the size contradicts the sum of the vertex rows. |
//! | the best among the largest | A solution with fewer edges than the answer in some region improves by taking the answer's edges there (`red`). That leaves only the sizes for which the dual holds. |
//!
//! Nothing here has to be trusted: a fault can only make VeriPB reject the proof.

mod choice;
mod cluster;
mod counters;
mod cuts;
mod leaf;
mod log;
mod prover;
mod tree;

use std::io::Write;

use trifree::TriangleSet;
use trifree::weighted::{Dual, DualNode};

use super::claim::Claim;
use super::error::ExportError;
use super::program::{Program, Row, Variable};
use log::{Literal, Operand};
use prover::{Prover, Question, Scope, Size};

/// Writes the proof of `claim`, and returns the triangles whose rows it may rely on.
pub(super) fn write(
    program: &Program<'_>,
    triangle_count: u64,
    claim: &Claim<'_>,
    out: &mut dyn Write,
) -> Result<TriangleSet, ExportError> {
    let mut prover = Prover::new(program, triangle_count, claim.matching, out)?;
    let size = claim.matching.size() as i128;
    let row = match (&claim.size, &claim.weight) {
        (Some(dual), None) => prove_size(&mut prover, dual, size)?,
        (_, Some((dual, bound))) => {
            let rest = tree::rest(program, dual);
            let mut scopes = tree::scopes(program, dual, &rest);
            let largest = claim.size.as_ref().map(|size_dual| {
                hold_to_largest(&mut prover, &mut scopes, dual, |prover| prove_size(prover, size_dual, size))
            });
            let largest = largest.transpose()?;
            prover.log.comment("The bound on the weight.")?;
            let question =
                Question { gain: &|edge| program.gain(edge), is_perfect: program.objective.is_perfect() };
            let row = tree::bound(&mut prover, &question, dual, &scopes, *bound)?;
            match largest {
                Some(largest) => {
                    prover.log.add([(Operand::Row(row), 1), (Operand::Row(largest), program.bonus())])?
                }
                None => row,
            }
        }
        (None, None) => return Err(ExportError::Internal),
    };

    let needed = TriangleSet::new(std::mem::take(&mut prover.choice.blocking));
    if let Some(bounds) = claim.bounds {
        let solution: Vec<Literal> = (0..program.variable_count() as Variable)
            .map(|edge| Literal::new(edge, prover.is_in_answer(edge)))
            .collect();
        prover.log.conclude_bounds(bounds, row, solution.into_iter())?;
    } else {
        prover.log.comment("So few edges cannot fill every vertex.")?;
        let filled = program.vertices().map(|v| (Operand::Row(program.least_row(v)), 1));
        let row = prover.log.add(filled.chain([(Operand::Row(row), 2)]))?;
        prover.log.conclude_infeasible(row)?;
    }
    Ok(needed)
}

/// Derives that no solution has more than `size` edges.
fn prove_size(prover: &mut Prover<'_, '_>, dual: &Dual, size: i128) -> Result<Row, ExportError> {
    prover.log.comment("The bound on the number of edges.")?;
    let rest = tree::rest(prover.program, dual);
    let scopes = tree::scopes(prover.program, dual, &rest);
    tree::bound(prover, &Question { gain: &|_| 1, is_perfect: false }, dual, &scopes, size)
}

/// Derives that a best solution has the answer's size in each scope of `dual`, and returns the row of `prove_size`.
fn hold_to_largest(
    prover: &mut Prover<'_, '_>,
    scopes: &mut [Scope<'_>],
    dual: &Dual,
    prove_size: impl FnOnce(&mut Prover<'_, '_>) -> Result<Row, ExportError>,
) -> Result<Row, ExportError> {
    // This comes before any bit is defined, since a witness would have to give those their values too.
    prover
        .log
        .comment("A solution with fewer edges in a region gets better by taking the answer's there.")?;
    let (mut sizes, bonus) = (Vec::new(), prover.program.bonus());
    for scope in scopes.iter() {
        let answer: Vec<Literal> =
            scope.edges.iter().map(|&edge| Literal::new(edge, prover.is_in_answer(edge))).collect();
        let count = answer.iter().filter(|literal| literal.value).count() as i128;
        let terms = scope.edges.iter().map(|&edge| (1, Literal::new(edge, true)));
        let at_least = match count {
            0 => prover.log.add(terms.map(|(_, literal)| (Operand::Axiom(literal), 1)))?,
            _ => prover.log.dominate(terms, count, answer, bonus)?,
        };
        sizes.push(Size { count, at_least, at_most: None });
    }
    let largest = prove_size(prover)?;
    for (index, (scope, nodes)) in scopes.iter_mut().zip(tree::trees(dual)).enumerate() {
        let mut size = sizes[index];
        if nodes.iter().any(|node| matches!(node, DualNode::Leaf(leaf) if leaf.unused_price < 0)) {
            let others = sizes[..index].iter().chain(&sizes[index + 1..]).map(|other| other.at_least);
            size.at_most = Some(prover.log.add(others.chain([largest]).map(|row| (Operand::Row(row), 1)))?);
        }
        scope.size = Some(size);
    }
    Ok(largest)
}
