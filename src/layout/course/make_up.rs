//! Cuts the set-out bond to the spans of each course, and reworks it where an end would leave a sliver or a straight joint.

use std::collections::{BTreeMap, BTreeSet};

use super::search::{Lane, blemishes, search};
use super::{Blemish, Line, Pattern, SetOut};
use crate::layout::outline::Quoin;
use crate::measure::{Interval, Length};
use crate::scene::End;

/// An unbroken stretch of a course.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub extent: Interval,
    pub ends: [SpanEnd; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SpanEnd {
    /// How much longer the last piece must be to make up for a slanting cut.
    pub skew: Length,
    /// The end meets a unit of another wall, so the courses above and below must lap it.
    pub key: Option<Quoin>,
}

impl Span {
    fn at(&self, end: End) -> Length {
        end.pick(self.extent.from, self.extent.to)
    }

    fn keyed_ends(&self) -> impl Iterator<Item = (End, Quoin)> {
        End::BOTH.into_iter().zip(self.ends).filter_map(|(end, own)| Some((end, own.key?)))
    }

    /// The joints that other walls make in this course: at its ends, and in the quoins beyond them.
    fn keys(&self, pattern: &Pattern) -> impl Iterator<Item = Length> {
        self.keyed_ends().flat_map(move |(end, quoin)| {
            let pitch = if quoin.headers { pattern.stretcher } else { pattern.header.unwrap_or(pattern.stretcher) };
            let beyond = (1..).map(move |unit| pitch * unit).take_while(move |&by| by < quoin.width - pitch / 2);
            // The far side of a slanting joint is lapped too, where a unit is long enough for that.
            let skew = Some(self.ends[end as usize].skew).filter(|&skew| skew <= pattern.stretcher / 6);
            [Length::ZERO, -skew.unwrap_or_default()]
                .into_iter()
                .chain(beyond)
                .map(move |by| self.at(end) + by * end.outward())
        })
    }

    /// Where the courses above and below must have the joint behind their quoin header.
    fn quoin_joints(&self, pattern: &Pattern) -> impl Iterator<Item = Length> {
        let turning = self.keyed_ends().filter(|(_, quoin)| quoin.headers);
        turning.filter_map(move |(end, quoin)| Some(self.at(end) + (quoin.width - pattern.header?) * end.outward()))
    }
}

/// Courses that are laid alike.
struct Kind<'a> {
    class: usize,
    line: &'a Line,
    spans: &'a [Span],
    /// Where the courses above and below meet other walls' units.
    keys: BTreeSet<Length>,
    beside: BTreeSet<usize>,
    lanes: Vec<usize>,
}

impl Kind<'_> {
    /// The set-out joints within `stretch` that fall inside a span.
    fn joints(&self, stretch: Interval, pattern: &Pattern) -> impl Iterator<Item = Length> {
        let inside = self.spans.iter().map(move |span| span.extent.grown(-pattern.slack).shared(stretch));
        inside.filter(|part| !part.is_empty()).flat_map(|part| self.line.joints(part))
    }
}

pub struct MadeUp {
    /// For each different course, a line for each span.
    pub lines: Vec<Vec<Line>>,
    /// Which of them each course takes.
    pub courses: Vec<usize>,
    /// With the first course that has each.
    pub blemishes: Vec<(usize, Blemish)>,
    pub reworked: Vec<Interval>,
    /// The blemishes of all courses, counted one by one.
    spoilt: usize,
}

/// Lays consecutive courses from `first`, given the spans of each.
pub fn make_up(set_out: &SetOut, first: i64, spans: &[Vec<Span>]) -> MadeUp {
    let alike = mend(set_out, first, spans, false);
    // A corbel shifts its quoin. If no one way of laying the other courses laps that too, those beside it go their own.
    let keys: BTreeSet<Vec<Length>> =
        spans.iter().map(|course| course.iter().flat_map(|span| span.keys(&set_out.pattern)).collect()).collect();
    let apart = (alike.spoilt > 0 && keys.len() > 2).then(|| mend(set_out, first, spans, true));
    apart.filter(|apart| apart.spoilt < alike.spoilt).unwrap_or(alike)
}

