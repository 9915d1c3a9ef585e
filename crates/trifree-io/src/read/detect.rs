//! Tells the format from the first lines.

use super::error::Result;
use super::format::Format;
use super::graph6;
use super::input::Input;
use super::options::ReadOptions;

pub fn detect(input: &mut Input, options: &ReadOptions) -> Result<Format> {
    let is_graph6 = input.peek_line()?.is_some_and(|line| graph6::is_well_formed(graph6::payload(line)));
    Ok(options.format.unwrap_or(if is_graph6 { Format::Graph6 } else { Format::EdgeList }))
}
