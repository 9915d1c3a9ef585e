//! Turns every cycle into part of a path.
//!
//! Each cycle with an exit points at the piece that holds its target. Those arcs are split into stars: a
//! *hub* with *leaves* that point at it. Deleting one edge of a hub then makes room for one or two leaves.
//! Each deletion makes one more path, and is charged to two vertices of the hub and a leaf of four or more:
//! that is the 1/6 of the guarantee.

use super::exits::Exits;
use crate::applications::merge::hang;
use crate::data::graph::{NO_VERTEX, Vertex};
use crate::data::matching::Matching;
use crate::data::pieces::Piece;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Alone,
    Hub,
    Leaf,
}

/// Leaves only paths in `matching`, whose `pieces` are given. No path may end at a target.
pub(super) fn open_cycles(matching: &mut Matching, pieces: &[Piece<'_>], exits: &Exits) {
    let roles = choose_stars(pieces.len(), exits);
    // For each target of a leaf that still waits, the leaf's corner.
    let mut corners = vec![NO_VERTEX; matching.vertex_count()];
    for exit in (0..pieces.len()).filter(|&i| roles[i] == Role::Leaf).filter_map(|i| exits.of(i)) {
        corners[exit.target as usize] = exit.corner;
    }
    for (piece, role) in pieces.iter().zip(roles) {
        match role {
            Role::Hub => serve_targets(matching, piece.vertices, piece.is_cycle, &mut corners),
            Role::Alone if piece.is_cycle => matching.remove(piece.vertices[0], piece.vertices[1]),
            Role::Alone | Role::Leaf => {}
        }
    }
}

/// Leaves a cycle with an exit alone only if it is the odd one out in a ring of arcs.
fn choose_stars(count: usize, exits: &Exits) -> Vec<Role> {
    let head = |piece: usize| exits.of(piece).map(|exit| exits.piece_of(exit.target));
    let mut roles = vec![Role::Alone; count];
    let mut unvisited_tails = vec![0_u32; count];
    (0..count).filter_map(head).for_each(|piece| unvisited_tails[piece] += 1);
    let mut is_visited = vec![false; count];
    // First the trees of arcs, tails first; then the rings that have a hub, from it; then the other rings.
    let passes: [fn(u32, Role) -> bool; 3] =
        [|tails, _| tails == 0, |_, role| role == Role::Hub, |_, _| true];
    for may_start in passes {
        for mut piece in 0..count {
            let mut is_ready = may_start(unvisited_tails[piece], roles[piece]);
            while is_ready && !std::mem::replace(&mut is_visited[piece], true) {
                let Some(next) = head(piece) else { break };
                if roles[piece] == Role::Alone && roles[next] != Role::Leaf {
                    (roles[piece], roles[next]) = (Role::Leaf, Role::Hub);
                }
                unvisited_tails[next] -= 1;
                (piece, is_ready) = (next, unvisited_tails[next] == 0);
            }
        }
    }
    roles
}

/// Walks a hub, and deletes the edge after each waiting target.
fn serve_targets(matching: &mut Matching, hub: &[Vertex], is_cycle: bool, corners: &mut [Vertex]) {
    let at = |index: usize| hub[index % hub.len()];
    let is_target = |index: usize| corners[at(index) as usize] != NO_VERTEX;
    // On a cycle, start where a run of targets does, so that they pair up.
    let start = (1..=hub.len()).find(|&i| is_cycle && is_target(i) && !is_target(i - 1)).unwrap_or(0);
    for edge in (start..start + hub.len()).map(|index| [at(index), at(index + 1)]) {
        if corners[edge[0] as usize] == NO_VERTEX {
            continue;
        }
        matching.remove(edge[0], edge[1]);
        for end in edge {
            let corner = std::mem::replace(&mut corners[end as usize], NO_VERTEX);
            if corner != NO_VERTEX {
                hang(matching, corner, end);
            }
        }
    }
}
