//! Writes beside a file and renames, so that a failure at any point leaves the old file whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::Path;

use super::file::FileError;

/// A file that is being written. It keeps its first failure, so that writers need not look after every line.
pub struct Sink {
    out: BufWriter<File>,
    outcome: io::Result<()>,
}

impl Sink {
    fn attempt<T: Default>(&mut self, step: impl FnOnce(&mut BufWriter<File>) -> io::Result<T>) -> T {
        let done = self.outcome.is_ok().then(|| step(&mut self.out).map_err(|error| self.outcome = Err(error)));
        done.and_then(Result::ok).unwrap_or_default()
    }

    pub fn put(&mut self, bytes: &[u8]) {
        self.attempt(|out| out.write_all(bytes));
    }

    pub fn write_fmt(&mut self, text: std::fmt::Arguments) {
        self.attempt(|out| out.write_fmt(text));
    }

    /// How many bytes it has.
    pub fn size(&mut self) -> u64 {
        self.attempt(Seek::stream_position)
    }

    /// Writes over its first bytes, once all the rest is there.
    pub fn head(&mut self, bytes: &[u8]) {
        self.attempt(|out| out.seek(SeekFrom::Start(0)));
        self.put(bytes);
    }
}

pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    stream_atomically(path, |sink| {
        sink.put(bytes);
        Ok(())
    })
}

pub fn stream_atomically(path: &Path, fill: impl FnOnce(&mut Sink) -> Result<(), String>) -> Result<(), FileError> {
    // A link is followed, not replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let write = || -> io::Result<Result<(), String>> {
        let permissions = fs::metadata(&target).map(|old| old.permissions()).ok();
        if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
            return Err(io::Error::other("the file is read-only"));
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        if !folder.is_dir() {
            return Err(io::Error::other("its folder does not exist"));
        }
        let (file, beside) =
            tempfile::Builder::new().prefix(".wythe-").make_in(folder, |path| File::create_new(path))?.into_parts();
        let mut sink = Sink { out: BufWriter::new(file), outcome: Ok(()) };
        let filled = fill(&mut sink);
        sink.outcome?;
        if filled.is_ok() {
            let file = sink.out.into_inner()?;
            permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
            file.sync_all()?;
            beside.persist(&target)?;
        }
        Ok(filled)
    };
    write()
        .unwrap_or_else(|error| Err(format!("it cannot be saved: {error}")))
        .map_err(|cause| FileError::new(path, cause))
}
