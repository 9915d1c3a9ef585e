//! The formats that declare their counts: DIMACS, PACE, METIS, Matrix Market, TSPLIB and Pajek.

use trifree_io::Format;

use crate::support::*;

#[test]
fn dimacs_and_pace_bend_as_public_files_do() {
    assert_reads(&[
        ("p edge 3 0\n", "", ""),
        ("c x\np col 3 2\n1 2\nc y\ne 2 3\n", "1~2 2~3", ""),
        (
            "p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n",
            "1~2",
            "other data; ignored the directions of 1 edge; ignored the weights of 1 edge",
        ),
        ("p edge 2 1\ne 1 2\ne 2 1\n", "1~2 2~1", "both directions"),
        ("p ds 2 1\n1 2\n", "1~2", ""),
        ("p ocr 1 2 1 1\n1\n2\n3\n1 3\n", "1~3", ""),
    ]);
    let star: String = (2..=101).map(|v| format!("e 1 {v}\n")).collect();
    assert!(notice(&read(format!("p edge 101 200\n{star}")).unwrap()).contains("counts each edge twice"));
    assert_eq!(edges(&read(format!("{}p tw 2 1\n1 2\n", "c a comment\n".repeat(20_000))).unwrap()), "1~2");
    assert_eq!(edges(&read_named("3 1\n5 2\n", "bare.clq").unwrap()), "3~1 5~2");
}

#[test]
fn dimacs_faults_are_located() {
    assert_refuses(
        "input",
        &[
            (
                "p edge 4 1000000000000\ne 1 2\ne 2 3\ne 3 4\n",
                1,
                "declares 1000000000000 edges, but the file has 3",
            ),
            ("c x\np edge 3 2\ne 1 2\n", 2, "truncated"),
            ("p tw 3 1\n1 2\n2 3\n", 1, "declares 1 edge, but the file has 2"),
            ("p edge 3 1\ne 1 4\n", 2, "`4` is out of range"),
            ("p tw 3 1\n0 1\n", 2, "numbered from 1"),
            ("p edge 3 1\ne 1", 2, "second vertex"),
            ("p edge 3\n", 1, "number of edges is missing"),
            ("p tw 2 0\np tw 2 0\n", 2, "second `p`"),
            ("e 1 2\ne 2 3\n", 1, "p edge"),
            ("my graph\np edge 2 1\ne 1 2\n", 1, "`my graph`"),
            ("p cnf 2 1\n1 -2 0\n", 1, "not describe a graph"),
        ],
    );
}

#[test]
fn bare_numbers_are_metis_only_if_their_counts_agree() {
    assert_reads(&[
        ("4 2\n2\n1\t3\n2\n\n", "1~2 2~3", ""),
        ("4 2\n2\n1 3\n2\n", "1~2 2~3", "1 missing line"),
        ("2 2\n1 2\n1\n", "1~1 1~2", "1 loop"),
        ("3 3\n2 3\n1 3\n1 2\n", "1~2 1~3 2~3", "--format edgelist"),
        ("3 3\n2 3\n1 2\n1 2\n", "3~3 2~3 1~2 1~2", "loop"),
        ("4 3\n2 3\n1 3\n1 2\n", "4~3 2~3 1~3 1~2", "--header"),
        ("5 0\n", "5~0", ""),
        ("2 1 1\n2 5\n1 5\n3 4 1\n", "2~1 2~5 1~5 3~4", "--format metis"),
    ]);
    let forced = options(|options| options.format = Some(Format::EdgeList));
    assert_eq!(read_with("3 3\n2 3\n1 3\n1 2\n", "input.graph", &forced).unwrap().edges.len(), 4);
    assert_eq!(edges(&read_named("a b\n", "input.graph").unwrap()), "a~b");
}

#[test]
fn the_choice_of_metis_waits_for_the_end_of_a_long_compressed_input() {
    let n = 30_000;
    let cycle: String = (0..n).map(|v| format!("{} {}\n", (v + n - 1) % n + 1, (v + 1) % n + 1)).collect();
    let edge_count =
        |last: &str| read(gzip(format!("{n} {n}\n{cycle}{last}").as_bytes())).unwrap().edges.len();
    assert_eq!((edge_count(""), edge_count("1 2\n")), (n, n + 2));
}

