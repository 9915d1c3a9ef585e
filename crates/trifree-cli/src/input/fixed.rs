//! The flags that put edges in or out.

use std::path::PathBuf;

use anyhow::Result;
use trifree::{Error, FixedEdges, weighted};
use trifree_io::{AnyGraph, Encoding, Names, Restrictions};

use super::matching::{MatchingFile, Pairs};
use super::text::Text;
use crate::console::Console;
use crate::session::Session;

#[derive(clap::Args)]
#[command(next_help_heading = "Changing the problem")]
pub(crate) struct FixedArgs {
    /// The answer must have these edges: an edge list or an earlier answer. The search then has no polynomial bound
    #[arg(long, value_name = "EDGES")]
    include: Option<PathBuf>,
    /// The answer must have none of these edges
    #[arg(long, value_name = "EDGES")]
    exclude: Option<PathBuf>,
}

impl FixedArgs {
    pub(crate) fn is_given(&self) -> bool {
        self.include.is_some() || self.exclude.is_some()
    }

    /// Reads the files now, so that a missing one fails before a large graph is read.
    pub(crate) fn open(&self, session: &Session<'_>, encoding: Option<Encoding>) -> Result<FixedFiles> {
        let read = |path: &Option<PathBuf>| {
            path.as_deref().map(|path| Text::read(session, path, encoding)).transpose()
        };
        Ok(FixedFiles { include: read(&self.include)?, exclude: read(&self.exclude)? })
    }
}

/// The files of [`FixedArgs`], before their names are looked up.
#[derive(Default)]
pub(crate) struct FixedFiles {
    include: Option<Text>,
    exclude: Option<Text>,
}

impl FixedFiles {
    /// Adds the edges to `given`. If they do not fit the graph or each other, the error has the file and the line.
    pub(super) fn add_to(
        &self,
        given: &mut Restrictions,
        console: &Console,
        graph: AnyGraph<'_>,
        names: &Names,
    ) -> Result<()> {
        let read = |text: &Text| MatchingFile { console, input: text.input()? }.read(names);
        let (include, exclude) =
            (self.include.as_ref().map(read).transpose()?, self.exclude.as_ref().map(read).transpose()?);
        let edges = |pairs: &Option<Pairs>| pairs.as_ref().map_or(Vec::new(), |pairs| pairs.edges.clone());
        let fixed = FixedEdges::new(edges(&include), edges(&exclude));
        let Err(error) = weighted::check_fixed(graph, given.constraints().fixed(&fixed)) else {
            given.fixed = Some(fixed);
            return Ok(());
        };
        let is_in_exclude = matches!(&error, Error::NotAnEdge(pair) if !fixed.included().contains(pair));
        let culprit = if is_in_exclude { exclude } else { include };
        Err(culprit.expect("a fault lies in one of the files").blame(names, &error))
    }
}
