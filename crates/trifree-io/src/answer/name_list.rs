//! JSON arrays of names, kept in one buffer: an answer lists millions of short strings.

use std::fmt;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, SeqAccess, Visitor};
use trifree::Vertex;

use super::rejection::{Rejection, reject};
use crate::{Names, edge_list_field};

/// An array of names if `N` is 1, and otherwise an array of arrays of `N` names.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameList<const N: usize> {
    joined: String,
    ends: Vec<usize>,
}

impl<const N: usize> NameList<N> {
    pub fn len(&self) -> usize {
        self.ends.len() / N
    }

    /// Turns each name into a value, and stops at the first error.
    pub fn try_map<'a, T: Copy + Default, E>(
        &'a self,
        mut convert: impl FnMut(&'a str) -> Result<T, E>,
    ) -> Result<Vec<[T; N]>, E> {
        let mut rows = vec![[T::default(); N]; self.len()];
        let mut start = 0;
        for (slot, &end) in rows.as_flattened_mut().iter_mut().zip(&self.ends) {
            *slot = convert(&self.joined[start..end])?;
            start = end;
        }
        Ok(rows)
    }
}

impl NameList<1> {
    /// Reads one name that is in no array.
    pub fn single<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut list = Self::default();
        PushName(&mut list).deserialize(deserializer).map(|()| list)
    }
}

pub(super) fn vertices(names: &Names, key: &str, list: &NameList<1>) -> Result<Vec<Vertex>, Rejection> {
    rows(names, key, list).map(Vec::into_flattened)
}

/// Looks up the names under `key`.
pub(super) fn rows<const N: usize>(
    names: &Names,
    key: &str,
    list: &NameList<N>,
) -> Result<Vec<[Vertex; N]>, Rejection> {
    list.try_map(|name| match names.find(name) {
        Some(v) => Ok(v),
        None => reject!("`{key}` lists {}, which is not a vertex of the graph", edge_list_field(name)),
    })
}

impl<'de, const N: usize> Deserialize<'de> for NameList<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de, const N: usize> Visitor<'de> for NameList<N> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        if N == 1 {
            while items.next_element_seed(PushName(&mut self))?.is_some() {}
        } else {
            while items.next_element_seed(PushRow(&mut self))?.is_some() {}
        }
        Ok(self)
    }
}

struct PushRow<'a, const N: usize>(&'a mut NameList<N>);

impl<'de, const N: usize> DeserializeSeed<'de> for PushRow<'_, N> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de, const N: usize> Visitor<'de> for PushRow<'_, N> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of {N} names")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut names: A) -> Result<(), A::Error> {
        let mut count = 0;
        while count < N && names.next_element_seed(PushName(self.0))?.is_some() {
            count += 1;
        }
        while count >= N && names.next_element::<IgnoredAny>()?.is_some() {
            count += 1;
        }
        if count == N { Ok(()) } else { Err(de::Error::invalid_length(count, &self)) }
    }
}

pub(super) struct PushName<'a, const N: usize>(pub &'a mut NameList<N>);

impl<'de, const N: usize> DeserializeSeed<'de> for PushName<'_, N> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// Other programs write integer names as numbers, which is unambiguous.
impl<const N: usize> Visitor<'_> for PushName<'_, N> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a vertex")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<(), E> {
        self.0.joined.push_str(name);
        self.0.ends.push(self.0.joined.len());
        Ok(())
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.visit_str(itoa::Buffer::new().format(number))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.visit_str(itoa::Buffer::new().format(number))
    }
}
