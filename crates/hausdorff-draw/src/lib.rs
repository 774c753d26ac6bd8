#![doc = include_str!("../README.md")]

mod chart;
mod clip;
mod drawable;
mod gap;
mod overlay;
mod paths;
mod plot;
mod ramp;
mod recording;
mod rgb;
mod scan;
mod scene;
mod shaded;
mod sketch;
mod steps;
mod svg;
mod viewport;
pub mod words;

pub use drawable::Drawable;
pub use gap::Gap;
pub use overlay::Overlay;
pub use plot::plot;
pub use ramp::ramp;
pub use recording::Recording;
pub use scene::Scene;
pub use shaded::shaded_plot;
pub use steps::steps_page;
