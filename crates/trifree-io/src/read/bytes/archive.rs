//! Takes the one graph out of a zip or tar archive.
//!
//! Only the whole list of members shows which one that is, so the archive is copied to a temporary file.
//! No member's name is ever used as a path.

use std::io::{self, Read, Seek, SeekFrom};

use tempfile::SpooledTempFile;

use super::compression::Source;
use crate::read::common::{Format, MAX_ARCHIVE_BYTES, Result, abridged, counted, ensure, fault, quoted};

/// A smaller archive needs no disk.
const IN_MEMORY_BYTES: usize = 4 << 20;
/// How the names of a graph's companions start or end, in lower case.
const COMPANION_STARTS: &[&str] =
    &[".", "readme", "license", "licence", "copying", "citation", "licenses.", "meta.", "ent.", "rel."];
const COMPANION_ENDS: &[&str] =
    &[".html", ".htm", ".md", ".pdf", ".png", ".jpg", ".gif", ".bib", ".nodes", ".types", "_labels"];
/// A message names this many members.
const SHOWN_MEMBERS: usize = 4;

/// The bytes of the graph, its name, and how many other files the archive holds.
pub fn member_of(archive: Source, is_tar: bool) -> Result<(Source, String, usize)> {
    if is_tar { from_tar(archive) } else { from_zip(archive) }
}

fn from_zip(source: Source) -> Result<(Source, String, usize)> {
    let damaged = |error| fault!("the zip archive is truncated, damaged or of an unusual kind ({error})");
    let mut archive = zip::ZipArchive::new(spool(source, "zip")?).map_err(damaged)?;
    let mut files = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(damaged)?;
        files.extend(file.is_file().then(|| (String::from_utf8_lossy(file.name_raw()).into_owned(), index)));
    }
    let is_document = files.iter().any(|(name, _)| name == "[Content_Types].xml" || name == "mimetype");
    ensure!(!is_document, "this is a spreadsheet or another office document; save the sheet as CSV");
    let has_arrays = files.iter().any(|(name, _)| name.ends_with(".npy"));
    ensure!(!has_arrays, "this is an archive of NumPy or SciPy; save the matrix with `scipy.io.mmwrite`");
    let (name, index) = choose(&files)?;
    let bytes = spool(archive.by_index(*index).map_err(damaged)?, "zip")?;
    Ok((Box::new(bytes), name.clone(), files.len() - 1))
}

fn from_tar(source: Source) -> Result<(Source, String, usize)> {
    let damaged = |error| fault!("the tar archive is truncated or damaged ({})", abridged(&error));
    let mut archive = tar::Archive::new(spool(source, "tar")?);
    let mut files = Vec::new();
    for entry in archive.entries().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        if entry.header().entry_type().is_file() {
            let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
            files.push((name, (entry.raw_file_position(), entry.size())));
        }
    }
    let (name, (start, size)) = choose(&files)?;
    let mut bytes = archive.into_inner();
    bytes.seek(SeekFrom::Start(*start)).map_err(damaged)?;
    Ok((Box::new(bytes.take(*size)), name.clone(), files.len() - 1))
}

fn spool(source: impl Read, kind: &str) -> Result<SpooledTempFile> {
    let failed = |error| {
        fault!("the {kind} archive is truncated or damaged, or there is no room to unpack it ({error})")
    };
    let (mut copy, limit) = (SpooledTempFile::new(IN_MEMORY_BYTES), MAX_ARCHIVE_BYTES);
    let bytes = io::copy(&mut source.take(limit + 1), &mut copy).map_err(failed)?;
    ensure!(bytes <= limit, "the archive holds more than the limit of {} GiB; unpack it first", limit >> 30);
    copy.rewind().map(|()| copy).map_err(failed)
}

/// The only member that is no companion. SuiteSparse ships `x.mtx` with `x_b.mtx` and `x_nodename.txt`.
fn choose<T>(files: &[(String, T)]) -> Result<&(String, T)> {
    let base = |name: &str| name.rsplit(['/', '\\']).next().unwrap_or(name).to_ascii_lowercase();
    // `citations.txt` and `license_plates.csv` are no companions.
    let starts = |name: &str, start: &str| {
        let is_word =
            |rest: &str| !rest.starts_with(char::is_alphabetic) && Format::suggested_by(name).is_none();
        name.strip_prefix(start)
            .is_some_and(|rest| start.ends_with('.') || start == "readme" || is_word(rest))
    };
    let is_companion = |name: &str| {
        COMPANION_STARTS.iter().any(|start| starts(name, start))
            || COMPANION_ENDS.iter().any(|end| name.ends_with(end))
    };
    let graphs: Vec<&(String, T)> = files.iter().filter(|(name, _)| !is_companion(&base(name))).collect();
    let shortest = graphs.iter().min_by_key(|(name, _)| base(name).len());
    let shortest = shortest.ok_or_else(|| fault!("the archive holds no graph"))?;
    let stem = base(&shortest.0).strip_suffix(".mtx").map(|stem| format!("{stem}_"));
    let belongs = |name: &str| stem.as_ref().is_some_and(|stem| base(name).starts_with(stem));
    if graphs.iter().filter(|(name, _)| !belongs(name)).count() == 1 {
        return Ok(shortest);
    }
    // Beside `x.gml`, the file `x.txt` is a note.
    let is_marked = |name: &str| base(name).starts_with("out.") || Format::suggested_by(name).is_some();
    let is_note_on = |graph: &str, name: &str| {
        let has_its_stem = base(name).split('.').next() == base(graph).split('.').next();
        has_its_stem && !is_marked(name) && !base(name).contains("edge") && base(name).ends_with(".txt")
    };
    if let Some(marked) = graphs.iter().find(|(name, _)| is_marked(name))
        && graphs.iter().filter(|(name, _)| !is_note_on(&marked.0, name)).count() == 1
    {
        return Ok(marked);
    }
    let names = Vec::from_iter(graphs.iter().take(SHOWN_MEMBERS).map(|(name, _)| quoted(name))).join(", ");
    let files = counted(graphs.len(), "file");
    Err(fault!("the archive holds {files} that could be the graph, such as {names}; unpack it and name one"))
}
