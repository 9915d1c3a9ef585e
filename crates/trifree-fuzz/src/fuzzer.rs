//! The loop: pick a case, mutate it, run it, and keep it if it shows a feature in fewer edges than any before.

use fastrand::Rng;
use trifree::Rule;

use crate::coverage::FEATURE_COUNT;
use crate::mutate::mutate;
use crate::{Case, Trace, shrink};

/// What to fuzz.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The same seed gives the same runs.
    pub seed: u64,
    /// Larger cases lose vertices at random.
    pub max_vertices: u32,
    /// Whether some triangles are allowed, in the start matching too.
    pub families: bool,
    /// A rule to switch off.
    pub disabled: Option<Rule>,
}

/// The fuzzer's state.
#[derive(Debug)]
pub struct Fuzzer {
    settings: Settings,
    rng: Rng,
    trace: Trace,
    /// For each feature, one more than its index in `corpus`; 0 if it is unseen.
    holders: Vec<u32>,
    /// For each feature seen, the smallest case that shows it.
    corpus: Vec<std::rc::Rc<Case>>,
    /// Cases to run before any further mutation.
    pending: Vec<Case>,
    runs: u64,
}

impl Fuzzer {
    /// A fuzzer that starts from the empty graph.
    pub fn new(settings: Settings) -> Self {
        Self {
            settings,
            rng: Rng::with_seed(settings.seed),
            trace: Trace::without(settings.disabled),
            holders: vec![0; FEATURE_COUNT],
            corpus: Vec::new(),
            pending: Vec::new(),
            runs: 0,
        }
    }

    /// Adds a case to start from.
    pub fn offer(&mut self, case: Case) {
        self.pending.push(case);
    }

    /// The number of runs so far.
    pub fn runs(&self) -> u64 {
        self.runs
    }

    /// The number of features seen so far.
    pub fn features(&self) -> usize {
        self.corpus.len()
    }

    /// Makes up to `runs` more runs, and returns the first case that restarts, shrunk.
    pub fn find_restart(&mut self, runs: u64) -> Option<Case> {
        for _ in 0..runs {
            let (case, is_mutant) =
                self.pending.pop().map_or_else(|| (self.mutant(), true), |case| (case, false));
            self.runs += 1;
            if self.restarts(&case) {
                return Some(shrink(case, |smaller| self.restarts(smaller)));
            }
            let case = std::rc::Rc::new(case);
            if self.keep(&case) && is_mutant {
                self.probe(&case);
            }
        }
        None
    }

    fn restarts(&mut self, case: &Case) -> bool {
        self.trace.clear();
        case.solve(&mut self.trace).restarts() > 0
    }

    fn mutant(&mut self) -> Case {
        let mut case = self.rng.choice(&self.corpus).map_or_else(Case::default, |case| Case::clone(case));
        for _ in 0..1 + self.rng.u32(..3) * self.rng.u32(..3) {
            mutate(&mut case, &mut self.rng, self.settings.families);
        }
        while case.vertex_count() > self.settings.max_vertices {
            case.remove_vertex(self.rng.u32(..case.vertex_count()));
        }
        case
    }

    /// Files the case under each feature of its run for which it is smallest. True if a feature is new.
    fn keep(&mut self, case: &std::rc::Rc<Case>) -> bool {
        let known = self.corpus.len();
        for &feature in &self.trace.features {
            match self.holders[feature].checked_sub(1) {
                None => {
                    self.corpus.push(case.clone());
                    self.holders[feature] = self.corpus.len() as u32;
                }
                Some(index) if case.edges.len() < self.corpus[index as usize].edges.len() => {
                    self.corpus[index as usize] = case.clone();
                }
                Some(_) => {}
            }
        }
        self.corpus.len() > known
    }

    /// A wrong witness does no harm until it is applied. A free neighbour for each vertex in turn applies them.
    fn probe(&mut self, case: &Case) {
        for v in 0..case.vertex_count() {
            let mut probed = case.clone();
            let free_vertex = probed.add_vertex(1);
            probed.edges.push(([v, free_vertex], false));
            self.pending.push(probed);
        }
    }
}
