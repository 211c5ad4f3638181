//! A bond as data: its repeating courses, and how each starts at a stopped end or a quoin.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::is_default;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bond {
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub about: String,
    /// How an `S` lies. An `H` is the same unit turned a quarter in plan.
    #[serde(default, skip_serializing_if = "is_default")]
    pub position: Position,
    /// Joints are meant to stand over joints.
    #[serde(default, skip_serializing_if = "is_default")]
    pub stacked: bool,
    /// Stretchers line only the two faces.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hollow: bool,
    /// Head joints are left open, wider by this much.
    #[serde(default, skip_serializing_if = "is_default")]
    pub gap: Option<Face>,
    /// The first course comes every so many courses, and the others take turns between.
    #[serde(default, skip_serializing_if = "is_default")]
    pub header_every: Option<u8>,
    /// Pairs of headers become stretchers at random.
    #[serde(default, skip_serializing_if = "is_default")]
    pub wild: Option<Wild>,
    /// A pattern without courses, for facade regions.
    #[serde(default, skip_serializing_if = "is_default")]
    pub panel: Option<PanelPattern>,
    /// From the bottom up.
    #[serde(default, skip_serializing_if = "is_default")]
    pub courses: Vec<BondCourse>,
    /// The courses on the other leg of a quoin. Unless given, the same ones a course later.
    #[serde(default, skip_serializing_if = "is_default")]
    pub return_courses: Vec<BondCourse>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BondCourse {
    #[serde(default, skip_serializing_if = "is_default")]
    pub start: Faces,
    pub repeat: Faces,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wild {
    pub most_stretchers: u8,
    pub most_steps: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PanelPattern {
    Herringbone,
    Basketweave,
}

/// The six ways a unit can lie in a wall.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Position {
    #[default]
    Stretcher,
    Header,
    Soldier,
    Sailor,
    Rowlock,
    Shiner,
}

impl Position {
    /// Which of a unit's length, width and height (0, 1, 2) lie along, through and up the wall.
    pub fn axes(self) -> [usize; 3] {
        match self {
            Self::Stretcher => [0, 1, 2],
            Self::Header => [1, 0, 2],
            Self::Soldier => [2, 1, 0],
            Self::Sailor => [1, 2, 0],
            Self::Rowlock => [2, 0, 1],
            Self::Shiner => [0, 2, 1],
        }
    }

    pub fn turned(self) -> Self {
        match self {
            Self::Stretcher => Self::Header,
            Self::Header => Self::Stretcher,
            Self::Soldier => Self::Sailor,
            Self::Sailor => Self::Soldier,
            Self::Rowlock => Self::Shiner,
            Self::Shiner => Self::Rowlock,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Stretcher => "stretcher",
            Self::Header => "header",
            Self::Soldier => "soldier",
            Self::Sailor => "sailor",
            Self::Rowlock => "rowlock",
            Self::Shiner => "shiner",
        }
    }
}

/// What one unit shows on the face of a course.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Face {
    Stretcher,
    Header,
    QueenCloser,
    /// A fraction of a stretcher.
    Bat(u8, u8),
}

impl TryFrom<String> for Face {
    type Error = String;

    fn try_from(word: String) -> Result<Self, String> {
        let bat = || {
            let (parts, whole) = word.split_once('/')?;
            let (parts, whole) = (parts.parse::<u8>().ok()?, whole.parse::<u8>().ok()?);
            (0 < parts && parts < whole && whole <= 12).then_some(Self::Bat(parts, whole))
        };
        match word.as_str() {
            "S" | "s" => Ok(Self::Stretcher),
            "H" | "h" => Ok(Self::Header),
            "Q" | "q" => Ok(Self::QueenCloser),
            _ => bat().ok_or(format!("\"{word}\" is not a unit's face; use S, H, Q or a fraction like 3/4")),
        }
    }
}

impl From<Face> for String {
    fn from(face: Face) -> Self {
        match face {
            Face::Stretcher => "S".into(),
            Face::Header => "H".into(),
            Face::QueenCloser => "Q".into(),
            Face::Bat(parts, whole) => format!("{parts}/{whole}"),
        }
    }
}

/// Faces from left to right, written like `"H Q S"`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Faces(pub Vec<Face>);

impl TryFrom<String> for Faces {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.split_whitespace().map(|word| Face::try_from(word.to_owned())).collect::<Result<_, _>>().map(Self)
    }
}

impl fmt::Display for Faces {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0.iter().map(|&face| String::from(face)).collect::<Vec<_>>().join(" "))
    }
}

impl From<Faces> for String {
    fn from(faces: Faces) -> Self {
        faces.to_string()
    }
}

impl Bond {
    pub fn label(&self) -> &str {
        if self.title.is_empty() { &self.name } else { &self.title }
    }

    pub fn has_headers(&self) -> bool {
        let mut faces = self.courses.iter().flat_map(|course| course.start.0.iter().chain(&course.repeat.0));
        faces.any(|&face| matches!(face, Face::Header | Face::QueenCloser))
    }

    /// One full period of courses, on the first leg of a quoin or on its return.
    pub fn period(&self, on_return: bool, header_every: Option<u8>) -> Vec<&BondCourse> {
        let own_return = on_return && !self.return_courses.is_empty();
        let listed = if own_return { &self.return_courses } else { &self.courses };
        let mut period: Vec<&BondCourse> = match (self.header_every, listed.split_first()) {
            (Some(usual), Some((headers, between))) if !between.is_empty() => {
                let every = usize::from(header_every.unwrap_or(usual));
                let count = if every % between.len() == 0 { every } else { every * between.len() };
                let course = |index: usize| {
                    if index.is_multiple_of(every) { headers } else { &between[(index - 1) % between.len()] }
                };
                (0..count).map(course).collect()
            }
            _ => listed.iter().collect(),
        };
        if on_return && !own_return && !period.is_empty() {
            period.rotate_left(1);
        }
        period
    }
}
