//! What a mason would mention: where the work could not be as the bond and the gauge want it, with the numbers.

mod feature;

use serde::Serialize;

use super::aperture::{Aperture, Head};
use super::course::{Blemish, Fit};
use super::grid::SmartGrid;
use super::junction::Remark;
use super::panel::TIGHTEST_JOINT;
use super::site::Role;
use super::wall::{LaidLeaf, WallLayout};
use super::work::SLACK;
use crate::measure::{Interval, Length, System};
use crate::scene::{End, Opening, RegionKey, Wall};

/// A joint on the outside of a curve may be this many times the usual one.
const WIDEST_JOINT: i64 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    pub fn word(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Finding {
    pub rule: &'static str,
    pub severity: Severity,
    pub wall: String,
    pub message: String,
    /// Along and up the wall's face.
    #[serde(skip)]
    pub place: Option<(Length, Length)>,
    /// The feature that cannot be built.
    #[serde(skip)]
    pub subject: Option<RegionKey>,
    #[serde(skip)]
    pub cause: Option<Cause>,
}

/// What a check needs in order to judge a finding by its limits, and to mend it.
#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// The least change of the wall's length that would suit a layer's bond.
    Length {
        by: Length,
        layer: usize,
    },
    /// A feature is so far off the module.
    Feature {
        name: String,
        by: Length,
    },
    /// An opening's sill or head, or else the wall's top, is so far off the gauge.
    Height {
        opening: Option<String>,
        by: Length,
    },
    Lap {
        lap: Length,
        leaf: usize,
    },
    Piece {
        size: Length,
        half: Length,
    },
}

impl Finding {
    pub fn is_about(&self, feature: &str) -> bool {
        self.subject.as_ref().and_then(RegionKey::feature) == Some(feature)
    }
}

/// Collects the findings of one wall.
pub struct Survey<'a> {
    layout: &'a WallLayout,
    system: System,
    findings: Vec<Finding>,
}

impl<'a> Survey<'a> {
    /// `remarks` come with the other wall.
    pub fn of(layout: &'a WallLayout, remarks: &[(&Wall, Remark)], system: System) -> Vec<Finding> {
        let mut survey = Self { layout, system, findings: Vec::new() };
        for (index, leaf) in layout.leaves.iter().enumerate() {
            survey.length(leaf);
            survey.blemishes(leaf, index);
            survey.radius(leaf);
        }
        survey.heights();
        layout.wall.features.iter().for_each(|feature| survey.feature(feature));
        remarks.iter().for_each(|&(other, remark)| survey.junction(&other.name, remark));
        layout.steel.faults.iter().for_each(|(owner, fault)| survey.steel(owner, *fault));
        survey.findings.extend(layout.fittings.findings.iter().cloned());
        survey.findings
    }

    fn show(&self, length: Length) -> String {
        self.system.show(length)
    }

    fn add(&mut self, rule: &'static str, severity: Severity, place: Option<(Length, Length)>, message: String) {
        self.add_for(None, rule, severity, place, message);
    }

    fn add_for(
        &mut self,
        cause: Option<Cause>,
        rule: &'static str,
        severity: Severity,
        place: Option<(Length, Length)>,
        message: String,
    ) {
        if !self.findings.iter().any(|known| known.message == message) {
            self.findings.push(Finding {
                rule,
                severity,
                wall: self.layout.wall.name.clone(),
                message,
                place,
                subject: None,
                cause,
            });
        }
    }

    fn layer(&self, leaf: &LaidLeaf) -> String {
        let layer = &self.layout.grid(self.layout.section.plies[leaf.ply].layer).layer_name;
        if leaf.role == Role::Ply { format!("the {layer}") } else { format!("a facade region of the {layer}") }
    }

    fn own_stretch(leaf: &LaidLeaf) -> (Interval, Interval) {
        let patch = leaf.outline();
        (patch.along.grown(leaf.panel.plan.work.joint / 2), patch.up)
    }

