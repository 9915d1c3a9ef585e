//! Chooses the weights among the values of listed edges, and drops the edges that those rule out.

use super::marks;
use crate::read::common::{Decimal, Message, Result, Setting, bail, counted, fault, quoted};
use crate::read::formats::report::{Attribute, Cell, OWN, Report};

/// The weights before rounding.
#[derive(Default)]
pub struct Exact {
    /// One for each edge, or for each pair of a graph that `is_complete`.
    pub values: Vec<Decimal>,
    pub lines: Vec<u32>,
    /// The numbers of a matrix that are no weights of its edges.
    pub diagonal: Vec<Decimal>,
    pub is_complete: bool,
}

/// Returns nothing if the edges have no weights.
pub(super) fn weigh(report: &mut Report) -> Result<Option<Exact>> {
    let (options, lines) = (report.options, std::mem::take(&mut report.lines));
    let Some(&first_line) = lines.first() else {
        return Ok(report.graph.edges.is_empty().then(Exact::default));
    };
    let chosen = choose(report).map_err(|fault| fault.at(first_line))?;
    let Some(Attribute { name, mut cells }) = chosen else { return Ok(None) };
    cells.resize(lines.len(), Cell::Empty);
    let gaps = cells.iter().filter(|cell| matches!(cell, Cell::Empty)).count();
    if let Some((_, text)) = report.defaults.iter().find(|(known, _)| *known == name && gaps > 0) {
        let default = Cell::read(text);
        cells.iter_mut().filter(|cell| matches!(cell, Cell::Empty)).for_each(|cell| *cell = default.clone());
        report.graph.note(format!("gave {} the default weight {}", counted(gaps, "edge"), quoted(text)));
    }
    if name != OWN {
        report.own = format!("the attribute {}", quoted(&name));
    }
    let numbers = cells.iter().zip(&lines).filter_map(|(cell, &line)| match *cell {
        Cell::Number(number, spelling) if options.wants_weights() => Some((number, spelling, line)),
        _ => None,
    });
    let marks = marks::settle(numbers, report)?;
    let (mut exact, mut zeros, mut infinite) = (Exact::default(), 0, 0);
    let edges = &mut report.graph.edges;
    exact.values.reserve(edges.len());
    for (index, (cell, line)) in cells.into_iter().zip(lines).enumerate() {
        let [u, v] = edges[index];
        let weight = match cell {
            Cell::Number(number, _) if number.is_zero() && options.zeros == Some(false) => Err(&mut zeros),
            Cell::Number(number, spelling) => Ok(marks.value(number, spelling)),
            _ if u == v || !options.wants_weights() => Ok(Decimal::from(0)),
            Cell::Infinite { is_negative } if options.is_worst(is_negative) => Err(&mut infinite),
            Cell::Infinite { is_negative } => {
                let sign = if is_negative { "-" } else { "" };
                bail!(at = line, "the weight must be a finite number here, not `{sign}inf`");
            }
            Cell::Text(text) => bail!(at = line, "the weight must be a finite number, not {}", quoted(&text)),
            Cell::Empty => bail!(at = line, "the edge has no weight"),
        };
        let Ok(weight) = weight.map_err(|dropped| *dropped += 1) else {
            report.graph.dropped_rows.push(index);
            continue;
        };
        edges[exact.values.len()] = [u, v];
        exact.values.push(weight);
        exact.lines.push(line as u32);
    }
    edges.truncate(exact.values.len());
    report.graph.note_count(zeros, "edge", "dropped {} with the value 0");
    report.graph.note_count(infinite, "edge", "dropped {} with an infinite weight");
    Ok(Some(exact))
}

/// The attribute with the best name, or else the only one with numbers.
pub fn choose(report: &mut Report) -> Result<Option<Attribute>> {
    let has_none = report.attributes.is_empty();
    for (name, text) in report.defaults.clone() {
        let is_new = name != OWN && report.attributes.iter().all(|known| known.name != name);
        if is_new && (report.rank(&name).is_some() || has_none && report.could_take(&name, &text)) {
            report.attributes.push(Attribute { name, cells: Vec::new() });
        }
    }
    let ranks =
        report.attributes.iter().zip(0..).filter_map(|(known, at)| Some((report.rank(&known.name)?, at)));
    if let Some((_, index)) = ranks.min() {
        return Ok(Some(report.attributes.swap_remove(index)));
    }
    let is_open = report.options.weight.is_none() && report.options.wants_weights();
    if let Some((name, text)) = report.passed_over.take().filter(|_| is_open) {
        let doubt = format!("the attribute {}, as in {}, gives no weights", quoted(&name), quoted(&text));
        report.graph.warn(Message::from(doubt).remedy(Setting::to("weight", name), "takes plain numbers"));
    }
    let names = report.attributes.iter().map(|known| quoted(&known.name)).collect::<Vec<_>>().join(", ");
    Err(match &report.options.weight {
        Some(asked) if names.is_empty() => fault!("no edge has the attribute {}", quoted(asked)),
        Some(asked) => fault!("no edge has the attribute {}; there are numbers in {names}", quoted(asked)),
        None if report.attributes.len() <= 1 => return Ok(report.attributes.pop()),
        None => {
            fault!("each of {names} could be the weights").remedy(Setting::named("weight"), "chooses one")
        }
    })
}
