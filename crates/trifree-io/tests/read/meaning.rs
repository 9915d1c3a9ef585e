//! The rules that make a problem of edges or a matrix, whatever the format.

use trifree::weighted::Objective;

use crate::support::*;

const ALL_SIX: &str = "38 57 77 51 43 48";

/// A 4 × 4 matrix in each format that lists all its cells.
fn dense(rows: &str) -> [String; 4] {
    let labelled: String =
        rows.split('/').zip(["p", "q", "r", "s"]).map(|(row, name)| format!("/{name} {row}")).collect();
    [
        rows.to_owned(),
        format!(" p q r s{labelled}").replace(' ', ","),
        format!("%%MatrixMarket matrix array real general/4 4/{rows}"),
        format!("*Vertices 4/*Matrix/{rows}"),
    ]
}

#[track_caller]
fn assert_dense(zeros: Option<bool>, cases: &[(&str, &str, &str)]) {
    for &(rows, expected, part) in cases {
        dense(rows)
            .iter()
            .for_each(|text| assert_costs(|options| options.zeros = zeros, &[(text, expected, part)]));
    }
}

#[test]
fn zeros_are_distances_only_between_equal_rows() {
    let (twins, apart) = ("0 0 5 9/0 0 5 9/5 5 0 4/9 9 4 0", "0 0 5 9/0 0 6 9/5 6 0 4/9 9 4 0");
    let padded = "0 0 5 9/0 0 6 9/0 0 0 4/0 0 0 0";
    assert_dense(
        None,
        &[
            (twins, "0 5 9 5 9 4", "--no-zeros"),
            (apart, "- 5 9 6 9 4", "--zeros"),
            ("0 0 5 9/0 0 5 9/0 0 0 4/0 0 0 0", "0 5 9 5 9 4", "--no-zeros"),
            ("0 0 5 5/0 0 5 5/5 5 0 0/5 5 0 0", "- 5 5 5 5 -", "--zeros"),
            ("0 0 1 1/0 0 1 1/1 1 0 0/1 1 0 0", "- 1 1 1 1 -", ""),
            ("0 38 57 77/0 0 51 43/0 0 0 48/0 0 0 0", ALL_SIX, ""),
        ],
    );
    assert_dense(Some(true), &[(apart, "0 5 9 6 9 4", ""), (padded, "0 5 9 6 9 4", "")]);
    assert_dense(Some(false), &[(twins, "- 5 9 5 9 4", "")]);
    assert_costs(
        |options| options.objective = Some(Objective::HeaviestMatching),
        &[(apart, "- 5 9 6 9 4", "")],
    );
    assert_costs(
        |options| options.zeros = Some(false),
        &[
            ("*Vertices 3/*Edges/1 2 0/2 3 1", "- - 1", ""),
            ("graph { a -- b [weight=0]; b -- c [weight=1] }", "- - 1", ""),
        ],
    );
}

#[test]
fn the_diagonal_may_hold_anything() {
    for mark in ["0", "1", "inf", "X", "-", "NA", "9999", "1e30"] {
        assert_dense(
            None,
            &[(&"D 38 57 77/38 D 51 43/57 51 D 48/77 43 48 D".replace('D', mark), ALL_SIX, "")],
        );
    }
    assert_costs(|_| {}, &[("from,to,cost/a,a,?/a,b,0.5", "0.5", "")]);
}

#[test]
fn only_a_real_asymmetry_gets_a_warning() {
    assert_dense(
        None,
        &[
            ("0 38 57 77/99 0 51 43/57 51 0 48/77 43 48 0", ALL_SIX, "asymmetric"),
            ("0 38 57 77/38.00000000000001 0 51 43/57 51 0 48/77 43 48 0", ALL_SIX, ""),
            ("0 38 57 77/38.00001 0 51 43/57 51 0 48/77 43 48 0", ALL_SIX, "asymmetric"),
        ],
    );
    let skew = "%%MatrixMarket matrix coordinate integer skew-symmetric/3 3 2/2 1 1/3 2 -2";
    assert_costs(|_| {}, &[(skew, "-1 - -2", "asymmetric")]);
    assert!(
        read("0 1 1 0\n0 0 1 1\n1 0 0 1\n0 1 1 0\n")
            .unwrap()
            .warnings()
            .any(|doubt| doubt.to_string().contains("symmetric"))
    );
}

#[test]
fn an_infinite_cost_is_no_edge() {
    assert_dense(None, &[("0 inf 57 77/inf 0 51 43/57 51 0 48/77 43 48 0", "- 57 77 51 43 48", "")]);
    assert_costs(|_| {}, &[("a,b,Inf/b,c,2", "- - 2", ""), ("a,b,1/b,c,-inf", "refused", "line 2")]);
    let heaviest =
        |options: &mut trifree_io::ReadOptions| options.objective = Some(Objective::HeaviestMatching);
    assert_costs(heaviest, &[("a,b,-inf/b,c,2", "- - 2", ""), ("a,b,1/b,c,inf", "refused", "line 2")]);
}

