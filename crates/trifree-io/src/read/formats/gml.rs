//! GML: nested lists of keys and values, of which `graph`, `node` and `edge` matter.

use std::collections::HashMap;
use std::mem::take;

use super::report::Report;
use crate::read::bytes::Input;
use crate::read::common::{Decimal, Result, bail, check_nesting, ensure, fault, quoted};

const UNCLOSED: &str = "the file ends before a list's closing `]` (is it truncated?)";
/// How many pairs such as `Creator "…"` may precede the graph of a file that is to be recognised.
const MAX_PREAMBLE: usize = 32;
/// How far to look for the end of a string after `\"`.
const ESCAPE_LOOKAHEAD: usize = 256;

#[derive(Clone, Copy, PartialEq)]
enum Token {
    /// A key, number or string, whose text the caller's buffer holds.
    Text,
    Open,
    Close,
    End,
}

pub fn is_recognised(input: &mut Input) -> bool {
    let (mut key, mut value) = (String::new(), String::new());
    for _ in 0..MAX_PREAMBLE {
        match next_pair(input, &mut key, &mut value) {
            Ok(Token::Open) if key.eq_ignore_ascii_case("graph") => return true,
            Ok(Token::Open) if skip_list(input, 1).is_ok() => {}
            Ok(Token::Text) => {}
            _ => break,
        }
    }
    false
}

pub fn read(input: &mut Input, report: &mut Report) -> Result<()> {
    read_list(input, Token::End, |input, key, value| {
        let is_graph = value.is_none() && key.eq_ignore_ascii_case("graph");
        report.graphs += usize::from(is_graph);
        match value {
            None if is_graph && report.graphs == 1 => read_graph(input, report),
            None => skip_list(input, 1),
            Some(_) => Ok(()),
        }
    })?;
    ensure!(report.graphs > 0, "the file has no `graph [ … ]`");
    match_numbers(report)
}

fn read_graph(input: &mut Input, report: &mut Report) -> Result<()> {
    let mut is_directed = false;
    read_list(input, Token::Close, |input, key, value| {
        let line = input.line();
        match value {
            None if key.eq_ignore_ascii_case("node") => {
                let [id, label, name] = read_values(input, ["id", "label", "name"], |_, _| {})?;
                let label = label.or(name);
                let Some(id) = id.as_ref().or(label.as_ref()) else { bail!(at = line, "the node has no id") };
                let vertex = report.declare(id);
                ensure!(report.repeated_ids == 0, at = line, "a second node has the id {}", quoted(id));
                report.label(vertex, 0, &label.unwrap_or_default(), line);
            }
            None if key.eq_ignore_ascii_case("edge") => {
                let index = report.graph.edges.len();
                report.push([0; 2], line, None)?;
                let ends = read_values(input, ["source", "target"], |key, value| report.give(key, value))?;
                ensure!(!ends.contains(&None), at = line, "the edge lacks its source or its target");
                report.graph.edges[index] = ends.map(|end| report.mention(&end.unwrap_or_default(), line));
            }
            None => skip_list(input, 2)?,
            Some("1" | "true") if key.eq_ignore_ascii_case("directed") => is_directed = true,
            Some(_) => {}
        }
        Ok(())
    })?;
    report.directions = usize::from(is_directed) * report.graph.edges.len();
    Ok(())
}

/// Lets an edge end at `1.0` or `01` where the node is `1`, and refuses any other end that is no node.
fn match_numbers(report: &mut Report) -> Result<()> {
    if report.undeclared().next().is_none() {
        return Ok(());
    }
    let (ids, awaited_since) = (take(&mut report.graph.names), take(&mut report.awaited_since));
    let number = |id: &str| id.parse::<Decimal>().ok()?.whole();
    let (mut by_number, mut renamed) = (HashMap::new(), Vec::new());
    for (id, _) in ids.iter().zip(&awaited_since).filter(|(_, line)| line.is_none()) {
        by_number.entry(number(&id)).and_modify(|only| *only = None).or_insert(Some(id));
    }
    for (id, line) in ids.iter().zip(awaited_since) {
        let unknown = |line| fault!(at = line, "the edge ends at {}, which is no node's id", quoted(&id));
        let twin = number(&id).and_then(|number| *by_number.get(&Some(number))?);
        let node = line.map_or(Ok(id), |line| twin.ok_or_else(|| unknown(line)))?;
        renamed.push(report.graph.names.insert(&node));
    }
    let labelled = report.labels.iter_mut().map(|label| &mut label.vertex);
    labelled.chain(report.graph.edges.as_flattened_mut()).for_each(|v| *v = renamed[*v as usize]);
    Ok(())
}

