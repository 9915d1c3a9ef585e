//! Finds one name under two spellings, such as `2` and `2.0`, and names that stand for no vertex.

use std::borrow::Cow;

use foldhash::HashMap;
use trifree::Vertex;
use unicode_normalization::UnicodeNormalization;

use crate::Names;
use crate::read::common::{Decimal, Message, ParsedGraph, ReadOptions, Setting, quoted};
use crate::read::formats::table::rows::tag_in;
use crate::read::formats::table::words::MISSING_NAMES;

/// Names are typed by hand only in small graphs, and folding one takes time and memory.
const MAX_FOLDED_NAMES: usize = 10_000;
const INVISIBLE: [char; 5] = ['\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'];

/// The value of a whole number written as `2`, `2.0`, `2,00` or `2e+00`. `007` is a name, and gives `None`.
pub fn whole_number(text: &str) -> Option<i64> {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    if !matches!(digits, [b'0'] | [b'0', b'.' | b',' | b'e' | b'E', ..] | [b'1'..=b'9', ..]) {
        return None;
    }
    let is_real =
        text.contains(['.', ',']) && !text.ends_with(",000") || text.contains("e+") || text.contains("E+");
    if is_real { text.replace(',', ".").parse::<Decimal>().ok()?.whole() } else { text.parse().ok() }
}

/// The vertex called `name`, or by the same number in its plain spelling.
pub fn find_vertex(names: &Names, name: &str) -> Option<Vertex> {
    names.find(name).or_else(|| names.find(&whole_number(name)?.to_string()))
}

/// `name` in a normal form: `2.0` becomes `2`, blanks are collapsed, and Unicode is composed.
fn tidied(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return name.into();
    }
    if let Some(number) = whole_number(name) {
        return number.to_string().into();
    }
    let words = name.trim_end_matches([';', ',']).split_whitespace().collect::<Vec<_>>().join(" ");
    if words.is_ascii() {
        words.into()
    } else {
        words.replace(INVISIBLE, "").nfc().collect::<String>().into()
    }
}

/// A word in lower case and plain letters, without a final period. Short names often differ in no more than that.
fn folded(name: &str) -> Cow<'_, str> {
    let is_word = name.chars().filter(|c| c.is_alphabetic()).count() > 2 && tidied(name) == name;
    if is_word {
        name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect()
    } else {
        name.into()
    }
}

/// Looks for names that differ only in spelling. They are merged if the options say so, all names are numbers, or
/// an end `has_floats` only, like a data frame's column. Otherwise they get a warning. By default, a list that
/// trifree wrote (`is_own`) is left as it is.
pub fn review(graph: &mut ParsedGraph, options: &ReadOptions, is_own: bool, has_floats: bool) {
    if is_own && options.merge_names.is_none() {
        return;
    }
    let missing = MISSING_NAMES.iter().find(|name| graph.names.find(name).is_some());
    if let Some(missing) = missing.filter(|_| options.missing.is_none()) {
        let guess = Message::from(format!("took `{missing}` for a name"));
        graph.warn(guess.remedy(Setting::to("missing", missing), "takes it for no vertex"));
    }
    let untagged = |name: &str| graph.names.find(tag_in(name)?).map(|_| quoted(name));
    let tag = graph.names.iter().find_map(|name| untagged(&name));
    if let Some(tag) = tag.filter(|_| options.comments.is_none()) {
        let guess = Message::from(format!("took {tag} for a name"));
        graph.warn(guess.remedy(Setting::switch("comments", true), "skips rows that start with it"));
    }
    if options.merge_names == Some(false) {
        return;
    } else if let Some([one, other]) = two_spellings(&graph.names, folded, MAX_FOLDED_NAMES) {
        let guess = Message::from(format!("took {one} and {other} for two vertices"));
        graph.warn(guess.remedy(Setting::switch("merge_names", false), "confirms that"));
    }
    let Some([one, other]) = two_spellings(&graph.names, tidied, usize::MAX) else { return };
    let is_number = |name: &str| whole_number(name).is_some() || MISSING_NAMES.contains(&name);
    if !options.merge_names.unwrap_or_else(|| has_floats || graph.names.iter().all(|name| is_number(&name))) {
        let guess = Message::from(format!("took {one} and {other} for two vertices"));
        return graph.warn(guess.remedy(Setting::switch("merge_names", true), "makes them one"));
    }
    let mut names = Names::default();
    let renamed: Vec<Vertex> = graph.names.iter().map(|name| names.insert(&tidied(&name))).collect();
    graph.edges.as_flattened_mut().iter_mut().for_each(|end| *end = renamed[*end as usize]);
    let merged = trifree::counted(graph.names.len() - names.len(), "name");
    graph.names = names;
    let guess = Message::from(format!("merged {merged} with another spelling, as {one} with {other}"));
    let apart = Setting::switch("merge_names", false);
    graph.note(if options.merge_names.is_some() { guess } else { guess.remedy(apart, "keeps them apart") });
}

/// Two names among the first `count` that have the same `plain` spelling, ready for a message.
fn two_spellings(names: &Names, plain: fn(&str) -> Cow<str>, count: usize) -> Option<[String; 2]> {
    let mut untidy: HashMap<String, Vertex> = HashMap::default();
    (0..).zip(names.iter().take(count)).find_map(|(v, name)| {
        let plain = Some(plain(&name)).filter(|plain| *plain != *name)?;
        let twin = names.find(&plain).or_else(|| untidy.insert(plain.into_owned(), v))?;
        let is_hidden = |c: char| !c.is_ascii() && !c.is_alphanumeric();
        let spell = |c: char| if is_hidden(c) { c.escape_unicode().to_string() } else { c.to_string() };
        let shown = |name: &str| quoted(&name.chars().map(spell).collect::<String>());
        Some([shown(&name), shown(&names.name(twin))])
    })
}
