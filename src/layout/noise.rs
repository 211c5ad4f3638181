/// A number from 0 up to 1 that looks random, but depends only on `key`, on every machine and in every release.
pub fn chance<const N: usize>(key: [i64; N]) -> f64 {
    let mix = |state: u64, part: i64| {
        let mut state = (state ^ part as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
        state = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        state = (state ^ (state >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        state ^ (state >> 31)
    };
    (key.into_iter().fold(0, mix) >> 11) as f64 / (1u64 << 53) as f64
}
