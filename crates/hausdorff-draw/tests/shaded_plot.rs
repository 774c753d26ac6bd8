//! The shaded view, judged by the points that it measures and by its pixels.

mod common;

use std::f64::consts::{PI, TAU};
use std::io::Cursor;

use base64::prelude::*;
use common::{Xyz, gap, sheet};
use hausdorff_core::{Lines, Points, Shape};
use hausdorff_draw::{Drawable, Gap, shaded_plot};
use hausdorff_mesh::Mesh;
use hausdorff_raster::Mask;

/// A plot of one input against itself, and the points that it measured.
struct Shown {
    svg: String,
    points: Vec<Xyz>,
}

impl Shown {
    fn new(input: Drawable, gap: Gap, distance: impl Fn(Xyz) -> f64) -> Self {
        let (inputs, mut points) = (["a", "b"].map(|name| (name.into(), input)), Vec::new());
        let svg = shaded_plot("", inputs, &[gap], Shape::Filled, |_, asked| {
            points.extend(asked);
            Ok::<_, ()>(asked.iter().copied().map(&distance).collect())
        });
        Self { svg: svg.unwrap(), points }
    }

    /// With only the surroundings of `witness` far away.
    fn around(input: Drawable, witness: Xyz) -> Self {
        Self::new(input, gap(1.0, witness, witness), |point| {
            f64::from(apart(point, witness) < 0.05)
        })
    }

    fn attribute(&self, element: &str, name: &str) -> &str {
        let rest = self.svg.split_once(&format!("<{element}")).unwrap().1;
        rest.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap()
    }

    /// The width of the picture, and its pixels.
    fn picture(&self) -> (usize, Vec<[u8; 3]>) {
        let png =
            BASE64_STANDARD.decode(self.attribute("image", "href").split_once(',').unwrap().1);
        let mut reader = png::Decoder::new(Cursor::new(png.unwrap())).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let width = reader.next_frame(&mut bytes).unwrap().width;
        (width as usize, bytes.as_chunks().0.to_vec())
    }

    fn is_yellow_in_the_ring(&self) -> bool {
        let number = |element, name| self.attribute(element, name).parse::<f64>().unwrap();
        let (width, pixels) = self.picture();
        let density = width as f64 / number("image", "width");
        let [x, y] = ["cx", "cy"].map(|name| (number("circle", name) * density) as usize);
        let [red, _, blue] = pixels[y * width + x];
        red / 2 > blue
    }

    fn is_cut_away(&self) -> bool {
        self.svg.contains("cut away")
    }
}

fn apart(a: Xyz, b: Xyz) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1]).hypot(a[2] - b[2])
}

fn on_sphere(radius: f64, u: f64, v: f64) -> Xyz {
    let ((sin, cos), (across, up)) = ((TAU * u).sin_cos(), (PI * v).sin_cos());
    [cos * across, sin * across, up].map(|along| along * radius)
}

fn joined(a: &Mesh, b: &Mesh) -> Mesh {
    let moved = b.triangles().iter().map(|face| face.map(|at| at + a.vertices().len() as u32));
    let triangles = Vec::from_iter(a.triangles().iter().copied().chain(moved));
    Mesh::new(&[a.vertices(), b.vertices()].concat(), &triangles).unwrap()
}

fn spheres(radii: [f64; 2]) -> Mesh {
    let [first, second] = radii.map(|radius| sheet(40, |u, v| on_sphere(radius, u, v)));
    joined(&first, &second)
}

#[test]
fn the_nearer_surface_wins_in_either_order() {
    for radii in [[1.0, 0.9], [0.9, 1.0]] {
        let shown = Shown::around(Drawable::Mesh(&spheres(radii)), [1.0, 0.0, 0.0]);
        assert!(shown.points.len() > 100_000);
        assert!(shown.points.iter().all(|&point| apart(point, [0.0; 3]) > 0.99));
    }
}

