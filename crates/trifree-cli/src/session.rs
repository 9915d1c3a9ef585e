//! What one run of the command shares: its console, and the files that it has laid claim to.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use same_file::is_same_file;

use crate::console::Console;

pub(crate) struct Session<'a> {
    pub(crate) console: &'a Console,
    stdin_taken: Cell<bool>,
    inputs: RefCell<Vec<PathBuf>>,
    outputs: RefCell<Vec<PathBuf>>,
}

impl<'a> Session<'a> {
    pub(crate) fn new(console: &'a Console) -> Self {
        Self {
            console,
            stdin_taken: Cell::new(false),
            inputs: RefCell::default(),
            outputs: RefCell::default(),
        }
    }

    /// Notes a file that will be read, and that no output may replace.
    pub(crate) fn claim_input(&self, path: &Path) -> Result<()> {
        self.claim_replaceable_input(path)?;
        self.protect(path)
    }

    /// Keeps every output from replacing the input at `path`.
    pub(crate) fn protect(&self, path: &Path) -> Result<()> {
        // The shell may have connected standard input to the very file that is to be written.
        let path = if is_standard_stream(path) { Path::new("/dev/stdin") } else { path };
        self.outputs.borrow().iter().try_for_each(|output| refuse_overwrite(path, output))?;
        self.inputs.borrow_mut().push(path.to_owned());
        Ok(())
    }

    /// Notes a file that will be read, and that an output may replace: a matching that is being improved.
    pub(crate) fn claim_replaceable_input(&self, path: &Path) -> Result<()> {
        let twice = is_standard_stream(path) && self.stdin_taken.replace(true);
        ensure!(!twice, "standard input (`-`) can stand for only one of the files");
        Ok(())
    }

    /// Notes a file that will be written.
    pub(crate) fn claim_output(&self, path: &Path) -> Result<()> {
        self.inputs.borrow().iter().try_for_each(|input| refuse_overwrite(input, path))?;
        self.outputs.borrow_mut().push(path.to_owned());
        Ok(())
    }
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

fn refuse_overwrite(input: &Path, output: &Path) -> Result<()> {
    // The comparison opens both, which would disturb a named pipe.
    if input.is_file() && output.is_file() && is_same_file(input, output).unwrap_or(false) {
        bail!("{} is an input of this command; choose another name for the output", output.display());
    }
    Ok(())
}
