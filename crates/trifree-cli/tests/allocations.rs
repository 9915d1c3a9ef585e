//! A stream allocates nothing for each graph. The counter replaces the allocator, so this test has a binary of its own.

#[test]
fn a_longer_stream_takes_no_more_allocations() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graphs.g6");
    let allocations = |rounds: usize| {
        std::fs::write(&path, "Bw\nCV\nC~\nDQw\nE{Sw\nIheA@GUAo\n".repeat(rounds)).unwrap();
        let arguments =
            ["trifree", "filter", path.to_str().unwrap(), "--exactly=99", "--threads=1", "--quiet"];
        // It counts on this thread alone, which is the only worker.
        allocation_counter::measure(|| assert_eq!(trifree_cli::run(arguments), 0)).count_total
    };
    let (short, long) = (allocations(3000), allocations(9000));
    assert!(short > 0 && long <= short + 20, "{short} allocations for 18,000 graphs, but {long} for 54,000");
}
