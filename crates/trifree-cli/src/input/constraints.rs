//! `--forbid` and `--capacities`.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anyhow::Result;
use trifree::{Constraints, Error, Graph, Triangle, TriangleSet};
use trifree_io::{
    Encoding, Format, GraphReader, Input, Names, ReadError, ReadOptions, read_capacities,
    read_edges_adding_names, read_triangles,
};

use super::report_notices;
use crate::console::Console;
use crate::session::Session;
use crate::words;

#[derive(clap::Args)]
#[command(next_help_heading = "Changing the problem")]
pub(crate) struct ConstraintArgs {
    /// Forbid only these triangles, three names a line; an empty file allows all
    #[arg(long, value_name = "TRIANGLES")]
    forbid: Option<PathBuf>,
    /// A name and its capacity (0, 1 or 2) on each line; other vertices have 2
    #[arg(long, value_name = "FILE")]
    capacities: Option<PathBuf>,
}

impl ConstraintArgs {
    /// Reads the files now, so that a missing one fails before a large graph is read.
    pub(crate) fn open<'a>(
        &self,
        session: &Session<'a>,
        encoding: Option<Encoding>,
    ) -> Result<ConstraintFiles<'a>> {
        let read = |path: &Option<PathBuf>| {
            path.as_deref().map(|path| Text::read(session, path, encoding)).transpose()
        };
        Ok(ConstraintFiles {
            console: session.console,
            forbid: read(&self.forbid)?,
            capacities: read(&self.capacities)?,
        })
    }
}

/// A file kept as text, since each graph of a stream gives its names a meaning anew.
struct Text {
    name: String,
    bytes: Arc<[u8]>,
    reported: AtomicBool,
}

impl Text {
    fn read(session: &Session<'_>, path: &Path, encoding: Option<Encoding>) -> Result<Self> {
        session.claim_input(path)?;
        let input = Input::open(path, encoding)?;
        let name = input.name().to_owned();
        Ok(Self { name, bytes: input.read_all()?.into_bytes().into(), reported: AtomicBool::new(false) })
    }

    fn input(&self) -> Result<Input, ReadError> {
        Input::new(Cursor::new(Arc::clone(&self.bytes)), &self.name, None)
    }

    fn report_once(&self, console: &Console, notices: &[String]) {
        if !self.reported.swap(true, Relaxed) {
            report_notices(console, &self.name, notices);
        }
    }
}

/// The files of [`ConstraintArgs`], before their names are looked up.
pub(crate) struct ConstraintFiles<'a> {
    console: &'a Console,
    forbid: Option<Text>,
    capacities: Option<Text>,
}

impl ConstraintFiles<'_> {
    /// Looks the names up, and refuses a triple that is no triangle of `graph`.
    pub(crate) fn for_graph(&self, graph: &Graph, names: &Names) -> Result<Restrictions> {
        let restrictions = self.for_names(names)?;
        restrictions.check(graph, names)?;
        Ok(restrictions)
    }

    /// Adds the names in the files to `names`, for a command that has no graph to know them from.
    pub(crate) fn add_names(&self, names: &mut Names) -> Result<()> {
        if let Some(text) = &self.forbid {
            // Read as lists of neighbours, the rows give up all their names.
            let mut options = ReadOptions::default();
            options.format = Some(Format::AdjacencyList);
            let rows =
                GraphReader::new(Cursor::new(Arc::clone(&text.bytes)), &text.name, &options)?.read_one()?;
            for name in rows.names.iter() {
                names.insert(&name);
            }
        }
        if let Some(text) = &self.capacities {
            // The capacities become names too, of vertices that have no edge and so do no harm.
            read_edges_adding_names(text.input()?, names)?;
        }
        Ok(())
    }

    /// Only looks the names up.
    pub(crate) fn for_names(&self, names: &Names) -> Result<Restrictions> {
        let mut restrictions = Restrictions::default();
        if let Some(text) = &self.forbid {
            let listed = read_triangles(text.input()?, names)?;
            text.report_once(self.console, &listed.notices);
            let set = TriangleSet::new(listed.items.iter().copied());
            restrictions.family =
                Some(Family { file: text.name.clone(), set, rows: listed.items, lines: listed.lines });
        }
        if let Some(text) = &self.capacities {
            let capacities = read_capacities(text.input()?, names)?;
            text.report_once(self.console, &capacities.notices);
            restrictions.capacities =
                Some(capacities.values).filter(|values| values.iter().any(|&value| value < 2));
        }
        Ok(restrictions)
    }
}

/// Owns what [`Constraints`] borrows.
#[derive(Default)]
pub(crate) struct Restrictions {
    family: Option<Family>,
    /// Absent if every capacity is 2.
    capacities: Option<Vec<u8>>,
}

struct Family {
    file: String,
    set: TriangleSet,
    rows: Vec<Triangle>,
    lines: Vec<u64>,
}

impl Restrictions {
    #[inline]
    pub(crate) fn constraints(&self) -> Constraints<'_> {
        let mut constraints = Constraints::default();
        if let Some(family) = &self.family {
            constraints = constraints.forbid_only(&family.set);
        }
        if let Some(capacities) = &self.capacities {
            constraints = constraints.capacities(capacities);
        }
        constraints
    }

    pub(crate) fn every_capacity_is_two(&self) -> bool {
        self.capacities.is_none()
    }

    /// Refuses a listed triple that is no triangle of `graph`, with its line.
    pub(crate) fn check(&self, graph: &Graph, names: &Names) -> Result<(), ReadError> {
        let Some(family) = &self.family else { return Ok(()) };
        let Err(error) = family.set.check(graph) else { return Ok(()) };
        let row = match error {
            Error::NotATriangle(triple) => {
                let has_the_corners = |row: &Triangle| TriangleSet::new([*row]).contains(triple);
                family.rows.iter().position(has_the_corners)
            }
            _ => None,
        };
        let error = row.map_or(error, |row| Error::NotATriangle(family.rows[row]));
        let line = row.map(|row| family.lines[row]);
        Err(ReadError::new(&family.file, line, words::fault(names, &error).to_string()))
    }
}