#[test]
fn metis_faults_are_located() {
    assert_refuses(
        "input.graph.gz",
        &[
            ("3 2\n2\n1 3\n", 3, "declares 3 vertices, but the file has 2"),
            ("3 5\n2\n1 3\n2\n", 1, "declares 5 edges, but the file has 2"),
            ("2 1\n2\n1\n1\n", 4, "more lines follow"),
            ("2 1\n3\n1\n", 2, "out of range"),
            ("2 1 1\n2\n1 1\n", 2, "lacks its weight"),
            ("my graph\n2 1\n2\n1\n", 1, "`my graph`"),
            ("2 1 2\n2\n1\n", 1, "fmt code"),
        ],
    );
    assert_refuses("input", &[("3 2\n2\n1 3\n", 2, "not METIS, as the header declares 3 vertices")]);
}

#[test]
fn matrix_market_entries_are_edges() {
    assert_reads(&[
        ("%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 0\n", "2~1", "weights"),
        ("%%matrixmarket MATRIX coordinate complex hermitian\n%\n\n2 2 1\n2 1 0 1\n", "2~1", "weights"),
        ("%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "2~1", "one `%`"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n1.0D+00\n-0.0\n0\n", "1~2", "directions"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n", "L1~R1 L2~R3", "rectangular"),
    ]);
    assert_eq!(edges(&read_named("3 3 1\n1 2\n", "input.mtx").unwrap()), "1~2");
    assert_refuses(
        "input",
        &[
            ("%%MatrixMarket matrix coordinate real symmetric\n2 3 0\n", 2, "rectangular (2 by 3)"),
            ("%%MatrixMarket matrix coordinate real general\n2 3 1\n3 1 1\n", 3, "out of range"),
            ("%%MatrixMarket matrix coordinate real general\n2 99999999 0\n", 2, "the limit"),
            ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", 2, "declares 2 entries"),
            ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n2 1", 4, "lacks its value"),
            ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 3 1\n", 3, "out of range"),
            ("%%MatrixMarket matrix array real symmetric\n2 2\n1\n1\n", 2, "declares 3 entries"),
            ("%%MatrixMarket vector array real general\n", 1, "`vector`"),
        ],
    );
}

#[test]
fn tsplib_edges_end_with_minus_one() {
    assert_reads(&[
        ("NAME: x\nDIMENSION: 3\nEDGE_DATA_SECTION\n1 2\n-1\nFIXED_EDGES :\n2 3\n-1\n", "1~2", "FIXED_EDGES"),
        ("DIMENSION : 3\nEDGE_DATA_SECTION\n1 2\nEOF\n", "1~2", "accepted EOF"),
    ]);
    assert_refuses(
        "input",
        &[
            ("DIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n", 3, "truncated"),
            ("DIMENSION : 3\nEDGE_DATA_SECTION\n1 4\n-1\n", 3, "out of range"),
            ("DIMENSION : 3\nEDGE_DATA_SECTION\n1 2 3\n-1\n", 3, "pairs"),
            ("TYPE : HCP\nEDGE_DATA_SECTION\n-1\n", 2, "DIMENSION"),
            ("TYPE : TSP\nNODE_COORD_SECTION\n1 0 0\nEOF\n", 2, "DIMENSION"),
            ("DIMENSION : 4\nEDGE_DATA_SECTION\n1 2 3 4 -1\n-1\n", 3, "ADJ_LIST"),
        ],
    );
}

#[test]
fn pajek_sections_add_up() {
    assert_reads(&[
        (
            "% x\n*Network n\n*vertices 3\n*Arcs :1 \"likes\"\n1 2 1 c Blue\n*Edges\n2: 2 3\n",
            "1~2 2~3",
            "directions of 1 edge",
        ),
        ("*Vertices 3\n*Edgeslist\n1 2 -3\n", "1~2 1~3", "weights of 1 edge"),
        ("*Arcs\n1 3\n", "1~3", "`*Vertices` is missing"),
        ("Our club\n*Vertices 2\n*Edges\n1 2\n", "1~2", "skipped 1 line"),
        ("*Vector v\n*Vertices 2\n1\n1\n*Network n\n*Vertices 3\n*Edges\n1 3\n", "1~3", "skipped 4 lines"),
        ("*Vertices 3 1\n*Matrix\n0 1\n", "1~3", ""),
        ("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n", "1~2", "`*partition` on line 4"),
    ]);
    assert_refuses(
        "input",
        &[
            ("*Vertices 2\n*Edges\n1 3\n", 3, "out of range"),
            ("*Vertices 3\n1 \"a\"\n", 1, "declares 3 vertices"),
            ("*Vertices 2\n*Matrix\n0 1\n", 2, "declares 4 entries"),
            ("*Matrix\n0 1\n", 1, "before `*Vertices`"),
        ],
    );
}
