//! Random changes to a case. Each keeps the start matching feasible.

use fastrand::Rng;
use trifree::Vertex;

use crate::Case;
use crate::case::ascending;

/// Applies one random move. `families` lets it allow triangles.
pub(crate) fn mutate(case: &mut Case, rng: &mut Rng, families: bool) {
    if case.vertex_count() < 2 || case.edges.is_empty() {
        let [u, v] = [case.add_vertex(2), case.add_vertex(2)];
        return insert_edge(case, rng, [u, v], true);
    }
    let v = rng.u32(..case.vertex_count());
    let index = rng.usize(..case.edges.len());
    let ([a, b], matched) = case.edges[index];
    let [a, b] = if rng.bool() { [a, b] } else { [b, a] };
    match rng.u32(..if families { 24 } else { 20 }) {
        0 | 1 => insert_edge(case, rng, [v, a], false),
        2..=4 => {
            if let Some(c) = random_neighbour(case, rng, b) {
                insert_edge(case, rng, [a, c], false);
            }
        }
        5 | 6 => drop(case.edges.remove(index)),
        7 if matched => case.edges[index].1 = false,
        7 => case.try_to_match(index),
        8 => {
            let edge = case.edges.remove(index);
            case.edges.insert(rng.usize(..=case.edges.len()), edge);
        }
        9 => {
            let free_vertex = case.add_vertex(1);
            insert_edge(case, rng, [v, free_vertex], false);
        }
        10 | 11 => {
            let pole = hang_blossom(case, rng, a);
            insert_edge(case, rng, [pole, b], false);
        }
        12 => drop(hang_blossom(case, rng, v)),
        13 => connect(case, rng, [v, a]),
        14 => {
            let used = case.mates(v).count() as u8;
            case.capacities[v as usize] = if rng.bool() { used } else { rng.u8(used..=2) };
        }
        15 => case.remove_vertex(v),
        16 => *case = case.shuffled(rng),
        17 => {
            // A new mate for `v`, on an unmatched edge to a vertex nearby.
            let mate = case.add_vertex(1);
            case.capacities[v as usize] = 2;
            insert_edge(case, rng, [v, mate], true);
            let nearby = random_neighbour(case, rng, v).filter(|_| rng.bool()).unwrap_or(a);
            insert_edge(case, rng, [mate, nearby], false);
        }
        18 => {
            // Matches `va`, making room if need be.
            for end in [v, a] {
                case.capacities[end as usize] = 2;
                if !case.has_room(end) {
                    let mate = case.mates(end).nth(rng.usize(..2));
                    let edge = mate.and_then(|mate| case.find_edge(end, mate));
                    edge.into_iter().for_each(|edge| case.edges[edge].1 = false);
                }
            }
            insert_edge(case, rng, [v, a], true);
        }
        19 => case.budget = (rng.u32(..3) == 0).then(|| rng.usize(1..80)),
        _ => toggle_triangle(case, rng, [a, b]),
    }
}

fn random_neighbour(case: &Case, rng: &mut Rng, v: Vertex) -> Option<Vertex> {
    let degree = case.neighbours(v).count();
    case.neighbours(v).nth(rng.usize(..degree.max(1))).map(|(neighbour, _)| neighbour)
}

fn insert_edge(case: &mut Case, rng: &mut Rng, [u, v]: [Vertex; 2], matched: bool) {
    if u == v {
        return;
    }
    let index = case.find_edge(u, v).unwrap_or_else(|| {
        let index = rng.usize(..=case.edges.len());
        case.edges.insert(index, ([u, v], false));
        index
    });
    if matched {
        case.try_to_match(index);
    }
}

/// The smallest blossom, entered from `parent` by an unmatched edge. Returns its base.
fn hang_blossom(case: &mut Case, rng: &mut Rng, parent: Vertex) -> Vertex {
    let [pole, x, y] = [2, 1, 1].map(|capacity| case.add_vertex(capacity));
    for (edge, matched) in [([pole, x], true), ([pole, y], true), ([x, y], false), ([parent, pole], false)] {
        insert_edge(case, rng, edge, matched);
    }
    pole
}

/// A matched edge between two vertices of capacity 1, which acts as a long unmatched edge in no triangle.
fn connect(case: &mut Case, rng: &mut Rng, [u, v]: [Vertex; 2]) {
    let [x, y] = [1, 1].map(|capacity| case.add_vertex(capacity));
    for (edge, matched) in [([x, y], true), ([u, x], false), ([y, v], false)] {
        insert_edge(case, rng, edge, matched);
    }
}

/// Allows a triangle on `ab` and perhaps matches it whole, or forbids one again.
fn toggle_triangle(case: &mut Case, rng: &mut Rng, [a, b]: [Vertex; 2]) {
    let Some(c) = random_neighbour(case, rng, b).filter(|&c| c != a) else { return };
    insert_edge(case, rng, [a, c], false);
    let triangle = ascending([a, b, c]);
    if let Some(index) = case.allowed.iter().position(|&allowed| allowed == triangle) {
        case.allowed.swap_remove(index);
        case.find_edge(a, c).into_iter().for_each(|edge| case.edges[edge].1 = false);
    } else {
        case.allowed.push(triangle);
        if rng.bool() {
            triangle.iter().for_each(|&v| case.capacities[v as usize] = 2);
            [[a, b], [b, c], [a, c]].into_iter().for_each(|edge| insert_edge(case, rng, edge, true));
        }
    }
}