    fn length(&mut self, leaf: &LaidLeaf) {
        let (along, up) = Self::own_stretch(leaf);
        let shared_with_the_wall = leaf.role != Role::Ply && leaf.panel.plan.work == *self.layout.section.facing_work();
        match leaf.panel.fit() {
            Fit::Broken { at, lose, gain } if along.contains(at) && !shared_with_the_wall => {
                let at = self.layout.along_wall(leaf, at);
                let layer = self.layout.section.plies[leaf.ply].layer;
                let cause = (leaf.role == Role::Ply)
                    .then_some(Cause::Length { by: if lose <= gain { lose } else { -gain }, layer });
                let [place, lose, gain] = [at, lose, gain].map(|length| self.show(length));
                let message = format!(
                    "The bond of {} is broken near {place}; {lose} longer or {gain} shorter would suit it",
                    self.layer(leaf)
                );
                let severity = if leaf.role == Role::Ply { Severity::Warning } else { Severity::Note };
                self.add_for(cause, "off-module", severity, Some((at, up.middle() - self.layout.wall.base)), message);
            }
            Fit::Stretched { by } if !shared_with_the_wall && !leaf.panel.plan.work.tolerance.is_zero() => {
                let joint = (leaf.panel.plan.work.pattern.joint + by).mm();
                let joint = if self.system == System::Metric {
                    format!("{joint:.1} mm")
                } else {
                    format!("{:.3}\"", joint / 25.4)
                };
                self.add(
                    "stretched-joints",
                    Severity::Note,
                    None,
                    format!("The head joints of {} are laid {joint} wide to suit its length", self.layer(leaf)),
                );
            }
            _ => {}
        }
    }

    /// Only the worst of each kind, since one bad length repeats up the wall.
    fn blemishes(&mut self, leaf: &LaidLeaf, index: usize) {
        let (along, up) = Self::own_stretch(leaf);
        let pattern = &leaf.panel.plan.work.pattern;
        for of_laps in [true, false] {
            let own = leaf.panel.blemishes.iter().filter_map(|&(blemish, height)| match blemish {
                Blemish::Lap { at, lap } => of_laps.then_some((lap, at, height)),
                Blemish::Piece { at, size } => (!of_laps).then_some((size, at, height)),
            });
            let Some((size, at, height)) =
                own.filter(|&(_, at, height)| along.contains(at) && up.contains(height)).min()
            else {
                continue;
            };
            let place = (self.layout.along_wall(leaf, at), height - self.layout.wall.base);
            let size = size.max(Length::ZERO);
            let (rule, cause) = if of_laps {
                ("short-lap", Cause::Lap { lap: size, leaf: index })
            } else {
                ("small-piece", Cause::Piece { size, half: pattern.least - pattern.joint })
            };
            // A piece that is cut askew is measured on its shorter face, which may be gone.
            let what = match (of_laps, size.is_zero()) {
                (true, true) => "a straight joint".to_owned(),
                (true, false) => format!("a lap of {}", self.show(size)),
                (false, true) => "a piece that is cut to a point".to_owned(),
                (false, false) => format!("a piece of {}", self.show(size)),
            };
            let at = self.show(place.0);
            let message = format!("There is too little room at {at} to bond {}: it has {what}", self.layer(leaf));
            self.add_for(Some(cause), rule, Severity::Warning, Some(place), message);
        }
    }

