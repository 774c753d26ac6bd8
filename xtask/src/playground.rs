//! `cargo xtask playground`: builds the page, and checks it.

use std::env::{self, consts::EXE_EXTENSION};
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::Args;

use crate::shell::{cargo, command, read, root, run};

const CRATE: &str = "crates/hausdorff-playground";
const TARGET: &str = "wasm32-unknown-unknown";

#[derive(Args)]
pub(crate) struct Options {
    /// Then lint the page's scripts, and test it in Chromium and the library as WebAssembly. This needs Node.js
    #[arg(long)]
    check: bool,
    /// Then measure the frames of a drag in Chromium. This needs Node.js
    #[arg(long)]
    frames: bool,
}

pub(crate) fn run_with(options: &Options) -> Result<()> {
    build()?;
    if options.check || options.frames {
        run(&mut npm("ci --no-audit --no-fund"))?;
    }
    if options.check {
        check()?;
    }
    if options.frames {
        run(&mut npm("run --silent frames"))?;
    }
    Ok(())
}

fn build() -> Result<()> {
    let libraries = read(&mut for_wasm("rustc", "--print target-libdir")?)?;
    ensure!(
        Path::new(libraries.trim()).exists(),
        "the playground is WebAssembly, and Rust's target for that is missing; add it with\n\n    rustup target add {TARGET}\n"
    );
    // The crate's type is given here, since Cargo optimises across crates only for a library that has no other.
    let compile = "rustc --locked --package hausdorff-playground --crate-type cdylib --profile wasm --target-dir target";
    run(&mut for_wasm("cargo", compile)?)?;
    let paths =
        format!("{CRATE}/page target/{TARGET}/wasm/hausdorff_playground.wasm target/playground");
    run(&mut cargo(&format!(
        "run --locked --package xtask --features page --bin assemble_page -- {paths}"
    )))
}

fn check() -> Result<()> {
    run(&mut npm("run --silent check"))?;
    // The page is compared with the program. Built as for its own tests, that is mostly there already.
    run(&mut cargo("test --locked --workspace --no-run --quiet --target-dir target"))?;
    let program = root().join("target/debug/hausdorff").with_extension(EXE_EXTENSION);
    run(npm("run --silent test").env("HAUSDORFF", program))?;
    // The facade's tests reach every algorithm, and the raster crate has the limits that depend on the target.
    run(&mut for_wasm(
        "cargo",
        "test --locked --tests --package hausdorff --package hausdorff-raster",
    )?)
}

/// One of Rust's tools, aimed at WebAssembly. It comes from the folder `WASM_TOOLCHAIN`, if that is set.
fn for_wasm(tool: &str, arguments: &str) -> Result<Command> {
    let mut tool = command(tool);
    tool.args(arguments.split(' ')).args(["--target", TARGET]);
    if let Some(folder) = env::var_os("WASM_TOOLCHAIN") {
        let path = env::var_os("PATH").unwrap_or_default();
        tool.env(
            "PATH",
            env::join_paths([folder.into()].into_iter().chain(env::split_paths(&path)))?,
        );
    }
    Ok(tool)
}

fn npm(arguments: &str) -> Command {
    let mut npm = command(if cfg!(windows) { "npm.cmd" } else { "npm" });
    npm.args(arguments.split(' ')).current_dir(root().join(CRATE));
    npm
}
