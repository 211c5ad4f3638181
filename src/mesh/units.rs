//! One piece, as a patterned face or as a solid in mortar.

use glam::DVec3;

use super::cores::Templates;
use super::triangles::{Paint, Surface, Triangles};
use crate::layout::{Block, Colouring, Laid, Piece, WallLayout, chance};
use crate::measure::{Face, Interval, Length, Plane, Solid};
use crate::mud::{Material, Unit};

/// How far tooling leaves the mortar behind the face.
const RECESS: Length = Length::millimetres(3);
const HAIR: Length = Length::MILLIMETRE;

/// Units from one kiln differ a little, each by its place in the world.
fn paint(laid: &Laid, colouring: Colouring, surface: Surface) -> Paint {
    let piece = &laid.piece;
    let place = piece.to_world(piece.body.centre()).round().as_i64vec3();
    let vary = |salt: i64| chance([place.x, place.y, place.z, salt]) as f32 - 0.5;
    let spread = if piece.unit.material == Material::Clay && colouring == Colouring::Material { 1.0 } else { 0.3 };
    let (shade, burn) = (1.0 + spread * 0.36 * (vary(0) + vary(1)), spread * 0.2 * vary(2));
    let [red, green, blue] = Paint::plain(colouring.of(laid)).colour;
    let colour = [red * shade, green * shade * (1.0 + burn), blue * shade * (1.0 + burn * 0.7)];
    Paint { surface, colour, unit: piece.body, upright: piece.turn().inverse() }
}

fn is_a_box(piece: &Piece) -> bool {
    piece.trims.is_empty() && piece.taper.is_none() && piece.tilt == 0
}

/// The faces of a piece's mortar that can be seen.
fn open_sides(piece: &Piece, at_border: bool) -> [[bool; 2]; 3] {
    [piece.open_ends, [true; 2], piece.open_beds].map(|sides| sides.map(|open| open || at_border))
}

/// Fills part of a piece's slot. Mortar bends with the wall, so that joints on a curve are closed.
fn add_mortar(mesh: &mut Triangles, piece: &Piece, part: Block, recess: Length, sides: [[bool; 2]; 3], paint: &Paint) {
    let to_world = |point| piece.band.to_world(point);
    if part.0.iter().any(|side| side.is_empty()) {
        return;
    }
    if is_a_box(piece) {
        mesh.add_block(part, sides, paint, to_world);
    } else {
        piece.shaped_mortar(part.solid(), recess).iter().for_each(|solid| mesh.add_solid(solid, paint, to_world));
    }
}

pub fn patterned(mesh: &mut Triangles, laid: &Laid, colouring: Colouring, at_border: bool) {
    let (piece, surface) = (&laid.piece, if laid.piece.laid { Surface::Pattern } else { Surface::Mortar });
    add_mortar(mesh, piece, piece.mortar, Length::ZERO, open_sides(piece, at_border), &paint(laid, colouring, surface));
}

pub fn in_mortar(
    mesh: &mut Triangles,
    wall: &WallLayout,
    laid: &Laid,
    colouring: Colouring,
    at_border: bool,
    templates: &mut Templates,
) {
    let (piece, joints) = (&laid.piece, paint(laid, colouring, Surface::Mortar));
    let cored = piece.laid && shows_cores(wall, laid);
    let paint = Paint {
        surface: if piece.unit.material == Material::Clay { Surface::Clay } else { Surface::Concrete },
        ..joints
    };
    let to_world = |point| piece.to_world(point);
    // The unit goes first, so that the mortar hidden behind it is never shaded.
    if cored {
        add_cored(mesh, piece, templates.of(piece.unit), &paint);
    } else if piece.laid && is_a_box(piece) {
        mesh.add_block(piece.body, [[true; 2]; 3], &paint, to_world);
    } else if piece.laid {
        piece.solids().iter().for_each(|solid| mesh.add_solid(solid, &paint, to_world));
    }
    for part in mortar_parts(piece, cored) {
        add_mortar(mesh, piece, part, RECESS, open_sides(piece, at_border || cored), &joints);
    }
}

