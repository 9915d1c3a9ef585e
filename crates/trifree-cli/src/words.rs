//! Numbers, times and names as a person reads them.

use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use trifree::Vertex;
use trifree_io::{Amount, Names, edge_list_field};

pub(crate) use trifree::counted;

/// A time in a unit that suits it.
pub(crate) fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds if seconds >= 1.0 => format!("{seconds:.2} s"),
        seconds if seconds >= 0.01 => format!("{:.0} ms", seconds * 1e3),
        seconds => format!("{:.2} ms", seconds * 1e3),
    }
}

/// The gap between a weight and its bound, with two digits that are not zero. Rounded up, since it is a promise.
pub(crate) fn gap(weight: Amount, bound: Amount) -> Option<String> {
    let percent = Some(100.0 * weight.gap(bound)).filter(|percent| percent.is_normal())?;
    let decimals = (1 - percent.log10().floor() as i32).max(0);
    let unit = 10_f64.powi(decimals);
    Some(format!("{:.*}%", decimals as usize, (percent * unit).ceil() / unit))
}

/// What is known of a weighted answer: `weight 1012, bound 1000, gap 1.2%`.
pub(crate) fn standing(weight: Option<Amount>, bound: Option<Amount>) -> String {
    let clauses = [
        weight.map(|weight| format!("weight {weight}")),
        bound.map(|bound| format!("bound {bound}")),
        weight.zip(bound).and_then(|(weight, bound)| gap(weight, bound)).map(|gap| format!("gap {gap}")),
    ];
    Vec::from_iter(clauses.into_iter().flatten()).join(", ")
}

/// A name, quoted if it has spaces or characters that would steer a terminal.
pub(crate) fn name(names: &Names, v: Vertex) -> String {
    edge_list_field(&names.name(v)).into_owned()
}

/// The names of `vertices`, separated by spaces.
pub(crate) fn name_list(names: &Names, vertices: &[Vertex]) -> String {
    vertices.iter().map(|&v| name(names, v)).collect::<Vec<String>>().join(" ")
}

/// The vertex that the value of `flag` names, if it is given.
pub(crate) fn vertex(names: &Names, flag: &str, name: Option<&str>) -> Result<Option<Vertex>> {
    let missing = |name| format!("{flag}: {} is not a vertex of the graph", edge_list_field(name));
    name.map(|name| names.find(name).with_context(|| missing(name))).transpose()
}

/// A fault that the library found, under the file's names.
pub(crate) fn fault(names: &Names, error: &trifree::Error) -> anyhow::Error {
    anyhow!(error.describe(|v| name(names, v)))
}
