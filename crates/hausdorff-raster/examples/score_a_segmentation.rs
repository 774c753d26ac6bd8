//! Scores a prediction of two organs, of which one is a little too large and the other missing.

use hausdorff_raster::{Error, Labels, Scorer};

fn main() -> Result<(), Error> {
    let size = [40, 40, 20];
    let volume = |organs: &[(u8, usize, usize)]| -> Vec<u8> {
        let label = |voxel: usize| {
            let is_within = |centre: usize, radius: usize| {
                [voxel % 40, voxel / 40 % 40].iter().all(|x| x.abs_diff(centre) <= radius)
            };
            organs
                .iter()
                .find(|&&(_, centre, radius)| is_within(centre, radius))
                .map_or(0, |organ| organ.0)
        };
        (0..size.iter().product()).map(label).collect()
    };
    let (truth, prediction) = (volume(&[(1, 12, 8), (2, 32, 3)]), volume(&[(1, 12, 9)]));
    let scorer = Scorer::new().spacing(&[0.8, 0.8, 2.0]);
    for score in scorer.score(&Labels::new(&size, &truth)?, &Labels::new(&size, &prediction)?)? {
        let hd95 = score.surface().map(hausdorff_raster::SurfaceScore::hd95);
        println!("label {}: Dice {:.3}, HD95 {hd95:?}", score.label(), score.dice());
    }
    Ok(())
}
