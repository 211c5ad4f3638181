use uuid::Uuid;

use crate::scene::Wall;

/// Names are hashed within this, so that no other program makes the same ids from them.
const NAMESPACE: Uuid = Uuid::from_u128(0x7f3c_52a1_9e04_4b6d_a8c1_5d2e_60b7_94f3);
const IFC_DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

/// A wall's IFC GlobalId: the one it was given, or else one that follows from its name and the scene's.
pub fn of_wall(scene_name: &str, wall: &Wall) -> String {
    wall.guid.clone().unwrap_or_else(|| {
        let number = Uuid::new_v5(&NAMESPACE, format!("{scene_name}\0{}", wall.name).as_bytes()).as_u128();
        (0..22).rev().map(|digit| char::from(IFC_DIGITS[(number >> (6 * digit)) as usize % 64])).collect()
    })
}
