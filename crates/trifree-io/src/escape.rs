//! How a name is spelled in an edge list and in CSV, and how the readers undo that.

use std::borrow::Cow;

/// The line that a writer puts above an edge list, so that its first edge is never taken for a header.
pub const EDGE_LIST_HEADER: &str = "# source target";

/// Spells `name` for a list whose names are separated by spaces. Takes time linear in its length.
///
/// Any name reads back as itself from a list that starts with [`EDGE_LIST_HEADER`].
///
/// ```
/// assert_eq!(trifree_io::edge_list_field("n1"), "n1");
/// assert_eq!(trifree_io::edge_list_field("New \"York\""), r#""New \"York\"""#);
/// ```
pub fn edge_list_field(name: &str) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_alphanumeric() || "_-.+@:".contains(c);
    if name.chars().all(is_plain) && name.chars().any(char::is_alphanumeric) {
        return Cow::Borrowed(name);
    }
    let mut field = String::from('"');
    for c in name.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => field.extend(c.escape_default()),
            _ if c.is_control() => field.extend(c.escape_unicode()),
            _ => field.push(c),
        }
    }
    field.push('"');
    Cow::Owned(field)
}

/// Reads what follows a backslash in a quoted edge-list name: the character and the bytes that spell it.
pub(crate) fn escaped_char(text: &str) -> Option<(char, usize)> {
    match text.as_bytes().first()? {
        b'"' => Some(('"', 1)),
        b'\\' => Some(('\\', 1)),
        b'n' => Some(('\n', 1)),
        b'r' => Some(('\r', 1)),
        b't' => Some(('\t', 1)),
        _ => {
            let digits = text.strip_prefix("u{")?;
            let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
            let code = u32::from_str_radix(&digits[..length], 16).ok()?;
            Some((char::from_u32(code)?, length + "u{}".len()))
        }
    }
}

/// Spells `name` as a complete CSV cell, quotes included. Takes time linear in its length.
///
/// A name that a spreadsheet would run as a formula gets a leading apostrophe, which the reader removes.
/// Under the header `source,target` any name reads back as itself, unless it is empty or holds what the reader
/// strips from any file: a carriage return, a NUL, or a byte-order mark or Ctrl-Z right after a line feed.
///
/// ```
/// assert_eq!(trifree_io::csv_field("=1+1"), "'=1+1");
/// assert_eq!(trifree_io::csv_field("Doe, J"), "\"Doe, J\"");
/// ```
pub fn csv_field(name: &str) -> Cow<'_, str> {
    let guard = if is_formula(name) { "'" } else { "" };
    let needs_quotes = name.contains(['"', ',', ';', '|', '\t', '\n', '\r'])
        || name.starts_with(['#', '%', '\u{feff}', '\u{1a}'])
        || name.starts_with("//")
        || name.trim() != name
        // Unquoted, the edge between `source` and `target` would look like a repeated header.
        || name == "source";
    if needs_quotes {
        Cow::Owned(format!("\"{guard}{}\"", name.replace('"', "\"\"")))
    } else if guard.is_empty() {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(format!("{guard}{name}"))
    }
}

/// Removes the apostrophe that [`csv_field`] put before a formula.
pub(crate) fn without_formula_guard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| is_formula(name)).unwrap_or(cell)
}

/// Looks past apostrophes, so that a name which already starts with a guard gets another and stays distinct.
fn is_formula(name: &str) -> bool {
    name.trim_start_matches(['\'', ' ']).starts_with(['=', '+', '-', '@', '\t', '\r'])
}
