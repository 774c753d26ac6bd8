//! Template search. An answer is the column and the row of the best match.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use hausdorff::raster::{Finder, Placement};
use hausdorff_benches::Expect;
use hausdorff_io::Photo;
use image::GrayImage;
use image::imageops::{self, FilterType};

use crate::clouds::normal;
use crate::contestant::{other_algorithm, skilled, usual};
use crate::harness::Bench;

const COINS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/samples/coins.png");

/// The column, the row and the side of the template.
type Crop = [u32; 3];
const IN_COINS: Crop = [305, 15, 60];
const IN_MOSAIC: Crop = [255, 160, 100];

/// Noise may move an edge, and so the best match, by a pixel.
const ONE_PIXEL: Expect = Expect::Within(1.0);

pub(crate) fn declare(bench: &mut Bench) {
    for (suffix, input, count) in [("", "The best match", 1), ("-top-5", "Five matches", 5)] {
        let job = "Template search, from files to answer";
        bench.workload(&format!("find/1080p{suffix}"), job, input, |bench| {
            let folder = tempfile::tempdir().unwrap();
            let paths = from_files(bench, folder.path(), &Finder::new().count(count));
            let arguments = |_: &Path| [&paths[..], &[count.to_string().into()]].concat();
            let in_strips = skilled("OpenCV in strips").expect(ONE_PIXEL);
            bench.python(in_strips, "templates.in_strips", arguments);
            bench.python(usual("OpenCV").expect(ONE_PIXEL), "templates.whole", arguments);
        });
        let job = "Template search over scales";
        bench.workload(&format!("find/1080p-scale{suffix}"), job, input, |bench| {
            let folder = tempfile::tempdir().unwrap();
            from_files(bench, folder.path(), &Finder::new().scale(0.8..=1.25).count(count));
        });
    }
    let skewed = Finder::new().scale(0.95..=1.05).skew(0.05);
    for (name, input, finder, image, crop) in [
        ("translation", "Coins", Finder::new(), coins as fn() -> GrayImage, IN_COINS),
        ("scale-and-skew", "Coins, with scale and skew", skewed, coins, IN_COINS),
        ("1080p-edges-found", "The 1080p mosaic", Finder::new(), mosaic, IN_MOSAIC),
    ] {
        bench.workload(&format!("find/{name}"), "Template search among edges", input, |bench| {
            let folder = tempfile::tempdir().unwrap();
            let photos = read(&save(folder.path(), &image(), crop));
            let [template, image] =
                photos.each_ref().map(|photo| photo.edges(photos[0].thresholds()));
            bench.ours(|| place(finder.find(&template, &image)));
            check_place(bench, crop);
            bench.enter(other_algorithm("trying every placement"), || {
                place(finder.find_exhaustively(&template, &image))
            });
        });
    }
}

fn read([template, image]: &[PathBuf; 2]) -> [Photo; 2] {
    let read = |path| Photo::read(path).unwrap().into_content();
    rayon::join(|| read(template), || read(image)).into()
}

/// Enters ours on the mosaic, and returns its files.
fn from_files(bench: &mut Bench, folder: &Path, finder: &Finder) -> [PathBuf; 2] {
    let paths = save(folder, &mosaic(), IN_MOSAIC);
    let work = || {
        let [template, image] = read(&paths);
        place(template.find_in(&image, finder))
    };
    bench.memory(1920 * 1080, work);
    bench.ours(work);
    check_place(bench, IN_MOSAIC);
    paths
}

fn place(found: hausdorff::Result<Vec<Placement>>) -> Vec<f64> {
    found.unwrap().first().map_or(Vec::new(), |best| vec![best.x() as f64, best.y() as f64])
}

fn check_place(bench: &mut Bench, [x, y, _]: Crop) {
    bench.check("the place of the crop", ONE_PIXEL, [x, y].map(f64::from));
}

fn coins() -> GrayImage {
    image::open(COINS).unwrap().into_luma8()
}

/// A 1920×1080 picture of the coins at several sizes and turns, so that it is full of near misses.
fn mosaic() -> GrayImage {
    let coins = coins();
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
fn save(folder: &Path, image: &GrayImage, [x, y, side]: Crop) -> [PathBuf; 2] {
    let (mut template, mut rng) =
        (imageops::crop_imm(image, x, y, side, side).to_image(), Rng::with_seed(0));
    template
        .iter_mut()
        .for_each(|pixel| *pixel = (f64::from(*pixel) + 8.0 * normal(&mut rng)) as u8);
    let paths = ["template.png", "image.png"].map(|name| folder.join(name));
    [&template, image].iter().zip(&paths).for_each(|(picture, path)| picture.save(path).unwrap());
    paths
}
