//! `cargo xtask ci`: every check that a change must pass.

use anyhow::{Context, Result};

use crate::python;
use crate::shell::{self, cargo, command, root};

pub(crate) fn run() -> Result<()> {
    shell::run(&mut cargo("fmt --all --check"))?;
    shell::run(&mut cargo(
        "clippy --workspace --all-targets --all-features --locked -- -D warnings",
    ))?;
    shell::run(&mut cargo("test --workspace"))?;
    shell::run(
        cargo("doc --workspace --no-deps --all-features").env("RUSTDOCFLAGS", "-D warnings"),
    )?;
    lint_python()?;
    shell::run(&mut cargo(&first_readme_command()?))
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

/// The arguments of the first `cargo run` in the README.
fn first_readme_command() -> Result<String> {
    let readme = std::fs::read_to_string(root().join("README.md"))?.replace("\\\n", "");
    let line = readme.lines().find_map(|line| line.strip_prefix("cargo run "));
    Ok(format!("run {}", line.context("the README has no `cargo run` command")?))
}
