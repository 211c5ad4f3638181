//! Splits a wall where it is clicked, and joins the walls that are selected.

use crate::app::selection::Selection;
use crate::app::session::{Notice, Session};
use crate::measure::Length;
use crate::scene::{Edit, Wall, WallId};

pub fn split(wall: WallId, at: Length, session: &mut Session) {
    let scene = session.scene().clone();
    match scene.wall(wall).map(|wall| wall.split(at)) {
        Some(Ok([first, second])) => {
            let mut edits = scene.adding_walls(std::slice::from_ref(&second), &scene);
            // It is no copy: its openings and what is built of it are the same as before.
            if let Some(Edit::PutWall(own)) = edits.last_mut() {
                let source_guid = second.source_guid.clone().or(second.guid.clone());
                **own = Wall { id: own.id, name: own.name.clone(), guid: None, source_guid, ..second };
            }
            let source_guid = first.source_guid.clone().or(first.guid.clone());
            edits.push(Edit::PutWall(Box::new(Wall { source_guid, ..first })));
            session.apply("Split wall", Edit::All(edits)).then(|| session.select(Selection::of_wall(wall)));
        }
        Some(Err(cause)) => session.notice = Some(Notice::Refused(format!("The wall was not split: {cause}"))),
        None => {}
    }
}

pub fn join(session: &mut Session) {
    let selected = session.selection.each().iter().filter_map(|own| session.scene().wall(own.whole_wall()?));
    let mut left: Vec<Wall> = selected.map(|wall| Wall::clone(wall)).collect();
    let follows = |one: &Wall, next: &Wall| one.id != next.id && one.to.distance(next.from) <= Wall::MEETS_WITHIN;
    let first = left.iter().position(|own| !left.iter().any(|other| follows(other, own))).unwrap_or(0);
    let Some(mut whole) = (first < left.len()).then(|| left.remove(first)) else { return };
    let mut edits = Vec::new();
    while !left.is_empty() {
        let next = left.remove(left.iter().position(|next| follows(&whole, next)).unwrap_or(0));
        whole = match whole.joined(&next) {
            Ok(both) => both,
            Err(cause) => {
                let message = format!("{} and {} were not joined: {cause}", whole.name, next.name);
                return session.notice = Some(Notice::Refused(message));
            }
        };
        edits.push(Edit::RemoveWall(next.id));
    }
    edits.push(Edit::PutWall(Box::new(whole)));
    session.apply("Join walls", Edit::All(edits));
}
