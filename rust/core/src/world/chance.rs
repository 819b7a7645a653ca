//! Randomness that belongs to places, so that an edit in one leaves all others as they were.

use fastnoise_lite::{FastNoiseLite, FractalType};
use rand::RngCore;

use crate::level::Cell;
use crate::seed;

#[derive(Clone, Copy)]
pub(super) struct Chance(u64);

impl Chance {
    pub fn new(seed: i64, purpose: &str) -> Self {
        Self(seed::stream(seed, purpose, 0).next_u64())
    }

    /// An unrelated one for each `number`. This is the last step of SplitMix64.
    pub fn with(self, number: i32) -> Self {
        let mut bits = (self.0 ^ number as u32 as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        Self(bits ^ bits >> 31)
    }

    pub fn at(self, cell: Cell) -> Self {
        self.with(cell.x).with(cell.y)
    }

    pub fn bits(self) -> u64 {
        self.0
    }

    /// From 0 up to `count`, which is left out.
    pub fn below(self, count: i32) -> i32 {
        (((self.0 >> 32) * count.max(0) as u64) >> 32) as i32
    }

    pub fn weighted<T>(self, options: impl Iterator<Item = (T, i32)> + Clone) -> Option<T> {
        let total = options.clone().fold(0, |sum: i32, (_, weight)| sum.saturating_add(weight));
        let mut left = self.below(total);
        options.into_iter().find_map(|(option, weight)| {
            left -= weight;
            (left < 0).then_some(option)
        })
    }

    /// Smooth values with swells of about `cells`, and finer ones for each further octave.
    pub fn noise(self, cells: f32, octaves: i32) -> Noise {
        self.fractal(cells, octaves, FractalType::FBm)
    }

    /// The same with sharp crests.
    pub fn ridges(self, cells: f32, octaves: i32) -> Noise {
        self.fractal(cells, octaves, FractalType::Ridged)
    }

    fn fractal(self, cells: f32, octaves: i32, kind: FractalType) -> Noise {
        // The crate counts up from the seed for each octave.
        let mut noise = FastNoiseLite::with_seed(self.below(1 << 30));
        noise.set_frequency(Some(1.0 / cells));
        noise.set_fractal_type(Some(kind));
        noise.set_fractal_octaves(Some(octaves));
        Noise(noise)
    }
}

pub(super) struct Noise(FastNoiseLite);

impl Noise {
    /// From -1 to 1.
    pub fn signed(&self, cell: Cell) -> f32 {
        self.0.get_noise_2d(cell.x as f32, cell.y as f32)
    }

    /// From 0 to 1.
    pub fn share(&self, cell: Cell) -> f32 {
        (self.signed(cell) * 0.5 + 0.5).clamp(0.0, 1.0)
    }
}