#[test]
fn pixels_lie_on_the_surface_at_any_size_and_offset() {
    for (size, offset) in [(1.0, 0.0), (1e-9, 0.0), (1e200, 0.0), (1e-300, 0.0), (10.0, 5.4e6)] {
        let place = |u: f64, v: f64| [u, v, (u + v) / 4.0].map(|along| offset + size * along);
        let middle = place(0.5, 0.5);
        let shown =
            Shown::new(Drawable::Mesh(&sheet(1, place)), gap(size, middle, middle), |_| size);
        assert!(shown.points.len() > 100_000 && !shown.svg.contains("=\"NaN"), "{size}");
        for point in shown.points {
            let [u, v, height] = point.map(|along| (along - offset) / size);
            assert!((height - (u + v) / 4.0).abs() < 1e-9, "{size}");
            assert!((u - 0.5).abs().max((v - 0.5).abs()) < 0.5 + 1e-9, "{size}");
        }
    }
}

#[test]
fn the_witness_is_seen_on_any_side() {
    let ball = sheet(40, |u, v| on_sphere(1.0, u, v));
    for (u, v) in [(0.0, 0.0), (0.0, 1.0), (0.0, 0.5), (0.25, 0.5), (0.5, 0.75), (0.75, 0.25)] {
        let shown = Shown::around(Drawable::Mesh(&ball), on_sphere(1.0, u, v));
        assert!(shown.is_yellow_in_the_ring() && !shown.is_cut_away(), "{u} {v}");
    }
}

#[test]
fn a_witness_under_a_thin_plate_is_seen_from_below() {
    let [top, bottom] = [1e-4, 0.0].map(|height| sheet(1, |u, v| [u, v, height]));
    let shown = Shown::around(Drawable::Mesh(&joined(&top, &bottom)), [0.5, 0.5, 0.0]);
    let below = shown.points.iter().filter(|point| point[2] == 0.0).count();
    assert!(below * 100 > shown.points.len() * 99 && !shown.is_cut_away());
}

#[test]
fn an_enclosed_witness_is_cut_free() {
    let (nested, solid) = (spheres([1.0, 0.5]), Mask::new(&[21; 3], [true; 21 * 21 * 21]).unwrap());
    for (input, witness) in
        [(Drawable::Mesh(&nested), [0.5, 0.0, 0.0]), (Drawable::Mask(&solid), [10.0; 3])]
    {
        let shown = Shown::around(input, witness);
        assert!(shown.is_yellow_in_the_ring() && shown.is_cut_away(), "{witness:?}");
    }
}

#[test]
fn a_flat_mesh_is_seen_broadly_and_lit_alike_whatever_its_winding() {
    for normal in 0..3 {
        let place = |u: f64, v: f64| [0, 1, 2].map(|axis| [0.0, u, v][(axis + 3 - normal) % 3]);
        let corner = place(0.0, 0.0);
        // Rounding errors are no distance.
        let shown = Shown::new(Drawable::Mesh(&sheet(1, place)), gap(0.0, corner, corner), |at| {
            1e-16 * at[0]
        });
        let mut colours = shown.picture().1;
        colours.retain(|&colour| colour != [255; 3]);
        assert!(colours.len() > 300_000 && colours.iter().all(|&colour| colour == colours[0]));
        assert!(shown.svg.contains(">up to 0<"));
    }
}

#[test]
fn faces_without_area_are_lines_and_dots() {
    let vertices = [[0.0; 3], [1.0, 0.0, 0.0], [2.0, 0.0, 0.0]];
    for (face, least) in [([0, 1, 2], 500), ([1, 1, 1], 1)] {
        let shown =
            Shown::around(Drawable::Mesh(&Mesh::new(&vertices, &[face]).unwrap()), vertices[1]);
        assert!(shown.points.len() >= least && !shown.svg.contains("=\"NaN"), "{face:?}");
        assert!(shown.points.iter().all(|point| point[1..] == [0.0; 2]));
    }
}

