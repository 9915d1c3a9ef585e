//! Why an input cannot be read.

use std::io;

pub(crate) use trifree::counted;

use super::message::{Message, Setting};

/// An input that cannot be read. It prints as `file, line 3: cause`.
#[derive(Debug, thiserror::Error)]
#[error("{}", self.message())]
pub struct ReadError {
    file: String,
    fault: Fault,
    cause: String,
}

/// The sort of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The system could not open the file.
    CannotOpen(io::ErrorKind),
    /// One graph was asked for, but the stream is empty.
    NoGraph,
    /// One graph was asked for, but the stream has more.
    SeveralGraphs,
    /// The input needs a feature that this build lacks.
    Unsupported,
    /// What the input holds is damaged, ambiguous or no graph.
    Content,
}

impl ReadError {
    /// An error that the caller found in `file`, worded like those of the readers.
    pub fn new(file: &str, line: Option<u64>, cause: impl Into<String>) -> Self {
        Fault::new(cause.into()).in_file(file, line)
    }

    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, counted from 1, unless the fault lies with the whole file.
    pub fn line(&self) -> Option<u64> {
        self.fault.0.line
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// What sort of error this is.
    pub fn kind(&self) -> ReadErrorKind {
        self.fault.0.kind
    }

    /// The file, the line and the cause, for a front end to spell the remedy.
    pub fn message(&self) -> Message {
        let line = self.line().map(|line| format!(", line {line}")).unwrap_or_default();
        Message::from(format!("{}{line}: ", self.file)).then(self.fault.cause())
    }

    /// The kind of the system's error, if the file could not be opened.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        if let ReadErrorKind::CannotOpen(kind) = self.kind() { Some(kind) } else { None }
    }
}

/// A cause that does not know its file yet. Without a line of its own it gets the one being read.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    cause: Message,
    line: Option<u64>,
    kind: ReadErrorKind,
}

pub(crate) type Result<T, E = Fault> = std::result::Result<T, E>;

impl Fault {
    #[cold]
    pub fn new(cause: impl Into<Message>) -> Self {
        Self::of_kind(ReadErrorKind::Content, cause)
    }

    pub fn of_kind(kind: ReadErrorKind, cause: impl Into<Message>) -> Self {
        Self(Box::new(Details { cause: cause.into(), line: None, kind }))
    }

    pub fn cannot_open(error: &io::Error) -> Self {
        Self::of_kind(ReadErrorKind::CannotOpen(error.kind()), format!("cannot be opened: {error}"))
    }

    pub fn lacks_feature(feature: &str) -> Self {
        let cause = format!("reading this needs the `{feature}` feature, which trifree-io was built without");
        Self::of_kind(ReadErrorKind::Unsupported, cause)
    }

    pub fn cause(&self) -> Message {
        self.0.cause.clone()
    }

    /// Blames `line`, unless a line has been blamed already.
    pub fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    pub fn then(mut self, more: impl Into<Message>) -> Self {
        self.0.cause = self.0.cause.then(more);
        self
    }

    pub fn remedy(self, setting: Setting, effect: &str) -> Self {
        self.then(Message::default().remedy(setting, effect))
    }

    pub fn in_file(mut self, file: &str, line: Option<u64>) -> ReadError {
        self.0.line = self.0.line.or(line);
        ReadError { file: file.to_owned(), cause: self.0.cause.to_string(), fault: self }
    }
}

/// Builds a [`Fault`] as `format!` builds a string. `at = line` before the text blames that line.
macro_rules! fault {
    (at = $line:expr, $($text:tt)*) => { $crate::read::common::fault!($($text)*).at($line) };
    ($($text:tt)*) => { $crate::read::common::Fault::new(format!($($text)*)) };
}
/// Returns a [`fault!`].
macro_rules! bail {
    ($($fault:tt)*) => { return Err($crate::read::common::fault!($($fault)*)) };
}
/// Returns a [`fault!`] unless the condition holds.
macro_rules! ensure {
    ($holds:expr, $($fault:tt)*) => { if !$holds { $crate::read::common::bail!($($fault)*) } };
}
pub(crate) use {bail, ensure, fault};

/// A library's message, which may repeat the input, made short and free of control characters.
#[cfg(any(feature = "archives", feature = "xml"))]
pub(crate) fn abridged(error: &impl std::error::Error) -> String {
    const SHOWN: usize = 160;
    error.to_string().chars().filter(|c| !c.is_control()).take(SHOWN).collect()
}

/// Text from the input, made fit for a message: in backticks, short, and without control characters.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 60;
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    let shown: String = text.chars().take(SHOWN).map(|c| visible(if c == '\t' { ' ' } else { c })).collect();
    format!("`{shown}{}`", if text.chars().nth(SHOWN).is_some() { "…" } else { "" })
}

/// Text that does not parse as the value of an option.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidOption(pub(crate) String);
