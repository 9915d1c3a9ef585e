//! A window of decoded text that slides over a file. Every reader reads through it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::decode::Decoder;
use crate::read::common::{Encoding, Fault, MAX_LOOKAHEAD_BYTES, ReadError, Result, check_length, fault};

/// How much text a guess about the format may look at.
const SAMPLE_BYTES: usize = 64 << 10;

/// A named source of text: decompressed, in UTF-8, with LF line ends and no byte-order mark.
///
/// ```
/// let mut input = trifree_io::Input::new(&b"\xff\xfe{\0}\0\r\0\n\0"[..], "answer.json", None)?;
/// assert!(input.is_json()?);
/// assert_eq!(input.read_all()?, "{}\n");
/// # Ok::<(), trifree_io::ReadError>(())
/// ```
pub struct Input {
    name: String,
    pub(in crate::read) decoder: Decoder,
    /// `window[position..]` is decoded and not yet consumed.
    window: String,
    position: usize,
    place: Place,
    /// A position and place to return to. The window keeps everything from there on.
    mark: Option<(usize, Place)>,
    looks_ahead: bool,
    /// A fault in decoding. It is repeated for ever, so that a guess which gives up on it cannot hide it.
    failure: Option<Fault>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    whole_lines: u64,
    within_line: bool,
}

