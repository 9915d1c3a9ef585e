//! Causes and remedies as data.

use trifree_io::{Message, ReadErrorKind, Setting, read_graph};

use crate::support::*;

#[test]
fn a_flag_stands_in_a_message_only_as_a_setting() {
    let cases: [(&[u8], Setting); 6] = [
        (b"u v\n1 2\n", Setting::switch("header", false)),
        (b"4 3\n1 2\n2 3\n3 4\n", Setting::switch("header", true)),
        (b"a,1;b\nb;c,2\n", Setting::to("delimiter", ",")),
        (b"source,weight\na,1\n", Setting::named("columns")),
        (b"3 3\n2 3\n1 3\n1 2\n", Setting::to("format", "edgelist")),
        (b"caf\xe9 bar\n", Setting::named("encoding")),
    ];
    for (text, setting) in cases {
        let message: Message = match read(text) {
            Ok(parsed) => parsed.remark(&simple(&parsed)).unwrap(),
            Err(error) => error.message(),
        };
        assert!(message.settings().any(|named| *named == setting), "{message}");
        assert!(!message.spelled(|_| String::new()).contains("--"), "{message}");
    }
}

#[test]
fn errors_have_kinds() {
    let missing = read_graph("no such file", &Default::default()).unwrap_err();
    assert_eq!(missing.kind(), ReadErrorKind::CannotOpen(std::io::ErrorKind::NotFound));
    assert_eq!(read("Bw\nBw\n").unwrap_err().kind(), ReadErrorKind::SeveralGraphs);
    assert_eq!(read("1 2\n3\n").unwrap_err().kind(), ReadErrorKind::Content);
}
