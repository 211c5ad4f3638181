//! Lintels of steel, precast concrete, block and soldiers.

use glam::DVec2;

use super::voussoir::{Slot, gauged};
use super::{Pocket, Reserving};
use crate::layout::aperture::Aperture;
use crate::layout::fittings::BlockLintel;
use crate::layout::hole::{Hole, HoleKind, Planes, Side};
use crate::layout::outline::Block;
use crate::layout::part::{Amount, Form, PartKind};
use crate::layout::work::{SLACK, Work};
use crate::measure::{Interval, Length, Rect, polygon};
use crate::scene::{Lintel, LintelKind, Opening, Position, RegionKey};

/// One lintel in one ply.
struct Span<'a> {
    opening: &'a Opening,
    lintel: &'a Lintel,
    owner: RegionKey,
    ply: usize,
    work: &'a Work,
    aperture: Aperture,
}

impl Span<'_> {
    fn head(&self) -> Length {
        self.aperture.rect.up.to
    }

    /// To the centres of the joints at its ends. Unless the bearing is given, they fall on the module.
    fn slot(&self, least: Length) -> Interval {
        let plumb = self.work.pattern.stretcher / 2;
        let bearing = self.lintel.bearing.unwrap_or(plumb * ((least - SLACK).steps(plumb) + 1));
        self.aperture.clear().grown(bearing - self.work.joint / 2)
    }
}