/// With `apart`, courses are laid alike only if those beside them meet other walls at the same places.
fn mend(set_out: &SetOut, first: i64, spans: &[Vec<Span>], apart: bool) -> MadeUp {
    let (local, stuck) = rework(set_out, first, spans, &[], apart);
    if stuck.is_empty() {
        return local;
    }
    // What cannot be mended beside an opening may be, if the courses under and over it give way too.
    let (plumb, _) = rework(set_out, first, spans, &stuck, apart);
    if plumb.blemishes.len() < local.blemishes.len() { plumb } else { local }
}

/// Every course is reworked at `places`, besides where it has troubles of its own.
/// Also tells where blemishes are left that some course was not free to help with.
fn rework(set_out: &SetOut, first: i64, spans: &[Vec<Span>], places: &[Length], apart: bool) -> (MadeUp, Vec<Length>) {
    let pattern = &set_out.pattern;
    let (mut kinds, courses) = sort_courses(set_out, first, spans, apart);
    let troubles: Vec<Vec<Length>> =
        kinds.iter().map(|kind| [troubles(kind, &kinds, set_out), places.to_vec()].concat()).collect();
    let all: BTreeSet<Length> = troubles.iter().flatten().copied().collect();

    // A lane is shared by all courses that have it, which keeps a jamb plumb from sill to head.
    let mut lanes: Vec<Lane> = Vec::new();
    let mut known = BTreeMap::new();
    for (kind, own) in kinds.iter_mut().zip(&troubles).filter(|_| !all.is_empty()) {
        for span in kind.spans {
            for lane in lanes_of(span, kind, own, &all, set_out) {
                let keys: Vec<Length> = kind.keys.range(lane.extent.from..=lane.extent.to).copied().collect();
                kind.lanes.push(
                    *known.entry((set_out.classes[kind.class], lane.extent, lane.stops, keys)).or_insert_with(|| {
                        lanes.push(lane);
                        lanes.len() - 1
                    }),
                );
            }
        }
    }
    for kind in &kinds {
        for (&lane, other) in kind.lanes.iter().flat_map(|lane| kind.beside.iter().map(move |other| (lane, other))) {
            relate(&mut lanes, lane, &kinds[*other], pattern);
        }
    }

    let joints = search(&lanes, pattern);
    let mut found = Vec::new();
    for (index, kind) in kinds.iter().enumerate() {
        let course = courses.iter().position(|&other| other == index).unwrap_or(0);
        found.extend(
            kind.lanes.iter().flat_map(|&lane| blemishes(&lanes, &joints, lane, pattern)).map(|one| (course, one)),
        );
    }
    let lines = kinds.iter().map(|kind| kind.spans.iter().map(|span| assemble(span, kind, &joints, pattern)).collect());
    let is_fixed = |kind: &Kind, at: Length| {
        kind.spans.iter().any(|span| span.extent.contains(at))
            && !kind.lanes.iter().any(|&lane| lanes[lane].extent.contains(at))
    };
    let spoilt = found.iter().map(|&(course, _)| courses.iter().filter(|&&kind| kind == courses[course]).count()).sum();
    let stuck = found
        .iter()
        .map(|(_, blemish)| blemish.at())
        .filter(|&at| kinds.iter().any(|kind| is_fixed(kind, at)))
        .collect();
    (
        MadeUp {
            lines: lines.collect(),
            courses,
            blemishes: found,
            spoilt,
            reworked: lanes.iter().map(|lane| lane.extent).collect(),
        },
        stuck,
    )
}

