//! Recognises compressed data by its first bytes, and decompresses it.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

use crate::read::common::{Fault, Result};

/// What each layer of packing reads from, and gives to the next.
pub type Source = Box<dyn Read + Send>;

/// Lets a decompressor read byte by byte at the cost of few system calls.
const BUFFER_BYTES: usize = 64 << 10;

/// The name of the compression, which is also that of its feature.
pub fn compression_of(head: &[u8]) -> Option<&'static str> {
    match head {
        [0x1f, 0x8b, ..] => Some("gzip"),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => Some("xz"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some("zstd"),
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => Some("bzip2"),
        [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => Some("bzip2"),
        _ => None,
    }
}

pub fn decompressed(compression: &str, source: Source) -> Result<Source> {
    let packed = BufReader::with_capacity(BUFFER_BYTES, source);
    Ok(match compression {
        "gzip" => {
            let next = |member: GzDecoder<_>| GzDecoder::new(member.into_inner());
            Box::new(Members { member: Some(GzDecoder::new(packed)), rest: GzDecoder::get_mut, next })
        }
        #[cfg(feature = "bzip2")]
        "bzip2" => {
            use bzip2::bufread::BzDecoder;
            let next = |member: BzDecoder<_>| BzDecoder::new(member.into_inner());
            Box::new(Members { member: Some(BzDecoder::new(packed)), rest: BzDecoder::get_mut, next })
        }
        #[cfg(feature = "xz")]
        "xz" => {
            /// The window that a header may ask for. `xz -9` needs a quarter of it.
            const MAX_WINDOW_KIB: u32 = 257 << 10;
            Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, MAX_WINDOW_KIB))
        }
        #[cfg(feature = "zstd")]
        "zstd" => Box::new(super::zstd::ZstdFrames::new(packed)),
        _ => return Err(Fault::lacks_feature(compression)),
    })
}

/// Decodes one gzip or bzip2 member after another. Tapes and some servers pad the last with zeros.
struct Members<D> {
    member: Option<D>,
    /// What follows the part of a member that has been read.
    rest: fn(&mut D) -> &mut BufReader<Source>,
    /// The decoder of the next member.
    next: fn(D) -> D,
}

impl<D: Read> Read for Members<D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let rest = (self.rest)(member).fill_buf()?;
            match rest.iter().take_while(|&&byte| byte == 0).count() {
                _ if rest.is_empty() => self.member = None,
                0 => self.member = self.member.take().map(self.next),
                zeros => (self.rest)(member).consume(zeros),
            }
        }
        Ok(0)
    }
}
