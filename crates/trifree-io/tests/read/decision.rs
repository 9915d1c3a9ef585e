//! The choice among the readings of a table: what wins, what leaves a doubt, and what is refused.

use crate::support::*;

#[test]
fn a_row_may_start_with_a_comments_mark() {
    assert_reads(&[
        ("x #go\n#go y\n", "x~#go #go~y", "1 row with a comment's mark as edges"),
        ("#a #b\n#b #c\n", "#a~#b #b~#c", ""),
        ("from,to\n#7,x\n", "#7~x", "header"),
        ("1 2\n#2 3\n", "1~2", "`#2 3` on line 2 (--no-comments"),
        ("#my list\n1 2\n", "1~2", ""),
        ("#id\tfrom\tto\n5\tx\ty\n", "x~y", "other columns"),
    ]);
    let late = format!("{}#go x\nx #go\n", "x y\n".repeat(1000));
    assert_eq!(simple(&read(late).unwrap()).edge_count(), 2);
    assert_refuses("input", &[("#go x\n#c y\n", 1, "--no-comments")]);
    assert_eq!(edges_with("#go x\n", |options| options.comments = Some(false)), "#go~x");
    assert_eq!(edges_with("x #go\n#go y\n", |options| options.comments = Some(true)), "x~#go");
}

#[test]
fn one_vertex_keeps_one_name() {
    assert_reads(&[
        ("5,6.0\n6,7.0\n", "5~6 6~7", "--no-merge-names"),
        ("200000 1\n2e+05 3\n", "200000~1 200000~3", "`2e+05` with `200000`"),
        ("x -- y;\ny -- z;\n", "x~y y~z", ""),
        ("007 7\n7 8\n", "007~7 7~8", ""),
        ("1.0 x\nx 1\n", "1.0~x x~1", "--merge-names"),
        ("x,caf\u{e9}\ncafe\u{301},x\n", "x~caf\u{e9} cafe\u{301}~x", "--merge-names"),
        ("Oslo Rome\nrome Bern\nBern Oslo\n", "Oslo~Rome rome~Bern Bern~Oslo", "`Rome` and `rome`"),
        ("Oslo Rome\nRome Oslo.\n", "Oslo~Rome Rome~Oslo.", "`Oslo.` and `Oslo`"),
        ("a A\nA b\n", "a~A A~b", ""),
        ("x,NA\nx,y\n", "x~NA x~y", "--missing NA"),
        ("x\u{a0}y z\n", "x\u{a0}y~z", ""),
    ]);
    assert_eq!(edges_with("x\u{a0}y,z\nz,x y\n", |options| options.merge_names = Some(true)), "x y~z z~x y");
    let parsed =
        read_with("x,NA\ny,z\n", "input", &options(|options| options.missing = Some("NA".into()))).unwrap();
    assert_eq!((edges(&parsed), parsed.names.len()), ("y~z".to_owned(), 3));
}

#[test]
fn the_ends_are_the_columns_that_share_names() {
    assert_reads(&[
        ("0,x,y\n1,y,z\n2,z,x\n", "x~y y~z z~x", "columns 2,3"),
        ("0,0,1\n1,0,2\n2,1,2\n3,2,3\n4,3,4\n", "0~1 0~2 1~2 2~3 3~4", "columns 2,3"),
        ("  from to\n4  x  y\n9  y  z\n", "x~y y~z", "header"),
        ("user1,user2,from,to\nx,y,1999,2004\ny,z,2001,2003\n", "x~y y~z", "header"),
        ("2020-05-01 x y\n2020-05-02 y z\n", "x~y y~z", "columns 2,3"),
        ("x pp y\ny pp z\nz pp x\n", "x~y y~z z~x", "columns 1,3"),
        ("id,boss,since\nx,y,2001\ny,z,2002\n", "x~y y~z", "header"),
        ("(0, 0),(0, 1)\n(0, 1),(1, 1)\n", "(0, 0)~(0, 1) (0, 1)~(1, 1)", ""),
        ("('x', 'y')\n('y', 'z')\n", "x~y y~z", ""),
        ("| from | to |\n|---|---|\n| x | y |\n", "x~y", "header"),
    ]);
}

