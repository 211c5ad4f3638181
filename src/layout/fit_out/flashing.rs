//! Flashing, with its end dams, termination bar and weeps.

use super::Fitter;
use super::run::{Run, section};
use super::spots::{LEVEL, Spots};
use crate::layout::outline::Block;
use crate::layout::part::{Amount, Form, Part, PartKind};
use crate::measure::{Interval, Length, Rect};
use crate::scene::{End, Feature, Flashing, Opening, Parapet, RegionKey};

pub const SHEET: Length = Length::MILLIMETRE;
/// How far it is turned up the backup.
const UPSTAND: Length = Length::inches(8);
const DRIP: Length = Length::millimetres(6);
const DAM: Length = Length::millimetres(40);
const BAR: (Length, Length) = (Length::millimetres(3), Length::INCH);
/// Room for the films on the backup.
pub(super) const OFF_THE_BACKUP: Length = Length::millimetres(4);

/// Flashing in one bed joint of the facing.
pub struct Tray<'a> {
    pub owner: &'a RegionKey,
    /// The bottom of the joint.
    pub bed: Length,
    /// The thickness of the angle that it lies on.
    pub steel: Length,
    /// The top of an angle's leg straight behind the facing, which it must climb over.
    pub leg: Option<Length>,
    pub weeps: Option<Length>,
    /// The highest that it may be turned up.
    pub ceiling: Length,
}

