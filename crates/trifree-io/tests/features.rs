//! What a build without a feature says to a file that needs it.

use trifree_io::{GraphReader, ReadErrorKind};

#[test]
fn a_missing_feature_is_named() {
    let cases: [(&[u8], &str, bool); 5] = [
        (b"\xfd7zXZ\0", "`xz`", cfg!(feature = "xz")),
        (b"\x28\xb5\x2f\xfd", "`zstd`", cfg!(feature = "zstd")),
        (b"BZh91AY&SY", "`bzip2`", cfg!(feature = "bzip2")),
        (b"PK\x03\x04", "`archives`", cfg!(feature = "archives")),
        (b"<graphml>", "`xml`", cfg!(feature = "xml")),
    ];
    for (start, feature, is_on) in cases {
        let error =
            GraphReader::new(start, "cut", &Default::default()).and_then(GraphReader::read_one).unwrap_err();
        let is_named = error.kind() == ReadErrorKind::Unsupported && error.cause().contains(feature);
        assert_eq!(is_named, !is_on, "{error}");
    }
}