/// Hands over each key up to the token `end`, with its value. It has none if it opens a list.
fn read_list(
    input: &mut Input,
    end: Token,
    mut each: impl FnMut(&mut Input, &str, Option<&str>) -> Result<()>,
) -> Result<()> {
    let (mut key, mut value) = (String::new(), String::new());
    loop {
        match next_pair(input, &mut key, &mut value)? {
            Token::Text => each(input, &key, Some(&value))?,
            Token::Open => each(input, &key, None)?,
            token if token == end => return Ok(()),
            Token::Close => bail!("this `]` closes no list"),
            Token::End => bail!("{UNCLOSED}"),
        }
    }
}

/// Reads a node or an edge to its end, and returns the first value of each of `keys`. `other` gets the rest.
fn read_values<const N: usize>(
    input: &mut Input,
    keys: [&str; N],
    mut other: impl FnMut(&str, &str),
) -> Result<[Option<String>; N]> {
    let mut values = [const { None }; N];
    read_list(input, Token::Close, |input, key, value| {
        let Some(value) = value else { return skip_list(input, 3) };
        match keys.iter().position(|wanted| wanted.eq_ignore_ascii_case(key)) {
            // `&amp;` and `&#233;` are how GML spells characters; a stray `&` stands for itself.
            Some(index) => _ = values[index].get_or_insert(html_escape::decode_html_entities(value).into()),
            None => other(key, value),
        }
        Ok(())
    })?;
    Ok(values)
}

/// Skips to the end of a list that has just been opened at `depth`.
fn skip_list(input: &mut Input, depth: usize) -> Result<()> {
    let (mut text, mut current) = (String::new(), depth);
    while current >= depth {
        match next_token(input, &mut text)? {
            Token::Open => current += 1,
            Token::Close => current -= 1,
            Token::Text => {}
            Token::End => bail!("{UNCLOSED}"),
        }
        check_nesting(current)?;
    }
    Ok(())
}

/// Reads a key, and returns the token of its value; or the `Close` or `End` in the key's place.
fn next_pair(input: &mut Input, key: &mut String, value: &mut String) -> Result<Token> {
    match next_token(input, key)? {
        Token::Text if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {}
        Token::Text => return Err(fault!("expected a key, found {}", quoted(key))),
        Token::Open => return Err(fault!("expected a key, found `[`")),
        token => return Ok(token),
    }
    match next_token(input, value)? {
        Token::Close => Err(fault!("the key {} has no value", quoted(key))),
        Token::End => Err(fault!("the file ends after the key {} (is it truncated?)", quoted(key))),
        token => Ok(token),
    }
}

fn next_token(input: &mut Input, text: &mut String) -> Result<Token> {
    text.clear();
    loop {
        input.skip_while(|byte| byte.is_ascii_whitespace())?;
        match input.peek_byte()? {
            None => return Ok(Token::End),
            Some(b'#') => input.skip_while(|byte| byte != b'\n')?,
            Some(bracket @ (b'[' | b']')) => {
                input.consume(1);
                return Ok(if bracket == b'[' { Token::Open } else { Token::Close });
            }
            Some(b'"') => return read_string(input, text).map(|()| Token::Text),
            Some(_) => {
                input.take_while(|byte| !byte.is_ascii_whitespace() && !b"[]\"".contains(&byte), text)?;
                return Ok(Token::Text);
            }
        }
    }
}

fn read_string(input: &mut Input, text: &mut String) -> Result<()> {
    input.consume(1);
    let line = input.line();
    loop {
        input.take_while(|byte| byte != b'"', text)?;
        ensure!(input.eat("\"")?, at = line, "the string that starts here is never closed");
        if !text.ends_with('\\') || !closes_later(input.peek(ESCAPE_LOOKAHEAD)?) {
            return Ok(());
        }
        text.pop();
        text.push('"');
    }
}

/// GML has no escapes, yet some programs write `\"`. It is one if the line has an odd quote left over,
/// unless a list ends before the next quote.
fn closes_later(rest: &[u8]) -> bool {
    let rest = &rest[..rest.len().min(ESCAPE_LOOKAHEAD)];
    let line = rest.split(|&byte| byte == b'\n').next().unwrap_or(rest);
    let quotes = (0..line.len()).filter(|&at| line[at] == b'"' && !line[..at].ends_with(b"\\")).count();
    quotes % 2 == 1 && rest.iter().find(|byte| b"\"[]".contains(byte)) != Some(&b']')
}
