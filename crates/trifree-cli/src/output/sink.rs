//! One place that bytes go to: standard output, or a file that is written whole or not at all.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::Path;

use anyhow::{Context, Result};
use trifree_io::OutputFile;

use crate::session::{Session, is_standard_stream};

/// A pipe's capacity on Linux, so that one write fills it.
const BUFFER_BYTES: usize = 64 << 10;

/// A buffered destination. Once its reader has gone, it takes bytes without complaint and drops them.
pub(crate) struct Sink {
    name: String,
    buffer: BufWriter<Pipe>,
}

struct Pipe {
    /// Standard output if absent.
    file: Option<OutputFile>,
    closed: bool,
}

impl Sink {
    pub(crate) fn stdout() -> Self {
        Self::new("standard output".to_owned(), None)
    }

    /// Prepares to write `path`, or standard output for `-`, and fails now if that cannot work.
    pub(crate) fn create(session: &Session<'_>, path: &Path) -> Result<Self> {
        if is_stdout(path) {
            return Ok(Self::stdout());
        }
        session.claim_output(path)?;
        let name = path.display().to_string();
        let file = OutputFile::create(path).with_context(|| format!("cannot write {name}"))?;
        Ok(Self::new(name, Some(file)))
    }

    fn new(name: String, file: Option<OutputFile>) -> Self {
        Self { name, buffer: BufWriter::with_capacity(BUFFER_BYTES, Pipe { file, closed: false }) }
    }

    /// Lets `content` write, and names this sink in its error.
    pub(crate) fn put(&mut self, content: impl FnOnce(&mut Self) -> io::Result<()>) -> Result<()> {
        content(self).with_context(|| format!("cannot write {}", self.name))
    }

    /// Whether the reader at the other end has gone.
    pub(crate) fn is_closed(&self) -> bool {
        self.buffer.get_ref().closed
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.buffer.get_ref().file.is_none() && io::stdout().is_terminal()
    }

    /// Flushes, and puts a file in its place. A sink that is only dropped leaves no file.
    pub(crate) fn finish(mut self) -> Result<()> {
        self.put(Write::flush)?;
        let file = self.buffer.get_mut().file.take();
        self.put(|_| file.map_or(Ok(()), OutputFile::commit))
    }

    /// Prints `text` on standard output.
    pub(crate) fn print(text: impl AsRef<[u8]>) -> Result<()> {
        let mut stdout = Self::stdout();
        stdout.put(|out| out.write_all(text.as_ref()))?;
        stdout.finish()
    }
}

impl Write for Sink {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.buffer.flush()
    }
}

impl Pipe {
    fn unless_closed<T>(
        &mut self,
        otherwise: T,
        action: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> io::Result<T> {
        let outcome = match &mut self.file {
            _ if self.closed => return Ok(otherwise),
            Some(file) => action(file),
            None => action(&mut io::stdout()),
        };
        self.closed = outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::BrokenPipe);
        if self.closed { Ok(otherwise) } else { outcome }
    }
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(bytes.len(), |out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed((), |out| out.flush())
    }
}

/// Whether `path` is another name for standard output.
pub(crate) fn is_stdout(path: &Path) -> bool {
    is_standard_stream(path) || ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].map(Path::new).contains(&path)
}