/// Cores are many triangles, so they are left out where other masonry or the ground hides them.
fn shows_cores(wall: &WallLayout, laid: &Laid) -> bool {
    let piece = &laid.piece;
    let (up, flush) =
        (piece.mortar.0[2].shifted(-wall.wall.base), piece.band.through.middle().abs() < piece.unit.width / 4);
    // A facade region is laid apart from the wall around it, so each takes the other for open air.
    let is_open = |bed: usize, height: Length| piece.open_beds[bed] && !(flush && wall.is_solid(laid.along, height));
    let sawn_open = piece.cut && piece.unit.face_shell().is_some() && piece.open_ends.contains(&true);
    let seen = is_open(1, up.to + RECESS)
        || (laid.course > 0 && is_open(0, up.from - RECESS))
        || piece.under_open_cells
        || sawn_open
        || (piece.unit.web_height.is_some() && piece.open_ends.contains(&true));
    seen && piece.position.axes()[2] == 2 && piece.tilt == 0 && piece.unit.cores.is_some()
}

/// One block that the unit sits in, or for a cored unit strips that keep out of the cores.
fn mortar_parts(piece: &Piece, cored: bool) -> Vec<Block> {
    let ([along, through, up], [body, depth, height]) = (piece.mortar.0, piece.body.0);
    // At a quoin the mortar reaches on to meet that of the other wall, which is recessed too.
    let end = |open: bool, joint: Length| {
        if open {
            -RECESS
        } else if joint > piece.unit.joint * 3 / 4 && piece.tilt == 0 {
            RECESS
        } else {
            Length::ZERO
        }
    };
    let along = Interval::new(
        along.from - end(piece.open_ends[0], body.from - along.from),
        along.to + end(piece.open_ends[1], along.to - body.to),
    );
    let back = if through.to >= piece.band.through.to - HAIR || through.to == depth.to { RECESS } else { -RECESS };
    let through = Interval::new(through.from + RECESS, through.to - back);
    let up = Interval::new(up.from, up.to - if piece.open_beds[1] { HAIR } else { Length::ZERO });
    let Some(cores) = piece.unit.cores.filter(|_| cored) else { return vec![Block([along, through, up])] };
    let rim = cores.shell.min(cores.web) - HAIR;
    let [front, heart, back] =
        [(through.from, depth.from + rim), (depth.from + rim, depth.to - rim), (depth.to - rim, through.to)]
            .map(|(from, to)| Interval::new(from, to));
    let mut parts = vec![Block([along, front, up]), Block([along, back, up])];
    let ends = [Interval::new(along.from, body.from + rim), Interval::new(body.to - rim, along.to)];
    let filled = ends
        .into_iter()
        .zip(piece.open_ends)
        .filter(|&(_, open)| open || cores.round || (piece.open_beds[1] && piece.unit.web_height.is_none()));
    parts.extend(filled.map(|(end, _)| Block([end, heart, up])));
    parts.extend((cores.round && !piece.open_beds[0]).then_some(Block([
        along,
        heart,
        Interval::new(up.from, height.from),
    ])));
    parts
}

fn add_cored(mesh: &mut Triangles, piece: &Piece, template: &[Solid], paint: &Paint) {
    let (axes, low, high) = (piece.position.axes(), piece.body.low(), piece.body.high());
    let arranged = |vector: DVec3| DVec3::from(axes.map(|axis| vector[axis]));
    let corner = piece.stock_corner();
    let place = |face: &Face| Face {
        corners: face.corners.iter().map(|&at| corner + arranged(at)).collect(),
        normal: arranged(face.normal),
        buried: face.buried,
    };
    let to_world = |point| piece.to_world(point);
    if piece.cut || !is_a_box(piece) || piece.unit.web_height.is_some() {
        let saw: Vec<Plane> =
            DVec3::AXES.iter().flat_map(|&axis| [Plane::new(low, -axis), Plane::new(high, axis)]).collect();
        let parts = template.iter().map(|part| Solid { faces: part.faces.iter().map(place).collect() }.cut_by(&saw));
        return parts.flat_map(|part| piece.shaped(part)).for_each(|solid| mesh.add_solid(&solid, paint, to_world));
    }
    mesh.add_block(piece.body, [[true; 2], [true; 2], [false; 2]], paint, to_world);
    let (outer, beds) = (stock_size(piece.unit), piece.open_beds.map(|open| open || piece.unit.face_shell().is_some()));
    let wanted = |face: &&Face| match face.normal.z {
        0.0 => !(0..2).any(|axis| {
            face.corners.iter().all(|at| at[axis] == 0.0) || face.corners.iter().all(|at| at[axis] == outer[axis])
        }),
        up => beds[usize::from(up > 0.0)],
    };
    for face in template.iter().flat_map(|part| &part.faces).filter(|face| !face.buried).filter(wanted).map(place) {
        mesh.add_face(&face.corners, face.normal, paint, to_world);
    }
}

fn stock_size(unit: &Unit) -> DVec3 {
    DVec3::new(unit.length.mm(), unit.width.mm(), unit.height.mm())
}
