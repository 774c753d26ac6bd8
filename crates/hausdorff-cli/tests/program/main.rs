//! The program as its users meet it.

mod behaviour;
mod manual;
mod scores;
mod snapshots;
mod space;
mod workplace;
