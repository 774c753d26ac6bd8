//! `cargo xtask ci`: every check of the Rust code.

use anyhow::Result;

use crate::shell::{self, cargo};

pub(crate) fn run() -> Result<()> {
    shell::run(&mut cargo("fmt --all --check"))?;
    for features in ["--no-default-features", "--all-features"] {
        shell::run(&mut cargo(&format!(
            "clippy --workspace --all-targets {features} --locked -- -D warnings"
        )))?;
    }
    shell::run(&mut cargo("test --workspace"))?;
    shell::run(&mut cargo("test -p hausdorff-greedy --all-features --test saved"))?;
    shell::run(cargo("doc --workspace --no-deps --all-features").env("RUSTDOCFLAGS", "-D warnings"))
}
