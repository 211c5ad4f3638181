//! Copings, which follow the top of a wall over its rakes and steps.

use glam::{DVec2, DVec3};

use super::Fitter;
use super::flashing::SHEET;
use super::run::{Run, section};
use crate::layout::part::{Amount, Form, PartKind};
use crate::measure::{Interval, Length, Rect, Solid};
use crate::scene::{Coping, CopingKind, End, Feature, RegionKey, Wall};

const STONE: Length = Length::millimetres(75);
/// The fall from its ridge to either edge.
const WEATHERING: f64 = 0.12;
const FASCIA: Length = Length::millimetres(90);
const METAL: Length = Length::millimetres(3);

impl Fitter<'_> {
    pub(super) fn coping(&mut self, owner: &RegionKey, coping: &Coping) {
        let (work, extent, parts_before) = (self.section().facing_work(), self.extent(), self.out.parts.len());
        let overhang = coping.overhang.unwrap_or(work.usual(Length::INCH * 3 / 2, Length::millimetres(40)));
        let profile = self.wall.wall.profile();
        for slope in profile.windows(2).filter(|pair| pair[0].0 < pair[1].0) {
            let tops = [slope[0].1, slope[1].1].map(|top| top + self.base());
            let [from, to] =
                End::BOTH.map(|end| match slope[end as usize].0 == self.wall.module.face.along.pick(end) {
                    true => extent.pick(end),
                    false => slope[end as usize].0,
                });
            let goes_on = |wall: &Wall, end: End, feature: &Feature| {
                let is_level = tops[0] == tops[1]
                    && top_near(wall, end, self.section().through.to) == Interval::new(tops[0], tops[0]);
                matches!(feature, Feature::Coping(_)) && is_level
            };
            for mut run in self.runs(&[Interval::new(from, to)], goes_on) {
                let [from, to] = End::BOTH.map(|end| match run.along.pick(end) == extent.pick(end) {
                    true => extent.pick(end) + self.past_the_end(end, tops[end as usize], overhang) * end.outward(),
                    false => run.along.pick(end),
                });
                run.along = Interval::new(from, to);
                self.coping_run(owner, coping, overhang, &run, [(slope[0].0, tops[0]), (slope[1].0, tops[1])]);
            }
        }
        if self.out.parts.len() == parts_before {
            self.refuse(owner, None, "another wall stands on this one");
        }
    }

    /// How far a coping that is not mitred runs on at an end whose height is `top`. At an outside corner that of the
    /// higher wall runs through, and the other stops against it.
    fn past_the_end(&self, end: End, top: Length, overhang: Length) -> Length {
        let corner = self.wall.corners[end as usize];
        let Some((corner, other)) =
            corner.and_then(|corner| Some((corner, self.near.iter().find(|other| other.wall.id == corner.wall)?)))
        else {
            return if self.is_free(end) { overhang } else { Length::ZERO };
        };
        let reach = self.section().through.to;
        let (own, theirs) =
            (top_near(&self.wall.wall, end, other.section.through.to), top_near(&other.wall, corner.end, reach));
        let is_coped = other.wall.features.iter().any(|feature| matches!(feature, Feature::Coping(_)));
        match (own.to, end) > (theirs.to, corner.end) || (!is_coped && theirs.to <= top) {
            true => overhang,
            false => -other.section.through.to - if is_coped { overhang + SHEET * 6 } else { Length::ZERO },
        }
    }

    fn coping_run(
        &mut self,
        owner: &RegionKey,
        coping: &Coping,
        overhang: Length,
        run: &Run,
        slope: [(Length, Length); 2],
    ) {
        let (work, wall) = (self.section().facing_work(), self.section().through);
        let pitch = (slope[1].1 - slope[0].1).ratio(slope[1].0 - slope[0].0);
        let on_top =
            |solid: Solid| solid.mapped(|at| at + DVec3::Z * (slope[0].1.mm() + (at.x - slope[0].0.mm()) * pitch));
        let is_stone = coping.kind == CopingKind::CastStone;
        // Clear of the ends of straight units, and of the cut of a rake, which is straight across each of them.
        let through =
            wall.grown(if is_stone { overhang } else { overhang.max(METAL * 2 + work.belly(&self.wall.axis) * 4) });
        let seat = if self.wall.axis.is_arc() { Length::from_mm(pitch.abs() * 20.0) } else { Length::ZERO };
        let (bed, joint) = (Interval::new(seat, seat + work.bed()), if is_stone { work.joint } else { SHEET });
        let sections = if is_stone { vec![weathered(through, bed.to, bed.to + STONE)] } else { metal(through, bed.to) };

        let usual = if is_stone {
            work.usual(Length::inches(48), Length::millimetres(900))
        } else {
            work.usual(Length::inches(120), Length::METRE * 3)
        };
        let line = self.wall.module.face.along;
        let [from, to] =
            End::BOTH.map(|end| if run.mitres[end as usize].is_some() { line.pick(end) } else { run.along.pick(end) });
        let heights = Interval::between(slope[0].1, slope[1].1);
        let mut spots = self.spots_at(Interval::new(heights.from - FASCIA, heights.to + STONE * 2));
        spots
            .0
            .retain(|spot| !spot.is_own || !wall.grown(SHEET + work.belly(&self.wall.axis) * 4).covers(spot.body.0[1]));
        let over = if pitch == 0.0 {
            spots.obstacles(through, Interval::new(heights.to + SHEET, heights.to + STONE * 2))
        } else {
            Vec::new()
        };
        let (maker, width) = (self.on_backup(owner), self.show(through.size().rounded_to(self.system.fine_step())));
        let longest = coping.length.unwrap_or(usual).scaled(1.0 / pitch.hypot(1.0));
        for free in Interval::new(from, to).without(over).into_iter().filter(|free| free.size() > joint * 4) {
            let count = (free.size() - SHEET).steps(longest) + 1;
            for index in 0..count {
                let slot = Interval::new(
                    free.from + free.size() * index / count,
                    free.from + free.size() * (index + 1) / count,
                );
                let reach = |inset: Length| {
                    let end = |end: End| {
                        if slot.pick(end) == end.pick(from, to) {
                            run.along.pick(end)
                        } else {
                            slot.pick(end) - inset * end.outward()
                        }
                    };
                    Interval::new(end(End::From), end(End::To))
                };
                let clear = |section: &[DVec2], along: Interval| -> Vec<Solid> {
                    // On a rake only what stands at its middle is in the way, since its box holds all that it passes over.
                    let (own, middle) = (Rect::around(section), slot.middle() - slope[0].0);
                    let taken = spots.obstacles(own.along, own.up.shifted(slope[0].1 + middle.scaled(pitch)));
                    let solids = along.without(taken).into_iter().map(|along| run.extrude(section, along));
                    solids.filter(|solid| !solid.is_empty()).map(on_top).collect()
                };
                let solids = sections.iter().flat_map(|section| clear(section, reach(joint / 2))).map(Form::Solid);
                let length = slot.size().metres() * pitch.hypot(1.0);
                let (item, amount) = match coping.kind {
                    CopingKind::CastStone => {
                        let length = Length::from_mm(length * 1e3).rounded_to(self.system.fine_step());
                        (format!("cast stone, {width} wide, {} long", self.show(length)), Amount::Count(1))
                    }
                    CopingKind::Metal => (format!("metal, {width} wide"), Amount::Metres(length)),
                };
                let Some(piece) = maker.part(PartKind::Coping, item, amount, solids) else { continue };
                self.add([piece.coloured(coping.colour)]);
                if is_stone {
                    let on_wall = reach(Length::ZERO).shared(if run.mitres.iter().any(Option::is_some) {
                        Interval::ALL
                    } else {
                        self.extent()
                    });
                    let mortar =
                        clear(&section(wall.grown(-SHEET * 3), Interval { from: bed.from + SHEET, ..bed }), on_wall);
                    let cross = Interval::new(slot.to, slot.to).grown(joint / 2);
                    let cross = clear(&weathered(through.grown(-SHEET * 3), bed.to, bed.to + STONE - SHEET * 2), cross);
                    self.add(maker.poured(
                        PartKind::Bedding,
                        "",
                        mortar.into_iter().chain(cross.into_iter().filter(|_| index + 1 < count)),
                    ));
                    let sheet =
                        clear(&section(wall.grown(SHEET * 4), Interval::new(bed.from, bed.from + SHEET)), on_wall);
                    self.add(maker.part(
                        PartKind::Flashing,
                        "under coping",
                        Amount::Metres(length),
                        sheet.into_iter().map(Form::Solid),
                    ));
                }
            }
        }
    }
}

/// The lowest and the highest that a wall's top is within `reach` of an end, above the ground.
fn top_near(wall: &Wall, end: End, reach: Length) -> Interval {
    let at = wall.face().along.pick(end);
    wall.heights_over(Interval::between(at, at - reach * end.outward())).shifted(wall.base)
}

/// A section that falls to both edges from a ridge.
fn weathered(through: Interval, bottom: Length, edge: Length) -> Vec<DVec2> {
    let mut section = Rect { along: through, up: Interval::new(bottom, edge) }.outline();
    section.insert(3, DVec2::new(through.middle().mm(), edge.mm() + through.size().mm() / 2.0 * WEATHERING));
    section
}

/// A cap that falls towards the roof, and its two fascias.
fn metal(through: Interval, bottom: Length) -> Vec<Vec<DVec2>> {
    let mut cap = section(through, Interval::new(bottom, bottom + METAL));
    cap[3].y += through.size().mm() * WEATHERING / 2.0;
    let fascia = |from: Length| section(Interval::new(from, from + METAL), Interval::new(bottom - FASCIA, bottom));
    vec![cap, fascia(through.from), fascia(through.to - METAL)]
}
