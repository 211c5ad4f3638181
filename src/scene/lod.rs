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
    /// The levels that look different from each other.
    pub const DRAWN: [Self; 5] = [Self::MidPlane, Self::Layers, Self::Pattern, Self::Coordination, Self::Units];

    pub fn shows(self) -> &'static str {
        match self {
            Self::MidPlane => "the wall's mid-plane",
            Self::Layers => "solid layers, with openings",
            Self::Pattern => "the layers, faced with the true pattern",
            Self::Coordination => "also the grouted cells and bond beams that other trades must avoid",
            Self::Units | Self::Accessories => "every unit, with its cores and cuts, in mortar",
        }
    }
}

fn unknown(level: impl fmt::Display) -> String {
    format!("{level} is not a level of development; use 100, 200, 300, 350, 400 or 500")
}

impl TryFrom<u16> for Lod {
    type Error = String;

    fn try_from(level: u16) -> Result<Self, String> {
        let mut all = Self::DRAWN.into_iter().chain([Self::Accessories]);
        all.find(|&lod| lod as u16 == level).ok_or_else(|| unknown(level))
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
    /// The surround of an opening, the strip along a joint, or a facade region.
    Feature(String),
    /// An opening with the fields above and below it.
    Bay(String),
    Above(String),
    Below(String),
    FirstField,
    FieldAfter(String),
}

impl RegionKey {
    pub fn feature(&self) -> Option<&str> {
        match self {
            Self::Feature(name) | Self::Bay(name) | Self::Above(name) | Self::Below(name) | Self::FieldAfter(name) => {
                Some(name)
            }
            Self::Wall | Self::Corner(_) | Self::FirstField => None,
        }
    }

    pub(super) fn rename(&mut self, old: &str, new: &str) {
        if let Self::Feature(name) | Self::Bay(name) | Self::Above(name) | Self::Below(name) | Self::FieldAfter(name) =
            self
            && name == old
        {
            new.clone_into(name);
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RegionLod {
    pub region: RegionKey,
    pub lod: Lod,
}
