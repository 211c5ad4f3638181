//! The lines and arcs of a plan, with its blocks put in their places.

use std::collections::{BTreeMap, HashMap};

use glam::{DAffine2, DVec2};

use crate::exchange::Progress;
use crate::words::decode;

const MOST_STEPS: usize = 5_000_000;
const MOST_NESTING: usize = 64;

/// In the drawing's own unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub from: DVec2,
    pub to: DVec2,
    /// The middle of an arc.
    pub through: Option<DVec2>,
}

impl Stroke {
    pub fn mapped(&self, to: impl Fn(DVec2) -> DVec2) -> Self {
        Self { from: to(self.from), to: to(self.to), through: self.through.map(to) }
    }
}

#[derive(Clone, Default)]
pub struct Plan {
    pub name: String,
    pub layers: BTreeMap<String, Vec<Stroke>>,
    /// The code of the unit that it says it is drawn in.
    pub(super) stated_unit: i64,
}

/// Its kind, and its values with their group codes.
struct Entity<'a>(&'a str, Vec<(i32, &'a str)>);

impl Entity<'_> {
    fn text(&self, code: i32) -> &str {
        self.1.iter().find(|own| own.0 == code).map_or("", |own| own.1)
    }

    fn number(&self, code: i32) -> Option<f64> {
        self.text(code).parse().ok()
    }

    fn point(&self, code: i32) -> DVec2 {
        DVec2::from([code, code + 10].map(|own| self.number(own).unwrap_or_default()))
    }
}

struct Reader<'a> {
    blocks: HashMap<String, &'a [Entity<'a>]>,
    plan: Plan,
    /// The blocks that are being placed, each inside the one before.
    path: Vec<String>,
    steps: usize,
}

impl Plan {
    pub fn read(bytes: &[u8], name: &str, progress: &Progress) -> Result<Self, String> {
        if bytes.starts_with(b"AutoCAD Binary") || bytes.starts_with(b"AC10") {
            return Err("it is a DWG or a binary DXF; save it as a text DXF".into());
        }
        let (text, mut all) = (decode(bytes), Vec::<Entity>::new());
        let mut lines = text.lines().map(str::trim).zip(1..);
        while let (Some((code, line)), Some((value, _)), false) =
            (lines.next(), lines.next(), all.last().is_some_and(|own| own.0 == "EOF"))
        {
            progress.reach(value.as_ptr() as usize - text.as_ptr() as usize, text.len())?;
            match code.parse().map_err(|_| format!("it is not a DXF file: line {line} is no group code"))? {
                0 => all.push(Entity(value, Vec::new())),
                code => all.last_mut().into_iter().for_each(|own| own.1.push((code, value))),
            }
        }
        if all.last().is_none_or(|own| own.0 != "EOF") {
            return Err("it is cut short, or is not a DXF file: its EOF is missing".into());
        }
        let section = |name: &str| {
            all.split(|own| own.0 == "ENDSEC")
                .find(|own| own.first().is_some_and(|own| own.text(2) == name))
                .unwrap_or_default()
        };
        let unit = section("HEADER")
            .first()
            .and_then(|own| own.1.windows(2).find(|pair| pair[0].1 == "$INSUNITS")?[1].1.parse().ok());
        let blocks = section("BLOCKS")
            .get(1..)
            .unwrap_or_default()
            .split(|own| own.0 == "ENDBLK")
            .filter_map(|own| Some((own.first()?.text(2).to_uppercase(), own)));
        let mut reader = Reader {
            blocks: blocks.collect(),
            plan: Self { name: name.into(), stated_unit: unit.unwrap_or(0), ..Self::default() },
            path: Vec::new(),
            steps: 0,
        };
        reader.place(section("ENTITIES"), DAffine2::IDENTITY, "0")?;
        if reader.plan.layers.is_empty() { Err("it has no lines or arcs".into()) } else { Ok(reader.plan) }
    }
}

/// Of corners that each have the bulge of the side after them.
fn polyline(corners: &[(DVec2, f64)], is_closed: bool) -> Vec<Stroke> {
    let side = |(&(from, bulge), &(to, _)): (&(DVec2, f64), &(DVec2, f64))| Stroke {
        from,
        to,
        through: (bulge.abs() > 1e-6).then(|| from.midpoint(to) - (to - from).perp() * bulge / 2.0),
    };
    corners.iter().zip(corners.iter().skip(1).chain(corners.first().filter(|_| is_closed))).map(side).collect()
}

/// At each corner, each of its lines lies so far along the mitre.
fn multiline(own: &Entity) -> Vec<Stroke> {
    let mut lines = BTreeMap::<usize, Vec<(DVec2, f64)>>::new();
    for values in own.1.chunk_by(|_, next| next.0 != 11).filter(|own| own[0].0 == 11) {
        let (corner, offsets) =
            (Entity("", values.to_vec()), values.windows(2).filter(|pair| (pair[0].0, pair[1].0) == (74, 41)));
        let (at, mitre) = (corner.point(11), corner.point(13));
        for (index, offset) in offsets.map(|pair| pair[1].1.parse().unwrap_or(0.0)).enumerate() {
            lines.entry(index).or_default().push((at + mitre * offset, 0.0));
        }
    }
    let is_closed = own.number(71).unwrap_or_default() as u32 & 2 == 2;
    lines.values().flat_map(|own| polyline(own, is_closed)).collect()
}

