//! Measures a strip of a body with plumb lines: its ends, its top and its holes.

use glam::{DVec2, DVec3};

use super::shape::{Shape, Spans, bounds};
use super::strips::Strip;
use crate::measure::{Length, Point};
use crate::scene::{Arch, ArchKind, Feature, Opening, Wall};

const MOST_STATIONS: usize = 2000;
/// Anything smaller is a joint or a rounding, in millimetres.
const LEAST: f64 = 25.0;

type Plumb = (f64, Spans);

/// A hole in the face, as its bottom and its top at places along the wall.
type Hole = Vec<(f64, [f64; 2])>;

fn ends(spans: &Spans) -> Option<DVec2> {
    Some(DVec2::new(spans.first()?[0], spans.last()?[1]))
}

/// At each corner, and between them wherever the outline is not straight.
fn plumbs(shape: &Shape, strip: &Strip, through: f64) -> Vec<Plumb> {
    let plumb = |along: f64| {
        (along, super::shape::merged(shape.spans(strip.axis.point(along, through).extend(0.0), DVec3::Z), LEAST))
    };
    let corners =
        [shape.corners(), shape.cutting_corners()].concat().into_iter().map(|at| strip.axis.locate(at.truncate()).x);
    let mut stations: Vec<f64> =
        corners.map(|at| at.min(strip.high.x).max(strip.low.x)).chain([strip.low.x, strip.high.x]).collect();
    stations.sort_by(f64::total_cmp);
    let apart =
        if stations.len() > MOST_STATIONS * 6 { (strip.high.x - strip.low.x) / MOST_STATIONS as f64 } else { 0.5 };
    stations.dedup_by(|next, last| *next - *last < apart);
    let mut to_come: Vec<Plumb> =
        stations.windows(2).flat_map(|pair| [pair[0] + 0.03, pair[1] - 0.03]).rev().map(plumb).collect();
    let mut all = Vec::from_iter(to_come.pop());
    while let (Some(last), Some(next)) = (all.last(), to_come.last()) {
        let between =
            (next.0 - last.0 > 0.1 && all.len() < MOST_STATIONS * 8).then(|| plumb(last.0 + (next.0 - last.0) * 0.487));
        let is_bent = |own: &Plumb| match [last, own, next].map(|own| ends(&own.1)) {
            [Some(from), Some(own), Some(to)] => from.lerp(to, 0.487).distance(own) > 0.2,
            all => all != [None; 3],
        };
        match between.filter(is_bent) {
            Some(between) => to_come.push(between),
            None => all.extend(to_come.pop()),
        }
    }
    all
}

/// Without the points that lie within a millimetre or two of a straight line.
fn straightened(line: &[DVec2]) -> Vec<DVec2> {
    let (mut kept, mut stretches) = (Vec::from_iter(line.first().copied()), vec![line]);
    while let Some(own @ [first, .., last]) = stretches.pop() {
        let off =
            |index: &usize| ((*last - *first).normalize_or_zero().perp_dot(own[*index] - *first).abs() * 1e3) as i64;
        match (1..own.len() - 1).max_by_key(off).filter(|index| off(index) > 1500) {
            Some(index) => stretches.extend([&own[index..], &own[..=index]]),
            None => kept.push(*last),
        }
    }
    kept
}

fn holes(plumbs: &[Plumb], base: f64) -> Vec<Hole> {
    let (mut open, mut closed): (Vec<Hole>, Vec<Hole>) = Default::default();
    for (index, (along, spans)) in plumbs.iter().enumerate() {
        // A hole that tapers to nothing, as under a raking foot, is seen at only one of its ends.
        let tip = |at: f64, hole: &[(f64, [f64; 2])]| {
            hole.last().filter(|own| (own.0 - at).abs() > LEAST && own.1[0] == base).map(|_| (at, [base; 2]))
        };
        let edges: Vec<f64> = [base].into_iter().chain(spans.iter().flatten().copied()).collect();
        let mut before = std::mem::take(&mut open);
        for &gap in edges.as_chunks::<2>().0.iter().filter(|gap| gap[1] - gap[0] > 1.0) {
            let goes_on = |hole: &Hole| {
                hole.last().is_some_and(|(at, own)| {
                    own[0] < gap[1]
                        && gap[0] < own[1]
                        && (along - at > 1.0 || (own[0] - gap[0]).abs() + (own[1] - gap[1]).abs() < LEAST)
                })
            };
            let mut hole = before.iter().position(goes_on).map(|index| before.swap_remove(index)).unwrap_or_default();
            if hole.is_empty() {
                hole.extend(tip(plumbs[index.saturating_sub(1)].0, &[(*along, gap)]));
            }
            hole.push((*along, gap));
            open.push(hole);
        }
        closed.extend(before.into_iter().map(|hole| [&hole[..], tip(*along, &hole).as_slice()].concat()));
    }
    [closed, open].concat()
}