    fn radius(&mut self, leaf: &LaidLeaf) {
        let (plan, pattern) = (&leaf.panel.plan, &leaf.panel.plan.work.pattern);
        let longest = if pattern.is_regular(pattern.stretcher - pattern.joint) || plan.work.bond.wild.is_some() {
            pattern.stretcher
        } else {
            pattern.shortest_repeat()
        };
        let taper = longest.mm() * plan.work.depth.mm() / 2.0;
        let room = (pattern.joint - TIGHTEST_JOINT).min(pattern.joint * (WIDEST_JOINT - 1)).max(SLACK);
        let (radius, least) = (plan.axis.radius_mm().abs(), taper / room.mm());
        if radius < least {
            let [radius, least] = [radius, least].map(|mm| self.show(Length::from_mm(mm.round())));
            let message = format!(
                "A radius of {radius} is too tight for {}, whose units must be cut to a taper; it needs {least}, or shorter units",
                self.layer(leaf)
            );
            self.add("tight-radius", Severity::Warning, None, message);
        }
    }

    /// With heights above the wall's base.
    fn aperture(&self, opening: &Opening, grid: &SmartGrid) -> Aperture {
        let section = &self.layout.section;
        let ply = section.front_ply(grid.layer).unwrap_or_default();
        Aperture::new(opening, section, ply, Length::ZERO)
    }

    fn heights(&mut self) {
        let wall = &self.layout.wall;
        let profile = wall.profile();
        let level = profile
            .windows(2)
            .filter(|pair| pair[0].1 == pair[1].1)
            .map(|pair| (("The top".to_owned(), None), pair[0].0, pair[0].1));
        let (top, grids) = (wall.face().up.to, &self.layout.grids);
        let mut all: Vec<_> = level
            .map(|(what, at, height)| (what, at, grids.iter().map(|grid| (grid, height)).collect::<Vec<_>>()))
            .collect();
        for (word, end) in [("sill", End::From), ("head", End::To)] {
            for opening in wall.openings() {
                let apertures = grids.iter().map(|grid| (grid, self.aperture(opening, grid)));
                // The wall is cut to a curve whatever its height.
                let level = apertures
                    .filter(|(_, own)| own.head == Head::Square || (end == End::From && own.head != Head::Round));
                let heights = level
                    .map(|(grid, own)| (grid, own.rect.up.pick(end)))
                    .filter(|&(_, height)| Length::ZERO < height && height < top);
                all.push((
                    (format!("The {word} of {}", opening.name), Some(opening.name.clone())),
                    opening.at,
                    heights.collect(),
                ));
            }
        }
        for ((what, opening), at, heights) in all {
            let Some((grid, height)) = heights.into_iter().find(|(grid, height)| grid.gauge.misfit(*height) > SLACK)
            else {
                continue;
            };
            let below = grid.gauge.courses_in(height);
            let [own, lower, higher] =
                [height, grid.gauge.top_of(below), grid.gauge.top_of(below + 1)].map(|length| self.show(length));
            let message = format!(
                "{what}, at {own}, is off the gauge of the {}, so a course is ripped; {lower} or {higher} would suit it",
                grid.layer_name
            );
            self.add_for(
                Some(Cause::Height { opening, by: grid.gauge.misfit(height) }),
                "off-gauge",
                Severity::Warning,
                Some((at, height - SLACK)),
                message,
            );
        }
    }

    fn junction(&mut self, other: &str, remark: Remark) {
        match remark {
            Remark::Unbonded { end, why } => {
                let place = (self.layout.module.face.along.pick(end) - SLACK * end.outward(), Length::ZERO);
                self.add(
                    "unbonded-junction",
                    Severity::Note,
                    Some(place),
                    format!("The junction with {other} has a straight joint and needs ties: {why}"),
                );
            }
            Remark::Abutted(rect) => {
                for opening in self.layout.wall.openings().filter(|opening| !opening.rect().shared(rect).is_empty()) {
                    let place = Some((opening.rect().along.middle(), opening.rect().up.middle()));
                    self.add(
                        "opening-clash",
                        Severity::Warning,
                        place,
                        format!("{other} runs into the opening {}", opening.name),
                    );
                }
            }
            Remark::Overlap { length } => {
                let message =
                    format!("It lies in the same place as {other} for {}, and is left out there", self.show(length));
                self.add("walls-overlap", Severity::Warning, None, message);
            }
        }
    }
}
