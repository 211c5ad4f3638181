//! The fields of a region, and of the feature or corner that it describes.

use std::sync::{Arc, Weak};

use bevy_egui::egui::{Label, RichText};

use super::{Change, detail, facade, lod, opening, title};
use crate::analysis::{Facts, Tally};
use crate::app::panels::form::Form;
use crate::app::panels::{capitalized, grouped, theme};
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::layout::{Layout, RegionKind, WallLayout};
use crate::measure::Rect;
use crate::scene::{Edit, End, Feature, Join, RegionKey};

pub fn show(form: &mut Form, wall: &WallLayout, key: &RegionKey, session: &mut Session, change: &mut Change) {
    match (key, wall.region(key)) {
        _ if matches!(key, RegionKey::Feature(_)) || key.is_inner() => {
            let own = key.feature().and_then(|name| wall.wall.feature(name));
            own.into_iter().for_each(|own| feature(form, wall, own, key, session, change))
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
    form.ui.add_space(4.0);
    lod(form, session);
    contents(form, session);
    form.ui.add_space(6.0);
    let whole = key.feature().filter(|_| key.is_inner()).map(|name| (name, Selection::of_feature(wall.wall.id, name)));
    for (name, selection) in whole.into_iter().chain([(wall.wall.name.as_str(), Selection::of_wall(wall.wall.id))]) {
        if form.ui.button(format!("Select {name}")).clicked() {
            session.select(selection);
        }
    }
    if let Some(deletion) =
        session.deletion().filter(|_| session.selection.feature().is_some() && form.ui.button("Delete").clicked())
    {
        *change = Some(deletion);
    }
}

fn feature(
    form: &mut Form,
    wall: &WallLayout,
    before: &Feature,
    key: &RegionKey,
    session: &Session,
    change: &mut Change,
) {
    let (mut feature, inner) = (before.clone(), key.is_inner().then_some(key));
    let kind = if inner.is_some() { format!("Part of a {}", before.kind()) } else { capitalized(before.kind()) };
    title(form, &key.title(), &format!("{kind} in {}", wall.wall.name));
    for finding in wall.findings.iter().filter(|own| own.is_about(before.name())) {
        form.ui.add(Label::new(RichText::new(&finding.message).color(theme::alarm())).wrap());
    }
    if inner.is_none() {
        form.text("Name", feature.name_mut());
    }
    match &mut feature {
        Feature::Opening(own) => opening::show(form, own, inner, wall, session),
        Feature::Facade(own) => facade::show(form, own, wall, session),
        other => detail::show(form, other, wall, session),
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

/// Where the selected regions lie on the grid, and what is in them.
fn contents(form: &mut Form, session: &Session) {
    let (regions, system) = (session.selection.regions(&session.layout), session.system());
    let Some(&(wall, region)) = regions.first() else { return };
    // Working them out takes too long for every frame.
    let (id, key) = (form.ui.id().with("facts"), (Arc::downgrade(&session.layout), session.selection.clone()));
    let known = form.ui.data(|data| data.get_temp::<((Weak<Layout>, Selection), Arc<Vec<Facts>>)>(id));
    let known =
        known.filter(|((layout, selection), _)| layout.ptr_eq(&key.0) && *selection == key.1).map(|(_, facts)| facts);
    let all = known.unwrap_or_else(|| Arc::new(regions.iter().map(|(wall, region)| Facts::of(wall, region)).collect()));
    form.ui.data_mut(|data| data.insert_temp(id, (key, all.clone())));
    let (facts, mut tally) = (&all[0], Tally::default());
    all.iter().for_each(|own| tally.add(&own.tally));

    form.heading("Its region");
    let (grid, Rect { along, up }) = (wall.grid(facts.layer), region.bounds);
    form.fact(
        "On the grid",
        format!("{} to {}", grid.place(along.from - grid.origin, up.from), grid.place(along.to - grid.origin, up.to)),
    );
    form.fact("Courses", format!("{} to {} of the {}", facts.courses.0, facts.courses.1, grid.layer_name));
    form.fact("Area", system.show_area(all.iter().map(|own| own.area_m2).sum()));
    form.fact("Volume", system.show_volume(all.iter().map(|own| own.volume_m3).sum()));
    if !facts.inner.is_empty() {
        form.fact("Holds", facts.inner.iter().map(RegionKey::title).collect::<Vec<_>>().join(", "));
    }
    form.heading("Made of");
    for row in tally.rows() {
        let title = session.layout.unit(&row.unit).map_or(row.unit.clone(), |unit| capitalized(&unit.title));
        form.fact(&title, format!("{} whole, {} cut", grouped(row.count.whole), grouped(row.count.cut)));
    }
    for (name, volume) in
        [("Mortar", tally.mortar_m3), ("Grout", tally.grout_m3)].into_iter().filter(|(_, volume)| *volume > 0.0)
    {
        form.fact(name, system.show_volume(volume));
    }
    tally.bars.iter().for_each(|(size, length)| form.fact(&format!("{size} bars"), system.show_run(length.metres())));
    for (index, row) in tally.supplies.rows().into_iter().enumerate() {
        let amount =
            if row.item.is_empty() { row.amount(system) } else { format!("{} ({})", row.amount(system), row.item) };
        form.group(index, |form| form.fact(&capitalized(row.kind), amount));
    }
}
