//! A crop of a photograph is found whatever the light on either.

use fastrand::Rng;
use hausdorff_io::Photo;
use hausdorff_raster::{Finder, Placement};

const COINS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/samples/coins.png");
const SIDE: usize = 64;

type Light = fn(f64) -> f64;

fn photo(size: [usize; 2], mut grey: impl FnMut(usize, usize) -> f64) -> Photo {
    let pixels = (0..size[0] * size[1]).map(|at| grey(at % size[0], at / size[0]).round() as u8);
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut encoder = png::Encoder::new(file.as_file(), size[0] as u32, size[1] as u32);
    encoder.set_compression(png::Compression::NoCompression);
    encoder.write_header().unwrap().write_image_data(&pixels.collect::<Vec<_>>()).unwrap();
    Photo::read(file.path()).unwrap().into_content()
}

fn coins() -> Photo {
    Photo::read(COINS).unwrap().into_content()
}

fn crop(whole: &Photo, [left, top]: [usize; 2], size: [usize; 2], light: Light) -> Photo {
    photo(size, |x, y| light(whole.rgb()[3 * ((top + y) * whole.size()[0] + left + x)].into()))
}

fn corners(whole: &Photo) -> Vec<[usize; 2]> {
    let mut rng = Rng::with_seed(0);
    (0..12).map(|_| whole.size().map(|side| rng.usize(..side - SIDE))).collect()
}

fn best(template: &Photo, image: &Photo, finder: &Finder) -> Option<Placement> {
    template.find_in(image, finder).unwrap().pop()
}

#[test]
fn crops_are_found_in_any_light() {
    let lights: [Light; 4] = [
        |grey| 0.6 * grey,
        |grey| 0.35 * grey,
        |grey| 0.4 * grey + 120.0,
        |grey| 16.0 * grey.sqrt(),
    ];
    let (coins, same): (_, Light) = (coins(), |grey| grey);
    for (case, [on_template, on_image]) in
        lights.into_iter().flat_map(|light| [[same, light], [light, same]]).enumerate()
    {
        let image = crop(&coins, [0, 0], coins.size(), on_image);
        for corner in corners(&coins) {
            let found = best(&crop(&coins, corner, [SIDE; 2], on_template), &image, &Finder::new());
            assert_eq!(found.map(|found| [found.x(), found.y()]), Some(corner), "case {case}");
        }
    }
}

#[test]
fn an_exact_crop_is_at_its_exact_place_and_scale() {
    let (coins, finder) = (coins(), Finder::new().scale(0.95..=1.05));
    for corner in corners(&coins) {
        let template = crop(&coins, corner, [SIDE; 2], |grey| grey);
        let (found, edges) = template.find_with_edges(&coins, &finder).unwrap();
        assert_eq!([found[0].x(), found[0].y()], corner);
        assert_eq!([found[0].scale_x(), found[0].scale_y()], [1.0; 2]);
        // In one light, both pictures have the template's thresholds.
        assert_eq!(edges, [&template, &coins].map(|photo| photo.edges(template.thresholds())));
    }
}

#[test]
fn a_smaller_template_is_found_in_a_dim_image() {
    let coins = coins();
    let template = photo([SIDE; 2], |x, y| {
        coins.rgb()[3 * ((10 + y * 9 / 8) * coins.size()[0] + 298 + x * 9 / 8)].into()
    });
    let image = crop(&coins, [0, 0], coins.size(), |grey| 0.35 * grey);
    let found = best(&template, &image, &Finder::new().scale(1.0..=1.2)).unwrap();
    assert!(found.x().abs_diff(298) <= 2 && found.y().abs_diff(10) <= 2, "{found:?}");
}

#[test]
fn a_blank_picture_gains_no_edges_from_its_noise() {
    let (template, mut rng) = (crop(&coins(), [305, 15], [60; 2], |grey| grey), Rng::with_seed(0));
    for noise in [0.0, 10.0, 40.0] {
        let image = photo([200, 150], |_, _| 100.0 + noise * rng.f64());
        let (found, [_, edges]) = template.find_with_edges(&image, &Finder::new()).unwrap();
        assert_eq!((found.len(), edges.count()), (0, 0));
    }
}
