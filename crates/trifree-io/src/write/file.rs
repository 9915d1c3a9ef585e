//! An output file that is written whole or not at all.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// A file that takes its place only on [`commit`](OutputFile::commit). It is not buffered.
///
/// Dropping it earlier leaves the path as it was. A symbolic link is followed and an old file's permissions
/// are kept. A device or a named pipe cannot be replaced, so it is written directly.
///
/// ```
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("edges.txt");
/// let mut file = trifree_io::OutputFile::create(&path)?;
/// writeln!(file, "a b")?;
/// assert!(!path.exists());
/// file.commit()?;
/// assert_eq!(std::fs::read_to_string(&path)?, "a b\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct OutputFile(Destination);

#[derive(Debug)]
enum Destination {
    Direct(File),
    /// The draft is made by the first write, so that a process killed before then leaves nothing behind.
    Replace {
        path: PathBuf,
        draft: Option<NamedTempFile>,
    },
}

impl OutputFile {
    /// Prepares to write `path`.
    ///
    /// # Errors
    ///
    /// Fails now if that cannot work: for a folder, a missing folder, or a lack of permission.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => {
                return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"));
            }
            Ok(metadata) => {
                // This also tests the permission, which a rename would not.
                let file = OpenOptions::new().append(true).open(path)?;
                if !metadata.is_file() || names_a_descriptor(path) {
                    return Ok(Self(Destination::Direct(file)));
                }
            }
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        let path = follow_links(path);
        if path.as_os_str().to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::new(ErrorKind::IsADirectory, "it names a folder"));
        }
        draft_beside(&path)?;
        Ok(Self(Destination::Replace { path, draft: None }))
    }

    /// Puts the finished file in its place.
    ///
    /// # Errors
    ///
    /// Passes on the system's, and then leaves the path as it was.
    pub fn commit(self) -> io::Result<()> {
        let Destination::Replace { path, draft } = self.0 else { return Ok(()) };
        let draft = draft.map_or_else(|| draft_beside(&path), Ok)?;
        if let Ok(old) = fs::metadata(&path) {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.persist(&path).map(drop).map_err(|failure| failure.error)
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.0 {
            Destination::Direct(file) => file.write(bytes),
            Destination::Replace { draft: Some(draft), .. } => draft.as_file().write(bytes),
            Destination::Replace { path, draft } => draft.insert(draft_beside(path)?).as_file().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Such a path may lead to a plain file that the shell holds open, and that a rename would detach.
fn names_a_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|prefix| path.starts_with(prefix))
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path = folder_of(&path).join(target);
    }
    path
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = folder_of(path);
    let mut builder = tempfile::Builder::new();
    builder.prefix(".trifree-").suffix(".part");
    if let Some(permissions) = new_file_permissions() {
        builder.permissions(permissions);
    }
    // The library's own message would name the draft, which means nothing to the user.
    builder.tempfile_in(folder).map_err(|error| {
        let cause = match error.kind() {
            ErrorKind::NotFound => format!("the folder {} does not exist", folder.display()),
            kind => format!("no file can be made in {}: {kind}", folder.display()),
        };
        io::Error::new(error.kind(), cause)
    })
}

/// What `File::create` asks for, before the umask. A temporary file would be private.
fn new_file_permissions() -> Option<Permissions> {
    #[cfg(unix)]
    return Some(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    #[cfg(not(unix))]
    None
}
