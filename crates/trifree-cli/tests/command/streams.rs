//! graph6 streams: `solve` and `filter`.

use serde_json::Value;

use crate::sandbox::{Sandbox, all_graphs};

#[test]
fn answers_come_in_input_order_on_any_number_of_threads() {
    let sandbox = Sandbox::with(&[("all.g6", &all_graphs(6))]);
    let one = sandbox.run("solve all.g6 --json --threads 1").exits(0).says("32768 graphs");
    for (index, line) in one.stdout.lines().enumerate() {
        assert!(line.contains(&format!("\"edges\":{},", index.count_ones())), "{index}: {line}");
    }
    let summary = sandbox.run("solve all.g6 --threads 1").exits(0);
    for threads in [2, 7] {
        assert!(sandbox.run(&format!("solve all.g6 --json --threads {threads}")).untimed() == one.untimed());
        assert!(sandbox.run(&format!("solve all.g6 --threads {threads}")).stdout == summary.stdout);
    }
    assert_eq!(summary.stdout.lines().count(), 1 << 15);
    sandbox.pipe(&one.stdout, "verify all.g6 -").exits(0).prints("32768 answers");
}

#[test]
fn each_graph_gets_one_line() {
    let sandbox = Sandbox::with(&[]);
    let first = "graph 1: vertices 3 edges 3 size 2 paths 1 cycles 0 proved\n";
    let second = "graph 2: vertices 4 edges 6 size 4 paths 0 cycles 1 proved\n";
    assert_eq!(sandbox.pipe(">>graph6<<Bw\n\nC~\n", "solve -").exits(0).stdout, format!("{first}{second}"));
    assert_eq!(sandbox.pipe("Bw\n", "solve - --brief").exits(0).stdout, first);
    assert_eq!(sandbox.pipe("", "solve - --format graph6").exits(0).stdout, "");
}

#[test]
fn a_bad_line_ends_the_output_at_the_same_place_on_any_number_of_threads() {
    let sandbox = Sandbox::with(&[("bad.g6", &format!("{0}E~\n{0}", all_graphs(6)))]);
    for threads in [1, 4] {
        let outcome = sandbox.run(&format!("solve bad.g6 --threads {threads}")).exits(2);
        assert_eq!(outcome.says("bad.g6, line 32769").stdout.lines().count(), 1 << 15);
    }
}

#[test]
fn the_filter_passes_exactly_the_lines_within_its_bounds() {
    let graphs = all_graphs(4) + &all_graphs(5);
    let sandbox = Sandbox::with(&[("all.g6", &graphs)]);
    let solved = sandbox.run("solve all.g6 --json").exits(0);
    let answers: Vec<Value> = solved.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    type Rule = fn(i64, i64) -> bool;
    let cases: [(&str, Rule); 8] = [
        ("", |n, size| size < n),
        ("--below n-1", |n, size| size < n - 1),
        ("--at-least n", |n, size| size >= n),
        ("--exactly 3", |_, size| size == 3),
        ("--at-least 2 --at-most n-2", |n, size| (2..=n - 2).contains(&size)),
        ("--at-most n-5", |n, size| size <= n - 5),
        ("--below n/2", |n, size| 2 * size < n),
        ("--exactly n/2", |n, size| 2 * size == n),
    ];
    for (flags, rule) in cases {
        let passes =
            |answer: &Value| rule(answer["vertices"].as_i64().unwrap(), answer["size"].as_i64().unwrap());
        let expected: Vec<&str> =
            graphs.lines().zip(&answers).filter(|(_, a)| passes(a)).map(|(g, _)| g).collect();
        let outcome = sandbox.pipe(&graphs, &format!("filter {flags}")).exits(0);
        assert!(!expected.is_empty() && outcome.stdout.lines().eq(expected), "{flags}");
    }
}

#[test]
fn the_filter_takes_sparse6_and_nothing_but_streams() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(sandbox.pipe(":Fa@x^\nC~\n", "filter").exits(0).stdout, ":Fa@x^\n");
    assert_eq!(sandbox.pipe("", "filter").exits(0).stdout, "");
    sandbox.pipe("1 2\n", "filter").exits(2).says("line 1");
    sandbox.run("filter --below half").exits(2).says("n-K");
}

#[test]
fn constraints_apply_to_every_graph() {
    let sandbox =
        Sandbox::with(&[("g.g6", "Bw\nC~\nBw\n"), ("none", ""), ("caps", "0 0\n"), ("far", "1 2 3\n")]);
    let sizes = |flags: &str| -> String {
        let outcome = sandbox.run(&format!("solve g.g6 {flags}")).exits(0);
        outcome.stdout.lines().map(|line| line.split(' ').nth(7).unwrap()).collect()
    };
    assert_eq!([sizes(""), sizes("--forbid none"), sizes("--capacities caps")], ["242", "343", "121"]);
    sandbox.run("solve g.g6 --forbid far").exits(2).says("g.g6, line 1").says("far, line 1");
}

