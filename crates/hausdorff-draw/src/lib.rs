#![doc = include_str!("../README.md")]

mod chart;
mod clip;
mod gap;
mod overlay;
mod paths;
mod plot;
mod recording;
mod rgb;
mod scene;
mod sketch;
mod steps;
mod viewport;
pub mod words;

pub use gap::Gap;
pub use overlay::Overlay;
pub use plot::plot;
pub use recording::Recording;
pub use scene::Scene;
pub use sketch::Drawable;
pub use steps::steps_page;
