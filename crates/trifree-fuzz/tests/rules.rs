//! One small graph for each rule, and the paper's examples, each in many orders.
//!
//! `a=b` is matched, `a-b` is not, and `a:1` is a capacity. The trail, if there is one, runs from `s` to `t`.

use fastrand::Rng;
use trifree::{Constraints, Rule, TriangleSet};
use trifree_fuzz::{Case, Trace, largest_matching};

const ORDERS: usize = 1000;

/// The smallest blossom with its base at `pole`.
fn blossom(pole: &str) -> String {
    format!(" {pole}={pole}1-{pole}2={pole} {pole}1:1 {pole}2:1 ")
}

/// The search gains `gain` edges in every order with no restart, and goes wrong in some order without `rule`.
fn assert_needs(rule: Rule, gain: usize, text: &str) {
    assert!(needs(rule, gain, text), "{rule:?} never held or released an edge");
}

/// Makes the checks of [`assert_needs`], and tells whether an event named the rule.
fn needs(rule: Rule, gain: usize, text: &str) -> bool {
    let case = Case::parse(&format!("s:1 t:1 {text}"));
    let optimum = case.start().size() + gain;
    assert_eq!(largest_matching(&case, &[]), Some(optimum));
    let (mut rng, mut fired, mut missed) = (Rng::with_seed(1), false, false);
    for _ in 0..ORDERS {
        let (case, mut trace) = (case.shuffled(&mut rng), Trace::default().auditing());
        let solution = case.solve(&mut trace);
        assert_eq!(
            (solution.size(), solution.restarts(), solution.is_proved()),
            (optimum, 0, true),
            "{case}"
        );
        fired |= trace.fired(rule);
        missed = missed || case.solve(&mut Trace::without(Some(rule)).auditing()).restarts() > 0;
    }
    assert!(missed, "the case does not need {rule:?}");
    fired
}

/// Figure `trg3` of the paper, rebuilt from its three paths. Each would close the triangle `a b c`.
const TYPE_2: &str = "s-d=b-c=e-t  b=a=c  d:1 e:1";
const TYPE_1: &str = "s-f=b-a=d-e=a-c=g-t  b=c  d:1 e:1 f:1 g:1";
const TYPE_0: &str = "s-h=a-b=e-d=b-c=g-f=c-a=i-t  d:1 e:1 f:1 g:1 h:1 i:1";

#[test]
fn the_papers_three_paths_augment_only_if_triangles_are_allowed() {
    for (text, edges_in_path) in [(TYPE_2, 5), (TYPE_1, 9), (TYPE_0, 13)] {
        let case = Case::parse(&format!("s:1 t:1 {text}"));
        let (graph, start, nothing) = (case.graph(), case.start(), TriangleSet::default());
        let strict = Constraints::default().capacities(&case.capacities);
        assert_eq!(trifree::augment(&graph, strict, &start, None), Ok(None));
        let path = trifree::augment(&graph, strict.forbid_only(&nothing), &start, Some(0)).unwrap().unwrap();
        assert_eq!(path.len(), edges_in_path + 1);
        assert!(trifree::is_alternating(&start, &path) && !trifree::is_feasible(&start, strict, &path));
    }
}

#[test]
fn h2_holds_the_chord_of_a_matched_path() {
    assert_needs(Rule::H2, 0, TYPE_2);
}

#[test]
fn h1_holds_the_second_edge_from_a_pole_to_a_matched_edge() {
    assert_needs(Rule::H1, 0, TYPE_1);
}

#[test]
fn h0_holds_the_edge_between_sibling_poles() {
    assert_needs(Rule::H0, 0, TYPE_0);
}

#[test]
fn t_frees_a_chord_once_the_top_is_reached_from_outside() {
    assert_needs(Rule::T, 1, &format!("{TYPE_2}  a-p=q-a  b-f=g-x=y-a  p:1 q:1 f:1 g:1 x:1 y:1"));
}

#[test]
fn t_frees_a_pole_once_a_cycle_runs_through_its_entry() {
    assert_needs(Rule::T, 1, &format!("{TYPE_1}  d-p=q-b  p:1 q:1"));
}

#[test]
fn o1_ignores_a_triangle_whose_matched_edge_a_pivot_has_removed() {
    assert_needs(Rule::O1, 1, "s-d=u=q=w=x=e-t  u-w q-x  d:1 e:1");
}

#[test]
fn o2_enters_by_the_pivot_instead_of_the_matched_edge() {
    assert_needs(Rule::O2, 1, "s-u=y-s  u=q=w=x=e-t  u-w q-x  y:1 e:1");
}

#[test]
fn o3_removes_the_matched_edge_by_a_loop_through_the_other_pole() {
    assert_needs(
        Rule::O3,
        1,
        &format!("s-d=b=c=f-t  b-a-c b-p-c  d:1 f:1 {} {}", blossom("a"), blossom("p")),
    );
}

#[test]
fn o4_enters_a_pole_from_a_third_sibling() {
    let blossoms = ["b", "c", "d"].map(blossom).concat();
    assert_needs(Rule::O4, 1, &format!("s-h=a=i-t  a-b a-c a-d  c-b-d  h:1 i:1 {blossoms}"));
}

#[test]
fn o5_refuses_the_pivot_that_would_close_the_chords_other_triangle() {
    assert!(!needs(Rule::O5, 0, "s-p=u=q=w=p  u-w  t:0"), "the chord must stay held");
}

#[test]
fn o5_frees_a_chord_with_two_tops_when_one_triangle_is_broken() {
    assert_needs(Rule::O5, 1, &format!("s-y=b=c=x=y-t  b-x  b-a-c {}", blossom("a")));
}

#[test]
fn o6_lets_a_top_drop_the_edge_that_its_pivot_passed_over() {
    assert_needs(Rule::O6, 1, "s-d=u=q=w-t  u-w  u-k=l-s  q-m=n-q  d:1 w:1 k:1 l:1 m:1 n:1");
}

/// The loop through `a` frees both `b-t` and `c-p`. If `c-p` went first, `c` would get an odd label without `bc`.
#[test]
fn o7_scans_a_freed_chord_before_the_loop_labels_its_top() {
    let cycle = "p=d-e=f-g=h-b  f=i-a1  d:1 e:1 g:1 h:1 i:1";
    assert_needs(Rule::O7, 1, &format!("s-p=b=c=t  t:2  b-t c-p  b-a-c  {cycle} {}", blossom("a")));
}