fn sort_courses<'a>(
    set_out: &'a SetOut,
    first: i64,
    spans: &'a [Vec<Span>],
    apart: bool,
) -> (Vec<Kind<'a>>, Vec<usize>) {
    let (mut kinds, mut courses): (Vec<Kind>, Vec<usize>) = Default::default();
    let keys_in = |index: usize| spans.get(index).into_iter().flatten().flat_map(|span| span.keys(&set_out.pattern));
    for (index, (course, spans)) in (first..).zip(spans).enumerate() {
        let keys: BTreeSet<Length> =
            keys_in(index.wrapping_sub(1)).chain(keys_in(index + 1)).filter(|_| apart).collect();
        let class = set_out.class_of(course);
        let line = set_out.classes[class];
        let known = kinds
            .iter()
            .rposition(|kind| set_out.classes[kind.class] == line && kind.spans == spans && kind.keys == keys);
        let kind = known.unwrap_or_else(|| {
            kinds.push(Kind {
                class,
                line: &set_out.lines[line],
                spans,
                keys,
                beside: BTreeSet::new(),
                lanes: Vec::new(),
            });
            kinds.len() - 1
        });
        if let Some(&below) = courses.last().filter(|_| !set_out.pattern.lap.is_zero()) {
            kinds[kind].beside.insert(below);
            kinds[below].beside.insert(kind);
        }
        courses.push(kind);
    }
    (kinds, courses)
}

/// The piece that the set-out leaves at an end of a span.
fn end_piece(span: &Span, end: End, line: &Line, pattern: &Pattern) -> Interval {
    let slot = line.slot_at(span.at(end) - (pattern.slack + Length::from_ticks(1)) * end.outward());
    end.pick(Interval::new(span.extent.from, slot.to), Interval::new(slot.from, span.extent.to)).shared(span.extent)
}

/// The places where simply cutting the set-out would be bad work.
fn troubles(kind: &Kind, kinds: &[Kind], set_out: &SetOut) -> Vec<Length> {
    let pattern = &set_out.pattern;
    let course = pattern.course(set_out.anchor.hand, kind.class);
    let mut places = Vec::new();
    for span in kind.spans {
        for (end, shape) in End::BOTH.into_iter().zip(span.ends) {
            let piece = end_piece(span, end, kind.line, pattern).size();
            let sliver = piece + pattern.slack < (pattern.least + shape.skew).min(pattern.stretcher);
            let proper = |other: &super::pattern::CoursePattern| {
                other.widths().next().is_some_and(|first| pattern.fills(piece, first))
            };
            let improper = pattern.header.is_some() && shape.key.is_none() && !pattern.starts_like(course).any(proper);
            if sliver || improper || piece > pattern.stretcher + pattern.slack {
                places.push(span.at(end));
            }
        }
    }
    let keys = kind.beside.iter().flat_map(|&other| kinds[other].spans).flat_map(|span| span.keys(pattern));
    let near = |key: Length| Interval::new(key, key).grown(pattern.lap - pattern.slack);
    places.extend(keys.filter(|&key| kind.joints(near(key), pattern).next().is_some()));
    let wanted = kind.beside.iter().flat_map(|&other| kinds[other].spans).flat_map(|span| span.quoin_joints(pattern));
    let is_laid = |joint: &Length| kind.spans.iter().any(|span| span.extent.contains(*joint));
    places.extend(
        wanted
            .filter(is_laid)
            .filter(|&joint| kind.joints(Interval::new(joint, joint).grown(pattern.slack), pattern).next().is_none()),
    );
    places
}

