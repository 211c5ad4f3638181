//! Joint reinforcement: a ladder of wire in every so many bed joints.

use glam::DVec3;

use super::Fitter;
use crate::layout::part::{Amount, Form, PartKind};
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length};
use crate::scene::{JointReinforcement, RegionKey};

const COVER: Length = Length::millimetres(16);
const RUNGS: Length = Length::millimetres(380);

impl Fitter<'_> {
    pub(super) fn ladders(&mut self, owner: &RegionKey, ladder: &JointReinforcement) {
        let ply = self.section().reinforced_ply(ladder.layer.as_deref());
        let (own, parts_before) = (&self.section().plies[ply], self.out.parts.len());
        let Some(work) = own.work() else { return };
        let wire = work.usual(Length::INCH * 148 / 1000, Length::millimetres(4)).min(work.bed() / 2);
        let sides = own.through.grown(-work.unit.face_shell().map_or(COVER + wire, |shell| shell / 2));
        let (courses, maker) = (work.gauge.courses_in(ladder.spacing + SLACK).max(1), self.maker(owner, ply));
        let item = format!("ladder, {} wide", self.show(sides.size().rounded_to(self.system.fine_step())));
        let heights =
            (1..).map(|row| work.gauge.top_of(row * courses)).take_while(|&bed| bed < self.wall.module.face.up.to);
        for bed in heights.map(|height| height + self.wall.wall.base) {
            let (spots, middle) = (self.spots_at(Interval::new(bed, bed)), bed + work.bed() / 2);
            let [front, back] = [sides.from, sides.to].map(|through| spots.bed_between_units(bed, through));
            let taken = spots.obstacles(sides.grown(wire), Interval::new(middle, middle).grown(wire / 2));
            let own = Interval::common(&Interval::common(&front, &back), &[self.extent()]);
            let point = |along: Length, through: Length| DVec3::new(along.mm(), through.mm(), middle.mm());
            // Rungs lie under head joints, where the webs are, so they leave the cells clear.
            let mut joints: Vec<Length> = spots.standing_on(bed, sides.from).map(|spot| spot.mortar.0[0].to).collect();
            joints.sort();
            joints.dedup_by(|next, last| *next - *last < RUNGS);
            for along in own.into_iter().flat_map(|own| own.without(taken.iter().copied())).map(|own| own.grown(-COVER))
            {
                let rails =
                    [sides.from, sides.to].map(|through| [point(along.from, through), point(along.to, through)]);
                let rungs = joints
                    .iter()
                    .filter(|&&at| along.contains(at))
                    .map(|&at| [point(at, sides.from), point(at, sides.to)]);
                let wires = rails.into_iter().chain(rungs).map(|ends| Form::rod(ends, wire));
                let part =
                    maker.part(PartKind::JointReinforcement, &item, Amount::Metres(along.size().metres()), wires);
                self.add(part.filter(|_| along.size() > RUNGS / 4));
            }
        }
        if self.out.parts.len() == parts_before {
            self.refuse(owner, None, "the wall has no bed joint at that spacing");
        }
    }
}
