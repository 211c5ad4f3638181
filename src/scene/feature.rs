use serde::{Deserialize, Serialize};

use super::{BarSize, Facade, Lod, is_default, is_one, one};
use crate::measure::{Interval, Length, Rect};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Feature {
    Opening(Opening),
    MovementJoint(MovementJoint),
    Facade(Facade),
    VerticalBars(VerticalBars),
    BondBeam(BondBeam),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Opening {
    pub name: String,
    pub at: Length,
    pub bottom: Length,
    pub width: Length,
    pub height: Length,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Option<Lod>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MovementJoint {
    pub name: String,
    pub at: Length,
    /// The clear gap; one head joint unless given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub width: Option<Length>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Option<Lod>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VerticalBars {
    pub name: String,
    pub bar: BarSize,
    pub spacing: Length,
    #[serde(default, skip_serializing_if = "is_default")]
    pub layer: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BondBeam {
    pub name: String,
    pub course: u32,
    pub bar: BarSize,
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub bars: u8,
    #[serde(default, skip_serializing_if = "is_default")]
    pub layer: Option<String>,
}

impl Opening {
    pub fn rect(&self) -> Rect {
        Rect {
            along: Interval::new(self.at, self.at + self.width),
            up: Interval::new(self.bottom, self.bottom + self.height),
        }
    }
}

impl Feature {
    pub fn name(&self) -> &str {
        match self {
            Self::Opening(Opening { name, .. })
            | Self::MovementJoint(MovementJoint { name, .. })
            | Self::Facade(Facade { name, .. })
            | Self::VerticalBars(VerticalBars { name, .. })
            | Self::BondBeam(BondBeam { name, .. }) => name,
        }
    }

    pub fn name_mut(&mut self) -> &mut String {
        match self {
            Self::Opening(Opening { name, .. })
            | Self::MovementJoint(MovementJoint { name, .. })
            | Self::Facade(Facade { name, .. })
            | Self::VerticalBars(VerticalBars { name, .. })
            | Self::BondBeam(BondBeam { name, .. }) => name,
        }
    }

    /// What the trade calls it.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Opening(opening) if opening.bottom <= Length::ZERO => "door",
            Self::Opening(_) => "window",
            Self::MovementJoint(_) => "movement joint",
            Self::Facade(_) => "facade region",
            Self::VerticalBars(_) => "vertical bars",
            Self::BondBeam(_) => "bond beam",
        }
    }

    /// The size of its bars and the layer named for them, if it is reinforcement.
    pub fn reinforcement(&self) -> Option<(BarSize, Option<&str>)> {
        match self {
            Self::VerticalBars(VerticalBars { bar, layer, .. }) | Self::BondBeam(BondBeam { bar, layer, .. }) => {
                Some((*bar, layer.as_deref()))
            }
            _ => None,
        }
    }

    pub fn lod(&self) -> Option<Lod> {
        match self {
            Self::Opening(Opening { lod, .. })
            | Self::MovementJoint(MovementJoint { lod, .. })
            | Self::Facade(Facade { lod, .. }) => *lod,
            Self::VerticalBars(_) | Self::BondBeam(_) => None,
        }
    }

    pub fn set_lod(&mut self, own: Option<Lod>) {
        if let Self::Opening(Opening { lod, .. })
        | Self::MovementJoint(MovementJoint { lod, .. })
        | Self::Facade(Facade { lod, .. }) = self
        {
            *lod = own;
        }
    }

    /// Where it lies on a wall with this `face`. A joint has no width here.
    pub fn rect(&self, face: Rect) -> Option<Rect> {
        match self {
            Self::Opening(opening) => Some(opening.rect()),
            Self::MovementJoint(joint) => Some(Rect { along: Interval::new(joint.at, joint.at), up: face.up }),
            Self::Facade(facade) => Some(facade.rect(face.along.to)),
            Self::VerticalBars(_) | Self::BondBeam(_) => None,
        }
    }

    /// The inverse of [`Self::rect`].
    pub fn place(&mut self, rect: Rect, face: Rect) {
        let (along, up) = (rect.along, rect.up);
        match self {
            Self::Opening(opening) => {
                (opening.at, opening.width, opening.bottom, opening.height) =
                    (along.from, along.size(), up.from, up.size());
            }
            Self::MovementJoint(joint) => joint.at = along.from,
            Self::Facade(facade) => {
                let width = (along.to != face.along.to).then_some(along.size());
                (facade.at, facade.width, facade.bottom, facade.height) = (along.from, width, up.from, up.size());
            }
            Self::VerticalBars(_) | Self::BondBeam(_) => {}
        }
    }

    pub(super) fn shift(&mut self, by: Length) {
        match self {
            // What starts at the corner stays with the corner.
            Self::Facade(facade) if facade.at.is_zero() => {}
            Self::Opening(Opening { at, .. })
            | Self::MovementJoint(MovementJoint { at, .. })
            | Self::Facade(Facade { at, .. }) => {
                *at += by;
            }
            Self::VerticalBars(_) | Self::BondBeam(_) => {}
        }
    }

    pub(super) fn mirror(&mut self, length: Length) {
        let face = Rect { along: Interval::new(Length::ZERO, length), up: Interval::default() };
        if let Some(Rect { along, up }) = self.rect(face) {
            self.place(Rect { along: Interval::new(length - along.to, length - along.from), up }, face);
        }
    }
}
