//! The kinds of answer. Each has one file that says how it is found, written, read back and verified.

mod augmentation;
mod bounded;
mod decomposition;
mod dispatch;
mod matching;
mod rules;
mod selection;
mod size;
mod structure;
mod tour;
mod weighted;
mod weighted_tour;

use crate::answer::Kind;

pub(crate) use rules::{Rules, Setting};

impl Kind {
    /// The one place where the kinds are told apart.
    pub(crate) fn rules(self) -> &'static dyn Rules {
        match self {
            Self::Matching => &matching::MatchingRules,
            Self::Augmentation => &augmentation::AugmentationRules,
            Self::Decomposition => &decomposition::DecompositionRules,
            Self::Cover => &selection::COVER,
            Self::Backbone => &selection::BACKBONE,
            Self::Tour => &tour::TourRules,
            Self::Structure => &structure::StructureRules,
            Self::Weighted => &weighted::WeightedRules,
            Self::WeightedTour => &weighted_tour::WeightedTourRules,
        }
    }
}