#[test]
fn points_and_lines_are_measured_on_themselves() {
    let corners = [[0.0; 3], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0]];
    let dots = Shown::around(
        Drawable::Points(&Points::new(corners.as_flattened(), 3).unwrap()),
        corners[1],
    );
    assert!(
        dots.is_yellow_in_the_ring() && dots.points.iter().all(|point| corners.contains(point))
    );
    let line = Shown::around(Drawable::Lines(&Lines::new([corners])), [0.5, 0.0, 0.0]);
    assert!(line.is_yellow_in_the_ring());
    assert!(line.points.iter().all(|&[x, y, z]| z == 0.0 && (y == 0.0 || x == 1.0)));
}

#[test]
fn a_witness_in_a_dent_of_a_cloud_is_not_buried() {
    let (floor, dent) = (sheet(100, |u, v| [u, v, 0.0]), [0.505, 0.505, -0.005]);
    let cloud = Points::new([floor.vertices(), &[dent]].concat().into_flattened(), 3).unwrap();
    let shown =
        Shown::new(Drawable::Points(&cloud), gap(1.0, dent, dent), |at| f64::from(at == dent));
    assert!(shown.is_yellow_in_the_ring());
}

#[test]
fn the_scale_reaches_past_a_percentile() {
    let middle = [0.5, 0.5, 0.0];
    let square = sheet(1, |u, v| [u, v, 0.0]);
    let shown =
        Shown::new(Drawable::Mesh(&square), gap(2.0, middle, middle), |at| (9.0 * at[0]).min(8.0));
    assert!(["A to B: 2 m", ">up to 8<", "input (m)"].iter().all(|text| shown.svg.contains(text)));
}

#[test]
fn noise_on_a_large_mesh_has_a_bounded_size_and_repeats() {
    let rough = sheet(300, |u, v| [u, v, 0.01 * (1e5 * u * v).sin()]);
    let noise = |[x, y, _]: Xyz| (1e7 * x * y).fract();
    let [first, second] =
        [(); 2].map(|()| Shown::new(Drawable::Mesh(&rough), gap(1.0, [0.0; 3], [0.0; 3]), noise));
    assert!(first.points.len() <= 400_000 && first.svg.len() < 3_000_000);
    assert!(first.svg == second.svg);
}

#[test]
fn a_remote_other_input_does_not_shrink_the_shape() {
    let [near, far] =
        [(1e-9, 0.0), (1e200, 1e200)].map(|(size, z)| sheet(1, |u, v| [size * u, size * v, z]));
    let inputs = [&near, &far].map(|mesh| (String::new(), Drawable::Mesh(mesh)));
    let gaps = [gap(1e200, [0.0; 3], [0.0, 0.0, 1e200])];
    let svg = shaded_plot("", inputs, &gaps, Shape::Filled, |_, points| {
        assert!(points.len() > 50_000);
        Ok::<_, ()>(vec![1e200; points.len()])
    });
    let svg = svg.unwrap();
    let markup = svg.split('"').filter(|part| !part.starts_with("data:"));
    assert!(
        markup
            .clone()
            .all(|part| !part.contains("NaN") && !part.contains("inf") && part.len() < 200)
    );
}

#[test]
fn names_stay_text_and_errors_are_passed_on() {
    let square = sheet(1, |u, v| [u, v, 0.0]);
    let plot = |outcome: Result<f64, &'static str>| {
        let inputs =
            ["<a>&.stl", "\"b\"\u{1}.stl"].map(|name| (name.into(), Drawable::Mesh(&square)));
        shaded_plot(
            "</svg>",
            inputs,
            &[gap(0.0, [0.0; 3], [0.0; 3])],
            Shape::Filled,
            |_, points| outcome.map(|distance| vec![distance; points.len()]),
        )
    };
    let svg = plot(Ok(0.0)).unwrap();
    for text in [">&lt;/svg&gt;<", "A: &lt;a&gt;&amp;.stl", "B: &quot;b&quot;\u{fffd}.stl"] {
        assert!(svg.contains(text), "{text}");
    }
    assert_eq!(plot(Err("cancelled")), Err("cancelled"));
}
