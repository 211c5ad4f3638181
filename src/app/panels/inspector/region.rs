//! The fields of a region, and of the feature or corner that it describes.

use super::super::form::Form;
use super::super::{capitalized, grouped};
use super::{Change, facade, lod, steel, title};
use crate::analysis::Tally;
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::layout::{RegionKind, WallLayout};
use crate::measure::Rect;
use crate::scene::{Edit, End, Feature, Join, RegionKey};

pub fn show(form: &mut Form, wall: &WallLayout, key: &RegionKey, session: &mut Session, change: &mut Change) {
    match (key, wall.region(key)) {
        (RegionKey::Feature(name), _) => {
            wall.wall.feature(name).into_iter().for_each(|own| feature(form, wall, own, session, change))
        }
        (RegionKey::Corner(end), _) => corner(form, wall, *end, session, change),
        (_, Some(region)) => title(
            form,
            &region.name(),
            &format!(
                "{} of {}",
                if region.kind == RegionKind::Bay { "An opening and its fields, part" } else { "Plain masonry" },
                wall.wall.name
            ),
        ),
        (_, None) => {}
    }
    lod(form, session);
    contents(form, session);
    form.ui.add_space(6.0);
    if form.ui.button(format!("Select {}", wall.wall.name)).clicked() {
        session.select(Selection::of_wall(wall.wall.id));
    }
    if let Some(deletion) =
        session.deletion().filter(|_| session.selection.feature().is_some() && form.ui.button("Delete").clicked())
    {
        *change = Some(deletion);
    }
}

fn feature(form: &mut Form, wall: &WallLayout, before: &Feature, session: &Session, change: &mut Change) {
    let mut feature = before.clone();
    title(form, before.name(), &format!("{} in {}", capitalized(before.kind()), wall.wall.name));
    form.text("Name", feature.name_mut());
    match &mut feature {
        Feature::Opening(opening) => {
            form.length("From the left", &mut opening.at);
            form.length("Sill", &mut opening.bottom);
            form.length("Width", &mut opening.width);
            form.length("Height", &mut opening.height);
        }
        Feature::MovementJoint(joint) => {
            form.length("From the left", &mut joint.at);
            form.optional_detail("Width", &mut joint.width, wall.section.facing_work().joint);
        }
        Feature::Facade(own) => facade::show(form, own, wall, session),
        Feature::VerticalBars(bars) => {
            form.detail("Spacing", &mut bars.spacing);
            steel::show(form, &mut bars.bar, &mut bars.layer, wall);
        }
        Feature::BondBeam(beam) => {
            form.count("Course", &mut beam.course, 0..=4000, "");
            form.count("Bars", &mut beam.bars, 1..=4, "");
            steel::show(form, &mut beam.bar, &mut beam.layer, wall);
        }
    }
    if feature != *before {
        *change = Some((
            "Change feature",
            Edit::PutFeature { wall: wall.wall.id, replacing: Some(before.name().into()), feature: Box::new(feature) },
        ));
    }
}

fn corner(form: &mut Form, wall: &WallLayout, end: End, session: &Session, change: &mut Change) {
    let Some((corner, other)) =
        wall.corners[end as usize].and_then(|corner| Some((corner, session.layout.wall(corner.wall)?)))
    else {
        return;
    };
    let legs = [(wall, end), (&**other, corner.end)];
    title(form, "Corner", &format!("Of {} and {}", wall.wall.name, other.wall.name));
    let before = legs.map(|(wall, end)| wall.wall.end(end).clone());
    let mut ends = before.clone();
    let butted = ends.iter().position(|end| end.join == Some(Join::Butted));
    let mut chosen = butted;
    let choices = [0, 1].map(|leg| (Some(leg), format!("Butted: {} stops", legs[leg].0.wall.name)));
    form.choice("Join", &mut chosen, [(None, "Bonded".to_owned())].into_iter().chain(choices));
    form.heading("Extent along");
    for (leg, (wall, end)) in legs.into_iter().enumerate() {
        let usual = wall.corners[end as usize].map(|corner| session.show(corner.extent)).unwrap_or_default();
        form.group(leg, |form| {
            form.optional_length(&wall.wall.name, &mut ends[leg].extent, &usual, session.system().bare_unit())
        });
        if chosen != butted {
            ends[leg].join = (chosen == Some(leg)).then_some(Join::Butted);
        }
    }
    if ends != before {
        let edits = legs
            .into_iter()
            .zip(ends)
            .map(|((wall, end), own)| Edit::of_wall(&wall.wall, |wall| *wall.end_mut(end) = own));
        *change = Some(("Change corner", Edit::All(edits.collect())));
    }
}

/// Where the selected regions lie on the grid, and the units in them.
fn contents(form: &mut Form, session: &Session) {
    let regions = session.selection.regions(&session.layout);
    let Some(&(wall, region)) = regions.first() else { return };
    form.heading("Its region");
    let (grid, Rect { along, up }) = (&wall.grids[0], region.bounds);
    form.fact(
        "On the grid",
        format!("{} to {}", grid.place(along.from - grid.origin, up.from), grid.place(along.to - grid.origin, up.to)),
    );
    let mut tally = Tally::default();
    for (wall, region) in regions {
        wall.family(&region.key).for_each(|region| tally.add(&Tally::of(wall, &region.area)));
    }
    for row in tally.rows() {
        let title = session.document.catalog.unit(&row.unit).map_or(row.unit.clone(), |unit| capitalized(&unit.title));
        form.fact(&title, format!("{} whole, {} cut", grouped(row.count.whole), grouped(row.count.cut)));
    }
}
