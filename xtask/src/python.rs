//! Python environments under `target/`.

use std::path::PathBuf;

use anyhow::Result;

use crate::shell::{command, root, run};

/// Creates the environment `name` if need be, runs `pip install` in it, and returns its interpreter.
pub(crate) fn environment(name: &str, install: &[&str]) -> Result<PathBuf> {
    let folder = root().join("target").join(name);
    let (system, own) =
        if cfg!(windows) { ("python", "Scripts/python.exe") } else { ("python3", "bin/python") };
    let python = folder.join(own);
    if !python.exists() {
        run(command(system).args(["-m", "venv"]).arg(&folder))?;
    }
    let pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    run(command(&python).args(pip).args(install))?;
    Ok(python)
}
