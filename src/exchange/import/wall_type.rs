//! Makes a masonry wall type that is as thick as a source's, and has its layers.

use std::collections::{BTreeMap, BTreeSet};

use super::{Report, unique};
use crate::layout::Section;
use crate::measure::{Length, System};
use crate::scene::{Catalog, Layer, Masonry, Measured, Scene, Sheet, Studs, WallType};

/// The commonest units of each thickness. Of two that fit alike, the earlier is taken.
const UNITS: [&str; 23] = [
    "CO8.8.16-STR",
    "CO4.8.16-STR",
    "CO6.8.16-STR",
    "CO10.8.16-STR",
    "CO12.8.16-STR",
    "CL92.57.194",
    "CL70.67.244",
    "TB16.57.194",
    "CO190.190.390-STR",
    "CO90.190.390-STR",
    "CO140.190.390-STR",
    "CL240.238.365-STR",
    "CO240.190.390-STR",
    "CO290.190.390-STR",
    "CO100.215.440-STR",
    "CO215.215.440-STR",
    "CL175.113.240-STR",
    "CL300.238.490-STR",
    "CL103.65.215",
    "CL115.71.240",
    "CL110.76.230",
    "CL90.57.190",
    "CL78.41.160",
];
/// A layer within this of its units' thickness needs nothing added.
const SLACK: Length = Length::millimetres(2);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stuff {
    Air,
    Lining,
    Insulation,
    Studs,
    Unknown,
    Concrete,
    Block,
    Brick,
}

/// What materials are called, in English, German, Dutch and French. The first that matches counts.
const WORDS: [(Stuff, &str); 7] = [
    (Stuff::Block, "block cmu blok parpaing kalksand porenbeton leichtbeton"),
    (Stuff::Brick, "brick ziegel klinker baksteen brique"),
    (Stuff::Lining, "gyp gips plaster putz board sheat ply osb tile render stucco siding coat finish enduit"),
    (Stuff::Studs, "stud furring framing 2x4 2x6 ständer"),
    (Stuff::Insulation, "insul dämm isol wool foam"),
    (Stuff::Air, "air cavity luft spouw"),
    (Stuff::Concrete, "concrete beton béton"),
];

fn stuff(material: &str) -> Stuff {
    let name = material.to_lowercase();
    WORDS
        .into_iter()
        .find(|(_, words)| words.split(' ').any(|word| name.contains(word)))
        .map_or(Stuff::Unknown, |own| own.0)
}

pub struct Types<'a> {
    system: System,
    catalog: &'a Catalog,
    names: BTreeSet<String>,
    made: BTreeMap<(String, Length), String>,
}

impl<'a> Types<'a> {
    pub fn new(system: System, catalog: &'a Catalog) -> Self {
        Self {
            system,
            catalog,
            names: catalog.wall_types.iter().map(|own| own.name.to_lowercase()).collect(),
            made: BTreeMap::new(),
        }
    }

    /// The name of the type, which is added to the scene if it is new.
    pub fn fitting(
        &mut self,
        kind: &str,
        layers: &[(String, Length)],
        thickness: Length,
        scene: &mut Scene,
        report: &mut Report,
    ) -> Result<String, String> {
        if let Some(name) = self.made.get(&(kind.into(), thickness)) {
            return Ok(name.clone());
        }
        let (size, is_whole) = (
            self.system.show(thickness),
            (layers.iter().map(|own| own.1).sum::<Length>() - thickness).abs() <= SLACK * 2,
        );
        let solid =
            [(layers.iter().max_by_key(|own| (own.1, stuff(&own.0))).map_or(kind, |own| &own.0).to_owned(), thickness)];
        let fitted = self.layers(layers, scene).filter(|_| is_whole).or_else(|| self.layers(&solid, scene));
        let layers = fitted.ok_or_else(|| format!("no unit suits its thickness of {size}"))?;
        let is_another = self.made.keys().any(|own| own.0 == kind);
        let name = unique(&if is_another { format!("{kind}, {size}") } else { kind.into() }, "Wall", &mut self.names);
        let word = |layer: &Layer| match layer {
            Layer::Masonry(own) if own.wythes > 1 => format!("{} wythes of {}", own.wythes, own.unit),
            Layer::Masonry(own) => own.unit.clone(),
            other => format!("{} {}", self.system.show(other.thickness()), other.name()),
        };
        report.note(
            &format!("Type \"{name}\""),
            format!("{size} thick, built as {}", layers.iter().map(word).collect::<Vec<_>>().join(" + ")),
        );
        scene.wall_types.push(WallType { name: name.clone(), layers });
        self.made.insert((kind.into(), thickness), name.clone());
        Ok(name)
    }