#[test]
fn repeated_entries_add_up_and_repeated_edges_do_not() {
    let sparse = |entries: &str| format!("%%MatrixMarket matrix coordinate real general/3 3 3/{entries}");
    assert_costs(
        |_| {},
        &[(&sparse("1 2 0.1/2 3 1/1 2 0.2"), "0.3 - 1", ""), ("a b 3/b c 1/a b 4", "3 - 1", "")],
    );
    let cancelling = sparse("1 2 3/2 3 1/1 2 -3").replace('/', "\n");
    assert_eq!(edges_with(&cancelling, |options| options.zeros = Some(false)), "2~3");
}

#[test]
fn every_triangle_gives_the_same_graph() {
    for text in [
        "0/38 0/57 51 0/77 43 48 0",
        "38/57 51/77 43 48",
        "0 38 57 77/0 51 43/0 48/0",
        "38 57 77/51 43/48",
        "0,38,57,77/,0,51,43/,,0,48/,,,0",
        "a 38 57 77/b 51 43/c 48/d",
        "11 0/12 38 0/13 57 51 0/14 77 43 48 0",
        "a b c/b 38/c 57 51/d 77 43 48",
        "a b c d/a 0/b 38 0/c 57 51 0/d 77 43 48 0",
        "city,a,b,c,d/a,-/b,38,-/c,57,51,-/d,77,43,48,-",
        "4/38/57 51/77 43 48",
        "4/a/b 38/c 57 51/d 77 43 48",
        "   4/a 0 38 57/  77/b 38 0 51/  43/c 57 51 0/  48/d 77 43 48/  0",
        "4 6/0 1 38/0 2 57/0 3 77/1 2 51/1 3 43/2 3 48",
    ] {
        assert_costs(|_| {}, &[(text, ALL_SIX, "")]);
    }
    assert_costs(
        |_| {},
        &[("38/57/77/51/43/48", "refused", "condensed"), ("a 38 57 77/b 51 43/c 48", "refused", "label")],
    );
    assert_eq!(
        costs("38/57 51/77 43 48", |_| {}).unwrap().description.unwrap(),
        "complete graph on 4 points, from a matrix"
    );
}

#[test]
fn a_triangle_may_end_each_row_in_one_value() {
    assert_costs(
        |_| {},
        &[
            ("5/7 5/8 9 5", "5 7 8 5 9 5", "`5` in each row of the triangle for a weight"),
            ("1/2 1/3 2 1", "1 2 3 1 2 1", "for a weight"),
            ("5 7 8/5 9/5", "5 7 8 5 9 5", "for a weight"),
            ("1/0.5 1/0.25 0.75 1", "0.5 0.25 0.75", "for the diagonal"),
            ("9999/5 9999/7 8 9999", "5 7 8", "for the diagonal"),
            ("4/5/7 5/8 9 5", "5 7 8 5 9 5", ""),
            ("3/a 5/b 7 5/c 8 9 5", "7 8 9", ""),
            ("p q r s/5/7 5/8 9 5", "5 7 8 5 9 5", ""),
            (",p,q,r/p,5/q,7,5/r,8,9,5", "7 8 9", ""),
            ("p q r/q 5/r 7 5/s 8 9 5", "5 7 8 5 9 5", "for a weight"),
        ],
    );
}

#[test]
fn numbers_that_count_along_a_triangle_are_labels_or_a_doubt() {
    assert_costs(
        |_| {},
        &[
            ("4/1/2 38/3 57 51/4 77 43 48", "38 57 77 51 43 48", ""),
            ("4/1 38 57 77/2 51 43/3 48/4", "38 57 77 51 43 48", ""),
            ("1/2 3.5/3 5.5 7.5", "3.5 5.5 7.5", ""),
            ("4/1/2 38/3 57 51", "1 2 3 38 57 51", ""),
            ("1/2 38/3 57 51", "1 2 3 38 57 51", "along the side"),
            ("1 2 3/38 57/51", "1 2 3 38 57 51", "along the side"),
            ("0/1 0/2 7 0", "1 2 7", ""),
        ],
    );
}

