//! Edge lists.

use super::error::{Result, fault};
use super::input::Input;
use super::options::ReadOptions;
use super::parsed::ParsedGraph;

pub fn read(input: &mut Input, _options: &ReadOptions, graph: &mut ParsedGraph) -> Result<()> {
    while let Some(line) = input.next_line()? {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [first, ..] if first.starts_with(['#', '%']) => {}
            [_] => return Err(fault!("an edge needs two names")),
            [u, v, ..] => {
                let edge = [graph.names.insert(u), graph.names.insert(v)];
                graph.push(edge)?;
            }
        }
    }
    Ok(())
}
