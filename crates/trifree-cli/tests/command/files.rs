//! `-o`: formats, and files that are whole or absent.

use crate::sandbox::{KITE, Sandbox};

#[test]
fn the_extension_chooses_the_format() {
    let sandbox = Sandbox::with(&[("path", "a b\nb c\n")]);
    let cases = [
        ("m.json", r#""matching":[["a","b"],["b","c"]]"#),
        ("m.txt", "\na b\nb c\n"),
        ("m", "\na b\nb c\n"),
        ("m.CSV", "source,target\na,b\nb,c\n"),
        ("m.dot", r#""a" -- "b";"#),
        ("m.graphml", r#"<edge source="a" target="b"/>"#),
        ("m.paths", "path a b c\n"),
    ];
    for (name, content) in cases {
        sandbox.run(&format!("solve path -o {name}")).exits(0).prints("proved");
        assert!(sandbox.read(name).contains(content), "{name}: {}", sandbox.read(name));
    }
    sandbox.run("solve path -o m.dat --output-format paths").exits(0);
    assert_eq!(sandbox.read("m.dat"), "path a b c\n");
    assert_eq!(sandbox.run("solve path --output-format paths").exits(0).stdout, "path a b c\n");
}

#[test]
fn a_bad_destination_fails_before_the_graph_is_read() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("solve missing -o out.xyz").exits(2).says(".xyz").says(".graphml");
    sandbox.run("solve missing -o out.svg").exits(2).says("trifree draw");
    sandbox.run("solve missing -o nowhere/out.json").exits(2).says("the folder nowhere does not exist");
    sandbox.run("solve missing -o .").exits(2).says("it is a folder");
    sandbox.run("solve missing -o new/").exits(2).says("a folder");
    sandbox.run("solve missing --json --output-format csv").exits(2).says("standard output");
    sandbox.run("decompose missing missing -o out.csv").exits(2).says("cannot hold a decomposition");
    assert!(sandbox.listing().is_empty());
}

#[test]
fn an_input_is_never_overwritten() {
    let sandbox = Sandbox::with(&[("kite.txt", KITE), ("forbid.txt", "a b c\n")]);
    std::fs::hard_link(sandbox.path("kite.txt"), sandbox.path("alias.txt")).unwrap();
    for output in ["kite.txt", "./kite.txt", "alias.txt", "forbid.txt"] {
        sandbox.run(&format!("solve kite.txt --forbid forbid.txt -o {output}")).exits(2).says("is an input");
    }
    assert_eq!(sandbox.read("kite.txt"), KITE);
}

#[test]
fn a_failure_leaves_the_old_file_and_no_draft() {
    let sandbox = Sandbox::with(&[("old.json", "old"), ("old.graphml", "old")]);
    sandbox.pipe("C~\nC~\nC~~~\n", "solve - --format graph6 -o old.json").exits(2).says("line 3");
    sandbox
        .pipe("# source target\na \"b\\u{7}\"\n", "solve - -o old.graphml")
        .exits(2)
        .says("cannot hold the name");
    assert_eq!(sandbox.listing(), ["old.graphml", "old.json"]);
    assert_eq!(sandbox.read("old.json") + &sandbox.read("old.graphml"), "oldold");
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

    use crate::sandbox::{KITE, Outcome, Sandbox};

    #[test]
    fn standard_output_gets_the_answer_without_a_summary() {
        let sandbox = Sandbox::with(&[("edge", "a b\n")]);
        for name in ["-", "/dev/stdout"] {
            assert_eq!(
                sandbox.run(&format!("solve edge -o {name}")).exits(0).stdout,
                "# source target\na b\n"
            );
            assert_eq!(sandbox.run(&format!("solve edge --json -o {name}")).exits(0).json()["size"], 1);
        }
        sandbox.run("solve edge -o /dev/null").exits(0).prints("proved");
    }

    #[test]
    fn a_named_pipe_is_written_in_place() {
        let sandbox = Sandbox::with(&[("edge", "a b\n")]);
        let pipe = sandbox.path("pipe.csv");
        assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let child = sandbox.command("solve edge -o pipe.csv").spawn().unwrap();
        assert_eq!(sandbox.read("pipe.csv"), "source,target\na,b\n");
        Outcome::of(child).exits(0);
        assert!(fs::metadata(pipe).unwrap().file_type().is_fifo());
    }

    #[test]
    fn links_and_permissions_survive() {
        let sandbox = Sandbox::with(&[("kite", KITE), ("private.json", ""), ("usual", "")]);
        let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
        fs::set_permissions(sandbox.path("private.json"), Permissions::from_mode(0o640)).unwrap();
        symlink("private.json", sandbox.path("link.json")).unwrap();
        sandbox.run("solve kite -o link.json").exits(0);
        assert!(sandbox.path("link.json").is_symlink() && sandbox.read("private.json").contains("matching"));
        assert_eq!(mode("private.json"), 0o640);
        sandbox.run("solve kite -o new.json").exits(0);
        assert_eq!(mode("new.json"), mode("usual"));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_full_disk_is_an_error() {
        let sandbox = Sandbox::with(&[("kite", KITE)]);
        sandbox.run("solve kite -o /dev/full").exits(2).says("cannot write /dev/full");
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_on_standard_input_is_not_overwritten() {
        let sandbox = Sandbox::with(&[("kite.txt", KITE)]);
        let mut command = sandbox.command("solve - -o kite.txt");
        command.stdin(fs::File::open(sandbox.path("kite.txt")).unwrap());
        Outcome::of(command.spawn().unwrap()).exits(2).says("is an input");
    }
}
