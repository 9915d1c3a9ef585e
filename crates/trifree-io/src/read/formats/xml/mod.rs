//! The XML formats. Nested graphs join the outer one, and entities that a file defines are never expanded.

mod document;
mod gexf;
mod graphml;

use std::io::{self, BufRead, Read};

use quick_xml::Reader;
use quick_xml::events::Event;

use self::document::{Document, Tag, unknown_entity};
use super::report::Report;
use crate::read::bytes::Input;
use crate::read::common::{
    Fault, Format, Result, abridged, bail, check_length, check_nesting, ensure, fault,
};

pub fn read(format: Format, input: &mut Input, report: &mut Report) -> Result<()> {
    let start = if format == Format::Gexf { gexf::start } else { graphml::start };
    let mut document = Document::default();
    let mut reader = Reader::from_reader(Metered { input, event_bytes: 0, failure: None });
    let (mut buffer, mut text, mut open) = (Vec::new(), String::new(), Vec::new());
    loop {
        buffer.clear();
        reader.get_mut().event_bytes = 0;
        let event = reader.read_event_into(&mut buffer).map_err(|error| {
            let failure = reader.get_mut().failure.take();
            failure.unwrap_or_else(|| fault!("the XML is truncated or malformed: {}", abridged(&error)))
        })?;
        let (line, parent) = (reader.get_ref().input.line(), open.last().copied());
        match event {
            Event::Start(tag) => open.push(start(&mut document, parent, &Tag { tag, line }, report)?),
            Event::Empty(tag) => _ = start(&mut document, parent, &Tag { tag, line }, report)?,
            Event::End(_) => {
                if let Some(element) = open.pop().filter(|element| element.holds_text()) {
                    document.end(element, text.trim_ascii(), line, report);
                    text.clear();
                }
            }
            Event::Eof if open.is_empty() => break,
            Event::Eof => bail!("the file ends before its closing tags (is it truncated?)"),
            _ if !parent.is_some_and(|parent| parent.holds_text()) => {}
            Event::Text(piece) => text.push_str(&piece),
            Event::CData(piece) => text.push_str(&piece),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                text += &quick_xml::escape::unescape(&reference).map_err(|_| unknown_entity(&reference))?;
            }
            _ => {}
        }
        check_nesting(open.len())?;
        check_length(text.len(), "a text")?;
    }
    ensure!(report.graphs > 0, "the file has no <graph> element");
    if format == Format::Gexf { gexf::finish(&document, report) } else { graphml::finish(&document, report) }
}

/// Feeds the XML parser, which buffers a whole tag or text, and stops it when one grows past the limit.
struct Metered<'a> {
    input: &'a mut Input,
    event_bytes: usize,
    failure: Option<Fault>,
}

impl BufRead for Metered<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        check_length(self.event_bytes, "a tag or text").and_then(|()| self.input.peek(1)).map_err(|fault| {
            self.failure = Some(fault);
            io::ErrorKind::InvalidData.into()
        })
    }

    fn consume(&mut self, bytes: usize) {
        self.event_bytes += bytes;
        self.input.consume(bytes);
    }
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
