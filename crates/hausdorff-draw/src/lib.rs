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
mod slice_plot;
mod steps;
mod summary_plot;
mod svg;
mod ticks;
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
pub use slice_plot::slice_plot;
pub use steps::steps_page;
pub use summary_plot::summary_plot;
