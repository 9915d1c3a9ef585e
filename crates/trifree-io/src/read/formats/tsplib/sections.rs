//! The sections that list edges or a matrix. Their weights are multiplied by any `scale`.

use std::borrow::Cow;

use trifree::Vertex;

use crate::read::bytes::Input;
use crate::read::common::{Decimal, Result, bail, ensure, quoted};
use crate::read::formats::grid::{Grid, Part};
use crate::read::formats::numbers;
use crate::read::formats::report::{Matrix, Mirror, Report, Storage};

const END_OF_LIST: &str = "-1";

/// What the specification part says of the sections.
#[derive(Clone, Copy)]
pub struct Section {
    pub order: usize,
    pub scale: Option<f64>,
}

impl Section {
    /// `EDGE_DATA_SECTION`: pairs, or a list of neighbours for each vertex, up to a -1.
    pub fn read_edges(self, input: &mut Input, has_lists: Option<bool>, report: &mut Report) -> Result<()> {
        let (adjacency, mut from) = (has_lists == Some(true), None);
        while let Some((number, line)) = input.next_numbered_line()? {
            // LKH lets a weight follow each pair.
            let has_weight = has_lists == Some(false) && line.split_ascii_whitespace().count() == 3;
            let mut words = line.split_ascii_whitespace().peekable();
            while let Some(word) = words.next() {
                match (from, word) {
                    (None, END_OF_LIST) => {
                        let is_sure = adjacency || line.trim_ascii() == END_OF_LIST;
                        ensure!(
                            is_sure || words.all(|word| word == "EOF") && !number_follows(input)?,
                            "numbers follow the -1 that closes the edges; \
                             lists of neighbours need `EDGE_DATA_FORMAT : ADJ_LIST`"
                        );
                        return Ok(());
                    }
                    (None, "EOF") => {
                        report.graph.note("accepted EOF for the -1 that ends the edges");
                        return Ok(());
                    }
                    (None, _) => from = Some(numbers::vertex(Some(word), self.order)?),
                    (Some(_), END_OF_LIST) if adjacency => from = None,
                    (Some(u), _) => {
                        let weight =
                            words.next_if(|&word| has_weight && (word != "-1" || report.weights > 0));
                        let edge = [u, numbers::vertex(Some(word), self.order)?];
                        report.push(edge, number, weight.map(|word| self.scaled(word)).as_deref())?;
                        from = from.filter(|_| adjacency);
                    }
                }
            }
            ensure!(from.is_none() || adjacency, "expected pairs of vertices, found {}", quoted(line));
        }
        bail!("the file ends before the -1 that closes its edges (is it truncated?)")
    }

    /// `EDGE_WEIGHT_SECTION`.
    pub fn read_matrix(self, input: &mut Input, part: Part, report: &Report) -> Result<Matrix> {
        let mirror = if part == Part::Whole { Mirror::Equal } else { Mirror::Implied };
        let mut matrix = Matrix { stays_whole: true, ..Matrix::new(Storage::Edges, mirror, report) };
        let mut grid = Grid::new(0..self.order as Vertex, 0..self.order as Vertex, part);
        while !grid.is_full()
            && let Some((number, line)) = input.next_numbered_line()?
            && !(line.trim_ascii().starts_with("EOF") || line.contains('_'))
        {
            for word in line.split_ascii_whitespace() {
                let [row, column] = grid.next_place()?;
                if row != column {
                    matrix.push_text([row, column], &self.scaled(word), number);
                }
            }
        }
        grid.finish().map(|()| matrix)
    }

    /// LKH rounds a scaled weight to a whole number.
    fn scaled(self, word: &str) -> Cow<'_, str> {
        let product = self.scale.and_then(|scale| Some(scale * Decimal::read(word)?.0.nearest_f64()));
        product.map_or(word.into(), |product| product.round().to_string().into())
    }
}

fn number_follows(input: &mut Input) -> Result<bool> {
    input.skip_while(|byte| byte.is_ascii_whitespace())?;
    Ok(input.peek_byte()?.is_some_and(|byte| byte == b'-' || byte.is_ascii_digit()))
}