/// The opening that is most like a hole, in the strip's coordinates and the world's heights; and whether it is just like it.
fn opening(hole: &Hole) -> Option<(Opening, bool)> {
    let (mut low, mut high) = bounds(hole.iter().flat_map(|&(along, gap)| gap.map(|up| DVec3::new(along, up, 0.0))))?;
    let mean = |side: usize| {
        hole.windows(2).map(|pair| pair[0].1[side].midpoint(pair[1].1[side]) * (pair[1].0 - pair[0].0)).sum::<f64>()
            / (high.x - low.x)
    };
    let (width, lacking) = (high.x - low.x, [mean(0) - low.y, high.y - mean(1)]);
    let (haunches, is_level) = ([hole.first()?, hole.last()?].map(|own| high.y - own.1[1]), |own: f64| own < 3.0);
    let is_half_round = |own: f64| (own / width - 0.107).abs() < 0.012;
    let is_arched = is_level(lacking[0])
        && (haunches[0] - haunches[1]).abs() < LEAST
        && (0.2..0.4).contains(&(lacking[1] / haunches[0]));
    let arch = match lacking {
        [under, over] if is_half_round(under) && is_half_round(over) => Some(Arch::new(ArchKind::Round)),
        [_, over] if is_arched && is_half_round(over) => Some(Arch::new(ArchKind::Semicircular)),
        _ if is_arched && (LEAST..width / 2.0).contains(&haunches[0]) => {
            Some(Arch { rise: Some(Length::from_mm(haunches[0].round())), ..Arch::new(ArchKind::Segmental) })
        }
        _ => None,
    };
    let is_exact = arch.is_some() || lacking.into_iter().all(is_level);
    match arch.as_ref().map(|arch| arch.kind) {
        None => (low.y, high.y) = (low.y + lacking[0], high.y - lacking[1]),
        Some(ArchKind::Round) => high.y = low.y + width,
        Some(_) => {}
    }
    let [at, bottom, width, height] =
        [low.x, low.y, width, high.y - low.y].map(|mm| Length::from_mm(if mm.is_finite() { mm } else { 0.0 }));
    (width.min(height).mm() >= LEAST)
        .then(|| (Opening { at, bottom, width, height, arch, ..Opening::default() }, is_exact))
}

