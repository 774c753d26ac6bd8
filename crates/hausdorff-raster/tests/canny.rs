//! Edges follow their definition, worked out pixel by pixel with angles and roots.

use fastrand::Rng;
use hausdorff_raster::Mask;
use hausdorff_raster::internal::Gradients;

const BLUR: [f32; 7] =
    [0.028995262, 0.10381836, 0.22317336, 0.28802603, 0.22317336, 0.10381836, 0.028995262];

/// A value for each pixel, which repeats past the border.
struct Plane<T>([i32; 2], Vec<T>);

impl<T: Copy> Plane<T> {
    fn new(size: [i32; 2], value: impl Fn(i32, i32) -> T) -> Self {
        Self(size, (0..size[0] * size[1]).map(|at| value(at % size[0], at / size[0])).collect())
    }

    fn at(&self, x: i32, y: i32) -> T {
        self.1[(y.clamp(0, self.0[1] - 1) * self.0[0] + x.clamp(0, self.0[0] - 1)) as usize]
    }
}

fn plain_edges(grey: &Plane<u8>, [weak, strong]: [f32; 2]) -> Vec<bool> {
    let size = grey.0;
    let blur = |picture: &Plane<u8>, [dx, dy]: [i32; 2]| {
        Plane::new(size, |x, y| {
            let term = |(k, weight)| f32::from(picture.at(x + k * dx, y + k * dy)) * weight;
            (-3..).zip(BLUR).map(term).sum::<f32>() as u8
        })
    };
    let blurred = blur(&blur(grey, [1, 0]), [0, 1]);
    let gradient = |x: i32, y: i32| {
        let at = |dx, dy| f64::from(blurred.at(x + dx, y + dy));
        let along_x =
            at(1, -1) + 2.0 * at(1, 0) + at(1, 1) - at(-1, -1) - 2.0 * at(-1, 0) - at(-1, 1);
        let along_y =
            at(-1, 1) + 2.0 * at(0, 1) + at(1, 1) - at(-1, -1) - 2.0 * at(0, -1) - at(1, -1);
        (along_x.hypot(along_y) as f32, along_y.atan2(along_x).to_degrees())
    };
    let ridges = Plane::new(size, |x, y| {
        let (strength, angle) = gradient(x, y);
        let direction = ((angle / 45.0).round() as i32).rem_euclid(4);
        let [dx, dy] = [[1, 0], [1, 1], [0, 1], [-1, 1]][direction as usize];
        let is_ridge = strength >= gradient(x + dx, y + dy).0.max(gradient(x - dx, y - dy).0);
        let is_inner = 0 < x && x < size[0] - 1 && 0 < y && y < size[1] - 1;
        (is_inner && is_ridge && strength > 0.0).then_some(strength)
    });
    let mut edges = Plane::new(size, |x, y| ridges.at(x, y) >= Some(strong));
    loop {
        let grown = Plane::new(size, |x, y| {
            let steps = [[0, 0], [-1, -1], [-1, 0], [1, 0], [-1, 1], [0, 1], [1, 1]];
            ridges.at(x, y) >= Some(weak) && steps.iter().any(|[dx, dy]| edges.at(x - dx, y - dy))
        });
        if grown.1 == edges.1 {
            return edges.1;
        }
        edges = grown;
    }
}

#[test]
fn random_pictures_match_the_definition() {
    let mut with_edges = 0;
    for mut rng in (0..300).map(Rng::with_seed) {
        let size = [(); 2].map(|()| if rng.u8(..4) == 0 { rng.i32(1..5) } else { rng.i32(5..40) });
        // Some have several of the bands of rows that threads take.
        let size = [size[0], size[1] + [0, 0, 0, 60, 120][rng.usize(..5)]];
        // Flat tiles give ties.
        let (tile, contrast) = (rng.i32(1..8), rng.u8(1..));
        let tiles = Plane(size, (0..size[0] * size[1]).map(|_| rng.u8(..=contrast)).collect());
        let grey = Plane::new(size, |x, y| tiles.at(x / tile, y / tile));
        let weak = (rng.u32(..40).pow(2) as f32 / 2.0).floor().sqrt();
        let strong = weak + f32::from(rng.u8(..60));
        let size = size.map(|side| side as usize);
        let found = Gradients::new(size, &grey.1).edges([strong, weak]);
        assert_eq!(found, Mask::new(&size, plain_edges(&grey, [weak, strong])).unwrap());
        with_edges += usize::from(found.count() > 0);
    }
    assert!(with_edges > 110);
}

/// The numbers are those of `imageproc` 0.27.
#[test]
fn ripples_have_the_edges_that_imageproc_finds() {
    let found = [1, 8].map(|faintness| {
        let ripples =
            Plane::new([90, 70], |x, y| ((x * x + 2 * y * y) / 16 % 256 / faintness) as u8);
        let gradients = Gradients::new([90, 70], &ripples.1);
        (gradients.thresholds()[1], gradients.edges(gradients.thresholds()).count())
    });
    assert_eq!(found, [(80.0, 1213), (20.0, 379)]);
}
