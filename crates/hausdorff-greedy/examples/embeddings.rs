//! How far have a model's embeddings drifted from a reference set, in angle?

use hausdorff_greedy::{Error, GreedyTree, PointMetric, Query};

type Embedding = [f64; 64];

/// The angle between unit vectors. Unlike one minus the cosine, it obeys the triangle inequality.
struct Angular;

impl PointMetric<Embedding> for Angular {
    fn distance(&self, a: &Embedding, b: &Embedding) -> f64 {
        let chord = a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt();
        2.0 * (chord / 2.0).min(1.0).asin()
    }
}

/// Unit vectors that depend on two hidden numbers, the first of which goes up to `range`.
fn embeddings(seed: u64, range: f64) -> Vec<Embedding> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let embed = |(u, v): (f64, f64)| {
        let raw: Embedding =
            std::array::from_fn(|axis| (u * (axis % 8) as f64 + v * (axis / 8) as f64).cos());
        raw.map(|x| x / raw.iter().map(|x| x * x).sum::<f64>().sqrt())
    };
    (0..5000).map(|_| (range * rng.f64(), rng.f64())).map(embed).collect()
}

fn main() -> Result<(), Error> {
    let reference = GreedyTree::new(embeddings(0, 1.0), &Angular)?;
    for (seed, range) in [(1, 1.0), (2, 1.05), (3, 1.2)] {
        let batch = GreedyTree::new(embeddings(seed, range), &Angular)?;
        let found =
            Query::new(Angular).epsilon(0.05).outliers(10).directed_distance(&batch, &reference)?;
        println!(
            "batch {seed}: {:.2}° to {:.2}°",
            found.lower().to_degrees(),
            found.upper().to_degrees()
        );
    }
    Ok(())
}
