//! The first floor: archives, compression and encodings. It turns any source into one stream of text.

#[cfg(feature = "archives")]
mod archive;
mod compression;
mod decode;
mod input;
mod scan;
mod unpack;
#[cfg(feature = "zstd")]
mod zstd;

pub use self::input::{Input, starts_json_object};
