//! The kinds of task and answer, and the keys that each has.

/// What to find, and so the `kind` of an answer. A plain matching leaves the key out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// From `solve`.
    #[default]
    Matching,
    /// From `augment`.
    Augmentation,
    /// From `decompose`. It has no matching, so it cannot be read back.
    Decomposition,
    /// From `cover`.
    Cover,
    /// From `backbone`.
    Backbone,
    /// From `tour`.
    Tour,
    /// From `solve --weighted` and `factor`.
    Weighted,
}

impl Kind {
    /// The value of the `kind` key.
    pub fn name(self) -> &'static str {
        match self {
            Self::Matching => "matching",
            Self::Augmentation => "augmentation",
            Self::Decomposition => "decomposition",
            Self::Cover => "cover",
            Self::Backbone => "backbone",
            Self::Tour => "tour",
            Self::Weighted => "weighted",
        }
    }

    /// The kind with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        serde::Deserialize::deserialize(serde::de::value::StrDeserializer::<serde::de::value::Error>::new(
            name,
        ))
        .ok()
    }

    /// Whether `key` is one of those that this kind has beyond the keys of all.
    pub(crate) fn has_key(self, key: &str) -> bool {
        let keys: &[&str] = match self {
            Self::Matching => &["factor"],
            Self::Weighted => &["goal", "perfect", "weight", "bound", "dual"],
            Self::Augmentation => &["trail"],
            Self::Decomposition => &["parts"],
            Self::Cover => &["chosen", "chosen_size", "lower_bound", "per_component", "bridges"],
            Self::Backbone => {
                &["chosen", "chosen_size", "lower_bound", "per_component", "bridges", "groups", "blocks"]
            }
            Self::Tour => &["tour", "cost", "hamiltonian", "lower_bound", "groups", "blocks"],
        };
        keys.contains(&key)
    }
}
