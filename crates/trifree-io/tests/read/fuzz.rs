//! A mutation fuzzer over every reader. It fails on a panic, a hang, or an outcome that breaks a promise.
//!
//! `TRIFREE_FUZZ_SECONDS=600 cargo test -p trifree-io --test read fuzz -- --nocapture` runs it from a new seed.

use std::io::Cursor;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use fastrand::Rng;
use trifree_io::{Format, GraphReader, Input, Names, ParsedGraph, ReadError, ReadOptions, Weighted};

use crate::spellings::Sample;
use crate::support::*;

const SEEDED_CASES: u64 = 30_000;
/// A case takes well under a millisecond.
const HANG: Duration = Duration::from_secs(60);

const SPLICES: &[&str] = &[
    "\n",
    "\r",
    " ",
    "\t",
    ",",
    ";",
    "\"",
    "'",
    "\\",
    "#",
    "%",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "(",
    "&",
    "=",
    ":",
    "~",
    "~~",
    "-1",
    "0",
    "4294967295",
    "4294967296",
    "1073741824",
    "18446744073709551615",
    "é",
    "\u{feff}",
    "\u{a0}",
    "--",
    "->",
    "/*",
    "subgraph s ",
    "graph",
    "node",
    "&amp;",
    "&#x0;",
    "<![CDATA[",
    "<!DOCTYPE ",
    "<graph>",
    "\\u{",
    "sep=;\n",
    "source target\n",
    "*Matrix\n",
    "*Vertices 4 2\n",
    "p ocr 2 2 1 1\n",
    "EOF\n",
    ">>sparse6<<",
];

fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    // Half of the changes hit the header, where most decisions fall.
    let reach = if random.bool() { bytes.len().min(40) } else { bytes.len() };
    let start = random.usize(..=reach);
    let end = (start + random.usize(0..12)).min(bytes.len());
    match random.u8(0..8) {
        0 => bytes.truncate(start),
        1 => drop(bytes.drain(start..end)),
        2 => drop(bytes.splice(start..start, bytes[start..end].repeat(random.usize(1..4)))),
        3 => drop(bytes.splice(start..end.min(start + 1), [random.u8(..)])),
        4 => drop(bytes.splice(start..end, random.choice(SPLICES).unwrap().bytes())),
        _ => drop(bytes.splice(start..start, random.choice(SPLICES).unwrap().bytes())),
    }
}

fn mutant(format: Format, random: &mut Rng) -> Vec<u8> {
    let text = Sample::random(random, 7).spell(format, random);
    let mut bytes = match random.u8(0..60) {
        0 => gzip(text.as_bytes()),
        1 => zstd(text.as_bytes()),
        2 => xz_path(),
        3 => utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        _ => text.into_bytes(),
    };
    (0..random.usize(1..5)).for_each(|_| mutate(&mut bytes, random));
    bytes
}

/// Reads every graph, and describes what came of it.
fn outcome(bytes: &[u8], piece: usize, file: &str, options: &ReadOptions) -> Result<String, ReadError> {
    let mut reader = GraphReader::new(Trickle(Cursor::new(bytes.to_vec()), piece), file, options)?;
    let (mut parsed, mut description) = (ParsedGraph::default(), String::new());
    while reader.read_into(&mut parsed)? {
        assert!(parsed.edges.as_flattened().iter().all(|&v| (v as usize) < parsed.names.len()));
        assert!((0..100).zip(parsed.names.iter()).all(|(v, name)| parsed.names.find(&name) == Some(v)));
        assert!(parsed.weights.as_ref().is_none_or(|weights| weights.values.len() == parsed.edges.len()));
        description += &format!("{} {} {:?}", parsed.names.len(), edges(&parsed), parsed.notices);
    }
    Ok(description)
}

fn run_case(seed: u64) {
    let random = &mut Rng::with_seed(seed);
    let format = *random.choice(Format::ALL).unwrap();
    let bytes = mutant(format, random);
    let file = if random.bool() { format!("input.{format}") } else { "input".to_owned() };
    let options = options(|options| {
        options.format = random.bool().then_some(format);
        options.labels = random.bool();
        options.weighted = if random.bool() { Weighted::IfPresent } else { Weighted::No };
        options.zeros = random.choice([None, None, Some(true), Some(false)]).unwrap();
        if random.u8(0..6) == 0 {
            options.header = random.choice([None, Some(true), Some(false)]).unwrap();
            options.columns = random.choice(["", "2,1", "1,3", "to,1"]).unwrap().parse().ok();
            options.delimiter = random.choice(["", "", "tab", "space", "-"]).unwrap().parse().ok();
        }
    });
    let whole = outcome(&bytes, usize::MAX, &file, &options);
    if let Err(error) = &whole {
        let message = error.to_string();
        assert!(message.starts_with(&file) && message.len() < 2000 && !message.contains('\n'), "{message:?}");
    }
    if random.u8(0..4) == 0 {
        // The first 512 bytes are always read in one piece.
        let padded = [" ".repeat(random.usize(490..512)).as_bytes(), b"\n", &bytes].concat();
        let [at_once, in_pieces] =
            [usize::MAX, random.usize(1..4)].map(|piece| outcome(&padded, piece, &file, &options).ok());
        assert_eq!(at_once, in_pieces, "the outcome depends on how the bytes arrive");
    }
    if let Ok(input) = Input::new(Cursor::new(bytes), &file, None) {
        let mut names = Names::numbered(1, 7);
        let _ = match random.u8(0..4) {
            0 => trifree_io::read_edges(input, &names).map(drop),
            1 => trifree_io::read_edges_adding_names(input, &mut names).map(drop),
            2 => trifree_io::read_triangles(input, &names).map(drop),
            _ => trifree_io::read_capacities(input, &names).map(drop),
        };
    }
}

#[test]
fn mutated_files_never_panic_or_hang() {
    let setting = |name: &str| std::env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    let duration = setting("TRIFREE_FUZZ_SECONDS").map(Duration::from_secs);
    let first_seed = setting("TRIFREE_FUZZ_SEED").unwrap_or(duration.map_or(0, |_| fastrand::u64(..1 << 60)));
    let (progress, reports) = mpsc::channel();
    let worker = std::thread::spawn(move || {
        let start = Instant::now();
        let goes_on =
            |cases: &u64| duration.map_or(*cases < SEEDED_CASES, |duration| start.elapsed() < duration);
        for seed in (0..).take_while(goes_on).map(|cases| first_seed + cases) {
            progress.send(seed).unwrap();
            run_case(seed);
        }
    });
    let mut seed = first_seed;
    loop {
        match reports.recv_timeout(HANG) {
            Ok(next) => seed = next,
            Err(RecvTimeoutError::Timeout) => panic!("a reader hangs; repeat with TRIFREE_FUZZ_SEED={seed}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    assert!(worker.join().is_ok(), "repeat with TRIFREE_FUZZ_SEED={seed}");
    println!("{} cases from seed {first_seed}", seed + 1 - first_seed);
}
