#![doc = include_str!("../README.md")]

mod mesh;

pub use mesh::Mesh;
