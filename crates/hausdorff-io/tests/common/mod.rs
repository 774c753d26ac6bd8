//! What the tests of images and volumes share.

use hausdorff_io::{Error, File, LabelImage};

pub(crate) fn data(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Reads `bytes` from a file whose name says nothing of its format.
pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Result<File<LabelImage>, Error> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    LabelImage::read(&file)
}

pub(crate) fn values(file: &File<LabelImage>) -> Vec<i64> {
    file.content().labels().values().collect()
}

#[track_caller]
pub(crate) fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let error = read(bytes).expect_err(cause).to_string();
    assert!(error.contains(cause), "{error}");
}

#[track_caller]
pub(crate) fn assert_warns<T>(file: &File<T>, warning: &str) {
    assert!(matches!(file.warnings(), [only] if only.contains(warning)), "{:?}", file.warnings());
}

/// NIfTI holds singles, which have seven digits.
#[track_caller]
pub(crate) fn assert_close(found: Option<&[f64]>, expected: &[f64]) {
    let found = found.unwrap();
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-6 * b.abs().max(1e-3);
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_close), "{found:?}");
}
