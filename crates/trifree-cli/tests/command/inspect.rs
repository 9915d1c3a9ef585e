//! `trifree inspect`.

use crate::sandbox::Sandbox;

#[test]
fn it_shows_the_layout_the_reasons_the_counts_and_the_first_edges() {
    let sandbox = Sandbox::with(&[("list", ",from,to,km\n0,a,New York,1.5\n1,a,a,2\n")]);
    let outcome = sandbox.run("inspect list --weighted --edges 1").exits(0);
    let outcome =
        outcome.prints("columns 2,3; split at `,`; headed by line 1").prints("the headings name the ends");
    let outcome = outcome.prints("vertices  2\nedges     1\n").prints("dropped 1 loop");
    assert!(outcome.stdout.ends_with("\nedge      a \"New York\" 1.5\n"), "{}", outcome.stdout);
}

#[test]
fn it_counts_the_graphs_of_a_stream_and_notes_empty_input() {
    let sandbox = Sandbox::with(&[]);
    sandbox.pipe("Bw\nC~\n", "inspect -").exits(0).prints("graphs    2\n");
    sandbox.pipe("", "inspect -").exits(0).prints("no vertices");
    sandbox.pipe("404: Not Found", "inspect -").exits(2).says("error message");
}
