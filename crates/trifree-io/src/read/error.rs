//! Why an input cannot be read.

use std::{fmt, io};

/// An input that cannot be read. It prints as `file, line 3: cause`.
#[derive(Debug)]
pub struct ReadError {
    file: String,
    fault: Fault,
}

impl ReadError {
    /// An error that the caller found in `file`, worded like those of the readers. Takes constant time.
    pub fn new(file: &str, line: Option<u64>, cause: impl Into<String>) -> Self {
        Fault::new(cause.into()).in_file(file, line)
    }

    /// The name of the input. Takes constant time.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, counted from 1, unless the fault lies with the whole file. Takes constant time.
    pub fn line(&self) -> Option<u64> {
        self.fault.0.line
    }

    /// What is wrong. Takes constant time.
    pub fn cause(&self) -> &str {
        &self.fault.0.cause
    }

    /// The kind of the system's error, if the file could not be opened. Takes constant time.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.fault.0.io_kind
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line() {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.cause()),
            None => write!(f, "{}: {}", self.file, self.cause()),
        }
    }
}

impl std::error::Error for ReadError {}

/// A cause that does not know its file yet. Without a line of its own it gets the one being read.
#[derive(Clone, Debug)]
pub(super) struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    cause: String,
    line: Option<u64>,
    io_kind: Option<io::ErrorKind>,
}

pub(super) type Result<T, E = Fault> = std::result::Result<T, E>;

impl Fault {
    #[cold]
    pub fn new(cause: String) -> Self {
        Self(Box::new(Details { cause, line: None, io_kind: None }))
    }

    pub fn cannot_open(error: &io::Error) -> Self {
        let cause = format!("cannot be opened: {error}");
        Self(Box::new(Details { cause, line: None, io_kind: Some(error.kind()) }))
    }

    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// Blames `line`, unless a line has been blamed already.
    pub fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    pub fn with_advice(mut self, advice: &str) -> Self {
        self.0.cause = format!("{}; {advice}", self.0.cause);
        self
    }

    pub fn in_file(mut self, file: &str, line: Option<u64>) -> ReadError {
        self.0.line = self.0.line.or(line);
        ReadError { file: file.to_owned(), fault: self }
    }
}

/// Builds a [`Fault`] as `format!` builds a string.
macro_rules! fault {
    ($($argument:tt)*) => { $crate::read::error::Fault::new(format!($($argument)*)) };
}
pub(super) use fault;

/// Text from the input, made fit for a message: in backticks, short, and without control characters.
pub(super) fn quoted(text: &str) -> String {
    const SHOWN: usize = 60;
    let mut shown = String::from('`');
    for c in text.chars().take(SHOWN) {
        match c {
            '\t' => shown.push(' '),
            _ if c.is_control() => shown.extend(c.escape_default()),
            _ => shown.push(c),
        }
    }
    shown + if text.chars().nth(SHOWN).is_some() { "…`" } else { "`" }
}

/// A count with its noun: `1 edge`, `2 edges`.
pub(super) fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match (count.try_into().unwrap_or(u64::MAX), noun) {
        (1, _) => format!("1 {noun}"),
        (count, "vertex") => format!("{count} vertices"),
        (count, "entry") => format!("{count} entries"),
        (count, _) => format!("{count} {noun}s"),
    }
}

/// Text that does not parse as the value of an option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidOption(pub(super) String);

impl fmt::Display for InvalidOption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for InvalidOption {}
