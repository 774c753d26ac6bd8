//! Seeded meshes, held to a slow solver that shares no code with the crate. `SEEDS=20` runs twenty times as many.

mod distances;
mod reference;
mod soups;
mod weighted;

fn seeds(count: u64) -> impl Iterator<Item = u64> {
    0..count * std::env::var("SEEDS").map_or(1, |factor| factor.parse().unwrap())
}
