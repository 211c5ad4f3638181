use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::End;

/// A level of development.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "u16", into = "u16")]
pub enum Lod {
    MidPlane = 100,
    Layers = 200,
    #[default]
    Pattern = 300,
    Coordination = 350,
    Units = 400,
    Accessories = 500,
}

impl Lod {
    pub const ALL: [Self; 6] =
        [Self::MidPlane, Self::Layers, Self::Pattern, Self::Coordination, Self::Units, Self::Accessories];

    pub fn shows(self) -> &'static str {
        match self {
            Self::MidPlane => "the wall's mid-plane",
            Self::Layers => "solid layers, with openings",
            Self::Pattern => "the layers, faced with the true pattern",
            Self::Coordination => "also the bars, grout, lintels, joints and sleeves that other trades must avoid",
            Self::Units => "every unit, with its cores and cuts, in mortar",
            Self::Accessories => "also tooled joints, ties, flashing, weeps and sealant",
        }
    }
}

fn unknown(level: impl fmt::Display) -> String {
    format!("{level} is not a level of development; use 100, 200, 300, 350, 400 or 500")
}

impl TryFrom<u16> for Lod {
    type Error = String;

    fn try_from(level: u16) -> Result<Self, String> {
        Self::ALL.into_iter().find(|&lod| lod as u16 == level).ok_or_else(|| unknown(level))
    }
}

impl FromStr for Lod {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse::<u16>().map_err(|_| unknown(text))?.try_into()
    }
}

impl From<Lod> for u16 {
    fn from(lod: Lod) -> Self {
        lod as u16
    }
}

impl fmt::Display for Lod {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (*self as u16).fmt(formatter)
    }
}

/// Names a region of a wall by the feature that made it, so that its LOD stays with it when features move.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum RegionKey {
    Wall,
    Corner(End),
    /// The surround of an opening, the strip along a joint, and so on.
    Feature(String),
    /// This and the next three are the inner features of an opening. An arch counts as its lintel.
    Lintel(String),
    Sill(String),
    Jambs(String),
    Frame(String),
    /// An opening with the fields above and below it.
    Bay(String),
    Above(String),
    Below(String),
    FirstField,
    FieldAfter(String),
}

/// The name in a key, by whichever kind of reference `$key` is.
macro_rules! name_in {
    ($key:expr) => {
        match $key {
            Self::Feature(name)
            | Self::Lintel(name)
            | Self::Sill(name)
            | Self::Jambs(name)
            | Self::Frame(name)
            | Self::Bay(name)
            | Self::Above(name)
            | Self::Below(name)
            | Self::FieldAfter(name) => Some(name),
            Self::Wall | Self::Corner(_) | Self::FirstField => None,
        }
    };
}

impl RegionKey {
    pub fn feature(&self) -> Option<&str> {
        name_in!(self).map(String::as_str)
    }

    pub fn title(&self) -> String {
        match self {
            Self::Wall => "Whole wall".into(),
            Self::Corner(end) => end.pick("Left corner", "Right corner").into(),
            Self::Feature(name) => name.clone(),
            Self::Lintel(name) => format!("Head of {name}"),
            Self::Sill(name) => format!("Sill of {name}"),
            Self::Jambs(name) => format!("Jambs of {name}"),
            Self::Frame(name) => format!("Frame of {name}"),
            Self::Bay(name) => format!("Bay of {name}"),
            Self::Above(name) => format!("Field above {name}"),
            Self::Below(name) => format!("Field below {name}"),
            Self::FirstField => "First field".into(),
            Self::FieldAfter(name) => format!("Field after {name}"),
        }
    }

    /// How a message names it.
    pub fn subject(&self) -> String {
        match self {
            Self::Lintel(name) => format!("the lintel or arch of {name}"),
            Self::Sill(name) => format!("the sill of {name}"),
            Self::Jambs(name) => format!("the jambs of {name}"),
            Self::Frame(name) => format!("the frame of {name}"),
            other => other.title(),
        }
    }

    /// The same at the start of a sentence.
    pub fn leading_subject(&self) -> String {
        if self.is_inner() { self.subject().replacen('t', "T", 1) } else { self.subject() }
    }

    pub fn is_inner(&self) -> bool {
        matches!(self, Self::Lintel(_) | Self::Sill(_) | Self::Jambs(_) | Self::Frame(_))
    }

    pub(super) fn rename(&mut self, old: &str, new: &str) {
        name_in!(self).filter(|name| *name == old).into_iter().for_each(|name| new.clone_into(name));
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RegionLod {
    pub region: RegionKey,
    pub lod: Lod,
}
