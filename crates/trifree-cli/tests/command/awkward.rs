//! Inputs of the kinds that have broken other graph libraries.

use crate::sandbox::{Sandbox, triangle_chain};

#[test]
fn small_oddities_get_the_right_size_and_notice() {
    let cases = [
        // text, vertices, size, notice
        ("a b\nb c\nc a\nx y\ny z\nz x\nc x\n", 6, 5, ""),
        ("5 5\n", 1, 0, "1 loop"),
        ("0 1\n1 0\n", 2, 1, "merged 1"),
        ("1 4000000000\n4000000000 7\n", 3, 2, ""),
        ("1 2 0.5\n2 3 7\n", 3, 2, "weights"),
        ("007 7\n7 x\n", 3, 2, ""),
        ("C~\r\n", 4, 4, ""),
        ("4\t3\n2\n1\t3\n2\t4\n3\n", 4, 3, ""),
        ("", 0, 0, ""),
        ("p edge 3 0\n", 3, 0, ""),
    ];
    for (text, vertices, size, notice) in cases {
        let sandbox = Sandbox::with(&[("graph", text)]);
        let outcome = sandbox.run("solve graph --json -o answer.json").exits(0).says(notice);
        let answer = outcome.json();
        assert!(answer["vertices"] == vertices && answer["size"] == size, "{text:?} gave {answer}");
        assert_eq!(answer["proved"], true);
        assert!(outcome.stderr.lines().count() <= 1, "{}", outcome.stderr);
        sandbox.run("verify graph answer.json").exits(0);
    }
}

#[test]
fn a_promise_of_a_trillion_edges_is_an_error() {
    let sandbox = Sandbox::with(&[("huge.col", "p edge 4 1000000000000\ne 1 2\ne 2 3\ne 3 4\n")]);
    sandbox.run("solve huge.col").exits(2).says("huge.col, line").says("1000000000000");
}

#[test]
fn a_star_with_a_million_leaves_takes_two_edges() {
    let star: String = (1..=1_000_000).map(|leaf| format!("0 {leaf}\n")).collect();
    Sandbox::with(&[]).pipe(&star, "solve -").exits(0).prints("size      2, proved");
}

#[cfg(unix)]
#[test]
fn half_a_million_chained_triangles_need_no_stack() {
    let sandbox = Sandbox::with(&[("chain.txt", &triangle_chain(500_000))]);
    let output = std::process::Command::new("sh")
        .args(["-c", "ulimit -s 512 && exec \"$0\" solve \"$1\" --threads 1", env!("CARGO_BIN_EXE_trifree")])
        .arg(sandbox.path("chain.txt"))
        .output()
        .unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("size      1000000, proved"));
}

#[test]
fn the_same_input_gives_the_same_bytes_on_any_number_of_threads() {
    let named = triangle_chain(2000).replace('1', "one");
    let sandbox = Sandbox::with(&[("graph.txt", &named)]);
    let runs =
        [1, 1, 3].map(|threads| sandbox.run(&format!("solve graph.txt --json --threads {threads}")).exits(0));
    assert_eq!(runs[0].untimed(), runs[1].untimed());
    assert_eq!(runs[0].untimed(), runs[2].untimed());
}
