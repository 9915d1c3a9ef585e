//! Matchings, triangles and capacities.

use std::io::Cursor;

use trifree_io::{
    Input, Names, read_capacities, read_capacities_adding_names, read_edges, read_edges_adding_names,
    read_triangles, read_triangles_adding_names,
};

use crate::support::*;

fn input(bytes: impl AsRef<[u8]>) -> Input {
    Input::new(Cursor::new(bytes.as_ref().to_vec()), "side", None).unwrap()
}

fn names() -> Names {
    ["a", "b", "c d", "source", "target"].into_iter().collect()
}

#[test]
fn a_matching_keeps_its_repeats_and_lines() {
    let listed = read_edges(input(gzip(b"# x\r\na b\r\n\r\nb a\r\nb \"c d\"\r\n")), &names()).unwrap();
    assert_eq!((listed.items, listed.lines), (vec![[0, 1], [1, 0], [1, 2]], vec![2, 4, 5]));
    assert_eq!(read_edges(input("source target\n"), &names()).unwrap().items, [[3, 4]]);
    assert_eq!(read_edges(input("source,target\na,c d\n"), &names()).unwrap().items, [[0, 2]]);
    let error = read_edges(input("x y\na b\n"), &names()).unwrap_err();
    assert_eq!(error.to_string(), "side, line 1: `x` is not a vertex of the graph");
}

#[test]
fn a_mistyped_first_row_is_not_taken_for_a_header() {
    let numbered = Names::numbered(1, 3);
    assert!(read_edges(input("x y\n1 2\n"), &numbered).unwrap_err().cause().contains("`x`"));
    assert!(read_capacities(input("x one\n1 2\n"), &numbered).is_err());
    assert_eq!(read_edges(input("u v\n1 2\n"), &numbered).unwrap().items, [[0, 1]]);
}

#[test]
fn two_lists_share_one_set_of_names() {
    let mut names = Names::default();
    let first = read_edges_adding_names(input("5 x\n"), &mut names).unwrap();
    let second = read_edges_adding_names(input("x 0\n"), &mut names).unwrap();
    assert_eq!((first.items, second.items, names.len()), (vec![[0, 1]], vec![[1, 2]], 3));
}

#[test]
fn triangles_and_capacities_add_their_names_and_nothing_else() {
    let mut names: Names = ["a", "b"].into_iter().collect();
    let triangles = read_triangles_adding_names(input("a b c\n"), &mut names).unwrap();
    let capacities = read_capacities_adding_names(input("vertex,capacity\nd,1\nb,0\n"), &mut names).unwrap();
    assert_eq!((triangles.items, capacities.values, names.len()), (vec![[0, 1, 2]], vec![2, 0, 2, 1], 4));
    assert!(read_triangles_adding_names(input("a b\n"), &mut names).is_err());
}

#[test]
fn triangles_have_three_known_corners() {
    let listed = read_triangles(input(utf16("\u{feff}a;b;c d\r\n", u16::to_le_bytes)), &names()).unwrap();
    assert_eq!(listed.items, [[0, 1, 2]]);
    for (text, part) in [("a b\n", "three corners"), ("a b a b\n", "three corners"), ("a b z\n", "`z`")] {
        assert!(read_triangles(input(text), &names()).unwrap_err().cause().contains(part), "{text}");
    }
}

#[test]
fn unlisted_vertices_have_capacity_two() {
    let capacities = read_capacities(input("Vertex,Capacity\na,0\nc d,1.0\na,0\n"), &names()).unwrap();
    assert_eq!(capacities.values, [0, 2, 1, 2, 2]);
    for (text, part) in [
        ("a 1\nb 3\n", "not `3`"),
        ("a 1\na 0\n", "already"),
        ("a 1\nz 1\n", "`z`"),
        ("a 1\nb\n", "a name and"),
    ] {
        let error = read_capacities(input(text), &names()).unwrap_err();
        assert!(error.line() == Some(2) && error.cause().contains(part), "{error}");
    }
}

#[test]
fn a_side_file_may_have_any_header_an_index_and_more_columns() {
    let names: Names = ["#a", "b", "c"].into_iter().collect();
    for text in [
        "#a,0\nc,1\n",
        "town limit\n#a 0\nc 1\n",
        ",v,cap,note\n0,#a,0,x\n1,c,1E+00,y\n",
        "cap;v\n0;#a\n1;c\n",
        ",0\n#a,0\nc,1\n",
    ] {
        assert_eq!(read_capacities(input(text), &names).expect(text).values, [0, 2, 1], "{text}");
    }
    for text in ["b c #a\n", "x,y,z\nb,c,#a\n", "0,b,c,#a\n", ",0,1,2,note\n0,b,c,#a,x\n"] {
        assert_eq!(read_triangles(input(text), &names).expect(text).items, [[1, 2, 0]], "{text}");
    }
    let numbered = read_capacities(input(",vertex,capacity\n0,2.0,0\n1,1.0,1\n"), &Names::numbered(0, 3));
    assert_eq!(numbered.unwrap().values, [2, 1, 0]);
}
