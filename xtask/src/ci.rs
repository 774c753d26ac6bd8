//! `cargo xtask ci`: every check that a change must pass.

use anyhow::Result;

use crate::python;
use crate::shell::{self, cargo, command, root};

pub(crate) fn run() -> Result<()> {
    shell::run(&mut cargo("fmt --all --check"))?;
    for features in ["--no-default-features", "--all-features"] {
        shell::run(&mut cargo(&format!(
            "clippy --workspace --all-targets {features} --locked -- -D warnings"
        )))?;
    }
    shell::run(&mut cargo("test --workspace"))?;
    shell::run(&mut cargo("test -p hausdorff-greedy --all-features --test saved"))?;
    shell::run(
        cargo("doc --workspace --no-deps --all-features").env("RUSTDOCFLAGS", "-D warnings"),
    )?;
    lint_python()
}

fn lint_python() -> Result<()> {
    let python = python::environment("python-lint", &["ruff", "mypy"])?;
    for check in ["ruff check .", "ruff format --check .", "mypy ."] {
        let mut tool = command(&python);
        shell::run(
            tool.current_dir(root().join("benches/peers")).arg("-m").args(check.split(' ')),
        )?;
    }
    Ok(())
}
