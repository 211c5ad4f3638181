//! The features that keep water out, tie leaves together, and let them move or be passed through.

use serde::{Deserialize, Serialize};

use super::{Colour, Lod, choice, is_default};
use crate::measure::Length;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MovementJoint {
    pub name: String,
    pub at: Length,
    /// The clear gap; one head joint unless given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub width: Option<Length>,
    /// Every masonry layer unless given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub layer: Option<String>,
    /// Blocks beside it are grooved for a gasket.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sash: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Option<Lod>,
}

choice!(CopingKind { CastStone: "cast stone", Metal: "metal" });

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Coping {
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub kind: CopingKind,
    #[serde(default, skip_serializing_if = "is_default")]
    pub overhang: Option<Length>,
    /// The longest piece.
    #[serde(default, skip_serializing_if = "is_default")]
    pub length: Option<Length>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub colour: Option<Colour>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Option<Lod>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Flashing {
    pub name: String,
    pub up: Length,
    /// Their spacing.
    #[serde(default, skip_serializing_if = "is_default")]
    pub weeps: Option<Length>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Option<Lod>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ties {
    pub name: String,
    /// The widest spacings.
    #[serde(default, skip_serializing_if = "is_default")]
    pub across: Option<Length>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub up: Option<Length>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Option<Lod>,
}

/// A hole through every layer, for a pipe or a duct.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sleeve {
    pub name: String,
    pub at: Length,
    pub bottom: Length,
    pub width: Length,
    /// It is round unless this is given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub height: Option<Length>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub unlined: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Option<Lod>,
}