/// The stretches of a span to search: round its own troubles, and at ends where another course has one.
fn lanes_of(span: &Span, kind: &Kind, own: &[Length], all: &BTreeSet<Length>, set_out: &SetOut) -> Vec<Lane> {
    let pattern = &set_out.pattern;
    let near = pattern.stretcher * 3 / 2;
    let ends =
        End::BOTH.map(|end| span.at(end)).into_iter().filter(|&at| all.range(at - near..=at + near).next().is_some());
    let mut places: Vec<Length> =
        own.iter().copied().filter(|&at| span.extent.grown(pattern.slack).contains(at)).chain(ends).collect();
    places.sort();
    let mut stretches: Vec<(Interval, Length)> = Vec::new();
    for place in places {
        let reach = Interval::new(place, place).grown(pattern.stretcher * 9 / 4);
        let mut stretch = Interval::new(kind.line.slot_at(reach.from).from, kind.line.slot_at(reach.to).to);
        // What is left beyond must not be a scrap.
        if stretch.from < span.extent.from + near {
            stretch.from = span.extent.from;
        }
        if stretch.to > span.extent.to - near {
            stretch.to = span.extent.to;
        }
        match stretches.last_mut() {
            Some((last, focus)) if last.to >= stretch.from => {
                *last = last.joined(stretch);
                *focus = (*focus + place) / 2;
            }
            _ => stretches.push((stretch, place)),
        }
    }
    let course = pattern.course(set_out.anchor.hand, kind.class);
    let lane = |(extent, focus): (Interval, Length)| {
        let mut lane = Lane { extent, focus, wanted: kind.line.slots(extent).collect(), ..Lane::default() };
        lane.only_headers = !course.repeat.contains(&pattern.stretcher);
        for (index, end) in
            End::BOTH.into_iter().enumerate().filter(|&(_, end)| end.pick(extent.from, extent.to) == span.at(end))
        {
            lane.stops[index] = Some(span.ends[index].skew);
            for start in pattern.starts_like(course).filter(|_| span.ends[index].key.is_none()) {
                let place = |joint: Length| span.at(end) - joint * end.outward();
                let pieces = start.joints().zip(start.widths()).take(start.start.len().clamp(1, 2));
                lane.wanted.extend(pieces.map(|(joint, width)| Interval::between(place(joint - width), place(joint))));
            }
        }
        lane
    };
    stretches.into_iter().map(lane).collect()
}

/// Tells a lane what lies above or below it in the course `other`.
fn relate(lanes: &mut [Lane], index: usize, other: &Kind, pattern: &Pattern) {
    let reach = lanes[index].extent.grown(pattern.lap);
    let beside: Vec<usize> = other.lanes.iter().copied().filter(|&lane| lanes[lane].extent.overlaps(reach)).collect();
    let is_free = |joint: &Length| beside.iter().any(|&lane| lanes[lane].extent.contains(*joint));
    let keys = other.spans.iter().flat_map(|span| span.keys(pattern)).filter(|&key| reach.contains(key));
    let fixed: Vec<Length> = other.joints(reach, pattern).filter(|joint| !is_free(joint)).chain(keys).collect();
    let lane = &mut lanes[index];
    lane.avoid.extend(fixed);
    lane.needed.extend(other.spans.iter().flat_map(|span| span.quoin_joints(pattern)));
    lane.avoid.sort();
    lane.avoid.dedup();
    lane.neighbours.extend(beside.into_iter().filter(|&other| other != index));
    lane.neighbours.sort();
    lane.neighbours.dedup();
}

fn assemble(span: &Span, kind: &Kind, joints: &[Vec<Length>], pattern: &Pattern) -> Line {
    let (mut line, mut done) = (Line::default(), span.extent.from);
    for joints in kind.lanes.iter().map(|&lane| &joints[lane]) {
        let lane = Interval::new(joints[0], joints[joints.len() - 1]);
        if span.extent.covers(lane) && lane.from >= done {
            push_as_set_out(&mut line, kind, span, Interval::new(done, lane.from), pattern);
            line.push_joints(joints);
            done = lane.to;
        }
    }
    push_as_set_out(&mut line, kind, span, Interval::new(done, span.extent.to), pattern);
    line
}

fn push_as_set_out(line: &mut Line, kind: &Kind, span: &Span, stretch: Interval, pattern: &Pattern) {
    if stretch.is_empty() {
        return;
    }
    let [first, last] = End::BOTH.map(|end| end_piece(&Span { extent: stretch, ..*span }, end, kind.line, pattern));
    if first.to > last.from || first.is_empty() || last.is_empty() {
        return line.push_joints(&[stretch.from, stretch.to]);
    }
    line.push_joints(&[first.from, first.to]);
    line.push_part(kind.line, Interval::new(first.to, last.from));
    line.push_joints(&[last.from, last.to]);
}
