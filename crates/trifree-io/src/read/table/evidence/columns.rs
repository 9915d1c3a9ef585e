//! Signs that certain columns hold the ends of the edges, or what a side file lists.

use foldhash::HashSet;

use super::{Evidence, Sign, share};
use crate::Names;
use crate::read::numbers::is_digits;
use crate::read::table::row::{Dialect, Row};
use crate::read::table::spelling::{find_vertex, whole_number};
use crate::read::table::words::{
    are_twins, end_pairs, heads_capacities, heads_row_ids, is_arrow, is_date, is_number,
};
use crate::read::weights::{Decimal, USUAL_NAMES};

/// The columns that are tried in pairs without a heading that recommends them.
const TRIED_COLUMNS: usize = 8;
/// Fewer rows count upwards or stay constant by chance.
const MIN_PATTERN_ROWS: usize = 3;
/// Two ends that share a third of their names share as many as it takes.
const FULL_OVERLAP: f32 = 1.0 / 3.0;
const YEARS: std::ops::RangeInclusive<i64> = 1500..=2200;

/// What one column of the sample holds. The shares are of its rows.
pub struct Profile<'a> {
    pub names: HashSet<&'a str>,
    pub numbers: f32,
    pub fractions: f32,
    dates: f32,
    /// The values, if all are whole numbers.
    wholes: Option<Vec<i64>>,
    pub is_unique: bool,
    /// Whether it has only gaps and arrows.
    is_filler: bool,
}

impl<'a> Profile<'a> {
    fn of(rows: &'a [Row], column: usize) -> Self {
        let cells: Vec<&str> = rows.iter().map(|row| row.cell(column)).collect();
        let names: HashSet<&str> = cells.iter().map(|cell| cell.strip_suffix(".0").unwrap_or(cell)).collect();
        let is_fraction = |cell: &&str| {
            !is_digits(cell) && Decimal::read(cell).is_some_and(|(value, _)| value.whole().is_none())
        };
        let is_gap =
            |row: &Row| !row.is_quoted(column) && (row.cell(column).is_empty() || is_arrow(row.cell(column)));
        Self {
            numbers: share(&cells, |cell| is_number(cell)),
            fractions: share(&cells, is_fraction),
            dates: share(&cells, |cell| is_date(cell)),
            wholes: cells.iter().map(|cell| cell.parse().ok().or_else(|| whole_number(cell))).collect(),
            is_unique: names.len() == rows.len(),
            is_filler: !rows.is_empty() && rows.iter().all(is_gap),
            names,
        }
    }

    pub fn is_numeric(&self) -> bool {
        self.numbers > 0.8
    }

    /// The first value, if the column counts the rows from 0 or 1.
    pub fn counts_from(&self) -> Option<i64> {
        let wholes = self.wholes.as_ref().filter(|wholes| wholes.len() >= MIN_PATTERN_ROWS)?;
        (matches!(wholes[0], 0 | 1) && wholes.iter().copied().eq(wholes[0]..wholes[0] + wholes.len() as i64))
            .then_some(wholes[0])
    }

    fn ascends(&self) -> bool {
        self.wholes.as_ref().is_some_and(|wholes| wholes.is_sorted_by(|a, b| a < b))
    }

    /// How much of what it takes the two columns share, up to 1. Small numbers coincide easily, so there the
    /// larger column is the measure.
    pub fn overlap(&self, other: &Self) -> f32 {
        let shared = self.names.iter().filter(|name| !name.is_empty() && other.names.contains(*name)).count();
        let (one, two) = (self.names.len(), other.names.len());
        let size = if self.is_numeric() || other.is_numeric() { one.max(two) } else { one.min(two) };
        (shared as f32 / size.max(1) as f32 / FULL_OVERLAP).min(1.0)
    }
}

/// The rows below any header, column by column.
pub struct Body<'a> {
    pub rows: &'a [Row],
    pub dialect: Dialect,
    pub profiles: Vec<Profile<'a>>,
}

/// A header, lined up with the columns.
#[derive(Clone, Copy)]
pub struct Headings<'a> {
    pub row: &'a Row,
    /// 1 if the first column has row names and no heading, as R writes it.
    pub offset: usize,
}

impl<'a> Headings<'a> {
    pub fn of(self, column: usize) -> &'a str {
        column.checked_sub(self.offset).map_or("", |column| self.row.cell(column))
    }
}

