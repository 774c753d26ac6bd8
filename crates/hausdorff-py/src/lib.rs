//! The native half of the Python package `hausdorff_rs`, whose other half is under `python/`.
//!
//! That half turns the user's objects into plain arrays, and names the results. This one hands the arrays to the
//! library, without the interpreter's lock. `_native.pyi` lists what passes between them.
#![cfg(feature = "python")]

mod chains;
mod error;
mod exit;
mod find;
mod flatten;
mod greedy;
mod input;
mod layer;
mod plot;
mod query;
mod read;
mod score;
mod threads;
mod tiles;
mod witness;

// The lock that guards the thread pool relies on the interpreter's.
#[pyo3::pymodule(gil_used = true)]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        chains::Chains,
        find::{Finder, Photo},
        greedy::GreedyTree,
        input::Input,
        layer::{block, matrix, nearest, pairs, vertex_warning},
        plot::plot,
        query::Query,
        read::{read, read_labels},
        score::Scorer,
        tiles::{bounding_box, distances_between, nearest_indices, tile_numbers, unit_vectors},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // A panic's message is raised as an exception. The hook is that of this library alone.
        std::panic::set_hook(Box::new(|_| {}));
        let finish_calls = wrap_pyfunction!(crate::exit::finish_calls, module)?;
        module.py().import("atexit")?.call_method1("register", (finish_calls,))?;
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