    /// Where no layer is masonry, the most solid one becomes that.
    fn layers(&self, source: &[(String, Length)], scene: &Scene) -> Option<Vec<Layer>> {
        let source: Vec<_> = source
            .iter()
            .filter(|own| own.1 >= Length::MILLIMETRE)
            .map(|(name, thickness)| {
                (
                    if self.catalog.unit(scene, name).is_some() { Stuff::Block } else { stuff(name) },
                    name,
                    thickness.rounded_to(super::step(self.system)),
                )
            })
            .collect();
        let core = (0..source.len())
            .max_by_key(|&index| (source[index].2 >= Length::millimetres(70), source[index].0, source[index].2))?;
        let (mut layers, leaves) = (Vec::new(), source.iter().filter(|own| own.0 >= Stuff::Block).count());
        for (index, &(stuff, material, thickness)) in source.iter().enumerate() {
            // Two leaves that touch have a joint between them.
            let room = thickness
                - if matches!(layers.last(), Some(Layer::Masonry(_))) { Length::millimetres(10) } else { Length::ZERO };
            let name = if leaves > 1 {
                format!("leaf {}", layers.iter().filter(|own| matches!(own, Layer::Masonry(_))).count() + 1)
            } else {
                "masonry".into()
            };
            let masonry = (stuff >= Stuff::Block || index == core)
                .then(|| self.masonry(&name, material, stuff, room, scene))
                .flatten();
            layers.extend(match (masonry, stuff) {
                (Some((own, left)), _) => [Layer::Masonry(own)]
                    .into_iter()
                    .chain((left > SLACK).then_some(Layer::Sheathing(Sheet { thickness: left })))
                    .collect(),
                (_, Stuff::Air) => vec![Layer::Air(Sheet { thickness })],
                (_, Stuff::Insulation) => vec![Layer::Insulation(Sheet { thickness })],
                (_, Stuff::Concrete) => vec![Layer::Concrete(Sheet { thickness })],
                (_, Stuff::Studs) if thickness >= Length::millimetres(38) => {
                    vec![Layer::Studs(Studs { thickness, spacing: Length::inches(16) })]
                }
                _ => vec![Layer::Sheathing(Sheet { thickness })],
            });
        }
        layers.dedup_by(|next, last| match (next, last) {
            (Layer::Sheathing(next), Layer::Sheathing(last)) => {
                last.thickness += next.thickness;
                true
            }
            _ => false,
        });
        (layers.len() <= 16 && layers.iter().any(|own| matches!(own, Layer::Masonry(_)))).then_some(layers)
    }

    /// The best that there is room for, and the room that it leaves.
    fn masonry(
        &self,
        name: &str,
        material: &str,
        stuff: Stuff,
        room: Length,
        scene: &Scene,
    ) -> Option<(Masonry, Length)> {
        let named = self.catalog.unit(scene, material);
        let is_concrete =
            ["concrete", "cmu", "beton", "béton"].iter().any(|word| material.to_lowercase().contains(word));
        let units = named.into_iter().chain(UNITS.iter().filter_map(|own| self.catalog.unit(scene, own)));
        let options = units.flat_map(|unit| (1..=4).map(move |wythes| (unit, wythes))).filter_map(|(unit, wythes)| {
            let own = Masonry { wythes, ..Masonry::new(name, &unit.name, "running") };
            let alone = WallType { name: String::new(), layers: vec![Layer::Masonry(own.clone())] };
            let left = Some(room - Section::new(&alone, Measured::Actual, scene, self.catalog)?.through.size())
                .filter(|own| *own >= -SLACK)?;
            // Each fault counts as so many millimetres that are left over.
            let faults = [
                (named.is_none_or(|own| own.name != unit.name), 100),
                (unit.is_brick() != (stuff == Stuff::Brick), if stuff >= Stuff::Block { 60 } else { 25 }),
                (is_concrete && !unit.name.starts_with("CO"), 20),
                (unit.joint.is_round_in_inches() != (self.system == System::Imperial), 15),
            ];
            let cost = faults.into_iter().filter(|own| own.0).map(|own| own.1).sum::<i64>()
                + i64::from(wythes) * 30
                + left.mm().abs() as i64;
            Some((cost, own, left))
        });
        options.min_by_key(|own| own.0).map(|(_, own, left)| (own, left))
    }
}
