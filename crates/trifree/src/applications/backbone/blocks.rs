//! The 2-vertex-connected blocks, in an order in which each hangs from those after it by one vertex at most.

use crate::applications::block::{Block, BlockMethod};
use crate::applications::search_tree::SearchTree;

const NO_BLOCK: u32 = u32::MAX;

/// The blocks other than bridges, each with its vertices ascending and no evidence yet.
pub(super) fn find_blocks(tree: &SearchTree) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    // By vertex. The top of a 2-edge-connected component is at home in the first block below it.
    let mut homes = vec![NO_BLOCK; tree.nodes.len()];
    for (_, node) in (0..).zip(&tree.nodes).filter(|(at, node)| node.low != *at) {
        let parent = tree.nodes[node.parent as usize].vertex;
        let mut home = homes[parent as usize];
        if node.low == node.parent {
            let anchor = (home != NO_BLOCK).then_some(parent);
            home = blocks.len() as u32;
            if anchor.is_none() {
                homes[parent as usize] = home;
            }
            blocks.push(Block { anchor, ..Block::new(BlockMethod::Degrees, Vec::new()) });
        }
        homes[node.vertex as usize] = home;
    }
    for (v, home) in (0..).zip(homes).filter(|&(_, home)| home != NO_BLOCK) {
        blocks[home as usize].vertices.push(v);
    }
    blocks.reverse();
    blocks
}
