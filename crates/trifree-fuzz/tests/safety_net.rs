//! With a rule switched off, the search goes wrong, and the answer must still be right or not claim to be.

use fastrand::Rng;
use trifree::{Rule, Stop};
use trifree_fuzz::{Case, Trace, largest_matching};

fn random_case(rng: &mut Rng) -> Case {
    let vertex_count = rng.u32(5..11);
    let pairs = (0..vertex_count).flat_map(|v| (0..v).map(move |u| [u, v]));
    let edges: Vec<_> = pairs.filter(|_| rng.u32(..vertex_count) < 3).collect();
    let mut case = Case::new(&[], &edges).shuffled(rng);
    case.capacities.iter_mut().for_each(|capacity| *capacity -= u8::from(rng.u32(..3) == 0));
    case.match_greedily();
    case
}

#[test]
fn restarts_reach_the_optimum_without_a_release_rule() {
    let mut rng = Rng::with_seed(3);
    for rule in [Rule::T, Rule::O1, Rule::O5] {
        let mut rescued = 0;
        for _ in 0..20_000 {
            let case = random_case(&mut rng);
            let solution = case.solve(&mut Trace::without(Some(rule)));
            if solution.restarts() == 0 {
                continue;
            }
            case.with_constraints(|c| trifree::check_matching(&case.graph(), c, solution.matching()))
                .unwrap();
            if solution.is_proved() {
                assert_eq!(Some(solution.size()), largest_matching(&case, &[]), "{case}");
                rescued += 1;
            }
        }
        assert!(rescued > 0, "no restart without {rule:?} ended in a proof");
    }
}

/// Without H2 the search always finds the trail that closes the triangle, whichever end it starts from.
#[test]
fn an_infeasible_trail_is_rolled_back_and_restarts_are_bounded() {
    let case = Case::parse("b=a=c-b");
    let solution = case.solve(&mut Trace::without(Some(Rule::H2)));
    assert_eq!((solution.stop(), solution.restarts()), (Some(Stop::TooManyRestarts), 200));
    assert_eq!((solution.size(), solution.certificate()), (2, None));
    case.with_constraints(|c| trifree::check_matching(&case.graph(), c, solution.matching())).unwrap();
}

#[test]
fn a_missed_trail_fails_the_certificate_and_restarts_repeat_exactly() {
    let case = Case::parse("s:1 t:1 s-d=u=q=w=x=e-t u-w q-x d:1 e:1");
    let [first, second] = [0, 1].map(|_| case.solve(&mut Trace::without(Some(Rule::O1))));
    assert!(first.restarts() > 0);
    assert_eq!((first.is_proved(), first.size()), (true, case.start().size() + 1));
    assert_eq!((first.restarts(), first.matching()), (second.restarts(), second.matching()));
}
