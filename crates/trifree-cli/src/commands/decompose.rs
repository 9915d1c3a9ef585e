//! `trifree decompose`.

use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use trifree::{Decomposition, Vertex};
use trifree_io::{Encoding, Kind, Names, Stats, write_decomposition};

use crate::input::{ConstraintArgs, MatchingFile};
use crate::output::OutputArgs;
use crate::output::summary::{row, time_row};
use crate::session::Session;
use crate::status::Status;
use crate::words::{counted, fault, name_list};

/// The summary stays short; JSON has everything.
const SHOWN_PARTS: usize = 20;
/// About one line of short names.
const SHOWN_VERTICES: usize = 24;

/// Split the difference of two matchings into amenable alternating trails
///
/// Each trail comes in an order that is amenable for the first matching, and one that is amenable for the
/// second. Any set of the trails can be applied to either matching.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  trifree decompose mine.txt best.json  # the trails that turn one into the other")]
pub(crate) struct Args {
    /// A triangle-free 2-matching: an edge list or an earlier JSON answer
    first: PathBuf,
    /// Another one
    second: PathBuf,
    /// The encoding of files without a byte-order mark, such as `windows-1251`
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    constraints: ConstraintArgs,
}

pub(super) fn run(args: &Args, session: &Session<'_>) -> Result<Status> {
    let mut output = args.output.open(session, Kind::Decomposition)?;
    let (mut stats, started) = (Stats::default(), Instant::now());
    let constraints = args.constraints.open(session, args.encoding)?;
    let mut names = Names::default();
    let mut read = |path: &PathBuf| {
        session.protect(path)?;
        MatchingFile::open(session, path, args.encoding)?.adding_names(&mut names)
    };
    let (first_pairs, second_pairs) = (read(&args.first)?, read(&args.second)?);
    // The side files may speak of a whole graph, with vertices that neither matching touches.
    let matched_names = names.clone();
    constraints.add_names(&mut names)?;
    let restrictions = constraints.for_names(&names)?;
    stats.read = started.elapsed();

    let started = Instant::now();
    let constraints = restrictions.constraints();
    let (first, second) =
        (first_pairs.keeping(&names, constraints)?, second_pairs.keeping(&names, constraints)?);
    let decomposition =
        trifree::decompose(&first, &second, constraints).map_err(|error| fault(&names, &error))?;
    stats.solve = started.elapsed();

    output.custom(
        |out, _| write_decomposition(out, &matched_names, &decomposition, stats),
        || {
            let sizes = row("sizes", format_args!("{} and {}", first.size(), second.size()));
            sizes + &part_rows(&decomposition, &names) + &time_row(stats)
        },
    )?;
    output.finish()?;
    Ok(Status::Done)
}

fn part_rows(decomposition: &Decomposition, names: &Names) -> String {
    let edges = counted(decomposition.parts().map(|part| part.edge_count()).sum::<usize>(), "edge");
    let mut text = row("parts", format_args!("{}, with {edges} in all", decomposition.len()));
    for part in decomposition.parts().take(SHOWN_PARTS) {
        let label = if part.is_closed() { "closed" } else { "trail" };
        let mut orders = shortened(names, part.first());
        if part.first() != part.second() {
            orders += &format!(" for the first, {} for the second", shortened(names, part.second()));
        }
        text += &row(label, orders);
    }
    if decomposition.len() > SHOWN_PARTS {
        text +=
            &row("", format_args!("and {} more; --json lists them all", decomposition.len() - SHOWN_PARTS));
    }
    text
}

fn shortened(names: &Names, trail: &[Vertex]) -> String {
    if trail.len() <= SHOWN_VERTICES {
        return name_list(names, trail);
    }
    let (head, tail) = (&trail[..SHOWN_VERTICES / 2], &trail[trail.len() - SHOWN_VERTICES / 2..]);
    format!(
        "{} ... {} ({})",
        name_list(names, head),
        name_list(names, tail),
        counted(trail.len() - 1, "edge")
    )
}