impl<'a> Body<'a> {
    pub fn new(rows: &'a [Row], dialect: Dialect) -> Self {
        let width = rows.iter().map(Row::len).max().unwrap_or(0).clamp(3, TRIED_COLUMNS);
        Self { rows, dialect, profiles: (0..width).map(|column| Profile::of(rows, column)).collect() }
    }

    /// The ways to line up `header`. One that is a cell short may lack its first heading or its last.
    pub fn alignments(&self, header: &'a Row) -> Vec<Headings<'a>> {
        let [index, first, second] = [0, 1, 2].map(|column| &self.profiles[column]);
        let is_short = header.len() >= 2
            && !self.rows.is_empty()
            && self.rows.iter().all(|row| row.len() == header.len() + 1);
        let is_quoted =
            self.rows.iter().all(|row| row.is_quoted(0)) && (index.is_numeric() || header.is_quoted(0));
        let offsets: &[usize] = match () {
            () if !is_short || !index.is_unique => &[0],
            () if is_quoted
                || self.counter_strength(0, 1) > 0.0
                || index.is_numeric() && !first.is_numeric() =>
            {
                &[1]
            }
            () if index.ascends() || first.overlap(second) > index.overlap(first) => &[0, 1],
            () => &[0],
        };
        offsets.iter().map(|&offset| Headings { row: header, offset }).collect()
    }

    /// The columns that hold something, without one that the header shows to number the rows.
    pub fn data_columns(&self, headings: Option<Headings>, needed: usize) -> Vec<usize> {
        let mut columns: Vec<usize> =
            (0..self.profiles.len()).filter(|&column| !self.profiles[column].is_filler).collect();
        if let (Some(headings), Some(&leading)) = (headings, columns.first())
            && columns.len() > needed
            && heads_row_ids(headings.of(leading))
            && (headings.of(leading).is_empty()
                || self.profiles[leading].is_unique && !self.are_vertex_ids(&columns))
            && !USUAL_NAMES.contains(&&*headings.of(columns[needed]).to_lowercase())
        {
            columns.remove(0);
        }
        if columns.len() < needed { (0..needed).collect() } else { columns }
    }

    /// Whether the ids in the first of `columns` name vertices and not rows, as in `id,parent,depth`.
    fn are_vertex_ids(&self, columns: &[usize]) -> bool {
        let [ids, next, last] = [0, 1, 2].map(|position| &self.profiles[columns[position]]);
        let is_poor_pair = next.is_numeric() != last.is_numeric()
            || last.fractions > 0.0
            || self.freshness(columns[1], columns[2]) < 0.5;
        ids.overlap(next) > 0.0
            && ids.is_numeric() == next.is_numeric()
            && (!ids.is_numeric() || is_poor_pair)
    }

    /// 1 if two columns have neither loops nor repeats, and quickly less if they do.
    fn freshness(&self, u: usize, v: usize) -> f32 {
        let distinct: HashSet<_> =
            self.rows.iter().map(|row| [row.cell(u), row.cell(v)]).filter(|[u, v]| u != v).collect();
        (distinct.len() as f32 / self.rows.len().max(1) as f32).powi(2)
    }

    /// Each pair of columns that could be the ends, with its evidence.
    pub fn ends(&self, headings: Option<Headings>) -> Vec<([usize; 2], Evidence)> {
        let columns = self.data_columns(headings, 2);
        let headed: Vec<[usize; 2]> = headings.map_or(Vec::new(), |headings| {
            end_pairs(headings.row.cells(), true)
                .iter()
                .map(|pair| pair.map(|column| column + headings.offset))
                .collect()
        });
        let mut pairs = headed.clone();
        for (position, &u) in columns.iter().enumerate() {
            let unheaded = columns[position + 1..]
                .iter()
                .filter(|&&v| !headed.contains(&[u, v]) && !headed.contains(&[v, u]));
            pairs.extend(unheaded.map(|&v| [u, v]));
        }
        let weigh = |[u, v]: [usize; 2]| {
            let is_first = [u.min(v), u.max(v)] == columns[..2];
            let is_headed = headed.contains(&[u, v]);
            let mut evidence = self.contents([u, v], is_first || is_headed, is_headed);
            evidence.add(
                if headed.is_empty() { Sign::FirstColumns } else { Sign::FirstUnheadedColumns },
                is_first,
            );
            evidence.add(Sign::EndHeadings, is_headed);
            evidence.add(Sign::BestHeadings, headed.first() == Some(&[u, v]));
            if !is_headed {
                evidence.add(Sign::Apart, columns.iter().any(|&between| u < between && between < v));
                evidence.add(Sign::FarRight, u > columns[1]);
                let counter = self.counter_strength(u, v) * f32::from(u == columns[0] && columns.len() > 2);
                evidence.add(Sign::Counter, if headings.is_some() { counter / 2.0 } else { counter });
            }
            if let Some(headings) = headings {
                let [one, other] = [u, v].map(|column| headings.of(column).to_lowercase());
                evidence.add(Sign::TwinHeadings, !is_headed && are_twins(&one, &other));
                evidence
                    .add(Sign::WeightHeading, USUAL_NAMES.contains(&&*one) || USUAL_NAMES.contains(&&*other));
            }
            ([u, v], evidence)
        };
        pairs.into_iter().map(weigh).collect()
    }

    /// How surely column `u` is an index and no end of an edge to `v`. Along a path both count.
    fn counter_strength(&self, u: usize, v: usize) -> f32 {
        let (Some(index), Some(other)) = (self.profiles.get(u), self.profiles.get(v)) else { return 0.0 };
        let steps_by = |step: i64| {
            let pairs = index.wholes.iter().flatten().zip(other.wholes.iter().flatten());
            pairs.filter(|&(a, b)| a.checked_add(step) == Some(*b)).count() * 3 >= self.rows.len() * 2
        };
        let has_alike_rest = self.profiles[1].is_numeric() == self.profiles[2].is_numeric();
        match index.counts_from() {
            _ if self.profiles[2].fractions > 0.0 && self.profiles.len() == 3 => 0.0,
            start if steps_by(1) || start == Some(1) && steps_by(-1) => 0.0,
            // Data frames count from 0 and write a delimiter; a tree often lists its vertices from 1.
            Some(0) if !self.dialect.is_blanks() => 1.0,
            Some(_) if !other.is_numeric() && has_alike_rest => 1.0,
            Some(0) => 0.6,
            Some(_) => 0.4,
            None if index.ascends() && self.rows.len() >= TRIED_COLUMNS && !self.dialect.is_blanks() => 0.4,
            None => 0.0,
        }
    }

    /// What the cells of two columns say. Repeats are normal in the columns that one `expects` edges in.
    fn contents(&self, [u, v]: [usize; 2], is_expected: bool, is_headed: bool) -> Evidence {
        let mut evidence = Evidence::default();
        let (Some(one), Some(other)) = (self.profiles.get(u), self.profiles.get(v)) else { return evidence };
        let is_telling = self.rows.len() >= MIN_PATTERN_ROWS;
        let loops = share(self.rows, |row| row.cell(u) == row.cell(v));
        let freshness = if is_expected { 1.0 } else { self.freshness(u, v) };
        let are_words = !one.is_numeric() && !other.is_numeric();
        let overlap = one.overlap(other) * freshness * f32::from(is_expected || self.rows.len() > 1);
        let is_index = u == 0
            && !self.dialect.is_blanks()
            && !self.profiles[2].is_filler
            && self.counter_strength(u, v) > 0.0;
        evidence.add(
            if are_words { Sign::SharedNames } else { Sign::SharedNumbers },
            overlap * f32::from(is_headed || !is_index),
        );
        evidence.add(
            Sign::Gaps,
            f32::from(!is_expected)
                * share(self.rows, |row| row.cell(u).is_empty() || row.cell(v).is_empty()),
        );
        evidence.add(Sign::Loops, is_telling && loops > 0.5);
        evidence.add(
            Sign::Dates,
            one.dates.max(other.dates) > 0.8
                && !(one.dates.min(other.dates) > 0.8 && overlap > 0.9 && !is_headed),
        );
        evidence.add(
            Sign::Fractions,
            one.fractions.max(other.fractions) > 0.2
                && (one.fractions.min(other.fractions) == 0.0 || overlap == 0.0),
        );
        evidence.add(Sign::UnlikeEnds, !is_headed && one.is_numeric() != other.is_numeric());
        let is_constant =
            |profile: &Profile| profile.names.len() == 1 && (!is_expected || !profile.is_numeric());
        evidence.add(
            Sign::Constant,
            is_telling
                && !is_headed
                && self.profiles[2..].iter().any(|rest| !rest.is_filler)
                && (is_constant(one) || is_constant(other)),
        );
        let wholes = one.wholes.as_ref().zip(other.wholes.as_ref());
        let has_words_instead =
            !self.profiles[0].is_numeric() && self.profiles[0].overlap(&self.profiles[1]) > 0.0;
        let is_period = wholes.is_some_and(|(starts, ends)| {
            starts.iter().zip(ends).all(|(start, end)| start <= end)
                && (has_words_instead || starts.iter().all(|start| YEARS.contains(start)))
        });
        evidence.add(Sign::Periods, is_period && u > 0 && !self.rows.is_empty());
        let [times, later, last] = [0, 1, 2].map(|column| &self.profiles[column]);
        let rises = times.wholes.as_ref().is_some_and(|times| times.is_sorted());
        evidence.add(
            Sign::Clock,
            u == 0
                && rises
                && !is_headed
                && self.rows.len() > MIN_PATTERN_ROWS
                && times.names.len() > 1
                && times.overlap(later) == 0.0
                && later.overlap(last) == 1.0,
        );
        let is_tree = wholes.is_some_and(|(children, parents)| {
            children.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
                && children.iter().zip(parents).all(|(child, parent)| parent < child)
        });
        evidence.add(Sign::Tree, [u, v] == [0, 1] && is_telling && is_tree);
        let largest = |values: &[i64]| values.iter().copied().max().unwrap_or(0);
        let are_alike = are_words
            || wholes.is_some_and(|(a, b)| largest(a) / 2 <= largest(b) && largest(b) / 2 <= largest(a));
        evidence.add(
            Sign::AlikeEnds,
            freshness * f32::from(are_alike && u == 1 && self.counter_strength(0, 1) >= 1.0),
        );
        evidence
    }

    /// The share of a column's cells that are among `names`.
    pub fn known(&self, column: usize, names: &Names) -> f32 {
        share(self.rows, |row| find_vertex(names, row.cell(column)).is_some())
    }

    /// Each run of three columns that could be the corners of triangles.
    pub fn corners(&self, headings: Option<Headings>, names: &Names) -> Vec<(Vec<usize>, Evidence)> {
        let columns = self.data_columns(headings, 3);
        let weigh = |corners: &[usize]| {
            let mut evidence = Evidence::default();
            evidence.add(Sign::FirstColumns, corners[0] == columns[0]);
            evidence.add(
                Sign::Known,
                corners.iter().map(|&column| self.known(column, names)).fold(1.0, f32::min),
            );
            (corners.to_vec(), evidence)
        };
        columns.windows(3).map(weigh).collect()
    }

    /// Each pair of columns that could be a vertex and its capacity.
    pub fn capacities(&self, headings: Option<Headings>, names: &Names) -> Vec<(Vec<usize>, Evidence)> {
        let mut columns = self.data_columns(headings, 2);
        // A data frame's index may hold the vertices.
        if columns[0] > 0 && !self.profiles[0].is_filler && self.profiles[0].counts_from() != Some(0) {
            columns.push(0);
        }
        let weigh = |name: usize, value: usize| {
            let mut evidence = Evidence::default();
            evidence.add(Sign::FirstColumns, [name, value] == columns[..2]);
            evidence.add(Sign::Known, self.known(name, names));
            evidence.add(Sign::Numbers, self.profiles[value].numbers);
            evidence.add(
                Sign::Capacities,
                share(self.rows, |row| {
                    whole_number(row.cell(value)).is_some_and(|value| (0..=2).contains(&value))
                }),
            );
            evidence.add(
                Sign::CapacityHeading,
                headings.is_some_and(|headings| heads_capacities(headings.of(value))),
            );
            let is_index = name == 0
                && columns.len() > 2
                && (columns[0] > 0 || self.profiles[0].counts_from() == Some(0));
            evidence.add(Sign::Counter, is_index);
            (vec![name, value], evidence)
        };
        let pairs = columns.iter().flat_map(|&name| columns.iter().map(move |&value| (name, value)));
        pairs.filter(|(name, value)| name != value).map(|(name, value)| weigh(name, value)).collect()
    }
}