impl Reader<'_> {
    /// What is on layer 0 of a block takes the layer that the block is put on.
    fn place(&mut self, entities: &[Entity], place: DAffine2, inherited: &str) -> Result<(), String> {
        for (index, own) in entities.iter().enumerate().filter(|own| own.1.text(67) != "1") {
            self.steps += 1;
            if self.steps > MOST_STEPS {
                return Err(format!(
                    "with its blocks in place it has more than {} lines",
                    crate::words::grouped(MOST_STEPS as i64)
                ));
            }
            let layer = Some(own.text(8)).filter(|own| !["", "0"].contains(own)).unwrap_or(inherited);
            // What was mirrored is described from underneath.
            let is_mirrored = !["LINE", "MLINE"].contains(&own.0) && own.number(230).is_some_and(|z| z < 0.0);
            let place = place * DAffine2::from_scale(DVec2::new(if is_mirrored { -1.0 } else { 1.0 }, 1.0));
            let (flags, number) =
                (own.number(70).unwrap_or_default() as u32, |code| own.number(code).unwrap_or_default());
            let strokes = match own.0 {
                "LINE" => vec![Stroke { from: own.point(10), to: own.point(11), through: None }],
                "ARC" | "CIRCLE" => {
                    let (start, turn) = (number(50), 360.0 - (number(50) - number(51)).rem_euclid(360.0));
                    let point = |share: f64| {
                        own.point(10) + DVec2::from_angle((start + turn * share).to_radians()) * number(40)
                    };
                    let halves = if turn > 270.0 { &[[0.0, 0.5], [0.5, 1.0]][..] } else { &[[0.0, 1.0]] };
                    halves
                        .iter()
                        .map(|&[from, to]| Stroke {
                            from: point(from),
                            to: point(to),
                            through: Some(point(from.midpoint(to))),
                        })
                        .collect()
                }
                "LWPOLYLINE" => {
                    let corners = own
                        .1
                        .chunk_by(|_, next| next.0 != 10)
                        .filter(|own| own[0].0 == 10)
                        .map(|own| Entity("", own.to_vec()));
                    polyline(
                        &corners.map(|own| (own.point(10), own.number(42).unwrap_or_default())).collect::<Vec<_>>(),
                        flags & 1 == 1,
                    )
                }
                "POLYLINE" if flags & 0x50 == 0 => {
                    let corners = entities[index + 1..].iter().take_while(|own| own.0 == "VERTEX");
                    polyline(
                        &corners.map(|own| (own.point(10), own.number(42).unwrap_or_default())).collect::<Vec<_>>(),
                        flags & 1 == 1,
                    )
                }
                "MLINE" => multiline(own),
                "INSERT" => {
                    self.insert(own, place, layer)?;
                    continue;
                }
                _ => continue,
            };
            let placed = |own: Stroke| own.mapped(|at| place.transform_point2(at));
            let is_sane = |own: &Stroke| {
                own.from != own.to && [own.from, own.to].iter().chain(&own.through).all(|at| at.length() < 1e11)
            };
            self.steps += strokes.len();
            strokes
                .into_iter()
                .map(placed)
                .filter(is_sane)
                .for_each(|own| self.plan.layers.entry(layer.into()).or_default().push(own));
        }
        Ok(())
    }

    fn insert(&mut self, own: &Entity, place: DAffine2, layer: &str) -> Result<(), String> {
        let name = own.text(2).to_uppercase();
        let Some(&block) = self.blocks.get(&name) else { return Ok(()) };
        if self.path.contains(&name) || self.path.len() >= MOST_NESTING {
            return Err(format!(
                "its references loop, or are nested more than {MOST_NESTING} deep, at block \"{}\"",
                own.text(2)
            ));
        }
        self.path.push(name);
        let [scale, counts, spacing] =
            [41, 70, 44].map(|code| DVec2::from([code, code + 1].map(|code| own.number(code).unwrap_or(1.0))));
        let (turned, counts) = (
            DAffine2::from_angle_translation(own.number(50).unwrap_or_default().to_radians(), own.point(10)),
            counts.max(DVec2::ONE).as_uvec2(),
        );
        for (column, row) in (0..counts.x).flat_map(|column| (0..counts.y).map(move |row| (column, row))) {
            let by = glam::UVec2::new(column, row).as_dvec2() * spacing - block[0].point(10) * scale;
            self.place(block, place * turned * DAffine2::from_scale_angle_translation(scale, 0.0, by), layer)?;
        }
        self.path.pop();
        Ok(())
    }
}
