//! The names that a file gave to its vertices.

use std::fmt;
use std::hash::BuildHasher;
use std::ops::Deref;
use std::sync::OnceLock;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use trifree::Vertex;

/// The distinct names of the vertices `0..len`. Names are text: `007` and `7` differ.
///
/// A numbered range takes no memory, other integers take 4 bytes each, and text is kept in one buffer.
///
/// ```
/// use trifree_io::Names;
///
/// let mut names: Names = ["007", "7"].into_iter().collect();
/// assert_eq!((names.find("7"), names.insert("x")), (Some(1), 2));
/// assert_eq!(&*Names::numbered(1, 5).name(0), "1");
/// ```
#[derive(Clone, Debug)]
pub struct Names(Store);

#[derive(Clone, Debug)]
enum Store {
    Range { first: u32, len: usize },
    Ascending(Vec<u32>),
    Text(Texts),
}

impl Names {
    /// The names `first`, `first + 1`, … for `len` vertices.
    pub fn numbered(first: u32, len: usize) -> Self {
        Self(Store::Range { first, len })
    }

    /// Integer names, which must ascend strictly.
    pub(crate) fn ascending(numbers: Vec<u32>) -> Self {
        match numbers[..] {
            [first, .., last] if (last - first) as usize >= numbers.len() => Self(Store::Ascending(numbers)),
            _ => Self::numbered(numbers.first().copied().unwrap_or(0), numbers.len()),
        }
    }

    /// The number of names.
    pub fn len(&self) -> usize {
        match &self.0 {
            Store::Range { len, .. } => *len,
            Store::Ascending(numbers) => numbers.len(),
            Store::Text(texts) => texts.ends.len(),
        }
    }

    /// Whether there are no names.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name of `v`, without allocating.
    ///
    /// # Panics
    ///
    /// If `v` is no vertex.
    #[inline]
    pub fn name(&self, v: Vertex) -> Name<'_> {
        match &self.0 {
            Store::Range { first, len } => {
                assert!((v as usize) < *len, "vertex {v} has no name");
                Name::of_number(u64::from(*first) + u64::from(v))
            }
            Store::Ascending(numbers) => Name::of_number(numbers[v as usize].into()),
            Store::Text(texts) => Name(Spelling::Text(text_of(&texts.joined, &texts.ends, v))),
        }
    }

    /// All names in the order of their vertices.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Name<'_>> {
        (0..self.len() as Vertex).map(|v| self.name(v))
    }

    /// The vertex called `name`. Takes O(log n) time at most, after a first call that may build an index.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        match &self.0 {
            Store::Range { first, len } => {
                canonical_number(name)?.checked_sub(*first).filter(|&v| (v as usize) < *len)
            }
            Store::Ascending(numbers) => {
                numbers.binary_search(&canonical_number(name)?).ok().map(|v| v as Vertex)
            }
            Store::Text(texts) => texts.find(name),
        }
    }

    /// The vertex called `name`, which becomes the last one if it is new.
    pub fn insert(&mut self, name: &str) -> Vertex {
        if let Some(v) = self.find(name) {
            return v;
        }
        let next = self.len() as Vertex;
        match &mut self.0 {
            Store::Text(texts) => texts.push(name),
            Store::Range { first, len }
                if canonical_number(name).is_some_and(|k| k.checked_sub(*first) == Some(next)) =>
            {
                *len += 1;
            }
            _ => {
                let mut texts = Texts::default();
                self.iter().for_each(|old| texts.push(&old));
                texts.push(name);
                self.0 = Store::Text(texts);
            }
        }
        next
    }

    /// Frees the index and spare capacity, which solving has no use for.
    pub(crate) fn shrink(&mut self) {
        if let Store::Text(texts) = &mut self.0 {
            texts.index.take();
            texts.joined.shrink_to_fit();
            texts.ends.shrink_to_fit();
        }
    }
}

impl Default for Names {
    fn default() -> Self {
        Self::numbered(0, 0)
    }
}

/// Numbers the names in the order of their first occurrence; a repeated name counts once.
impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(iter: I) -> Self {
        let mut names = Self::default();
        for name in iter {
            names.insert(name.as_ref());
        }
        names
    }
}

/// The number that prints as exactly `text`, so without a sign or leading zeros.
pub(crate) fn canonical_number(text: &str) -> Option<u32> {
    match text.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => text.parse().ok(),
        _ => None,
    }
}

#[derive(Clone, Debug, Default)]
struct Texts {
    joined: String,
    ends: Vec<usize>,
    hasher: RandomState,
    /// Once built, it holds every vertex.
    index: OnceLock<HashTable<Vertex>>,
}

fn text_of<'a>(joined: &'a str, ends: &[usize], v: Vertex) -> &'a str {
    let start = if v == 0 { 0 } else { ends[v as usize - 1] };
    &joined[start..ends[v as usize]]
}

impl Texts {
    fn find(&self, name: &str) -> Option<Vertex> {
        let text = |v: &Vertex| text_of(&self.joined, &self.ends, *v);
        let index = self.index.get_or_init(|| {
            let hash = |v: &Vertex| self.hasher.hash_one(text(v));
            let mut index = HashTable::with_capacity(self.ends.len());
            for v in 0..self.ends.len() as Vertex {
                index.insert_unique(hash(&v), v, hash);
            }
            index
        });
        index.find(self.hasher.hash_one(name), |v| text(v) == name).copied()
    }

    fn push(&mut self, name: &str) {
        let v = self.ends.len() as Vertex;
        self.joined.push_str(name);
        self.ends.push(self.joined.len());
        if let Some(index) = self.index.get_mut() {
            let hash = |v: &Vertex| self.hasher.hash_one(text_of(&self.joined, &self.ends, *v));
            index.insert_unique(hash(&v), v, hash);
        }
    }
}

/// One vertex's name. It dereferences to `str` and prints as itself.
#[derive(Clone, Copy)]
pub struct Name<'a>(Spelling<'a>);

/// Enough for the sum of two 32-bit numbers.
const MAX_DIGITS: usize = 10;

#[derive(Clone, Copy)]
enum Spelling<'a> {
    Digits { digits: [u8; MAX_DIGITS], start: u8 },
    Text(&'a str),
}

impl Name<'_> {
    #[inline]
    fn of_number(mut number: u64) -> Self {
        let mut digits = [b'0'; MAX_DIGITS];
        let mut start = MAX_DIGITS;
        loop {
            start -= 1;
            digits[start] += (number % 10) as u8;
            number /= 10;
            if number == 0 {
                return Self(Spelling::Digits { digits, start: start as u8 });
            }
        }
    }

    /// The name in UTF-8. This is the quickest way to write it.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Spelling::Digits { digits, start } => &digits[usize::from(*start)..],
            Spelling::Text(text) => text.as_bytes(),
        }
    }
}

impl Deref for Name<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match self.0 {
            Spelling::Digits { .. } => str::from_utf8(self.as_bytes()).expect("digits are UTF-8"),
            Spelling::Text(text) => text,
        }
    }
}

impl AsRef<str> for Name<'_> {
    fn as_ref(&self) -> &str {
        self
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}
