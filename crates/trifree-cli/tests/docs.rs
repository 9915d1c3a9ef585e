//! Runs every `console` block of the README and the docs, from the root of the repository.
//!
//! In the expected output, `[..]` stands for any text within a line. `TRYCMD=overwrite` updates the blocks.

use std::path::Path;

#[test]
fn worked_examples_print_what_the_docs_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    // This is the only test of its binary, so nothing else depends on the working directory.
    std::env::set_current_dir(root).unwrap();
    assert!(Path::new("docs/command.md").is_file());
    trycmd::TestCases::new()
        .register_bin("trifree", Path::new(env!("CARGO_BIN_EXE_trifree")))
        .register_bin("cat", trycmd::schema::Bin::Path("/bin/cat".into()))
        .case("*.md")
        .case("docs/*.md")
        .case("examples/*.md");
}