impl Reserving<'_> {
    pub(super) fn lintel(&mut self, opening: &Opening, lintel: &Lintel) {
        let section = &self.site.section;
        for (ply, work) in self.masonry().filter(|&(ply, _)| section.plies[ply].layer == section.layer_of(lintel)) {
            let (owner, aperture) = (RegionKey::Lintel(opening.name.clone()), self.aperture(opening, ply));
            let span = Span { opening, lintel, owner, ply, work, aperture };
            match lintel.kind {
                LintelKind::Angle => self.angle_lintel(&span),
                LintelKind::Soldier => self.soldier_lintel(&span),
                LintelKind::Precast => self.precast_lintel(&span),
                LintelKind::BondBeam | LintelKind::LintelBlock => self.block_lintel(&span),
            }
        }
    }

    fn take_span(&mut self, span: &Span, rect: Rect, flashed_at: Length) -> bool {
        let taken = self.take(&span.owner, &[(span.ply, rect.outline())]);
        if taken && span.ply == self.site.section.facing.0 {
            self.note_head(span.opening, rect.along, flashed_at);
        }
        taken
    }

    fn angle_lintel(&mut self, span: &Span) {
        let bearing = span.lintel.bearing.unwrap_or(span.work.usual(Length::inches(4), Length::millimetres(150)));
        let along = span.aperture.clear().grown(bearing - span.aperture.inset);
        let up = Interval::new(span.head(), span.head() + span.work.gauge.top_of(1));
        if self.take_span(span, Rect { along, up }, span.head()) {
            self.angle(span, along);
        }
    }

    /// It lies in the bed joint over the head, with its upright leg behind the ply and room for flashing between.
    /// Its size is only a usual one.
    fn angle(&mut self, span: &Span, along: Interval) {
        let (work, through, width) = (span.work, self.through(span.ply), span.aperture.rect.along.size());
        let sizes = [(48, 7, 90), (72, 8, 100), (96, 10, 125)];
        let (_, half_inches, mm) =
            sizes.into_iter().find(|size| width <= Length::inches(size.0)).unwrap_or((0, 12, 150));
        let height = span.lintel.height.unwrap_or(work.usual(Length::INCH * half_inches / 2, Length::millimetres(mm)));
        let (thickness, belly) = (work.steel_thickness(), work.belly(&self.site.axis));
        let back = through.to + belly + SLACK;
        let toe = through.from + thickness + work.usual(Length::INCH / 8, Length::MILLIMETRE * 5 / 2);
        // A hair low, so that it shows in the soffit rather than the mortar that it is bedded in.
        let bottom = span.head() - Length::MILLIMETRE / 5;
        let legs = [
            Block([along, Interval::new(toe, back), Interval::new(bottom, span.head() + thickness)]),
            Block([along, Interval::new(back, back + thickness), Interval::new(span.head(), span.head() + height)]),
        ];
        for Block([along, through, up]) in legs {
            let notch = Block([along.grown(belly), through.grown(belly), Interval { from: span.head(), ..up }]);
            self.out.holes.push(Hole::of_block(HoleKind::Notch, notch, Side::Jointed(Length::ZERO)));
        }
        let [height, flange, thickness, length] =
            [height, through.to + thickness - toe, thickness, along.size()].map(|size| self.show(size));
        let item = format!("lintel, {height} × {flange} × {thickness}, {length} long");
        let part =
            self.maker(&span.owner, span.ply).part(PartKind::Angle, item, Amount::Count(1), legs.map(Form::Block));
        self.out.fittings.parts.extend(part);
    }

    fn soldier_lintel(&mut self, span: &Span) {
        let Some(stock) = self.stock(span.ply, Position::Soldier, None) else { return };
        let (work, slot, stretch) = (stock.work, span.slot(Length::millimetres(100)), self.stretch(span.ply));
        let standing = work.unit.length + work.joint;
        let in_courses = work.gauge.top_of(work.gauge.nearest_courses(standing));
        let height = if (in_courses - standing).abs() <= work.joint / 3 { in_courses } else { standing };
        let rect =
            Rect { along: slot.grown(-span.work.joint / 2), up: Interval::new(span.head(), span.head() + height) };
        if !self.take_span(span, rect, span.head()) {
            return;
        }
        self.pocket(span, Rect { along: slot.grown(span.work.joint / 2), ..rect });
        self.angle(span, rect.along);
        let in_ply = Interval::new(slot.from.scaled(stretch), slot.to.scaled(stretch));
        for along in gauged(in_ply, work.unit.height, work.bed()) {
            let corners = Rect { along, ..rect }.outline();
            let gaps = [0.0, 2.5, 0.0, 2.5];
            let planes = polygon::sides(&corners)
                .zip(gaps)
                .fold(Planes::default(), |all, ((from, to), gap)| all.side(from, to, gap));
            let centre = DVec2::new(along.middle().mm(), rect.up.to.mm() - stock.face().y / 2.0);
            let reach = DVec2::new(along.size().mm(), (centre.y - span.head().mm()) * 2.0);
            self.lay_in(&stock, Slot { centre, tilt: 0.0, reach, planes });
        }
    }

    fn precast_lintel(&mut self, span: &Span) {
        let (work, through, slot) = (span.work, self.through(span.ply), span.slot(Length::millimetres(150)));
        let usual = work.gauge.top_of(work.courses_to(Length::millimetres(140)));
        let height = span.lintel.height.unwrap_or(usual).max(work.bed() * 2);
        let rect = Rect { along: slot.grown(-work.joint / 2), up: Interval::new(span.head(), span.head() + height) };
        if !self.take_span(span, rect, rect.up.to) {
            return;
        }
        self.pocket(span, Rect { along: slot.grown(work.joint / 2), ..rect });
        let [bed, stone] = [(rect.up.from, rect.up.from + work.bed()), (rect.up.from + work.bed(), rect.up.to)]
            .map(|(from, to)| Interval::new(from, to));
        let [width, height, length] = [through, stone, rect.along].map(|side| self.show(side.size()));
        let (maker, item) = (self.maker(&span.owner, span.ply), format!("{width} × {height}, {length} long"));
        let stone =
            maker.part(PartKind::Lintel, item, Amount::Count(1), [Form::Block(Block([rect.along, through, stone]))]);
        let bed = maker.poured(PartKind::Bedding, "", [Block([rect.along, through.grown(-SLACK * 3), bed]).solid()]);
        self.out.fittings.parts.extend(stone.into_iter().chain(bed));
    }

    fn pocket(&mut self, span: &Span, rect: Rect) {
        self.warn_of_cut_beams(&span.owner, span.ply, &rect.outline());
        self.out.pockets.push(Pocket { ply: span.ply, rect });
    }

    fn block_lintel(&mut self, span: &Span) {
        let (work, head) = (span.work, span.head() - self.base());
        let along = span.slot(Length::millimetres(190)).grown(-work.joint / 2);
        let rect = Rect { along, up: Interval::new(span.head(), span.head() + work.gauge.top_of(1)) };
        if !work.takes_bars() {
            return self.refuse(&span.owner, rect, "its layer is not hollow block laid as stretchers");
        } else if work.gauge.misfit(head) > SLACK {
            let why = format!("the head, at {}, is off the gauge of the blocks", self.show(head));
            return self.refuse(&span.owner, rect, &why);
        }
        if !self.take_span(span, rect, rect.up.to) {
            return;
        }
        // Like a bond beam, it may share its blocks with the next lintel.
        self.claims.last_mut().into_iter().for_each(|claim| claim.is_a_beam = true);
        let clear = span.aperture.clear();
        let closed = if span.lintel.kind == LintelKind::LintelBlock { clear } else { Interval::default() };
        let (opening, rect) = (span.opening.name.clone(), rect.raised(-self.base()));
        let (bar, bars) = (span.lintel.bar.unwrap_or(work.usual_bar()), span.lintel.bars);
        self.out.fittings.block_lintels.push(BlockLintel { opening, ply: span.ply, rect, closed, bar, bars });
    }
}
