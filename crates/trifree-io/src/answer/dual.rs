//! The `dual` of a stored answer. Its numbers are read as 128-bit integers, never as floats.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use trifree::weighted::{Cut, Dual, DualNode, Exit, Leaf, Region};

use super::name_list::{NameList, PushName, rows, vertices};
use super::rejection::{Rejection, reject, required};
use crate::Names;

/// A leaf, a split or a list of regions. The JSON reader's limit on nesting bounds the depth.
#[derive(Clone, Debug, serde::Deserialize)]
#[serde(expecting = "a dual")]
pub(crate) struct DualKeys {
    scale: Option<i128>,
    prices: Option<Prices>,
    clusters: Option<Vec<NameList<2>>>,
    cuts: Option<Vec<CutKeys>>,
    reference: Option<NameList<2>>,
    unused_price: Option<i128>,
    split: Option<NameList<1>>,
    with: Option<Box<Self>>,
    without: Option<Box<Self>>,
    regions: Option<Vec<RegionKeys>>,
    rest: Option<Box<Self>>,
}

#[derive(Clone, Debug, serde::Deserialize)]
#[serde(expecting = "a cut")]
struct CutKeys {
    parent: Option<usize>,
    vertices: NameList<1>,
    price: i128,
    exit: NameList<1>,
}

#[derive(Clone, Debug, serde::Deserialize)]
#[serde(expecting = "a region")]
struct RegionKeys {
    vertices: NameList<1>,
    dual: DualKeys,
}

impl DualKeys {
    /// Looks the names up.
    pub fn resolve(&self, names: &Names) -> Result<Dual, Rejection> {
        let Some(regions) = &self.regions else { return Ok(Dual::new(self.nodes(names)?, Vec::new())) };
        self.require_one_form()?;
        let region = |keys: &RegionKeys| {
            Ok(Region::new(vertices(names, "regions", &keys.vertices)?, keys.dual.nodes(names)?))
        };
        let regions = regions.iter().map(region).collect::<Result<_, Rejection>>()?;
        Ok(Dual::new(required("rest", &self.rest)?.nodes(names)?, regions))
    }

    /// The keys of a second form would pass unchecked.
    fn require_one_form(&self) -> Result<(), Rejection> {
        let lists =
            [self.prices.is_some(), self.clusters.is_some(), self.cuts.is_some(), self.reference.is_some()];
        let is_leaf = self.scale.is_some() || self.unused_price.is_some() || lists.contains(&true);
        let is_split = self.split.is_some() || self.with.is_some() || self.without.is_some();
        let has_regions = self.regions.is_some() || self.rest.is_some();
        if u8::from(is_leaf) + u8::from(is_split) + u8::from(has_regions) > 1 {
            reject!("a dual has prices, a `split` or `regions`, but only one of them");
        }
        Ok(())
    }

    /// The branching tree in preorder.
    fn nodes(&self, names: &Names) -> Result<Vec<DualNode>, Rejection> {
        let (mut nodes, mut open) = (Vec::new(), vec![self]);
        while let Some(keys) = open.pop() {
            keys.require_one_form()?;
            nodes.push(match &keys.split {
                None => DualNode::Leaf(keys.leaf(names)?),
                Some(split) => {
                    open.extend([&**required("without", &keys.without)?, required("with", &keys.with)?]);
                    let Ok(edge) = vertices(names, "split", split)?.try_into() else {
                        reject!("a `split` is not a pair")
                    };
                    DualNode::Split(edge)
                }
            });
        }
        Ok(nodes)
    }

    fn leaf(&self, names: &Names) -> Result<Leaf, Rejection> {
        let (scale, Prices(priced, prices)) =
            (*required("scale", &self.scale)?, required("prices", &self.prices)?);
        let prices = vertices(names, "prices", priced)?.into_iter().zip(prices.iter().copied()).collect();
        let clusters =
            required("clusters", &self.clusters)?.iter().map(|edges| rows(names, "clusters", edges));
        let cuts = required("cuts", &self.cuts)?.iter().map(|cut| {
            let exit = match vertices(names, "exit", &cut.exit)?[..] {
                [v] => Exit::Vertex(v),
                [u, v] => Exit::Edge([u, v]),
                _ => reject!("an `exit` is neither a vertex nor an edge"),
            };
            Ok(Cut::new(cut.parent, vertices(names, "cuts", &cut.vertices)?, cut.price, exit))
        });
        let reference = self.reference.as_ref().map(|edges| rows(names, "reference", edges)).transpose()?;
        let mut leaf = Leaf::new(
            scale,
            prices,
            clusters.collect::<Result<_, _>>()?,
            cuts.collect::<Result<_, _>>()?,
            reference,
        );
        leaf.unused_price = self.unused_price.unwrap_or(0);
        Ok(leaf)
    }
}

/// An object from names to integers.
#[derive(Clone, Debug, Default)]
struct Prices(NameList<1>, Vec<i128>);

impl<'de> Deserialize<'de> for Prices {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Prices {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with a price for each name")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while map.next_key_seed(PushName(&mut self.0))?.is_some() {
            self.1.push(map.next_value()?);
        }
        Ok(self)
    }
}