#[test]
fn an_empty_diagonal_makes_no_labels() {
    for mark in [",", ";", "\t"] {
        for (text, expected, part) in [
            (",38,57,77/38,,51,43/57,51,,48/77,43,48,", ALL_SIX, "--header"),
            (",38,57,77/,,51,43/,,,48/,,,", ALL_SIX, ""),
            (",4,4/4,,7/4,7,", "4 4 7", ""),
            (",0.5,9/0.5,,7/9,7,", "0.5 9 7", ""),
            (",5,9/4,,7/8,6,", "4 8 6", "asymmetric"),
            (",1,2,3/1,,4,5/2,4,,7/3,5,7,", "4 5 7", ""),
            (",205,307,411/205,,4,5/307,4,,7/411,5,7,", "4 5 7", ""),
        ] {
            assert_costs(|_| {}, &[(&text.replace(',', mark), expected, part)]);
        }
    }
}

#[test]
fn the_smallest_matrices_are_told_from_lists() {
    assert_costs(
        |_| {},
        &[
            ("0 5/5 0", "5", "--columns 1,2"),
            ("0 2.5/2.5 0", "2.5", ""),
            ("inf 5/5 inf", "5", ""),
            ("0 1/1 2", "1 - 1", ""),
            (",p,q/p,0,5/q,5,0", "5", ""),
            ("city,p,q/p,X,5/q,5,X", "5", ""),
            ("worker,cook,drive/Ada,3,2/Ben,4,8", "- 3 4 2 8 -", "--columns 1,2"),
            (",A,B/Ada,3,2/Ben,4,8", "- 3 4 2 8 -", ""),
            ("0 5 9/4 0 7/8 6 0", "4 8 6", "asymmetric"),
            ("999 5 9/4 999 7/8 6 999", "4 8 6", "asymmetric"),
            ("a,b,c/0,5,9/4,0,7/8,6,0", "4 8 6", "asymmetric"),
            ("3.5 2.5 5/4.5 8.5 1/9.5 4.5 8", "2.5 5 1", "asymmetric"),
            ("3 2 5/4 8 1/9 4 8", "5 - - - - - - 1 8 -", "--format matrix"),
            ("1 2 5/2 3 6/3 1 7", "5 7 6", ""),
        ],
    );
    assert_costs(|options| options.weighted = trifree_io::Weighted::Yes, &[("0 5/7 0", "5", "asymmetric")]);
    assert_eq!(edges(&read("0 5\n5 0\n").unwrap()), "0~5 5~0");
}

#[test]
fn strict_phylip_names_may_have_blanks() {
    for text in [
        "4/H. sapiens0 38 57 77/Sample 2  38 0 51 43/Pan       57 51 0 48/E. coli K 77 43 48 0",
        "4/H. sapiens/Sample 2  38/Pan       57 51/E. coli K 77 43 48",
        "4/H. sapiens 38 57 77/Sample 2   51 43/Pan        48/E. coli K",
        "    4/H. sapiens 0 38/ 57 77/Sample 2   38 0/ 51 43/Pan        57 51/ 0 48/E. coli K  77 43/ 48 0",
    ] {
        assert_costs(|_| {}, &[(text, ALL_SIX, "")]);
        assert_eq!(&*costs(text, |_| {}).unwrap().names.name(1), "Sample 2");
    }
    assert_costs(|_| {}, &[("3/Alpha 0.0/Beta  0.5 0.0/Gamma 1.5 2.5 0.0", "0.5 1.5 2.5", "")]);
}

#[test]
fn labels_and_lists_of_neighbours_are_no_entries() {
    assert_costs(
        |_| {},
        &[
            (",0,1,2/0,0,4,5/1,4,0,7/2,5,7,0", "4 5 7", ""),
            ("id,7,8,9/7,0,4,5/8,4,0,7/9,5,7,0", "4 5 7", ""),
            ("a,b,c,d/b,c,d/c,d/d", "1 1 1 1 1 1", ""),
            ("1 2 3 4/2 3 4/3 4/4", "1 1 1 1 1 1", ""),
            (",A,B,C/ann,0,4,5/bob,4,0,7/cy,5,7,0", "4 5 7", "labels"),
            ("0,4,68,/4,0,4,77/68,4,0,/,77,,0", "4 68 - 4 77 -", ""),
            (",1.5,8,9/1.5,0,4,5/8,4,0,7/9,5,7,0", "4 5 7", "--no-header"),
            (",a,b,c", "refused", "without its rows"),
        ],
    );
}

#[test]
fn an_assignment_table_has_no_diagonal() {
    let weights = "- - 3 4 9 - 2 8 4 5 1 8 - - -";
    assert_costs(
        |_| {},
        &[
            (",cook,drive,paint/Ada,3,2,5/Ben,4,8,1/Cy,9,4,8", weights, ""),
            ("worker,cook,drive,paint/Ada,3,2,5/Ben,4,8,1/Cy,9,4,8", weights, ""),
            (",cook,drive/Ada,3,2/Ben,4,8/Cy,9,4", "- 3 4 9 2 8 4 - - -", "3 rows and 2 columns"),
            (",cook,drive/Ada,0,2/Ben,4,8", "- - 4 2 8 -", "--zeros"),
        ],
    );
}

