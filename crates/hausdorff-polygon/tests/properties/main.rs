//! Seeded comparisons with a slow reference.

mod crowded;
mod drawing;
mod plane;
mod reference;
mod surface;
mod surfaces;
