//! What the faces of a product and its joints look like, as the unit database and its layer describe them.

use crate::measure::Length;
use crate::mud::{Field, Group, Key, Material, Side, Unit};
use crate::scene::{Colour, Masonry, Tooling};

/// The numbers are those in `surface.wgsl`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Grain {
    #[default]
    Smooth = 0,
    Glazed = 1,
    WireCut = 2,
    Sanded = 3,
    Tumbled = 4,
    Split = 5,
    /// The open face of a concrete block.
    Porous = 6,
}

/// Parts of what makers call their textures.
const GRAINS: [(Grain, &[&str]); 5] = [
    (Grain::Glazed, &["glaz", "gloss", "polish", "enamel", "glasier"]),
    (Grain::Split, &["split", "rock", "pitch", "riven", "bossier"]),
    (Grain::Tumbled, &["tumbl", "rumbl", "reclaim", "antique", "distress"]),
    (Grain::WireCut, &["wire", "drag", "velour", "scratch"]),
    (Grain::Sanded, &["sand", "hand", "stock", "crease", "struck"]),
];

const NATURAL_MORTAR: Colour = Colour([0xc2, 0xba, 0xab]);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Finish {
    /// Of the ends, the front, the beds and the back, each with its amplitude from 1 to 10.
    pub grains: [(Grain, u8); 4],
    /// How much units differ in colour, from 0 to 9.
    pub range: u8,
    /// A colour that some of the units lean to.
    pub second: Option<Colour>,
    pub mortar: Colour,
    pub tooling: Tooling,
    /// In quarters of a millimetre.
    pub joint: u8,
    pub photos: Vec<String>,
    /// Of the face that a photo shows.
    pub length: Length,
}

impl Default for Finish {
    fn default() -> Self {
        let (grains, tooling) = ([(Grain::Smooth, 1); 4], Tooling::default());
        Self {
            grains,
            range: 0,
            second: None,
            mortar: NATURAL_MORTAR,
            tooling,
            joint: 40,
            photos: Vec::new(),
            length: Length::ZERO,
        }
    }
}

impl Finish {
    /// The joints alone, for units that are coloured to tell something.
    pub fn plain(unit: &Unit, layer: &Masonry) -> Self {
        let joint = (layer.joint.unwrap_or(unit.joint).mm() * 4.0).round() as u8;
        Self { mortar: layer.mortar_colour.unwrap_or(NATURAL_MORTAR), tooling: layer.tooling, joint, ..Self::default() }
    }

    pub fn of(unit: &Unit, layer: &Masonry) -> Self {
        let usual = if is_earthen(unit) && grain(unit, Side::Front).0 != Grain::Glazed { 5 } else { 8 };
        Self {
            grains: [Side::Left, Side::Front, Side::Top, Side::Back].map(|side| grain(unit, side)),
            range: (10 - unit.record.count(Field::Uniformity).unwrap_or(usual).clamp(1, 10)) as u8,
            second: unit.record.word(Field::SecondFamily).map(Colour::of).filter(|_| layer.colour.is_none()),
            photos: layer.photos.clone(),
            length: unit.length,
            ..Self::plain(unit, layer)
        }
    }
}

fn is_earthen(unit: &Unit) -> bool {
    matches!(unit.material, Material::Clay | Material::Adobe)
}

/// By the texture's name if that is known, and else by its amplitude.
fn grain(unit: &Unit, side: Side) -> (Grain, u8) {
    let (record, entries) = (&unit.record, unit.record.entries(Group::Texture));
    let of = |side: Side| {
        entries.iter().find(|&&own| record.word::<Side>(Key(Field::TextureFace, own)).unwrap_or_default() == side)
    };
    let entry = of(side).or(of(Side::Right).filter(|_| side == Side::Left)).or(of(Side::All));
    let words = entry.iter().flat_map(|&&own| [Field::Texture, Field::TextureType].map(|field| Key(field, own)));
    let words = words.filter_map(|key| record.text(key)).collect::<String>().to_lowercase();
    let named = GRAINS.iter().find(|(_, parts)| parts.iter().any(|part| words.contains(part))).map(|own| own.0);
    let amplitude = entry.and_then(|&own| record.count(Key(Field::Amplitude, own))).unwrap_or(match named {
        Some(Grain::Glazed) => 1,
        Some(Grain::Split) => 10,
        Some(Grain::Tumbled) => 7,
        Some(Grain::Sanded) => 6,
        _ => 3,
    });
    let usual = match amplitude {
        ..=1 => Grain::Glazed,
        9.. => Grain::Split,
        3.. if !is_earthen(unit) => Grain::Porous,
        7.. => Grain::Tumbled,
        5.. => Grain::Sanded,
        _ => Grain::Smooth,
    };
    (named.unwrap_or(usual), amplitude as u8)
}
