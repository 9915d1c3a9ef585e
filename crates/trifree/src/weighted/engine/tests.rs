//! The engine against brute force through random edits, and under its audit.

use super::*;
use crate::support::stop::Limits;

/// The heaviest set of edges that fills every node.
fn brute_force(capacities: &mut [u8], edges: &[(Link, i64)]) -> Option<i64> {
    let Some((&([u, v], weight), rest)) = edges.split_first() else {
        return capacities.iter().all(|&room| room == 0).then_some(0);
    };
    let without = brute_force(capacities, rest);
    let ends: Vec<usize> =
        [u, v].iter().map(|&end| end as usize).filter(|&end| end < capacities.len()).collect();
    if ends.iter().any(|&end| capacities[end] == 0) {
        return without;
    }
    ends.iter().for_each(|&end| capacities[end] -= 1);
    let with = brute_force(capacities, rest).map(|best| best + weight);
    ends.iter().for_each(|&end| capacities[end] += 1);
    with.max(without)
}

#[test]
fn every_solve_after_an_edit_is_optimal() {
    let (mut solved, mut with_blossoms) = (0, 0);
    for seed in 0..1500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (n, spread) = (random.u32(2..9), [1, 3, 100][random.usize(..3)]);
        let mut capacities: Vec<u8> = (0..n).map(|_| [2, 2, 2, 2, 1, 1, 1, 0][random.usize(..8)]).collect();
        let mut edges: Vec<(Link, i64)> = Vec::new();
        let mut engine = Engine::<i64>::new(&capacities, &[], false);
        engine.hub_degree = random.u32(2..10);
        for _ in 0..8 {
            for _ in 0..random.usize(1..12) {
                let (u, v) = (random.u32(..n), random.u32(..n + 2));
                let link = [u.min(v), u.max(v)];
                if u == v {
                    capacities[u as usize] = random.u8(1..3);
                    engine.set_capacity(u, capacities[u as usize]).unwrap();
                } else if let Some(index) = edges.iter().position(|&(other, _)| other == link) {
                    assert_eq!(engine.remove_edge(link), Ok(Some(edges.swap_remove(index).1)));
                } else {
                    edges.push((link, 2 * random.i64(-spread..=spread)));
                    engine.add_edge(link, edges[edges.len() - 1].1).unwrap();
                }
            }
            let found = engine.solve(Limits::default()).map(|()| {
                assert!((0..n).all(|v| engine.mates(v).len() == usize::from(capacities[v as usize])));
                edges.iter().filter(|&&(link, _)| engine.is_matched(link)).map(|&(_, weight)| weight).sum()
            });
            assert_eq!(found, brute_force(&mut capacities, &edges).ok_or(Halt::Infeasible), "seed {seed}");
            solved += usize::from(found.is_ok());
            with_blossoms += usize::from(found.is_ok() && !engine.priced_blossoms(n as usize).0.is_empty());
        }
    }
    assert!(solved > 2500 && with_blossoms > 250, "{solved} solves, {with_blossoms} with blossoms");
}

/// The audit runs after every event. If it holds to the end and every node is full, the prices prove the
/// optimum.
#[test]
fn the_audit_holds_while_many_trees_grow_at_once() {
    let mut phases = 0;
    for seed in 0..500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (n, spread) = (random.u32(20..46), [2, 5, 1000][random.usize(..3)]);
        let capacities: Vec<u8> = (0..n).map(|_| random.u8(1..=1 + seed as u8 % 2)).collect();
        let values: Vec<i64> = (0..n).map(|_| random.i64(..).rem_euclid(spread)).collect();
        let mut edges = Vec::new();
        for (u, v) in (0..n).flat_map(|v| (0..v).map(move |u| (u, v))) {
            let (a, b) = (values[u as usize], values[v as usize]);
            if random.u32(..n) < 4 {
                edges.push(([u, v], 2 * [a + b, a.max(b), random.i64(0..spread)][seed as usize % 3]));
            }
        }
        let mut engine = Engine::new(&capacities, &edges, true);
        engine.hub_degree = random.u32(3..10);
        assert_eq!(engine.solve(Limits::default()), Ok(()));
        assert!((0..n).all(|v| !engine.node(v).has_room()), "seed {seed}");
        phases += engine.phases();
    }
    assert!(phases > 800, "only {phases} phases");
}

#[test]
fn a_second_start_from_either_guess_ends_at_the_same_weight() {
    let weight = |engine: &Engine<i64>, edges: &[(Link, i64)]| -> i64 {
        edges.iter().filter(|&&(link, _)| engine.is_matched(link)).map(|&(_, weight)| weight).sum()
    };
    for seed in 0..120 {
        let mut random = fastrand::Rng::with_seed(seed);
        let capacities: Vec<u8> = (0..30).map(|_| random.u8(0..=2)).collect();
        let values: Vec<i64> = (0..30).map(|_| random.i64(-100_000..1_000_000)).collect();
        let pairs = (0..30).flat_map(|v| (0..v).map(move |u| [u, v])).filter(|_| random.u32(..4) == 0);
        let weigh = |[a, b]: [i64; 2]| 2 * [a + b, a.max(b), (a - b).abs()][seed as usize % 3];
        let edges: Vec<(Link, i64)> =
            pairs.map(|link| (link, weigh(link.map(|v| values[v as usize])))).collect();
        let mut engine = Engine::new(&capacities, &edges, true);
        assert_eq!(engine.solve(Limits::default()), Ok(()));
        let optimum = weight(&engine, &edges);
        engine.take_touched();
        assert_eq!(engine.start_again(Limits::default()), Ok(true), "seed {seed}");
        assert_eq!((weight(&engine, &edges), engine.take_touched().len()), (0, 30));
        assert_eq!(engine.solve(Limits::default()), Ok(()));
        assert_eq!(weight(&engine, &edges), optimum, "seed {seed}");
    }
}

/// A path of three nodes, whose first is a root that has been examined. Its edge has a slack of 4.
fn growing() -> Engine<i64> {
    let mut engine = Engine::new(&[1; 3], &[([0, 1], 2), ([1, 2], 10)], false);
    engine.plant(0, 100).unwrap();
    engine.advance(true).unwrap();
    engine.audit();
    engine
}

#[test]
#[should_panic(expected = "the slack of [0, 1] is negative")]
fn the_audit_sees_a_negative_slack() {
    let mut engine = growing();
    engine.node_mut(0).price -= 5;
    engine.audit();
}

#[test]
#[should_panic(expected = "the alarm for [0, 1] is late")]
fn the_audit_sees_a_late_alarm() {
    let mut engine = growing();
    engine.node_mut(0).price -= 1;
    engine.audit();
}

#[test]
#[should_panic(expected = "the exit and the leader that 1 knows")]
fn the_audit_sees_a_stray_exit() {
    let mut engine = growing();
    engine.node_mut(1).exit = 2;
    engine.audit();
}

#[test]
fn a_price_that_outgrows_its_type_is_reported() {
    // The only perfect matching of this path takes its light edges, so the prices add up along it.
    let heavy = i64::LIMIT / 8 * 2;
    let edges: Vec<(Link, i64)> = (0..39).map(|v| ([v, v + 1], heavy * i64::from(v % 2))).collect();
    assert_eq!(Engine::new(&[1; 40], &edges, false).solve(Limits::default()), Err(Halt::Overflow));
    let wide: Vec<(Link, i128)> = edges.iter().map(|&(link, weight)| (link, weight.into())).collect();
    assert_eq!(Engine::new(&[1; 40], &wide, false).solve(Limits::default()), Ok(()));
}