impl Fitter<'_> {
    pub(super) fn tray_spots(&self, bed: Length) -> Spots {
        self.spots_at(Interval::new(bed - DRIP, bed + UPSTAND))
    }

    /// The stretches of a bed joint of the facing that flashing can lie in.
    pub(super) fn tray_stretches(&self, spots: &Spots, bed: Length) -> Vec<Interval> {
        let facing = self.section().plies[self.section().facing.0].through;
        let high_enough = self.wall.wall.stretches_over((bed - self.base() + UPSTAND).min(self.wall.module.face.up.to));
        let stretches = spots.bed(bed, facing.from + self.section().facing_work().unit.width / 2);
        let stretches = Interval::common(&stretches, &high_enough).into_iter();
        stretches.flat_map(|own| own.without(self.openings_at(Interval::new(bed + LEVEL, bed + UPSTAND)))).collect()
    }

    pub(super) fn wall_flashing(&mut self, owner: &RegionKey, flashing: &Flashing) {
        let gauge = self.section().facing_work().gauge;
        let bed = self.base() + gauge.top_of(gauge.nearest_courses(flashing.up));
        let (spots, place) = (self.tray_spots(bed), Feature::Flashing(flashing.clone()).rect(self.wall.module.face));
        if let Some(other) = self.flashed_along(bed) {
            return self.refuse(owner, place, &format!("it claims the same place as {other}"));
        }
        let runs = self.runs(&self.tray_stretches(&spots, bed), |wall, _, feature| {
            matches!(feature, Feature::Flashing(own) if (wall.base + own.up - bed).abs() < gauge.top_of(1) / 2)
        });
        if runs.is_empty() {
            self.refuse(owner, place, "the facing has no bed joint at that height");
        }
        self.tray(
            &Tray { owner, bed, steel: Length::ZERO, leg: None, weeps: flashing.weeps, ceiling: Length::FAR },
            &runs,
            &spots,
        );
    }

    /// The feature that has laid flashing along the whole wall in a bed.
    pub(super) fn flashed_along(&self, bed: Length) -> Option<String> {
        let is_there = |rect: Rect| (rect.up.from + self.base() + DRIP - bed).abs() < Length::INCH / 2;
        let mut trays = self.parts().filter(|part| part.kind == PartKind::Flashing && is_there(part.rect));
        trays.find(|part| !part.owner.is_inner() && !self.is_on_the_roof(part)).map(|part| part.owner.title())
    }

    /// Whether a part is on the back of a parapet, and so not in the cavity.
    pub(super) fn is_on_the_roof(&self, part: &Part) -> bool {
        matches!(part.owner.feature().and_then(|name| self.wall.wall.feature(name)), Some(Feature::Parapet(_)))
    }

    pub(super) fn head_flashing(&mut self, opening: &Opening) {
        let owner = RegionKey::Lintel(opening.name.clone());
        let Some(&(_, span, up)) = self.wall.fittings.heads.iter().find(|(name, ..)| *name == opening.name) else {
            return;
        };
        let is_under = |rect: Rect| (rect.up.from - up).abs() <= LEVEL;
        let facing = self.section().facing.0;
        let angle = self.parts().filter(|part| part.layer == self.section().plies[facing].layer);
        let leg = angle.filter(|part| part.kind == PartKind::Angle && part.owner == owner && is_under(part.rect));
        let leg = leg.map(|part| part.rect.up.to + self.base()).max();
        let bed = self.base() + up;
        let spots =
            self.spots(Rect { along: span.grown(Length::METRE / 2), up: Interval::new(bed - DRIP, bed + UPSTAND) });
        // It ends in the first head joints past the lintel, where its ends can be turned up.
        let units = spots.standing_on(bed, self.section().plies[facing].through.from + Length::INCH);
        let reach = units.map(|spot| spot.mortar.0[0]).filter(|slot| slot.overlaps(span)).reduce(Interval::joined);
        let stretches = Interval::common(&self.tray_stretches(&spots, bed), reach.as_slice());
        if stretches.is_empty() {
            let subject = RegionKey::Feature(opening.name.clone());
            return self.out.refuse_part(&self.wall.wall, &subject, "flashing", "there is no bed joint over its head");
        }
        let steel = leg.map_or(Length::ZERO, |_| self.section().facing_work().steel_thickness());
        let runs: Vec<Run> = stretches.into_iter().map(Run::straight).collect();
        self.tray(&Tray { owner: &owner, bed, steel, leg, weeps: None, ceiling: Length::FAR }, &runs, &spots);
    }

    /// A pan under a sill, turned up as far as the frame.
    pub(super) fn sill_flashing(&mut self, opening: &Opening) {
        let owner = RegionKey::Sill(opening.name.clone());
        let Some(&(_, rect)) = self.wall.fittings.extents.iter().find(|(key, _)| *key == owner) else { return };
        let (Rect { along, up }, spots) = (rect.raised(self.base()), self.spots(rect.raised(self.base())));
        let tray = Tray { owner: &owner, bed: up.from, steel: Length::ZERO, leg: None, weeps: None, ceiling: up.to };
        self.tray(&tray, &[Run::straight(along)], &spots);
    }

    /// From a drip past the face, through the joint, across the cavity and up the backup.
    pub(super) fn tray(&mut self, tray: &Tray, runs: &[Run], spots: &Spots) {
        let (own, work) = (self.section().plies[self.section().facing.0].through, self.section().facing_work());
        let (floor, belly) = (tray.bed + tray.steel, work.belly(&self.wall.axis));
        let (nose, heel) = (own.from - DRIP - belly, own.to + belly + SHEET + tray.steel);
        // A relief angle has its leg against the backup.
        let off = OFF_THE_BACKUP + belly * 4 + if tray.leg.is_none() { tray.steel } else { Length::ZERO };
        let cavity = self.section().back_of_cavity().map(|face| face - off);
        let back = cavity.filter(|&back| back > heel + SHEET * 3).unwrap_or(heel + SHEET);
        let level =
            |from: Length, to: Length, up: Length| section(Interval::new(from, to), Interval::new(up, up + SHEET));
        let upright =
            |at: Length, from: Length, to: Length| section(Interval::new(at - SHEET, at), Interval::new(from, to));
        let maker = self.on_backup(tray.owner);
        for run in runs {
            let line = self.wall.module.face.along;
            let wall_top = self.base() + self.wall.wall.heights_over(run.along.shared(line)).from;
            let shelf = tray.leg.unwrap_or(floor);
            let top = if cavity.is_some() { (floor + UPSTAND).max(shelf + BAR.1 * 2) } else { shelf.max(floor + DAM) };
            let top = top.min(wall_top).min(tray.ceiling).max(floor + SHEET * 2);
            let step = own.to + belly + SHEET;
            let sections = [
                upright(nose + SHEET, floor - DRIP, floor),
                level(nose, step - SHEET, floor),
                upright(step, floor, shelf),
                level(step - SHEET, back, shelf),
                upright(back, shelf, top),
            ];
            let girth = back - nose + DRIP + top - floor;
            let sheet = sections.iter().flat_map(|section| run.extrude_clear(section, spots)).map(Form::Solid);
            let item = format!("{} wide", self.show(girth.rounded_to(self.system.fine_step() * 2)));
            self.add(maker.part(PartKind::Flashing, item, Amount::Metres(run.metres), sheet));
            if cavity.is_some() {
                self.termination_bar(tray.owner, run, Interval::new(back - SHEET - BAR.0, back - SHEET), top, spots);
            }
            for end in End::BOTH.into_iter().filter(|&end| run.mitres[end as usize].is_none()) {
                let along = Interval::between(run.along.pick(end), run.along.pick(end) + SHEET * end.outward());
                let in_joint = (Interval::new(own.from + DRIP, own.to), Interval::new(floor, floor + DAM));
                let in_cavity =
                    (Interval::new(own.to, back), Interval::new(floor, shelf + DAM).shared(Interval::new(floor, top)));
                let plates = [in_joint, in_cavity].map(|(through, up)| Block([along, through, up]));
                let plates = plates.into_iter().filter(|plate| spots.is_clear(*plate)).map(Form::Block);
                self.add(maker.part(PartKind::EndDam, "", Amount::Count(1), plates));
            }
            self.weeps(tray, run, spots);
        }
    }

    fn termination_bar(&mut self, owner: &RegionKey, run: &Run, through: Interval, top: Length, spots: &Spots) {
        let bar = run.extrude_clear(&section(through, Interval::new(top - BAR.1, top)), spots);
        let part = self.on_backup(owner).part(
            PartKind::TerminationBar,
            "",
            Amount::Metres(run.metres),
            bar.into_iter().map(Form::Solid),
        );
        self.add(part);
    }

    /// The roofing is turned up the back of a parapet, and held by a bar.
    pub(super) fn roof_flashing(&mut self, owner: &RegionKey, parapet: &Parapet) {
        let face = self.wall.module.face;
        let (roof, lowest) = (face.up.to - parapet.height, self.wall.wall.heights_over(face.along).from);
        if roof < Length::ZERO || lowest < roof + BAR.1 * 2 {
            return self.refuse(
                owner,
                None,
                "the roof that it stands over must lie between the wall's base and its lowest top",
            );
        }
        let up = Interval::new(roof, (roof + UPSTAND).min(lowest)).shifted(self.base());
        let work = self.section().plies[self.section().reinforced_ply(None)].work();
        let back =
            self.section().through.to + OFF_THE_BACKUP + work.map_or(Length::ZERO, |work| work.belly(&self.wall.axis));
        let spots = self.spots_at(up);
        let stretches = self.extent().without(self.openings_at(up));
        let runs = self.runs(&stretches, |wall, _, feature| {
            matches!(feature, Feature::Parapet(own) if wall.base + wall.face().up.to - own.height == up.from)
        });
        for run in runs {
            let sheet =
                run.extrude_clear(&section(Interval::new(back, back + SHEET), up), &spots).into_iter().map(Form::Solid);
            let item = format!("roof upstand, {} wide", self.show(up.size()));
            self.add(self.on_backup(owner).part(PartKind::Flashing, item, Amount::Metres(run.metres), sheet));
            self.termination_bar(owner, &run, Interval::new(back + SHEET, back + SHEET + BAR.0), up.to, &spots);
        }
    }
}
