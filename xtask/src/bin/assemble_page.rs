//! Puts the playground's style, scripts and WebAssembly into one HTML file, for `cargo xtask playground`.

use std::fs::{self, read_to_string};
use std::io::Read;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use clap::Parser;
use flate2::Compression;
use flate2::read::GzEncoder;
use serde_json::{Map, json};
use wasm_bindgen_cli_support::Bindgen;

/// The page is meant to be sent around as one attachment.
const MAX_BYTES: usize = 2_000_000;

#[derive(Parser)]
struct Paths {
    /// The folder with the page's template, style and scripts
    sources: PathBuf,
    /// The compiled crate
    wasm: PathBuf,
    /// The folder to write to
    out: PathBuf,
}

fn main() -> Result<()> {
    let Paths { sources, wasm, out } = Paths::parse();
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).web(true)?.omit_default_module_path(true).typescript(true);
    let mut bound =
        bindgen.remove_name_section(true).remove_producers_section(true).generate_output()?;

    // A page that is opened from disk may import no other file. So an import map holds each module as an address.
    let address =
        |code: &str| format!("data:text/javascript;base64,{}", BASE64_STANDARD.encode(code));
    let mut imports = Map::from_iter([("page/bindings.js".into(), address(bound.js()).into())]);
    for entry in sources.read_dir()? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.ends_with(".js") {
            imports.insert(
                format!("page/{name}"),
                address(&read_to_string(sources.join(name))?).into(),
            );
        }
    }
    imports.sort_keys();
    let mut packed = Vec::new();
    GzEncoder::new(&bound.wasm_mut().emit_wasm()[..], Compression::best())
        .read_to_end(&mut packed)?;
    let scripts = format!(
        r#"<script id="wasm" type="application/gzip">{}</script>
    <script type="importmap">{}</script>
    <script type="module">import "page/main.js";</script>"#,
        BASE64_STANDARD.encode(packed),
        json!({ "imports": imports }),
    );
    let style = format!("<style>\n{}</style>", read_to_string(sources.join("style.css"))?);
    let template = read_to_string(sources.join("index.html"))?;
    let html = template.replace("<!-- style -->", &style).replace("<!-- scripts -->", &scripts);
    let (size, page) = (html.len(), out.join("index.html"));
    ensure!(size <= MAX_BYTES, "the page has {size} bytes, past its limit of {MAX_BYTES}");

    fs::create_dir_all(&out)?;
    fs::write(&page, html)?;
    // The scripts' types are checked against these.
    fs::write(out.join("bindings.d.ts"), bound.ts().context("wasm-bindgen declared no types")?)?;
    println!("Open {} ({} kB) in a browser.", std::path::absolute(page)?.display(), size / 1000);
    Ok(())
}
