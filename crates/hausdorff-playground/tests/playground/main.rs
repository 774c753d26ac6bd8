//! The playground as the page's scripts drive it, without a browser.

mod editing;
mod steps;
mod text;
mod user;
