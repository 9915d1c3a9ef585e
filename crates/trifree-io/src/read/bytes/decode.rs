//! Turns bytes in any encoding, with any line ends, into UTF-8 with LF.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::unpack::Bytes;
use crate::read::common::{Message, Result, Setting, bail, counted, ensure, fault, quoted};

/// Few system calls, and still within the second-level cache.
const CHUNK_BYTES: usize = 64 << 10;
const BYTE_ORDER_MARK: char = '\u{feff}';
/// Ctrl-Z, with which DOS programs end a file.
const END_OF_FILE_MARK: char = '\u{1a}';

pub struct Decoder {
    bytes: Bytes,
    /// `raw[..held]` is the start of a UTF-8 sequence that the last chunk cut in two.
    raw: Box<[u8]>,
    held: usize,
    /// `None` stands for UTF-8 in which any invalid byte is read as Windows-1252.
    transcoder: Option<encoding_rs::Decoder>,
    transcoded: String,
    line_ends: LineEnds,
    guessed_code_page: bool,
    overruled_encoding: bool,
    pub finished: bool,
}

impl Decoder {
    pub fn new(reader: Box<dyn Read + Send>, encoding: Option<&'static Encoding>) -> Result<Self> {
        let (bytes, head) = Bytes::unpack(reader)?;
        let is_utf32 = head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff");
        ensure!(!is_utf32, "the text is in UTF-32; save it as UTF-8");
        let marked = Encoding::for_bom(&head).map(|(encoding, _)| encoding);
        // Python's `utf-16` stands for either byte order.
        let is_utf16 = |encoding| encoding == UTF_16LE || encoding == UTF_16BE;
        let overruled_encoding = marked
            .zip(encoding)
            .is_some_and(|(marked, given)| marked != given && !(is_utf16(marked) && is_utf16(given)));
        let encoding = marked.or(encoding).or_else(|| unmarked_utf16(&head)).or_else(|| xml_encoding(&head));
        Ok(Self {
            bytes,
            raw: vec![0; CHUNK_BYTES].into(),
            held: 0,
            transcoder: encoding.filter(|&e| e != UTF_8).map(Encoding::new_decoder_without_bom_handling),
            transcoded: String::new(),
            line_ends: LineEnds { returns: 0, at_line_start: true },
            guessed_code_page: false,
            overruled_encoding,
            finished: false,
        })
    }

    /// The name of the archive's member that is read.
    pub fn member(&self) -> Option<&str> {
        self.bytes.member.as_ref().map(|(name, _)| &**name)
    }

    /// What unpacking and decoding chose, guessed or had no use for.
    pub fn remarks(&self) -> impl Iterator<Item = Message> {
        let member = self.bytes.member.as_ref().filter(|(_, others)| *others > 0).map(|(name, others)| {
            format!("read {} of the archive, and ignored {}", quoted(name), counted(*others, "other file"))
        });
        let flag = Setting::named("encoding");
        let idle = Message::from(flag.clone()).then(" has no effect, as the file has a byte-order mark");
        let guess = Message::from("read text that is not UTF-8 as Windows-1252");
        let guess = self.guessed_code_page.then(|| guess.remedy(flag, "names another code page"));
        [member.map(Message::from), self.overruled_encoding.then_some(idle), guess].into_iter().flatten()
    }

    /// Appends the next chunk to `text`. After an error, `text` ends where the fault lies.
    pub fn append_to(&mut self, text: &mut String) -> Result<()> {
        let count = self.bytes.read(&mut self.raw[self.held..])?;
        let last = count == 0;
        let end = std::mem::take(&mut self.held) + count;
        if self.transcoder.is_none()
            && let Ok(valid) = str::from_utf8(&self.raw[..end])
        {
            self.line_ends.append(valid, text)?;
        } else {
            let outcome = self.transcode(end, last);
            self.line_ends.append(&self.transcoded, text)?;
            outcome?;
        }
        if last {
            self.line_ends.flush(text);
            self.finished = true;
        }
        Ok(())
    }

    fn transcode(&mut self, end: usize, last: bool) -> Result<()> {
        self.transcoded.clear();
        let Some(transcoder) = &mut self.transcoder else {
            self.mend_utf8(end, last);
            return Ok(());
        };
        let room = transcoder.max_utf8_buffer_length_without_replacement(end);
        self.transcoded.reserve(room.expect("a chunk is small"));
        match transcoder.decode_to_string_without_replacement(&self.raw[..end], &mut self.transcoded, last).0
        {
            DecoderResult::InputEmpty => Ok(()),
            _ => Err(fault!("the text is truncated or not valid {}", transcoder.encoding().name())),
        }
    }

    /// Windows-1252 gives each byte its own character, so names stay distinct whatever the true code page.
    fn mend_utf8(&mut self, end: usize, last: bool) {
        let mut position = 0;
        for chunk in self.raw[..end].utf8_chunks() {
            self.transcoded.push_str(chunk.valid());
            position += chunk.valid().len() + chunk.invalid().len();
            if position == end && !last {
                self.held = chunk.invalid().len();
            } else if !chunk.invalid().is_empty() {
                self.transcoded.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
                self.guessed_code_page = true;
            }
        }
        self.raw.copy_within(end - self.held..end, 0);
    }
}

/// Rewrites line ends across chunks, and drops the marks that joining files leaves at the start of a line.
struct LineEnds {
    /// Carriage returns not yet written: before an LF they all vanish, elsewhere each ends a line.
    returns: usize,
    at_line_start: bool,
}

impl LineEnds {
    fn append(&mut self, chunk: &str, text: &mut String) -> Result<()> {
        let (bytes, first_byte_of_mark, mut start) = (chunk.as_bytes(), 0xef, 0);
        for position in memchr::memchr3_iter(b'\r', first_byte_of_mark, END_OF_FILE_MARK as u8, bytes) {
            self.append_plain(&chunk[start..position], text)?;
            let (next, is_first) = (chunk[position..].chars().next(), self.at_line_start || self.returns > 0);
            self.returns += usize::from(next == Some('\r'));
            start = match next {
                Some('\r') => position + 1,
                Some(mark @ (BYTE_ORDER_MARK | END_OF_FILE_MARK)) if is_first => position + mark.len_utf8(),
                _ => position,
            };
        }
        self.append_plain(&chunk[start..], text)?;
        if self.returns > CHUNK_BYTES {
            self.flush(text);
        }
        Ok(())
    }

    fn append_plain(&mut self, piece: &str, text: &mut String) -> Result<()> {
        if piece.is_empty() {
            return Ok(());
        }
        if piece.starts_with('\n') {
            self.returns = 0;
        }
        self.flush(text);
        if let Some(position) = memchr::memchr(0, piece.as_bytes()) {
            text.push_str(&piece[..position]);
            bail!("a NUL byte shows that this is binary data, not text");
        }
        text.push_str(piece);
        self.at_line_start = piece.ends_with('\n');
        Ok(())
    }

    fn flush(&mut self, text: &mut String) {
        self.at_line_start |= self.returns > 0;
        text.extend(std::iter::repeat_n('\n', std::mem::take(&mut self.returns)));
    }
}

/// Digits, blanks and line ends in UTF-16 have their zero bytes all on one side.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side: usize| head.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let shows = |many: usize, few: usize| many >= 2 && many * 10 >= head.len() && few * 8 <= many;
    match (zeros(0), zeros(1)) {
        (even, odd) if shows(odd, even) => Some(UTF_16LE),
        (even, odd) if shows(even, odd) => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding in an XML declaration. One that can be read as ASCII and says UTF-16 is wrong.
fn xml_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?.0;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}