/// A wall on the strip's centre line. `voids` are its opening elements, each with its name and its GlobalId.
pub fn wall(shape: &Shape, strip: &Strip, voids: &[(Shape, &str, &str)], notes: &mut Vec<String>) -> Option<Wall> {
    let through = |share: f64| strip.low.y + strip.thickness() * share;
    // A wall that is made of parts may have a cavity in its middle.
    let (share, mut plumbs) = [0.5003, 0.2, 0.8]
        .into_iter()
        .map(|share| (share, plumbs(shape, strip, through(share))))
        .find(|(_, all)| all.iter().filter(|own| !own.1.is_empty()).count() * 3 > all.len().min(5))?;
    plumbs.truncate(plumbs.iter().rposition(|own| !own.1.is_empty())? + 1);
    plumbs.drain(..plumbs.iter().position(|own| !own.1.is_empty())?);
    // A gable oversails the wall that it meets. That is a corner, and no opening.
    let lowest = plumbs.iter().filter_map(|own| ends(&own.1)).map(|own| own.x).reduce(f64::min)?;
    for _ in 0..2 {
        let stands = plumbs.iter().position(|own| ends(&own.1).is_some_and(|own| own.x < lowest.midpoint(own.y)));
        plumbs
            .drain(..stands.filter(|&own| (plumbs[own].0 - plumbs[0].0).abs() < strip.thickness() * 1.1).unwrap_or(0));
        plumbs.reverse();
    }
    let (start, end, base) = (
        plumbs[0].0,
        plumbs.last()?.0,
        plumbs.iter().filter_map(|own| ends(&own.1)).map(|own| own.x).reduce(f64::min)?,
    );
    let point = |along: f64| Point::from_mm(strip.axis.point(along, through(0.5)));
    let mut wall = Wall {
        from: point(start),
        to: point(end),
        through: strip.axis.is_arc().then(|| point(start.midpoint(end))),
        base: Length::from_mm(base),
        ..Wall::default()
    };
    let scale = Some(wall.length().mm() / (end - start)).filter(|own| own.is_finite())?;
    let top: Vec<_> = plumbs
        .iter()
        .map(|own| DVec2::new((own.0 - start) * scale, ends(&own.1).map_or(0.0, |own| own.y - base)))
        .collect();
    wall.set_profile(
        &straightened(&top).into_iter().map(|at| (Length::from_mm(at.x), Length::from_mm(at.y))).collect::<Vec<_>>(),
    );

    let mut all = Vec::new();
    for (void, name, guid) in voids {
        let own = Strip::around(&void.corners(), strip.axis);
        let outline: Hole = self::plumbs(void, &own, through(share))
            .into_iter()
            .filter_map(|(along, spans)| Some((along, ends(&spans)?.to_array())))
            .collect();
        let is_here =
            own.low.x < end && start < own.high.x && own.low.y < strip.high.y - 2.0 && strip.low.y + 2.0 < own.high.y;
        notes.extend((is_here && outline.is_empty()).then(|| format!("the recess \"{name}\" is left out")));
        all.extend(opening(&outline).map(|(own, is_exact)| {
            (Opening { name: name.to_string(), guid: Some(guid.to_string()), ..own }, is_exact)
        }));
    }
    all.extend(holes(&plumbs, base).iter().filter_map(opening));
    for (mut own, is_exact) in all {
        (own.at, own.bottom, own.width) =
            (Length::from_mm((own.at.mm() - start) * scale), own.bottom - wall.base, own.width.scaled(scale));
        let (least, mut rect) = (Length::from_mm(LEAST), own.rect().shared(wall.face()));
        rect.up.to = rect.up.to.min(wall.heights_over(rect.along).to);
        let is_known = wall.openings().any(|known| known.rect().grown(least).shared(rect) == rect);
        if rect.along.size().min(rect.up.size()) >= least && !is_known {
            notes.extend((!is_exact).then(|| "an opening of another shape became a rectangle of the same area".into()));
            let (mut feature, is_square) = (Feature::Opening(own.clone()), own.arch.is_none());
            feature.place(if is_square { rect } else { own.rect() }, wall.face());
            wall.features.push(feature);
        }
    }
    raise_foot(&mut wall, notes);
    Some(wall)
}

/// What is open under the whole of a wall is its raking foot, and no opening.
fn raise_foot(wall: &mut Wall, notes: &mut Vec<String>) {
    let (face, lowest) = (wall.face(), wall.heights_over(wall.face().along).from);
    let is_under =
        |own: &&Opening| own.bottom.is_zero() && own.width.mm() > face.along.size().mm() - LEAST && own.height < lowest;
    let Some(by) = wall.openings().find(is_under).map(|own| own.height) else { return };
    wall.features.retain_mut(|feature| {
        let Feature::Opening(own) = feature else { return true };
        let top = own.bottom + own.height - by;
        own.bottom = (own.bottom - by).max(Length::ZERO);
        own.height = top - own.bottom;
        own.height.mm() >= LEAST
    });
    wall.set_profile(&wall.profile().into_iter().map(|(at, up)| (at, up - by)).collect::<Vec<_>>());
    wall.base += by;
    notes.push("its raking foot is made level".into());
}