impl Input {
    /// Opens a file, or standard input for `-`. Reads only the first bytes.
    ///
    /// `encoding` applies if there is no byte-order mark; `None` guesses.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, or holds no text.
    pub fn open(path: impl AsRef<Path>, encoding: Option<Encoding>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Self::new(io::stdin(), "standard input", encoding);
        }
        let name = path.display().to_string();
        let file = if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
        Self::new(file.map_err(|error| Fault::cannot_open(&error).in_file(&name, None))?, &name, encoding)
    }

    /// Wraps any reader. `name` appears in messages, and its extension hints at the format.
    /// Reads only the first bytes.
    ///
    /// # Errors
    ///
    /// If the first bytes cannot be read, or are no text.
    pub fn new(
        reader: impl Read + Send + 'static,
        name: &str,
        encoding: Option<Encoding>,
    ) -> Result<Self, ReadError> {
        let decoder = Decoder::new(Box::new(reader), encoding.map(|encoding| encoding.0))
            .map_err(|fault| fault.in_file(name, None))?;
        Ok(Self {
            name: name.to_owned(),
            decoder,
            window: String::new(),
            position: 0,
            place: Place::default(),
            mark: None,
            looks_ahead: false,
            failure: None,
        })
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the text starts like a JSON object. Consumes nothing, and looks at the first 64 KiB.
    ///
    /// # Errors
    ///
    /// If that much cannot be decoded.
    pub fn is_json(&mut self) -> Result<bool, ReadError> {
        self.sample().map(starts_json_object).map_err(|fault| self.locate(fault))
    }

    /// All remaining text. The [`Read`] implementation streams instead.
    ///
    /// # Errors
    ///
    /// If it cannot be decompressed or decoded.
    pub fn read_all(mut self) -> Result<String, ReadError> {
        while self.fill().map_err(|fault| self.locate(fault))? {}
        self.window.drain(..self.position);
        Ok(self.window)
    }

    /// The line of the last byte consumed, counted from 1.
    pub(crate) fn line(&self) -> u64 {
        (self.place.whole_lines + u64::from(self.place.within_line)).max(1)
    }

    /// The line of the next byte.
    pub(crate) fn next_line_number(&self) -> u64 {
        self.place.whole_lines + 1
    }

    pub(crate) fn locate(&self, fault: Fault) -> ReadError {
        fault.in_file(&self.name, Some(self.line()))
    }

    /// The name whose extension hints at the format: that of the member, in an archive.
    pub(crate) fn hint(&self) -> &str {
        self.decoder.member().unwrap_or(&self.name)
    }

    /// The text that is decoded and not yet consumed.
    #[inline]
    pub(crate) fn rest(&self) -> &str {
        &self.window[self.position..]
    }

    /// The same as bytes, which is valid even after [`consume`](Self::consume) has split a character.
    #[inline]
    pub(crate) fn rest_bytes(&self) -> &[u8] {
        &self.window.as_bytes()[self.position..]
    }

    /// Fails if decoding has failed.
    pub(crate) fn check(&self) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// Makes the rest longer, or returns false at the end of the input.
    pub(crate) fn fill(&mut self) -> Result<bool> {
        if self.looks_ahead && self.window.len() > MAX_LOOKAHEAD_BYTES {
            let limit = MAX_LOOKAHEAD_BYTES >> 20;
            let fault = fault!("comments and blanks at the top exceed the limit of {limit} MiB");
            self.failure.get_or_insert(fault.at(self.next_line_number()));
        }
        self.check()?;
        let unneeded = self.window.floor_char_boundary(self.mark.map_or(self.position, |mark| mark.0));
        self.window.drain(..unneeded);
        self.position -= unneeded;
        self.mark = self.mark.map(|(position, place)| (position - unneeded, place));
        let length = self.window.len();
        while self.window.len() == length && !self.decoder.finished {
            if let Err(fault) = self.decoder.append_to(&mut self.window) {
                self.failure = Some(fault.at(self.next_line_number() + count_lines(self.rest_bytes())));
                self.check()?;
            }
        }
        Ok(self.window.len() > length)
    }

    /// Makes the rest at least `bytes` long, if the input has that much.
    #[inline]
    pub(crate) fn peek(&mut self, bytes: usize) -> Result<&[u8]> {
        while self.rest_bytes().len() < bytes && self.fill()? {}
        Ok(self.rest_bytes())
    }

    /// The next 64 KiB or so, cut at a line end if there is one. It does not depend on how the bytes arrive.
    pub(crate) fn sample(&mut self) -> Result<&str> {
        if self.peek(SAMPLE_BYTES + 1)?.len() <= SAMPLE_BYTES {
            return Ok(self.rest());
        }
        let sample = &self.rest()[..self.rest().floor_char_boundary(SAMPLE_BYTES)];
        Ok(sample.rfind('\n').map_or(sample, |end| &sample[..=end]))
    }

    #[inline]
    pub(crate) fn consume(&mut self, bytes: usize) {
        if let Some(&last) = self.rest_bytes()[..bytes].last() {
            self.place.whole_lines += count_lines(&self.rest_bytes()[..bytes]);
            self.place.within_line = last != b'\n';
            self.position += bytes;
        }
    }

    /// Consumes whole lines that the caller has counted.
    pub(crate) fn consume_lines(&mut self, bytes: usize, lines: u64) {
        self.position += bytes;
        self.place.whole_lines += lines;
    }

    /// Brings the whole next line into the rest, and returns its length without the LF.
    #[inline]
    fn load_line(&mut self) -> Result<Option<usize>> {
        let mut searched = 0;
        loop {
            let end = memchr::memchr(b'\n', &self.rest_bytes()[searched..]).map(|end| searched + end);
            searched = end.unwrap_or(self.rest_bytes().len());
            check_length(searched, "the line").map_err(|fault| fault.at(self.next_line_number()))?;
            if end.is_some() || !self.fill()? {
                return Ok(end.or((searched > 0).then_some(searched)));
            }
        }
    }

    /// The next line that is not to be skipped, with its number.
    #[inline]
    pub(crate) fn next_line_unless(&mut self, skips: impl Fn(&str) -> bool) -> Result<Option<(u64, &str)>> {
        while let Some(length) = self.load_line()? {
            let line = self.position..self.position + length;
            self.position = (line.end + 1).min(self.window.len());
            self.place = Place { whole_lines: self.place.whole_lines + 1, within_line: false };
            if !skips(&self.window[line.clone()]) {
                return Ok(Some((self.place.whole_lines, &self.window[line])));
            }
        }
        Ok(None)
    }

    #[inline]
    pub(crate) fn next_numbered_line(&mut self) -> Result<Option<(u64, &str)>> {
        self.next_line_unless(|_| false)
    }

    #[inline]
    pub(crate) fn next_line(&mut self) -> Result<Option<&str>> {
        Ok(self.next_numbered_line()?.map(|(_, line)| line))
    }

    /// Keeps the text from here on, until [`rewind`](Self::rewind) or [`unmark`](Self::unmark).
    pub(crate) fn mark(&mut self) {
        self.mark = Some((self.position, self.place));
    }

    pub(crate) fn unmark(&mut self) {
        self.mark = None;
    }

    /// Returns to the mark, if there still is one.
    pub(crate) fn rewind(&mut self) -> bool {
        let Some(mark) = self.mark.take() else { return false };
        (self.position, self.place) = mark;
        true
    }

    /// Runs `look` on the text ahead without consuming any.
    pub(crate) fn look_ahead<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> Result<T> {
        self.mark();
        self.looks_ahead = true;
        let seen = look(self);
        self.looks_ahead = false;
        self.rewind();
        self.check().map(|()| seen)
    }

    /// Frees the window after the last read.
    pub(crate) fn release(&mut self) {
        (self.window, self.position, self.mark) = (String::new(), 0, None);
    }
}

/// Streams the decoded text. An error wraps a [`ReadError`].
impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Err(fault) = self.peek(1) {
            return Err(io::Error::new(io::ErrorKind::InvalidData, self.locate(fault)));
        }
        let count = self.rest_bytes().read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

#[inline]
fn count_lines(bytes: &[u8]) -> u64 {
    bytes.iter().filter(|&&byte| byte == b'\n').count() as u64
}

pub fn starts_json_object(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{').map(str::trim_start);
    inside.is_some_and(|inside| inside.starts_with('"') || inside.trim_end() == "}")
}
