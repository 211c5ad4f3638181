use serde::{Deserialize, Serialize};

use super::{
    BondBeam, Coping, Facade, Flashing, Foundation, JointReinforcement, Lod, MovementJoint, Niche, Opening, Parapet,
    Pilaster, ReliefAngle, Sleeve, Ties, VerticalBars,
};
use crate::measure::{Interval, Length, Rect};

/// Declares the features, each of which has a `name` and a `lod`, with what the trade calls them.
macro_rules! features {
    ($($kind:ident: $word:literal,)*) => {
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub enum Feature {
            $($kind($kind),)*
        }

        impl Feature {
            pub fn name(&self) -> &str {
                match self { $(Self::$kind(own) => &own.name,)* }
            }

            pub fn name_mut(&mut self) -> &mut String {
                match self { $(Self::$kind(own) => &mut own.name,)* }
            }

            pub fn lod(&self) -> Option<Lod> {
                match self { $(Self::$kind(own) => own.lod,)* }
            }

            pub fn set_lod(&mut self, lod: Option<Lod>) {
                match self { $(Self::$kind(own) => own.lod = lod,)* }
            }

            pub fn kind(&self) -> &'static str {
                match self {
                    Self::Opening(opening) if opening.bottom <= Length::ZERO => "door",
                    $(Self::$kind(_) => $word,)*
                }
            }
        }
    };
}

features! {
    Opening: "window",
    MovementJoint: "movement joint",
    Facade: "facade region",
    VerticalBars: "vertical bars",
    BondBeam: "bond beam",
    JointReinforcement: "joint reinforcement",
    Pilaster: "pilaster",
    Niche: "niche",
    ReliefAngle: "relief angle",
    Foundation: "foundation",
    Parapet: "parapet",
    Coping: "coping",
    Flashing: "flashing",
    Ties: "ties",
    Sleeve: "sleeve",
}

fn rect(at: Length, width: Length, bottom: Length, height: Length) -> Rect {
    Rect { along: Interval::new(at, at + width), up: Interval::new(bottom, bottom + height) }
}

impl Niche {
    pub fn rects(&self) -> impl Iterator<Item = Rect> + use<> {
        let (first, pitch) = (rect(self.at, self.width, self.bottom, self.height), self.pitch());
        (0..i64::from(self.count)).map(move |index| Rect { along: first.along.shifted(pitch * index), ..first })
    }

    pub fn pitch(&self) -> Length {
        self.spacing.unwrap_or(Length::inches(48))
    }
}

impl Sleeve {
    pub fn rect(&self) -> Rect {
        rect(self.at, self.width, self.bottom, self.height.unwrap_or(self.width))
    }
}

impl Feature {
    /// Whether it only shapes or colours the bonded masonry.
    pub fn is_plain(&self) -> bool {
        match self {
            Self::Opening(own) => {
                let has_parts = own.sill.is_some() || own.frame.is_some() || !own.lintels.is_empty();
                !has_parts && !own.returns && !own.flashing && own.jamb_bar.is_none()
            }
            other => matches!(other, Self::Facade(_) | Self::Niche(_)),
        }
    }

    /// The names of layers that it may give, or leave to the usual one.
    pub fn layers_mut(&mut self) -> Vec<&mut Option<String>> {
        match self {
            Self::VerticalBars(VerticalBars { layer, .. })
            | Self::BondBeam(BondBeam { layer, .. })
            | Self::JointReinforcement(JointReinforcement { layer, .. })
            | Self::MovementJoint(MovementJoint { layer, .. }) => vec![layer],
            Self::Opening(opening) => opening.lintels.iter_mut().map(|lintel| &mut lintel.layer).collect(),
            _ => Vec::new(),
        }
    }

    /// Where it lies on a wall with this `face`, if it has a place that can be moved. A joint has no width here, and
    /// what lies in a bed joint has no height.
    pub fn rect(&self, face: Rect) -> Option<Rect> {
        match self {
            Self::Opening(opening) => Some(opening.rect()),
            Self::MovementJoint(joint) => Some(Rect { along: Interval::new(joint.at, joint.at), up: face.up }),
            Self::Facade(facade) => Some(facade.rect(face.along.to)),
            Self::Pilaster(own) => Some(rect(own.at, own.width, Length::ZERO, own.height.unwrap_or(face.up.to))),
            Self::Niche(niche) => niche.rects().next(),
            Self::Sleeve(sleeve) => Some(sleeve.rect()),
            &Self::ReliefAngle(ReliefAngle { up, .. }) | &Self::Flashing(Flashing { up, .. }) => {
                Some(Rect { up: Interval::new(up, up), ..face })
            }
            _ => None,
        }
    }

    /// The inverse of [`Self::rect`].
    pub fn place(&mut self, Rect { along, up }: Rect, face: Rect) {
        let sizes = (along.from, along.size(), up.from, up.size());
        match self {
            Self::Opening(Opening { at, width, bottom, height, .. })
            | Self::Niche(Niche { at, width, bottom, height, .. }) => (*at, *width, *bottom, *height) = sizes,
            Self::MovementJoint(joint) => joint.at = along.from,
            Self::Facade(facade) => {
                let width = (along.to != face.along.to).then_some(along.size());
                (facade.at, facade.width, facade.bottom, facade.height) = (along.from, width, up.from, up.size());
            }
            Self::Pilaster(own) => {
                (own.at, own.width, own.height) = (along.from, along.size(), (up.to != face.up.to).then_some(up.to));
            }
            Self::Sleeve(own) => {
                let diameter = if along.size() == own.width { up.size() } else { along.size() };
                (own.at, own.bottom, own.height) = (along.from, up.from, own.height.map(|_| up.size()));
                own.width = if own.height.is_some() { along.size() } else { diameter };
            }
            Self::ReliefAngle(ReliefAngle { up: own, .. }) | Self::Flashing(Flashing { up: own, .. }) => *own = up.from,
            _ => {}
        }
    }

    pub(super) fn shift(&mut self, by: Length) {
        match self {
            // What starts at the corner stays with the corner.
            Self::Facade(facade) if facade.at.is_zero() => {}
            Self::Opening(Opening { at, .. })
            | Self::MovementJoint(MovementJoint { at, .. })
            | Self::Facade(Facade { at, .. })
            | Self::Pilaster(Pilaster { at, .. })
            | Self::Niche(Niche { at, .. })
            | Self::Sleeve(Sleeve { at, .. }) => *at += by,
            _ => {}
        }
    }

    pub fn mirror(&mut self, face: Rect) {
        let Some(Rect { along, up }) = self.rect(face) else { return };
        let last = if let Self::Niche(niche) = self { niche.rects().last() } else { None };
        let from = face.along.to - last.map_or(along.to, |last| last.along.to);
        self.place(Rect { along: Interval::new(from, from + along.size()), up }, face);
    }
}
