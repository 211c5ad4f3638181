use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

/// A whole number of ticks of 1/72,000 mm, which holds 1/64, 1/3 and 1/5 in and quarter millimetres exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(i64);

impl Length {
    pub const ZERO: Self = Self(0);
    pub const MILLIMETRE: Self = Self(72_000);
    pub const INCH: Self = Self(1_828_800);
    pub const FOOT: Self = Self::inches(12);
    pub const METRE: Self = Self::millimetres(1000);
    /// Beyond any scene, yet safe to add to and subtract from.
    pub const FAR: Self = Self(i64::MAX / 1024);

    pub const fn from_ticks(ticks: i64) -> Self {
        Self(ticks)
    }

    pub const fn millimetres(count: i64) -> Self {
        Self(count * Self::MILLIMETRE.0)
    }

    pub const fn inches(count: i64) -> Self {
        Self(count * Self::INCH.0)
    }

    /// The nearest length, held within [`Self::FAR`] so that sums cannot overflow.
    pub fn from_mm(mm: f64) -> Self {
        Self(((mm * Self::MILLIMETRE.0 as f64).round() as i64).clamp(-Self::FAR.0, Self::FAR.0))
    }

    pub const fn ticks(self) -> i64 {
        self.0
    }

    pub fn mm(self) -> f64 {
        self.0 as f64 / Self::MILLIMETRE.0 as f64
    }

    pub fn metres(self) -> f64 {
        self.mm() / 1000.0
    }

    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }

    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self::from_mm(self.mm() * factor)
    }

    /// How many whole `step`s fit, rounding down also below zero.
    pub fn steps(self, step: Self) -> i64 {
        self.0.div_euclid(step.0)
    }

    /// What is left after [`Self::steps`]; never negative.
    pub fn remainder(self, step: Self) -> Self {
        Self(self.0.rem_euclid(step.0))
    }

    pub fn rounded_to(self, step: Self) -> Self {
        step * (self + step / 2).steps(step)
    }

    pub fn ratio(self, whole: Self) -> f64 {
        self.0 as f64 / whole.0 as f64
    }
}

impl Add for Length {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Length {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Length {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<i64> for Length {
    type Output = Self;
    fn mul(self, times: i64) -> Self {
        Self(self.0 * times)
    }
}

impl Div<i64> for Length {
    type Output = Self;
    fn div(self, parts: i64) -> Self {
        Self(self.0.div_euclid(parts))
    }
}

impl AddAssign for Length {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl SubAssign for Length {
    fn sub_assign(&mut self, other: Self) {
        self.0 -= other.0;
    }
}

impl Sum for Length {
    fn sum<I: Iterator<Item = Self>>(lengths: I) -> Self {
        lengths.fold(Self::ZERO, Add::add)
    }
}
