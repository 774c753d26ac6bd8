#![doc = include_str!("../README.md")]

mod canvas;
mod convex;
mod curves;
mod drag;
mod drawing;
mod examples;
mod gestures;
mod handles;
mod history;
mod loading;
mod measurement;
mod paper;
mod parts;
mod playground;
mod state;
mod steps;
mod text;
mod view;

pub use playground::Playground;

/// A point of the drawing, or a pixel.
type Point = hausdorff_geometry::Vector<2>;

/// The error is a sentence for the page.
type Result<T, E = String> = std::result::Result<T, E>;
