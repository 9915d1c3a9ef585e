//! Encodings, line ends and compression, which all readers share.

use std::io::Cursor;

use trifree_io::{GraphReader, ReadOptions};

use crate::support::*;

#[test]
fn every_saved_form_reads_alike_however_it_arrives() {
    let text = format!("{}é ü\nü x\n", "# a comment that pushes the names past the first read\n".repeat(10));
    let marked = format!("\u{feff}{text}");
    let forms = [
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace("ü x", "\u{feff}ü x").into_bytes(),
        format!("{text}\u{1a}").into_bytes(),
        text.chars().map(|c| c as u8).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        gzip(&utf16(&marked, u16::to_le_bytes)),
        gzip(&gzip(text.as_bytes())),
        zstd(text.as_bytes()),
    ];
    for (index, bytes) in forms.iter().enumerate() {
        for piece in [1, 2, 3, usize::MAX] {
            let reader = GraphReader::new(
                Trickle(Cursor::new(bytes.clone()), piece),
                "input",
                &ReadOptions::default(),
            );
            assert_eq!(edges(&reader.unwrap().read_one().unwrap()), "é~ü ü~x", "form {index}");
        }
    }
}

#[test]
fn a_code_page_is_declared_given_or_guessed_aloud() {
    assert!(notice(&read(b"\xe4 b\n").unwrap()).contains("--encoding"));
    let cyrillic = options(|options| options.encoding = "windows-1251".parse().ok());
    assert_eq!(edges(&read_with(b"\xe4 b\n", "input", &cyrillic).unwrap()), "д~b");
    let xml =
        b"<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xe4'/></graph></graphml>";
    assert_eq!(&*read(xml).unwrap().names.name(0), "д");
}

#[test]
fn joined_archives_are_read_to_the_end_and_cut_ones_are_refused() {
    let text = b"a b\nb c\n";
    for (name, packed) in [("gzip", gzip(text)), ("zstd", zstd(text)), ("xz", xz_path())] {
        assert_eq!(edges(&read(packed.repeat(2)).unwrap()), "a~b b~c a~b b~c", "{name}");
        for length in 6..packed.len() {
            let cause = read(&packed[..length]).expect_err(name).cause().to_owned();
            assert!(cause.contains(name) && cause.contains("truncated"), "{cause}");
        }
    }
    let skippable_frame = b"\x50\x2a\x4d\x18\x02\0\0\0xx";
    assert_eq!(edges(&read([skippable_frame, &zstd(text)[..]].concat()).unwrap()), "a~b b~c");
}

#[test]
fn binary_files_and_missing_files_are_named_as_such() {
    assert_refuses("input", &[("1 2\n2 3\n3 \0\u{1}\n", 3, "binary")]);
    assert!(read(b"PK\x03\x04rest").unwrap_err().cause().contains("zip"));
    let mut random = fastrand::Rng::with_seed(4);
    for length in [100, 300, 100_000].repeat(20) {
        assert!(
            read((0..length).map(|_| random.u8(1..)).collect::<Vec<u8>>())
                .unwrap_err()
                .cause()
                .contains("binary")
        );
    }
    let error = trifree_io::read_graph("no such file", &ReadOptions::default()).unwrap_err();
    assert_eq!((error.file(), error.io_kind()), ("no such file", Some(std::io::ErrorKind::NotFound)));
}
