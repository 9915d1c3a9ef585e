//! Takes off one layer of compression or archive after another, and refuses binary files.

use std::io::{self, Cursor, Read};

#[cfg(feature = "archives")]
use super::archive::member_of;
use super::compression::{Source, compression_of, decompressed};
use crate::read::common::{Fault, Result, bail, ensure, fault};

/// Reaches the magic number of a tar archive and the end of an XML declaration.
const HEAD_BYTES: u64 = 512;
/// A compressed archive may hold a compressed file, and a download may compress it all once more.
const MAX_LAYERS: usize = 4;
/// Where a tar archive has its magic number.
const TAR_MAGIC: usize = 257;

/// Binary files that people mistake for graph files: the magic number, and advice.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"),
    (b"\x04\x22\x4d\x18", "compressed with LZ4; unpack it first"),
    (b"\x1f\x9d", "compressed with `compress`; pipe it through `zcat`"),
    (b"Rar!\x1a", "a RAR archive; unpack it first"),
    (b"\x93NUMPY", "a NumPy array; save it with `numpy.savetxt`"),
    (b"PAR1\x15", "a Parquet table; save it as CSV"),
    (b"ARROW1\0", "an Arrow table; save it as CSV"),
    (b"\x89HDF", "an HDF5 file; save the edges as CSV"),
    (b"SQLite format 3", "an SQLite database; save the edges as CSV"),
    (b"X\n\0\0\0", "an R object; save the edges with `write.csv`"),
    (b"RDX3\n", "an R workspace; save the edges with `write.csv`"),
    (b"\xe2\x9b\xbe gt", "graph-tool's binary format; save the graph as GraphML"),
    (b">>planar_code", "plantri's planar code; let it write graph6 with `-g`"),
    (b"\x89PNG", "a picture, not a graph"),
    (b"\xff\xd8\xff", "a picture, not a graph"),
    (b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (b"%PDF-", "a PDF document, not a graph"),
    (b"MATLAB 5", "a MATLAB file; use the Matrix Market version"),
];

/// The bytes of an input after decompression.
pub struct Bytes {
    reader: Source,
    compression: Option<&'static str>,
    /// The name of the archive's member that is read, and how many other files there are.
    pub member: Option<(String, usize)>,
}

impl Bytes {
    /// Also returns a copy of the first bytes.
    pub fn unpack(reader: Source) -> Result<(Self, Vec<u8>)> {
        let mut bytes = Self { reader, compression: None, member: None };
        for _ in 0..=MAX_LAYERS {
            let mut head = Vec::new();
            let outcome = bytes.reader.by_ref().take(HEAD_BYTES).read_to_end(&mut head);
            outcome.map_err(|error| bytes.describe(&error))?;
            let whole = Box::new(Cursor::new(head.clone()).chain(bytes.reader));
            let magic = head.get(TAR_MAGIC..).unwrap_or_default();
            let is_tar = magic.starts_with(b"ustar\0") || magic.starts_with(b"ustar  \0");
            if is_tar || head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") {
                let (reader, name, others) = member_of(whole, is_tar)?;
                bytes = Self { reader, compression: None, member: Some((name, others)) };
            } else if let Some(name) = compression_of(&head) {
                bytes = Self { reader: decompressed(name, whole)?, compression: Some(name), ..bytes };
            } else {
                refuse_binary(&head)?;
                return Ok((Self { reader: whole, ..bytes }, head));
            }
        }
        Err(fault!("the file is packed more than {MAX_LAYERS} times over"))
    }

    /// Returns 0 at the end, and then frees the decompressor's window.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        loop {
            match self.reader.read(buffer) {
                Ok(0) => {
                    self.reader = Box::new(io::empty());
                    return Ok(0);
                }
                Ok(count) => return Ok(count),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(self.describe(&error)),
            }
        }
    }

    fn describe(&self, error: &io::Error) -> Fault {
        match self.compression {
            Some(name) => fault!("the {name} data is truncated or damaged ({error})"),
            None => fault!("cannot be read: {error}"),
        }
    }
}

#[cfg(not(feature = "archives"))]
fn member_of(_: Source, _: bool) -> Result<(Source, String, usize)> {
    Err(Fault::lacks_feature("archives"))
}

fn refuse_binary(head: &[u8]) -> Result<()> {
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        bail!("this is {what}");
    }
    let is_pickle = matches!(head, [0x80, 2 | 3, b'c', ..] | [0x80, 4 | 5, 0x95, ..]);
    ensure!(!is_pickle, "this is a Python pickle, which is never loaded");
    // Text has next to no control characters, while a tenth of random bytes are such.
    let controls = head.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
    let may_be_utf16 = head.contains(&0) || encoding_rs::Encoding::for_bom(head).is_some();
    ensure!(controls < 2 || controls * 50 < head.len() || may_be_utf16, "this is binary data, not text");
    Ok(())
}
