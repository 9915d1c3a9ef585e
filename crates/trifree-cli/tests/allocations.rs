//! A stream allocates nothing for each graph. The counter is global, so this test has a binary of its own.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

#[test]
fn a_longer_stream_takes_no_more_allocations() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graphs.g6");
    let allocations = |rounds: usize| {
        std::fs::write(&path, "Bw\nCV\nC~\nDQw\nE{Sw\nIheA@GUAo\n".repeat(rounds)).unwrap();
        let region = Region::new(ALLOCATOR);
        let arguments =
            ["trifree", "filter", path.to_str().unwrap(), "--exactly=99", "--threads=1", "--quiet"];
        assert_eq!(trifree_cli::run(arguments), 0);
        region.change().allocations + region.change().reallocations
    };
    let (short, long) = (allocations(3000), allocations(9000));
    assert!(long <= short + 20, "{short} allocations for 18,000 graphs, but {long} for 54,000");
}