#[test]
fn ordinary_lists_stay_ordinary() {
    assert_reads(&[
        ("5 0 red blue\n5 3 blue red\n0 3 red red\n", "5~0 5~3 0~3", "other columns"),
        ("ann x 5\nbob y 3\nann y 1\n", "ann~x bob~y ann~y", "weights"),
        ("1 2 5\n2 3 1\n3 1 2\n", "1~2 2~3 3~1", "weights"),
        ("0,1,5\n1,2,3\n2,3,4\n3,0,1\n", "0~1 1~2 2~3 3~0", "weights"),
        ("1 0 5\n2 0 3\n3 1 4\n4 1 2\n5 2 1\n", "1~0 2~0 3~1 4~1 5~2", "weights"),
        ("1,ann,3\n2,bob,4\n3,ann,5\n", "1~ann 2~bob 3~ann", "weights"),
        ("a,b\nc,d\ne,f\ng,h\n", "a~b c~d e~f g~h", "could be a header"),
        ("Flat #1,Flat #2\nFlat #2,Flat #3\n", "Flat #1~Flat #2 Flat #2~Flat #3", ""),
    ]);
}

#[test]
fn a_second_index_or_a_count_is_no_end() {
    assert_reads(&[
        (",Unnamed: 0,buyer,shop\n0,0,5,1\n1,1,5,2\n2,2,7,1\n", "5~1 5~2 7~1", "header"),
        ("buyer,count,shop\n5,2,1\n5,7,2\n7,2,1\n", "5~1 5~2 7~1", "header"),
    ]);
}

#[test]
fn a_square_of_numbers_is_a_matrix() {
    assert_reads(&[
        ("0 2.5 1\n2.5 0 0\n1 0 0\n", "0~1 0~2", "adjacency matrix"),
        ("False,True,False\nTrue,False,True\nFalse,True,False\n", "0~1 1~2", "adjacency matrix"),
        ("x,y,z\n0,1,0\n1,0,1\n0,1,0\n", "x~y y~z", "adjacency matrix"),
        ("x,0,1,0\ny,0,0,1\nz,0,0,0\n", "x~y y~z", "directions"),
        (";x;y;z\ny;2;;\nx;;2;\nz;;;\n", "x~y", "adjacency matrix"),
        (",#x,y\n#x,0,1\ny,1,0\n", "#x~y", "adjacency matrix"),
        ("\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 1\n\"2\" 1 0 0\n\"3\" 1 0 0\n", "1~2 1~3", "adjacency matrix"),
        (",p,q\nx,1,0\ny,1,1\nz,0,1\n", "x~p y~p y~q z~q", "3 rows and 2 columns"),
    ]);
    let n = 450;
    let row =
        |u: usize| (0..n).map(|v| if u.abs_diff(v) == 1 { "3 " } else { "0 " }).collect::<String>() + "\n";
    assert_eq!(read((0..n).map(row).collect::<String>()).unwrap().edges.len(), n - 1);
    assert!(
        read((1..n).map(row).collect::<String>()).unwrap_err().cause().contains("449 rows and 450 columns")
    );
}

#[test]
fn a_matrix_beside_other_columns_is_never_a_list_of_edges() {
    for (n, is_directed, has_header) in
        [(4, false, true), (7, false, false), (7, true, false), (450, true, true)]
    {
        let entry = |u: usize, v: usize| if v == u + 1 || u == v + 1 && !is_directed { "2" } else { "0" };
        // `L` is the label, `M` the matrix, `W` the matrix backwards, `G` a group and `S` a sum.
        for layout in ["ML", "WL", "MG", "GM", "LMG", "GLM", "LMS", "MLGS"] {
            let cell = |u: Option<usize>, kind: char| {
                let entries = (0..n).map(|v| u.map_or(format!("v{v}"), |u| entry(u, v).to_owned()));
                match kind {
                    'M' => entries.collect::<Vec<_>>().join(","),
                    'W' => entries.rev().collect::<Vec<_>>().join(","),
                    'L' => u.map_or("name".to_owned(), |u| format!("v{u}")),
                    'G' => u.map_or("group", |u| ["red", "blue"][u % 2]).to_owned(),
                    _ => u.map_or("degree", |_| "4").to_owned(),
                }
            };
            let row = |u| layout.chars().map(|kind| cell(u, kind)).collect::<Vec<_>>().join(",") + "\n";
            let text: String =
                has_header.then_some(None).into_iter().chain((0..n).map(Some)).map(row).collect();
            let outcome = read(text).map(|graph| graph.edges.len());
            assert!(outcome.is_err_and(|error| error.cause().contains("matrix")), "{layout} of {n}");
        }
    }
    assert!(read(",x,y,z\nx,0,1,0\ny,1,0,1\n").unwrap_err().cause().contains("truncated"));
    assert_reads(&[
        ("w x 1 0 0 0\nx y 0 1 0 0\ny z 0 0 1 0\nz w 0 0 0 1\n", "w~x x~y y~z z~w", "other columns"),
        (
            "from,to,a,b,c,d\nw,p,1,0,0,0\nx,p,0,1,0,0\ny,q,0,0,1,0\nz,q,0,0,0,1\n",
            "w~p x~p y~q z~q",
            "other columns",
        ),
    ]);
}

