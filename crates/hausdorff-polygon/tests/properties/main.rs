//! Seeded comparisons with a slow reference.

mod globe;
mod plane;
mod reference;
