//! The globe as the unit sphere, with great-circle arcs for edges.

mod arc;
mod bulge;
mod lonlat;
mod point;

pub use lonlat::{check_latitude, degrees, unit_vector};
pub use point::{EARTH_RADIUS, OFF_SPHERE, Spherical, central_angle};