#[test]
fn vertices_called_like_ends_do_not_make_a_matrix_a_list() {
    let rows = ["0,2,3,0", "2,0,1,0", "3,1,0,5", "0,0,5,0"];
    for names in [["a", "b", "c", "d"], ["u", "v", "w", "x"], ["i", "j", "k", "l"]] {
        let header = names.join(",");
        let labelled: String = names.iter().zip(rows).map(|(name, row)| format!("{name},{row}\n")).collect();
        for text in [
            format!(",{header}\n{labelled}Total,5,3,9,5\n"),
            format!("{header}\n{}\n5,3,9,5\n", rows.join("\n")),
            format!("{header}\nkm,km,km,km\n{}\n", rows.join("\n")),
            format!("{header},group\n{},red\n", rows.join(",red\n")),
        ] {
            let outcome = read(text.clone()).map(|graph| graph.edges.len());
            assert!(outcome.is_err_and(|error| error.cause().contains("matrix")), "{text}");
        }
    }
    assert_reads(&[("u,v,w,t\n1,2,5,7\n2,3,1,8\n3,4,2,9\n4,1,6,9\n", "1~2 2~3 3~4 4~1", "other columns")]);
}

#[test]
fn lists_of_neighbours_are_known_by_their_shape() {
    assert_reads(&[
        ("x: y z\ny: z\nz:\n", "x~y x~z y~z", ""),
        ("0 1 2\n1 2\n2 3\n3\n", "0~1 0~2 1~2 2~3", "lists of neighbours"),
    ]);
    assert_eq!(simple(&read("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n").unwrap()).edge_count(), 6);
}

#[test]
fn close_readings_are_refused_with_both_flags() {
    let error = read("0,ann,7\n1,bob,5\n2,ann,5\n").unwrap_err();
    assert!(error.cause().contains("--columns 1,2") && error.cause().contains("--columns 2,3"), "{error}");
}

#[test]
fn other_texts_are_refused_by_their_names() {
    assert_refuses(
        "input",
        &[
            ("403: Forbidden", 1, "error message"),
            ("# x\ny 2\n# y\nz 3\n", 1, "LGL"),
            ("1 Ann\n2 Bob\n#\n1 2\n", 1, "Trivial Graph Format"),
            ("graph LR\nx --> y\n", 1, "Mermaid"),
            ("[(0, 1), (1, 2)]\n", 1, "Python"),
            ("1 10.5 20.0\n2 30.5 5.0\n3 7.25 1.0\n", 1, "coordinates"),
            ("Id,Label\n1,Ann\n2,Bob\n", 2, "table of vertices"),
            ("Ann Lee Bob {}\n", 1, "blanks"),
            ("0 1 2 3 4 5\n1 2 3 4 5 0\n", 1, "transpose"),
            ("0 1 1 0\n1 0 0 1\n1 0 0 1\n", 1, "not square"),
            (",x,y,z\nx,0,1,#REF!\ny,1,0,1\nz,0,1,0\n", 2, "`#REF!`"),
            ("no,yes,no,no\nyes,no,yes,no\nno,yes,no,yes\nno,no,yes,no\n", 1, "no numbers"),
            (",x,y,All\nx,0,1,1\ny,1,0,1\nAll,1,1,2\n", 4, "sums"),
            ("x 2\ny {}\nz {}\n", 1, "multiline"),
            ("This folder has the data.\nSee the paper for more.\n", 1, "prose"),
        ],
    );
    assert_refuses("input.gexf", &[("", 1, "empty")]);
}

#[test]
fn an_option_without_effect_says_so() {
    let notice_of = |text: &str, change: fn(&mut trifree_io::ReadOptions)| {
        notice(&read_with(text, "input", &options(change)).unwrap())
    };
    assert!(notice_of("x y\n", |options| options.labels = true).contains("--labels has no effect"));
    assert!(notice_of("graph { x }", |options| options.labels = true).contains("no vertex has a label"));
    assert!(
        notice_of("p tw 2 1\n1 2\n", |options| options.header = Some(false))
            .contains("--no-header has no effect")
    );
}
