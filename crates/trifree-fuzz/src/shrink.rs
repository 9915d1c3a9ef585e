//! Making a failing case small.

use crate::Case;

/// A case for which `fails` still holds, and from which no single vertex, edge or setting can be taken.
pub fn shrink(mut case: Case, mut fails: impl FnMut(&Case) -> bool) -> Case {
    while let Some(smaller) = smaller_cases(&case).into_iter().find(&mut fails) {
        case = smaller;
    }
    case
}

fn smaller_cases(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut offer = |change: &dyn Fn(&mut Case)| {
        let mut smaller = case.clone();
        change(&mut smaller);
        cases.push(smaller);
    };
    for v in 0..case.vertex_count() {
        offer(&|case| case.remove_vertex(v));
        if case.has_room(v) {
            offer(&|case| case.capacities[v as usize] -= 1);
        }
    }
    for (index, &(ends, matched)) in case.edges.iter().enumerate() {
        offer(&|case| {
            case.edges.remove(index);
            ends.iter().for_each(|&v| case.capacities[v as usize] -= u8::from(matched));
        });
    }
    for (index, &[a, b, c]) in case.allowed.iter().enumerate() {
        let is_matched = |u, v| case.mates(u).any(|mate| mate == v);
        if !(is_matched(a, b) && is_matched(b, c) && is_matched(a, c)) {
            offer(&|case| {
                case.allowed.remove(index);
            });
        }
    }
    if case.budget.is_some() {
        offer(&|case| case.budget = None);
    }
    cases
}
