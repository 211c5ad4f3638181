//! Relief angles, which carry the facing storey by storey.

use super::Fitter;
use super::flashing::{OFF_THE_BACKUP, Tray};
use super::run::section;
use super::sealant::DEPTH;
use crate::layout::part::{Amount, Form, PartKind};
use crate::measure::{Interval, Length};
use crate::scene::{Feature, RegionKey, ReliefAngle};

impl Fitter<'_> {
    pub(super) fn relief_angle(&mut self, owner: &RegionKey, angle: &ReliefAngle) {
        let (own, work) = (self.section(), self.section().facing_work());
        let place = Feature::ReliefAngle(angle.clone()).rect(self.wall.module.face);
        let soft = match own.soft_joint(angle, &self.wall.wall) {
            Ok(soft) => soft.shifted(self.base()),
            Err(why) => return self.refuse(owner, place, why),
        };
        if let Some(other) = self.flashed_along(soft.to) {
            return self.refuse(owner, place, &format!("it claims the same place as {other}"));
        }
        let (bed, steel, belly) = (soft.to, work.steel_thickness(), work.belly(&self.wall.axis));
        let (facing, back) =
            (own.plies[own.facing.0].through, own.back_of_cavity().unwrap_or_default() - OFF_THE_BACKUP - belly * 4);
        let spots = self.tray_spots(bed);
        let is_level = |up: Interval| up.shifted(self.base()).overlaps(Interval::new(bed, bed + steel));
        let lintels =
            self.wall.fittings.parts.iter().filter(|part| part.kind == PartKind::Angle && is_level(part.rect.up));
        let lintels: Vec<Interval> = lintels.map(|part| part.rect.along).collect();
        let stretches =
            self.tray_stretches(&spots, bed).into_iter().flat_map(|own| own.without(lintels.iter().copied()));
        let runs = self.runs(&stretches.collect::<Vec<_>>(), |wall, _, feature| {
            matches!(feature, Feature::ReliefAngle(own) if (wall.base + own.up - bed).abs() < work.gauge.top_of(1) / 2)
        });
        if runs.is_empty() {
            return self.refuse(owner, place, "the facing has no bed joint at that height");
        }
        let (toe, height) = (facing.from + DEPTH, work.usual(Length::inches(6), Length::millimetres(150)));
        let legs = [
            section(Interval::new(toe, back), Interval::new(bed, bed + steel)),
            section(Interval::new(back - steel, back), Interval::new(bed + steel, bed + height)),
        ];
        let [height, flange, thickness] =
            [height, (back - toe).rounded_to(self.system.fine_step()), steel].map(|size| self.show(size));
        let item = format!("relief, {height} × {flange} × {thickness}");
        for run in &runs {
            let solids = legs.iter().flat_map(|leg| run.extrude_clear(leg, &spots)).map(Form::Solid);
            self.add(self.on_backup(owner).part(PartKind::Angle, &item, Amount::Metres(run.metres), solids));
            self.seal_under(owner, run, soft, steel, &spots);
        }
        self.tray(&Tray { owner, bed, steel, leg: None, weeps: None, ceiling: Length::FAR }, &runs, &spots);
    }
}
