//! From a stored answer to the outcome that it claims: its names are looked up, and its keys must agree.

use std::time::Duration;

use trifree::{Block, BlockMethod, Certificate, Matching, Vertex};

use super::name_list::{NameList, rows, vertices};
use super::rejection::{Rejection, reject, require_count};
use super::stored::BlockKeys;
use super::verify::require_places;
use super::{Stats, StoredAnswer};
use crate::{Names, Outcome, edge_list_field};

impl StoredAnswer {
    /// The outcome that the answer claims, which [`Outcome::verify`] has yet to check. Takes linear time.
    ///
    /// # Errors
    ///
    /// Rejects an unknown name, a key of another kind, and a matching that contradicts its `size`.
    pub fn outcome(&self, names: &Names) -> Result<Outcome, Rejection> {
        let keys = &self.0;
        require_count("vertices", keys.vertices, "the graph has", names.len())?;
        let present = [
            ("trail", keys.trail.is_some()),
            ("parts", keys.parts.is_some()),
            ("chosen_size", keys.chosen_size.is_some()),
            ("per_component", keys.per_component),
            ("groups", keys.groups.is_some()),
            ("blocks", keys.blocks.is_some()),
            ("factor", keys.factor.is_some()),
            ("goal", keys.goal.is_some()),
            ("perfect", keys.perfect.is_some()),
            ("weight", keys.weight.is_some()),
            ("bound", keys.bound.is_some()),
            ("rounding", keys.rounding.is_some()),
            ("places", keys.places.is_some()),
            ("dual", keys.dual.is_some()),
            ("max_cardinality", keys.max_cardinality.is_some()),
        ];
        require_places(keys.kind, &present)?;

        let pairs =
            |key, list: &Option<NameList<2>>| list.as_ref().map(|list| rows(names, key, list)).transpose();
        let named = |error| Rejection::naming(names, error);
        let edges = pairs("matching", &keys.matching)?.unwrap_or_default();
        let matching = Matching::from_edges(names.len(), &edges).map_err(named)?;
        require_count("size", keys.size, "`matching` lists", edges.len())?;
        let certificate = keys.certificate.as_ref().map(|keys| {
            let (outer, inner) =
                (vertices(names, "outer", &keys.outer)?, vertices(names, "inner", &keys.inner)?);
            let triangles = rows(names, "triangles", &keys.triangles)?;
            Certificate::new(names.len(), &outer, &inner, &triangles).map_err(named)
        });
        let mut outcome = Outcome {
            certificate: certificate.transpose()?,
            trail: keys
                .trail
                .iter()
                .flatten()
                .next()
                .map(|list| vertices(names, "trail", list))
                .transpose()?,
            chosen: pairs("chosen", &keys.chosen)?,
            bridges: pairs("bridges", &keys.bridges)?,
            tour: keys.tour.as_ref().map(|list| vertices(names, "tour", list)).transpose()?,
            size_dual: keys.size_dual.as_ref().map(|dual| dual.resolve(names)).transpose()?,
            left_out: keys.left_out.as_ref().map(|list| vertices(names, "left_out", list)).transpose()?,
            cost: keys.cost,
            hamiltonian: keys.hamiltonian,
            lower_bound: keys.lower_bound,
            groups: groups(names, keys.groups.as_deref().unwrap_or_default())?,
            blocks: keys.blocks.iter().flatten().map(|keys| block(names, keys)).collect::<Result<_, _>>()?,
            inessential: keys
                .inessential
                .as_ref()
                .map(|list| vertices(names, "inessential", list))
                .transpose()?,
            short_at: vertices(names, "short_at", &keys.short_at)?.pop(),
            stats: stats(&keys.stats),
            ..Outcome::new(keys.kind, keys.edges.unwrap_or(0), matching)
        };
        let rules = keys.kind.rules();
        rules.claim(self, names, &mut outcome)?;
        match keys.proved.filter(|&proved| proved != outcome.is_proved()) {
            Some(proved) => reject!("`proved` is {proved}, {}", rules.against_proved(proved)),
            None => Ok(outcome),
        }
    }
}

fn block(names: &Names, keys: &BlockKeys) -> Result<Block, Rejection> {
    let Some(method) = BlockMethod::from_name(&keys.method) else {
        reject!("a block has the unknown `method` {}", edge_list_field(&keys.method))
    };
    let mut block = Block::new(method, vertices(names, "blocks", &keys.vertices)?);
    block.anchor = vertices(names, "anchor", &keys.anchor)?.pop();
    block.outer = vertices(names, "outer", &keys.outer)?;
    block.inner = vertices(names, "inner", &keys.inner)?;
    block.triangles = rows(names, "triangles", &keys.triangles)?;
    block.groups = groups(names, &keys.groups)?;
    Ok(block)
}

fn groups(names: &Names, lists: &[NameList<1>]) -> Result<Vec<Vec<Vertex>>, Rejection> {
    lists.iter().map(|list| vertices(names, "groups", list)).collect()
}

/// They claim nothing about the graph, so whatever is missing or malformed counts as zero.
fn stats(stats: &serde_json::Value) -> Stats {
    let time = |key: &str| Duration::try_from_secs_f64(stats[key].as_f64()?).ok();
    let count = |key: &str| stats[key].as_u64().unwrap_or(0);
    let search = stats["steps"].is_u64().then(|| {
        let mut search = trifree::weighted::Stats::default();
        (search.steps, search.phases) = (count("steps"), count("phases"));
        [search.rounds, search.dives, search.branches] =
            ["rounds", "dives", "branches"].map(|key| count(key) as usize);
        search
    });
    Stats {
        restarts: count("restarts") as usize,
        search,
        read: time("read_seconds").unwrap_or_default(),
        solve: time("solve_seconds").unwrap_or_default(),
    }
}