#[test]
fn a_bad_cell_is_named_with_its_line() {
    for text in
        dense("0 38 57 77/38 0 51 43/57 51 0 #VALUE!/77 43 48 0").map(|text| text.replace("#VALUE!", "4x"))
    {
        let error = costs(&text, |_| {}).unwrap_err();
        let line = text.split('/').position(|row| row.contains("4x")).unwrap() as u64 + 1;
        assert!(error.cause().contains("`4x`") && error.line() == Some(line), "{text}: {error}");
    }
    assert_costs(
        |_| {},
        &[
            ("a,b,85 km/b,c,7 km", "refused", "`85 km`"),
            ("from,to,price/a,b,$85.00", "refused", "`$85.00`"),
            ("from,to,km,lanes/a,b,85 km,2", "2", "`85 km`"),
            ("graph { a -- b [label=\"85 km\"] }", "1", "`85 km`"),
            ("a;b;1.250/b;c;980", "1.25 - 980", "--decimal comma"),
        ],
    );
}

#[test]
fn formats_follow_their_definitions() {
    let tsp = |rest: &str| format!("TYPE: TSP/DIMENSION: 2/{rest}");
    let points = |kind: &str, rest: &str| tsp(&format!("EDGE_WEIGHT_TYPE: {kind}/NODE_COORD_SECTION/{rest}"));
    assert_costs(
        |_| {},
        &[
            ("strict graph { edge [weight=1]; a--b; b--c; b--a [weight=7]; a--b }", "7 - 1", ""),
            (
                "graph { edge [weight=1]; subgraph s { edge [weight=5] } a--b; subgraph s { b--c } }",
                "1 - 5",
                "",
            ),
            ("graph { a--b [len=2, penwidth=3] }", "2", ""),
            ("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight 2 Weight 9 ] ]", "2", ""),
            (r#"{"links": [{"source": 0, "target": 1, "data": {"weight": "2"}}]}"#, "2", ""),
            (
                "<graphml><key id='km'><default>3</default></key><graph><edge source='a' target='b'/></graph></graphml>",
                "3",
                "",
            ),
            (
                "<gexf><graph><edges><edge source='a' target='b'><attvalues><attvalue for='km' value='2' endopen='5'/></attvalues></edge></edges></graph></gexf>",
                "refused",
                "time",
            ),
            (&points("EXACT_2D", "1 0 0/2 0.3 0.4"), "0.5", ""),
            (&points("EUC_2D", "1 0 0/2 0.9 1.2"), "2", "rounds"),
            (&points("FLOOR_2D", "0 0 0/1 2 2/EOF/EDGE_WEIGHT_TYPE: MAN_2D"), "2", ""),
            (&points("EUC_2D", "1 0 0/2 3 4").replace(':', ""), "5", ""),
            (&points("TOR_2D", "1 0 0/2 999997 4"), "5", ""),
            (&points("TOR_3D/GRID_SIZE: 10/SCALE: 10", "1 0 0 1/2 9 1 9"), "24", ""),
            (&points("EUC_2D/SCALE: 100", "1 0 0/2 1 1"), "141", ""),
            (&points("CEIL_2D/SCALE: 100", "1 0 0/2 1 1"), "142", ""),
            (&points("EXACT_2D/SCALE: 100", "1 0 0/2 3 4"), "5", "SCALE"),
            (&points("EUC_2D/SCALE: 0", "1 0 0/2 3 4"), "refused", "SCALE"),
            (&tsp("SCALE: 10/EDGE_WEIGHT_FORMAT: UPPER_ROW/EDGE_WEIGHT_SECTION/1.26"), "13", ""),
            (&tsp("SCALE: 10/EDGE_DATA_FORMAT: EDGE_LIST/EDGE_DATA_SECTION/1 2 7/-1"), "70", ""),
            (
                "%%MatrixMarket matrix array real general/2 3/1/2/3/4/5/6",
                "- 1 3 5 2 4 6 - - -",
                "rectangular",
            ),
            ("%%MatrixMarket matrix coordinate real general/1 2 2/1 1 4/1 2 0", "4 0 -", "rectangular"),
            (r#"{"links": [["NaN", "b", Infinity], ["b", "\"NaN", 2]], "x": NaN}"#, "- - 2", ""),
            (r#"{"links": [{"source": 0, "target": 1, "weight": NaN}]}"#, "refused", "`null`"),
            ("graph { a--b [weight=-inf] }", "refused", "`-inf`"),
            ("graph { a--b [len=2, km=\"85 km\"] }", "2", "85 km"),
            (&tsp("EDGE_DATA_FORMAT: EDGE_LIST/EDGE_DATA_SECTION/1 2 7/-1"), "7", ""),
        ],
    );
}
