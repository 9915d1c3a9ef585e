//! Matrix Market: the stored entries of a sparse matrix, or every entry of an array.

use std::ops::Range;

use trifree::Vertex;

use super::grid::{Grid, Part};
use super::numbers::{self, count_mismatch, is_comment};
use super::report::{Matrix, Mirror, Report, Storage};
use crate::Names;
use crate::read::bytes::Input;
use crate::read::common::{
    Message, Result, Setting, bail, check_unused_vertices, check_vertex_count, ensure, fault, is_zero, quoted,
};

/// What the banner and the line of sizes say.
#[derive(Default)]
struct Header {
    is_array: bool,
    /// The numbers that make one value: 0 for a pattern, 2 for complex.
    parts: usize,
    mirror: Mirror,
    /// Their vertices. The columns of a rectangular matrix come after its rows.
    rows: Range<Vertex>,
    columns: Range<Vertex>,
}

/// What follows the word `MatrixMarket`, if `line` is a banner.
pub fn banner_words(line: &str) -> Option<&str> {
    let text = line.trim_ascii().strip_prefix('%')?.trim_start_matches(['%', ' ']);
    let (word, rest) = text.split_at_checked("MatrixMarket".len())?;
    let marked = line.trim_ascii().starts_with("%%") || rest.to_ascii_lowercase().contains("matrix ");
    (marked && word.eq_ignore_ascii_case("MatrixMarket")).then_some(rest)
}

pub fn read(input: &mut Input, report: &mut Report) -> Result<()> {
    let (mut header, graph) = (None, &mut *report.graph);
    let sizes = loop {
        let line = input.next_line()?.ok_or_else(|| fault!("the file ends before the size of the matrix"))?;
        if let Some(words) = banner_words(line).filter(|_| header.is_none()) {
            header = Some(parse_banner(words)?);
            if !line.trim_ascii().starts_with("%%") {
                graph.note("accepted a banner with one `%` for two");
            }
        } else if !is_comment(line) {
            break line;
        }
    };
    let mut words = sizes.split_ascii_whitespace();
    let rows = numbers::vertex_count(words.next())?;
    let columns = check_vertex_count(numbers::count(words.next(), "number of columns")?)?;
    let (is_square, size) = (rows == columns, format!("the matrix is rectangular ({rows} by {columns})"));
    ensure!(is_square || header.is_some(), "{size}, and lacks the banner of Matrix Market");
    let mut header = header.unwrap_or_else(|| {
        let guess = Message::from("read as Matrix Market without a banner");
        graph.warn(guess.remedy(Setting::to("format", "edgelist"), "overrides"));
        Header::default()
    });
    ensure!(is_square || header.mirror == Mirror::Unknown, "{size}, so it cannot be symmetric");
    let is_refused = header.parts == 2 && report.options.wants_weights();
    ensure!(!is_refused, "the entries are complex numbers, which cannot be weights");
    let order = check_vertex_count((rows + if is_square { 0 } else { columns }) as u64)?;
    (header.rows, header.columns) = (0..rows as Vertex, (order - columns) as Vertex..order as Vertex);
    let storage = if header.is_array { Storage::Dense } else { Storage::Sparse };
    let mut matrix = Matrix::new(storage, if is_square { header.mirror } else { Mirror::Implied }, report);
    if header.is_array {
        header.read_array(input, &mut matrix)?;
    } else {
        let (declared, size_line) = (numbers::count(words.next(), "number of entries")?, input.line());
        let found = header.read_coordinates(input, &mut matrix)?;
        if found != declared {
            return Err(count_mismatch(declared, found, "entry").at(size_line));
        } else if header.parts > 0 && !matrix.has_weights && !matrix.pattern.is_empty() {
            report.graph.note("accepted entries without the values that the banner declares");
        }
    }
    report.graph.names = Names::numbered(1, rows);
    if !is_square {
        check_unused_vertices(order, matrix.pattern.len() + matrix.entries.len())?;
        let side = |side: char, count| (1..=count).map(move |number| format!("{side}{number}"));
        report.graph.names = side('L', rows).chain(side('R', columns)).collect();
        report.graph.warn(format!("{size}, so the vertices are its rows L1, … and its columns R1, …"));
    }
    report.matrix = Some(matrix);
    Ok(())
}

fn parse_banner(words: &str) -> Result<Header> {
    let mut header = Header { parts: 1, ..Header::default() };
    for word in words.to_ascii_lowercase().split_ascii_whitespace().take(4) {
        match word {
            "matrix" | "graph" | "coordinate" | "real" | "double" | "integer" | "unsigned-integer" => {}
            "general" | "unsymmetric" | "asymmetric" => {}
            "array" => header.is_array = true,
            "pattern" => header.parts = 0,
            "complex" => header.parts = 2,
            "symmetric" | "hermitian" => header.mirror = Mirror::Implied,
            "skew-symmetric" => header.mirror = Mirror::Negated,
            _ => bail!("the banner has the unknown word {}", quoted(word)),
        }
    }
    ensure!(!header.is_array || header.parts > 0, "an `array` cannot be a `pattern`");
    Ok(header)
}

impl Header {
    /// The value that starts with `real`. A complex number only shows whether it is 0.
    fn value<'a>(&self, real: &'a str, words: &mut impl Iterator<Item = &'a str>) -> Option<&'a str> {
        let imaginary = if self.parts == 2 { Some(words.next()?) } else { None };
        Some(imaginary.filter(|_| is_zero(real)).unwrap_or(real))
    }

    /// Returns the number of entries.
    fn read_coordinates(&self, input: &mut Input, matrix: &mut Matrix) -> Result<u64> {
        let (mut found, mut has_values) = (0, false);
        while let Some((number, line)) = input.next_line_unless(is_comment)? {
            let mut words = line.split_ascii_whitespace();
            let row = numbers::vertex(words.next(), self.rows.len())?;
            let place = [row, self.columns.start + numbers::vertex(words.next(), self.columns.len())?];
            let text = words.next().and_then(|real| self.value(real, &mut words));
            // Some files call a pattern `real`, so only values that come or go midway are a fault.
            let may_change = found == 0 || !(matrix.keeps_values || has_values && self.parts > 0);
            let fits = may_change || has_values == text.is_some();
            ensure!(fits, "an entry lacks its value (is the file truncated?)");
            (found, has_values) = (found + 1, text.is_some());
            match text {
                Some(text) => matrix.push_text(place, text, number),
                None => matrix.pattern.push(place),
            }
        }
        Ok(found)
    }

    /// The values run down each column in turn. Transposed, the zeros form runs, and the graph is the same.
    fn read_array(&self, input: &mut Input, matrix: &mut Matrix) -> Result<()> {
        let triangle = Part::Upper { has_diagonal: self.mirror == Mirror::Implied };
        let part = if self.mirror == Mirror::Unknown { Part::Whole } else { triangle };
        let (mut grid, size_line) = (Grid::new(self.columns.clone(), self.rows.clone(), part), input.line());
        while let Some((number, line)) = input.next_line_unless(is_comment)? {
            let mut words = line.split_ascii_whitespace();
            while let Some(real) = words.next() {
                let text =
                    self.value(real, &mut words).ok_or_else(|| fault!("the imaginary part is missing"))?;
                matrix.push_text(grid.next_place()?, text, number);
            }
        }
        grid.finish().map_err(|fault| fault.at(size_line))
    }
}
