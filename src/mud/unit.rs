//! A brick or block as it is laid: the part of its record that layout works with, checked.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::field::Field;
use super::gauge::Gauge;
use super::geometry::{self, Cores};
use super::record::{Flaw, Record};
use super::search::Module;
use super::terms::{Kind, Material, Shape};
use crate::measure::{Length, Solid, System};

const LEAST: Length = Length::millimetres(10);

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Arc<Record>", into = "Arc<Record>")]
pub struct Unit {
    pub name: String,
    /// What the trade calls it.
    pub title: String,
    pub kind: Kind,
    pub material: Material,
    /// The name of its family's stretcher.
    pub family: String,
    pub shape: Shape,
    /// This and the length are those that it is set out to. The joints take up what a product differs by.
    pub width: Length,
    pub height: Length,
    pub length: Length,
    pub joint: Length,
    pub gauge: Gauge,
    pub cores: Option<Cores>,
    /// Where the webs are lower than the unit, to let a bond beam through.
    pub web_height: Option<Length>,
    /// sRGB.
    pub colour: [u8; 3],
    pub record: Arc<Record>,
    /// Stands for the record, since every piece is hashed with its unit.
    fingerprint: u64,
    parts: OnceLock<Vec<Solid>>,
    /// Kept, since it is asked of every piece that is drawn.
    pub(super) is_profiled: OnceLock<bool>,
}

impl TryFrom<Arc<Record>> for Unit {
    type Error = Flaw;

    fn try_from(record: Arc<Record>) -> Result<Self, Flaw> {
        if let Some(field) =
            [Field::Name, Field::Material].into_iter().chain(Field::SIZES).find(|&own| !record.has(own))
        {
            return Err(Flaw::new(field, "it is missing"));
        }
        if !record.kind().is_masonry() {
            return Err(Flaw::new(Field::Kind, "only a brick, block or stone can be laid"));
        }
        let [width, height, length] = record.sizes().unwrap_or_default();
        if let Some(field) = Field::SIZES.into_iter().find(|&field| record.size(field) < Some(LEAST)) {
            return Err(Flaw::new(field, "it must be at least 10 mm"));
        }
        let usual = if record.system() == System::Imperial { Length::INCH * 3 / 8 } else { Length::millimetres(10) };
        let implied = record.size(Field::NominalLength).map(|nominal| nominal - length);
        let implied = implied.filter(|joint| (Length::MILLIMETRE..=Length::millimetres(25)).contains(joint));
        let joint = record.size(Field::Joint).or(implied).unwrap_or(usual);
        // A nominal size that is only a name, like the 3 in of a king brick, sets nothing out.
        let set_out = |size: Length, nominal, tolerance| {
            let near = |own: &Length| (*own - size).abs() <= record.tolerance(tolerance) && *own >= LEAST;
            record.size(nominal).map(|nominal| nominal - joint).filter(near).unwrap_or(size)
        };
        let mut hasher = DefaultHasher::new();
        record.hash(&mut hasher);
        let mut unit = Self {
            name: record.name().into(),
            title: record.title().into(),
            kind: record.kind(),
            material: record.material(),
            family: record.family().into(),
            shape: record.shape(),
            width: set_out(width, Field::NominalWidth, Field::WidthTolerance),
            height,
            length: set_out(length, Field::NominalLength, Field::LengthTolerance),
            joint,
            gauge: Gauge::of(&record, height, joint)?,
            cores: None,
            web_height: None,
            colour: record.colour().0,
            fingerprint: hasher.finish(),
            parts: OnceLock::new(),
            is_profiled: OnceLock::new(),
            record,
        };
        unit.cores = Cores::of(&unit)?;
        unit.web_height = unit
            .face_shell()
            .and(unit.record.size(Field::WebHeight).or(unit.shape.has_a_channel().then_some(height / 2)));
        geometry::check(&unit)?;
        Ok(unit)
    }
}

impl From<Unit> for Arc<Record> {
    fn from(unit: Unit) -> Self {
        unit.record
    }
}

impl Unit {
    pub fn module(&self) -> Module {
        Module { pitch: self.length + self.joint, gauge: self.gauge }
    }

    pub fn is_brick(&self) -> bool {
        matches!(self.kind, Kind::Brick | Kind::ThinBrick)
    }

    /// The thickness of a hollow unit's face shells, which alone are bedded.
    pub fn face_shell(&self) -> Option<Length> {
        self.cores.filter(Cores::are_cells).map(|cores| cores.shell)
    }

    /// The thickness of a lintel block's closed bottom.
    pub fn floor(&self) -> Option<Length> {
        self.face_shell().filter(|_| self.shape.whole() == Shape::Lintel)
    }

    /// Its solid as convex parts, in millimetres along its length, width and height. A custom mesh is ignored.
    pub fn parts(&self) -> &[Solid] {
        self.parts.get_or_init(|| geometry::parts(self))
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint == other.fingerprint && self.name == other.name
    }
}

impl Eq for Unit {}

impl Hash for Unit {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.fingerprint.hash(state);
    }
}
