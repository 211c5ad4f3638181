use serde::{Deserialize, Serialize};

use super::{Colour, MortarType, Tooling, is_default, is_one, one};
use crate::measure::Length;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WallType {
    pub name: String,
    /// Outside first.
    pub layers: Vec<Layer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Layer {
    Masonry(Masonry),
    Air(Sheet),
    Insulation(Sheet),
    Sheathing(Sheet),
    Concrete(Sheet),
    Studs(Studs),
    /// This and primer are spread on the next layer, and take no room.
    VapourBarrier,
    Primer,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Masonry {
    pub name: String,
    pub unit: String,
    pub bond: String,
    /// The thickness in unit widths.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub wythes: u8,
    #[serde(default, skip_serializing_if = "is_default")]
    pub joint: Option<Length>,
    /// How much each head joint may be opened or tightened to avoid cutting.
    #[serde(default, skip_serializing_if = "is_default")]
    pub joint_tolerance: Length,
    /// For bonds that have a header course every so many courses.
    #[serde(default, skip_serializing_if = "is_default")]
    pub header_every: Option<u8>,
    /// For wild bond.
    #[serde(default, skip_serializing_if = "is_default")]
    pub seed: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub colour: Option<Colour>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tooling: Tooling,
    #[serde(default, skip_serializing_if = "is_default")]
    pub mortar: Option<MortarType>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub mortar_colour: Option<Colour>,
    /// Rounds its corners, jambs and ends, where its unit's family has the shapes for that.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bullnose: bool,
    /// The paths of pictures of single unit faces, which are drawn in place of its colour and its texture.
    #[serde(default, skip_serializing_if = "is_default")]
    pub photos: Vec<String>,
}

/// A layer that is not laid in units.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheet {
    pub thickness: Length,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Studs {
    pub thickness: Length,
    pub spacing: Length,
}

impl Layer {
    pub fn name(&self) -> &str {
        match self {
            Self::Masonry(masonry) => &masonry.name,
            Self::Air(_) => "air space",
            Self::Insulation(_) => "insulation",
            Self::Sheathing(_) => "sheathing",
            Self::Concrete(_) => "concrete",
            Self::Studs(_) => "studs",
            Self::VapourBarrier => "vapour barrier",
            Self::Primer => "primer",
        }
    }

    /// As it is given. That of masonry follows from its unit instead.
    pub fn thickness(&self) -> Length {
        match self {
            Self::Air(sheet) | Self::Insulation(sheet) | Self::Sheathing(sheet) | Self::Concrete(sheet) => {
                sheet.thickness
            }
            Self::Studs(studs) => studs.thickness,
            Self::Masonry(_) | Self::VapourBarrier | Self::Primer => Length::ZERO,
        }
    }

    pub fn is_film(&self) -> bool {
        matches!(self, Self::VapourBarrier | Self::Primer)
    }
}

impl Masonry {
    pub fn new(name: &str, unit: &str, bond: &str) -> Self {
        Self {
            name: name.into(),
            unit: unit.into(),
            bond: bond.into(),
            wythes: 1,
            joint: None,
            joint_tolerance: Length::ZERO,
            header_every: None,
            seed: 0,
            colour: None,
            tooling: Tooling::default(),
            mortar: None,
            mortar_colour: None,
            bullnose: false,
            photos: Vec::new(),
        }
    }
}

impl WallType {
    pub fn masonry(&self) -> impl DoubleEndedIterator<Item = &Masonry> {
        self.layers.iter().filter_map(|layer| if let Layer::Masonry(masonry) = layer { Some(masonry) } else { None })
    }
}
