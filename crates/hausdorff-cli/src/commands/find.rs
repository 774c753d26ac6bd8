//! `hausdorff find TEMPLATE IMAGE`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use hausdorff::Mask;
use hausdorff::raster::{Finder, Placement};
use hausdorff_draw::{Overlay, words};
use hausdorff_io::{Content, Photo, Reader};
use serde_json::{Value, json};

use crate::answer::Answer;
use crate::options::{Format, IfGiven};
use crate::output::OutputFile;
use crate::{input, progress, table};

/// Find a template in an image, by the distance between their edges
#[derive(Args)]
#[command(
    after_help = "Example:\n  hausdorff find coin.png tray.jpg --scale 0.8:1.25 -k 3 --plot found.png"
)]
pub(crate) struct Arguments {
    /// What to look for, as PNG or JPEG
    template: PathBuf,
    /// Where to look
    image: PathBuf,
    /// How many placements to give at most
    #[arg(short, value_name = "N", default_value = "1")]
    k: usize,
    #[command(flatten)]
    format: Format,
    /// Let x and y each be scaled within this range [default: 1:1]
    #[arg(long, value_name = "LO:HI", value_parser = range, allow_hyphen_values = true)]
    scale: Option<[f64; 2]>,
    /// Let the skew be from -S to S [default: 0]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    skew: Option<f64>,
    /// The least share of the template's edges that must match [default: 0.5]
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    fraction: Option<f64>,
    /// The least share of the image's edges, under the template, that must match [default: 0.5]
    #[arg(long, value_name = "F", allow_negative_numbers = true)]
    reverse_fraction: Option<f64>,
    /// How near two edge pixels must be to match [default: 1]
    #[arg(long, value_name = "PIXELS", allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Where the edges come from
    #[arg(long, default_value = "canny", ignore_case = true)]
    edges: Edges,
    /// Canny's gradient thresholds for both pictures, such as 32:80; lower ones find fainter edges [default: chosen for each picture]
    #[arg(long, value_name = "LO:HI", value_parser = range)]
    thresholds: Option<[f64; 2]>,
    /// Draw the placed template over the image, as .svg or .png
    #[arg(long, value_name = "FILE")]
    plot: Option<OutputFile>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Edges {
    /// Find them in both photographs
    Canny,
    /// Both inputs are masks of edges already
    Given,
}

/// The template and the image.
enum Inputs {
    Photos { photos: [Photo; 2], thresholds: Option<[f32; 2]> },
    Masks([Mask; 2]),
}

impl Inputs {
    /// The placements, and the edges of both inputs.
    fn search(&self, finder: &Finder) -> Result<(Vec<Placement>, [Mask; 2]), hausdorff::Error> {
        let edges = match self {
            Self::Photos { photos: [template, image], thresholds: None } => {
                return template.find_with_edges(image, finder);
            }
            Self::Photos { photos, thresholds: Some(given) } => {
                photos.each_ref().map(|photo| photo.edges(*given))
            }
            Self::Masks(masks) => masks.clone(),
        };
        Ok((finder.find(&edges[0], &edges[1])?, edges))
    }

    fn rgb(&self) -> Option<&[u8]> {
        match self {
            Self::Photos { photos: [_, image], .. } => Some(image.rgb()),
            Self::Masks(_) => None,
        }
    }
}

fn range(text: &str) -> Result<[f64; 2], String> {
    let (low, high) = text.split_once(':').unwrap_or((text, text));
    match (low.trim().parse::<f64>(), high.trim().parse()) {
        (Ok(low), Ok(high)) if low > high => {
            Err("the range is reversed; the lower end comes first".into())
        }
        (Ok(low), Ok(high)) if low > 0.0 && high < f64::INFINITY => Ok([low, high]),
        _ => Err("expected two positive numbers, such as 0.8:1.25".into()),
    }
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        let paths: [&Path; 2] = [&self.template, &self.image];
        OutputFile::check_all(&[(&self.plot, &["svg", "png"])], &paths)?;
        let inputs = self.read(paths)?;
        let finder = Finder::new()
            .count(self.k)
            .if_given(self.scale.map(|[low, high]| low..=high), Finder::scale)
            .if_given(self.skew, Finder::skew)
            .if_given(self.tolerance, Finder::tolerance)
            .if_given(self.fraction, Finder::fraction)
            .if_given(self.reverse_fraction, Finder::reverse_fraction);
        let found = progress::watch("searching", |progress| {
            inputs.search(&finder.clone().progress(progress))
        });
        let (found, [template, image]) = found.map_err(|error| input::blame(&error, paths))?;

        if let Some(file) = &self.plot {
            let mut overlay = Overlay::new(&image, inputs.rgb());
            for placement in &found {
                overlay.add(
                    placement,
                    template.size(),
                    finder.placed_edges(&template, &image, placement)?,
                );
            }
            file.write(|out| {
                if file.has_suffix("png") { overlay.write_png(out) } else { overlay.write_svg(out) }
            })?;
        }
        print(self.format, &found)?;
        Ok((!found.is_empty()).into())
    }

    fn read(&self, paths: [&Path; 2]) -> Result<Inputs> {
        if self.edges == Edges::Canny {
            let photos = input::read_each(paths, |path| Photo::read(path))?;
            let thresholds = self.thresholds.map(|given| given.map(|threshold| threshold as f32));
            return Ok(Inputs::Photos { photos, thresholds });
        }
        if self.thresholds.is_some() {
            bail!("--thresholds are for finding edges, and --edges given finds none");
        }
        match input::read_each(paths, |path| Reader::new().read(path))? {
            [Content::Mask(template), Content::Mask(image)] => Ok(Inputs::Masks([template, image])),
            [first, _] => bail!(
                "{}: it is not an image",
                paths[usize::from(matches!(first, Content::Mask(_)))].display()
            ),
        }
    }
}

fn print(format: Format, found: &[Placement]) -> Result<()> {
    let columns = ["x", "y", "scale_x", "scale_y", "skew", "fraction", "reverse_fraction"];
    let shares = |found: &Placement| {
        [found.scale_x(), found.scale_y(), found.skew(), found.fraction(), found.reverse_fraction()]
    };
    let json = |found: &Placement| {
        let values = [found.x(), found.y()]
            .map(|x| json!(x))
            .into_iter()
            .chain(shares(found).map(|x| json!(x)));
        Value::from_iter(columns.into_iter().zip(values))
    };
    table::print(format, found.iter().map(json), &columns, |out| {
        if found.is_empty() {
            return writeln!(
                out,
                "No match. Lower --fraction or --reverse-fraction, or allow --scale, to search wider."
            );
        }
        let cells = |found: &Placement| {
            [found.x(), found.y()]
                .map(|x| x.to_string())
                .into_iter()
                .chain(shares(found).map(|x| words::rounded(x, 3)))
                .collect()
        };
        table::write_aligned(
            out,
            &["x", "y", "scale x", "scale y", "skew", "fraction", "reverse"],
            found.iter().map(cells),
        )
    })
}
