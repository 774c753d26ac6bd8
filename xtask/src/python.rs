//! `cargo xtask python`, and the Python environments under `target/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{command, root, run};

const PACKAGE: &str = "crates/hausdorff-py";
const PEERS: &str = "benches/peers";

pub(crate) fn check() -> Result<()> {
    let python = environment("python", &format!("{PACKAGE}/requirements-dev.txt"))?;
    let lints = ["ruff check .", "ruff format --check ."];
    let of_package = ["mypy", "mypy.stubtest hausdorff_rs._native", "pytest"];
    for (folder, checks) in [(PEERS, &["mypy ."][..]), (PACKAGE, &of_package)] {
        for check in lints.iter().chain(checks) {
            run(module(&python, check).current_dir(root().join(folder)))?;
        }
    }
    Ok(())
}

/// The interpreter for the benchmarks.
pub(crate) fn with_peers() -> Result<PathBuf> {
    environment("python-peers", &format!("{PEERS}/requirements.txt"))
}

/// Creates the environment `name` if need be, and returns its interpreter. It gets the `requirements`, which
/// include Maturin, and a fresh wheel of our package.
fn environment(name: &str, requirements: &str) -> Result<PathBuf> {
    let folder = root().join("target").join(name);
    let (system, scripts) = if cfg!(windows) { ("python", "Scripts") } else { ("python3", "bin") };
    let python =
        folder.join(scripts).join("python").with_extension(std::env::consts::EXE_EXTENSION);
    if !python.exists() {
        run(module(Path::new(system), "venv").arg(&folder))?;
    }
    let install = || module(&python, "pip install --quiet --disable-pip-version-check");
    run(install().args(["-r", requirements]))?;
    run(install().args(["--force-reinstall", "--no-deps"]).arg(wheel(&python)?))?;
    Ok(python)
}

fn wheel(python: &Path) -> Result<PathBuf> {
    let folder = root().join("target/wheels");
    // It may hold wheels of other versions.
    _ = fs::remove_dir_all(&folder);
    let mut build = module(python, "maturin build --release --locked --out");
    run(build.arg(&folder).arg("--interpreter").arg(python).current_dir(root().join(PACKAGE)))?;
    Ok(folder.read_dir()?.next().context("Maturin built no wheel")??.path())
}

/// Runs a module with its arguments, which are separated by spaces.
fn module(python: &Path, line: &str) -> Command {
    let mut module = command(python);
    module.arg("-m").args(line.split(' '));
    module
}