#[test]
fn what_suits_only_one_graph_is_refused() {
    let sandbox = Sandbox::with(&[("g.g6", "Bw\nC~\n"), ("start", "0 1\n")]);
    sandbox.run("solve g.g6 -o out.csv").exits(2).says("several graphs");
    sandbox.run("solve g.g6 --start start").exits(2).says("several");
    sandbox.run("augment g.g6 start").exits(2).says("several graphs");
    assert_eq!(sandbox.listing(), ["g.g6", "start"]);
}

#[test]
fn answers_can_carry_their_graph6_line() {
    // Some of these lines hold a backslash, which JSON must escape.
    let graphs = all_graphs(4) + ":Fa@x^\n";
    let sandbox = Sandbox::with(&[("all.g6", &graphs), ("one.g6", "C~\n"), ("edges.txt", "a b\n")]);
    for command in ["solve", "tour", "backbone --per-component"] {
        let lines = sandbox.run(&format!("{command} all.g6 --graph6")).exits(0).stdout;
        assert!(lines.lines().map(|line| line.rsplit_once(" graph6 ").unwrap().1).eq(graphs.lines()));
        let json = sandbox.run(&format!("{command} all.g6 --graph6 --json")).exits(0).stdout;
        let carried = json.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["graph6"].take());
        assert!(carried.eq(graphs.lines()));
        sandbox.pipe(&json, "verify all.g6 -").exits(0);
        for (lie, fault) in [("\"CO\"", "another graph"), ("\"D_?\"", "another graph"), ("\"C\"", "no line")]
        {
            sandbox.pipe(&json.replace("\"C_\"", lie), "verify all.g6 -").exits(1).says(fault);
        }
    }
    sandbox.run("solve one.g6 --brief --graph6").exits(0).prints(" proved graph6 C~\n");
    sandbox.run("solve edges.txt --graph6").exits(2).says("another format");
}

#[test]
fn the_filter_selects_by_the_distance_from_a_bound() {
    let graphs: String = all_graphs(6).lines().step_by(61).map(|line| format!("{line}\n")).collect();
    // Petersen's graph has a 2-factor, but no Hamiltonian cycle. The cubic one is too large for an exhaustive search.
    let cubic = ":~?@A`?IF?WcBbOaN?xCDcoyCapEE`_uD_XkOeXwHCgW[b`YICWiABw_[b@gcgxMHBYYKHwSY`qm\\GgKYeGg]JW?@@xGVia}AIQqMGAyJE@e?Ga}QDAeODGOTcqCgb@k\\_Bcyc@WeapkqfP{fa?{r";
    let graphs = format!("{graphs}IheA@GUAo\n{cubic}\n");
    let sandbox = Sandbox::with(&[("all.g6", &graphs)]);
    for (kind, key) in [("backbone", "chosen_size"), ("tour", "cost")] {
        let solved = sandbox.run(&format!("{kind} all.g6 --json --graph6 --effort 0")).stdout;
        let answers: Vec<Value> = solved.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        for (flags, gaps) in [("", 1..=99), ("--exactly 0", 0..=0)] {
            let gap =
                |answer: &Value| answer[key].as_i64().unwrap() - answer["lower_bound"].as_i64().unwrap();
            let expected: Vec<&str> = answers
                .iter()
                .filter(|answer| gaps.contains(&gap(answer)))
                .map(|answer| answer["graph6"].as_str().unwrap())
                .collect();
            let passed =
                sandbox.run(&format!("filter all.g6 --gap {kind} --effort 0 {flags}")).exits(0).stdout;
            assert!(!expected.is_empty() && expected == passed.lines().collect::<Vec<_>>(), "{kind} {flags}");
        }
    }
    for kind in ["backbone", "tour"] {
        let passed = sandbox
            .pipe("@\nBw\nC~\nIheA@GUAo\n", &format!("filter --gap {kind} --from-matching --exactly 1"));
        assert_eq!(passed.exits(0).stdout, "IheA@GUAo\n");
    }
    sandbox.pipe("Bg\n", "filter --gap backbone").exits(0).says("skipped 1 graph without a backbone");
    assert_eq!(sandbox.run("filter all.g6 --gap tour --at-least 0 --time-limit 0").status, Some(3));
    sandbox.run("filter all.g6 --gap tour --capacity 1").exits(2).says("no capacities");
}

#[test]
fn the_help_offers_weight_only_where_it_has_an_effect() {
    let sandbox = Sandbox::with(&[("square.txt", "a b 1\nb c 1\nc d 1\nd a 1\n")]);
    let offers = |command| sandbox.run(&format!("{command} --help")).exits(0).stdout.contains("--weight <");
    assert!(["solve", "factor", "verify", "tour", "draw", "inspect"].into_iter().all(offers));
    assert!(!["augment", "cover", "backbone", "explain", "decompose", "filter"].into_iter().any(offers));
    for command in ["cover", "backbone", "tour"] {
        sandbox.run(&format!("{command} square.txt --weight 3")).exits(0).says("no effect");
    }
}
