//! Seeds, and the portable random streams that they stand for.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use sha2::{Digest, Sha256};

/// The generator behind every random decision. It gives the same numbers on every platform.
pub type Random = ChaCha8Rng;

/// Replaces 0 with a fresh seed, small enough to type and to survive a trip through a float.
pub fn resolve(seed: i64) -> i64 {
    if seed == 0 { rand::rng().random_range(1..=i64::from(i32::MAX)) } else { seed }
}

/// The stream for one purpose. Hashing keeps neighbouring seeds and indices unrelated.
pub(crate) fn stream(seed: i64, purpose: &str, index: u64) -> Random {
    let digest = Sha256::new()
        .chain_update(seed.to_le_bytes())
        .chain_update(index.to_le_bytes())
        .chain_update(purpose)
        .finalize();
    Random::from_seed(digest.into())
}
