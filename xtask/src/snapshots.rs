//! `cargo xtask snapshots`: runs every snapshot test, and reviews what changed.

use anyhow::Result;

use crate::shell::{self, cargo, command, root};

pub(crate) fn run() -> Result<()> {
    let tools = root().join("target/tools");
    let program = tools.join("bin").join(format!("cargo-insta{}", std::env::consts::EXE_SUFFIX));
    if !program.exists() {
        shell::run(cargo("install cargo-insta --locked --root").arg(&tools))?;
    }
    shell::run(command(program).args(["test", "--workspace", "--review", "--unreferenced=warn"]))
}
