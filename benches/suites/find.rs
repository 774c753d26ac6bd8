//! Template search, once the edges are found. Answers are the place of the best match, as x + 10000·y.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use hausdorff::Mask;
use hausdorff::raster::{Finder, Placement};
use hausdorff_benches::Expect;
use hausdorff_io::Photo;
use image::GrayImage;
use image::imageops::{self, FilterType};

use crate::clouds::normal;
use crate::harness::Bench;

const COINS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/samples/coins.png");

pub(crate) fn declare(bench: &mut Bench) {
    bench.workload("find/translation", |bench| against_exhaustive(bench, Finder::new()));
    bench.workload("find/scale-and-skew", |bench| {
        against_exhaustive(bench, Finder::new().scale(0.95..=1.05).skew(0.05))
    });
    let scaled = || Finder::new().scale(0.8..=1.25);
    for (name, finder) in [
        ("", Finder::new()),
        ("-top-5", Finder::new().count(5)),
        ("-scale", scaled()),
        ("-scale-top-5", scaled().count(5)),
    ] {
        bench.workload(format!("find/1080p{name}"), |bench| {
            let folder = tempfile::tempdir().unwrap();
            let (paths, [template, image]) = scene(folder.path(), &mosaic(), [255, 160, 100]);
            bench.note_memory(1920 * 1080, || drop(finder.find(&template, &image)));
            bench.ours(|| place(finder.find(&template, &image)));
            if name.is_empty() {
                bench.peer("exhaustive", Expect::Same, || {
                    place(finder.find_exhaustively(&template, &image))
                });
            }
            bench.python("OpenCV", Expect::Near(0.01), |_| paths.into());
        });
    }
}

fn against_exhaustive(bench: &mut Bench, finder: Finder) {
    let folder = tempfile::tempdir().unwrap();
    let (_, [template, image]) =
        scene(folder.path(), &image::open(COINS).unwrap().into_luma8(), [305, 15, 60]);
    bench.ours(|| place(finder.find(&template, &image)));
    bench.peer("exhaustive", Expect::Same, || place(finder.find_exhaustively(&template, &image)));
}

fn place(found: Result<Vec<Placement>, hausdorff::Error>) -> f64 {
    found.unwrap().first().map_or(-1.0, |best| (best.x() + 10_000 * best.y()) as f64)
}

/// A 1920×1080 picture of the coins at several sizes and turns, so that it is full of near misses.
fn mosaic() -> GrayImage {
    let coins = image::open(COINS).unwrap().into_luma8();
    let mut mosaic = GrayImage::new(1920, 1080);
    for tile in 0..20u32 {
        let zoom = |side: u32| side * (20 + tile) / 20;
        let zoomed = imageops::resize(
            &coins,
            zoom(coins.width()),
            zoom(coins.height()),
            FilterType::CatmullRom,
        );
        let turned = if tile == 0 {
            zoomed
        } else if tile % 2 == 0 {
            imageops::flip_horizontal(&zoomed)
        } else {
            imageops::flip_vertical(&zoomed)
        };
        imageops::replace(&mut mosaic, &turned, (tile % 5 * 384).into(), (tile / 5 * 270).into());
    }
    mosaic
}

/// Saves `image` and a square of it as the template, with noise so that no match is perfect.
fn scene(folder: &Path, image: &GrayImage, [x, y, side]: [u32; 3]) -> ([PathBuf; 2], [Mask; 2]) {
    let (mut template, mut rng) =
        (imageops::crop_imm(image, x, y, side, side).to_image(), Rng::with_seed(0));
    template
        .iter_mut()
        .for_each(|pixel| *pixel = (f64::from(*pixel) + 8.0 * normal(&mut rng)) as u8);
    let paths = ["template.png", "image.png"].map(|name| folder.join(name));
    [&template, image].iter().zip(&paths).for_each(|(picture, path)| picture.save(path).unwrap());
    let photos = paths.each_ref().map(|path| Photo::read(path).unwrap().into_content());
    let thresholds = photos[0].thresholds();
    (paths, photos.map(|photo| photo.edges(thresholds)))
}
