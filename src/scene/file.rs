//! Reads and writes scene files.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::{fmt, fs};

use ron::extensions::Extensions;

pub use super::sink::{Sink, stream_atomically, write_atomically};
use super::{Catalog, FORMAT, Scene, WallId, ron_text, validate};
use crate::words::{decode, unknown};

const MOST_BYTES: u64 = 256 << 20;

/// Why a file cannot be read or written: the file, the line where there is one, and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct FileError {
    pub file: String,
    pub line: Option<usize>,
    pub cause: String,
}

impl fmt::Display for FileError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "{}:{line}: {}", self.file, self.cause),
            None => write!(formatter, "{}: {}", self.file, self.cause),
        }
    }
}

impl FileError {
    pub fn new(path: &Path, cause: impl fmt::Display) -> Self {
        Self { file: path.display().to_string(), line: None, cause: cause.to_string() }
    }
}

/// RON with optional values written bare, and `Opening(name: ..)` in one pair of brackets.
pub fn dialect() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES)
}

/// All of a file that is a `what`, unless it is larger than the most for that.
pub fn read(path: &Path, most_bytes: u64, what: &str) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    let too_large = || FileError::new(path, format!("it is larger than {} MB, the most for {what}", most_bytes >> 20));
    if fs::metadata(path).is_ok_and(|file| file.len() > most_bytes) {
        return Err(too_large());
    }
    let read = fs::File::open(path).and_then(|file| file.take(most_bytes + 1).read_to_end(&mut bytes));
    let size = read.map_err(|error| FileError::new(path, format!("it cannot be read: {error}")))?;
    if size as u64 > most_bytes { Err(too_large()) } else { Ok(bytes) }
}

/// Changes whenever what is in a scene's file does. `None` if there is none.
pub fn stamp(path: &Path) -> Option<String> {
    read(path, MOST_BYTES, "a scene").ok().map(|bytes| uuid::Uuid::new_v5(&uuid::Uuid::nil(), &bytes).to_string())
}

pub fn open(path: &Path, catalog: &Catalog) -> Result<Scene, FileError> {
    parse(&decode(&read(path, MOST_BYTES, "a scene")?), &path.display().to_string(), catalog)
}

/// Reads a scene from `text`. Errors name it as `file`.
pub fn parse(text: &str, file: &str, catalog: &Catalog) -> Result<Scene, FileError> {
    let error = |line, cause| FileError { file: file.into(), line: Some(line), cause };
    let line_of = |path: &str| text[..ron_text::offset_of(text, path)].matches('\n').count() + 1;
    let unreadable = |format: u64| {
        let advice = if format == 0 { "formats start at 1" } else { "open it with a newer Wythe" };
        error(line_of("format"), format!("it is in format {format}, and this Wythe reads format {FORMAT}; {advice}"))
    };
    let mut scene: Scene = in_any_case(text).map_err(|failure| match ron_text::format_number(text) {
        Some(format) if format > u64::from(FORMAT) => unreadable(format),
        _ if text.trim().is_empty() => error(1, "it is empty".into()),
        _ => error(failure.span.end.line, cause(failure.code)),
    })?;
    if scene.format != FORMAT {
        return Err(unreadable(scene.format.into()));
    }
    for (wall, number) in scene.walls.iter_mut().zip(0..) {
        Arc::make_mut(wall).id = WallId(number);
    }
    catalog.pack(&mut scene).map_err(|cause| FileError { file: file.into(), line: None, cause: cause.to_string() })?;
    validate::check(&scene, catalog, None).map_err(|fault| error(line_of(&fault.path), fault.message))?;
    Ok(scene)
}

/// Reads a scene, putting right the letter case of each field or kind that is unknown as it is written.
fn in_any_case(text: &str) -> ron::error::SpannedResult<Scene> {
    let (mut text, mut mended) = (Cow::from(text), HashSet::new());
    loop {
        let failure = match dialect().from_str(&text) {
            Err(failure) => failure,
            scene => return scene,
        };
        let (ron::Error::NoSuchStructField { expected, found, .. }
        | ron::Error::NoSuchEnumVariant { expected, found, .. }) = &failure.code
        else {
            return Err(failure);
        };
        let is_field = matches!(failure.code, ron::Error::NoSuchStructField { .. });
        match expected.iter().find(|own| own.eq_ignore_ascii_case(found)).filter(|&&own| mended.insert((own, is_field)))
        {
            Some(word) => text = ron_text::respelled(&text, word, is_field).into(),
            None => return Err(failure),
        }
    }
}

fn cause(error: ron::Error) -> String {
    match error {
        ron::Error::NoSuchStructField { expected, found, .. } => unknown("field", &found, expected.iter().copied()),
        ron::Error::NoSuchEnumVariant { expected, found, .. } => unknown("name", &found, expected.iter().copied()),
        ron::Error::MissingStructField { field, .. } => format!("the field \"{field}\" is missing"),
        ron::Error::DuplicateStructField { field, .. } => format!("the field \"{field}\" is given twice"),
        ron::Error::InvalidValueForType { expected, found } => format!("expected {expected}, but found {found}"),
        ron::Error::IntegerOutOfBounds => "this number is negative or too large".into(),
        ron::Error::Message(message) => message,
        ron::Error::ExpectedNamedStructLike(_) | ron::Error::ExpectedDifferentStructName { .. } => {
            "syntax error: expected an opening bracket".into()
        }
        syntax => format!("syntax error: {}", syntax.to_string().to_lowercase()),
    }
}

pub fn to_text(scene: &Scene) -> Result<String, ron::Error> {
    scene.system().writing(|| dialect().to_string(scene)).map(|compact| ron_text::laid_out(&compact))
}

pub fn save(scene: &Scene, path: &Path) -> Result<(), FileError> {
    let text = to_text(scene).map_err(|error| FileError::new(path, error))?;
    write_atomically(path, text.as_bytes())
}
