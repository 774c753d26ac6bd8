//! A folder of truths and a folder of predictions, as cases that are read a few at a time.

mod listing;
mod pairing;

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hausdorff_core::Side;
use hausdorff_raster::Labels;
use listing::{Listing, list};

use crate::error::{Error, ErrorKind, Fault};
use crate::label_pair::LabelPair;
use crate::raster::LabelImage;

/// The cases that are open at once have at most this many voxels on each side, or else are one case.
const MAX_OPEN_VOXELS: usize = 1 << 28;

/// The cases of two folders.
///
/// ```no_run
/// use hausdorff_raster::Scorer;
///
/// let cases = hausdorff_io::Cases::pair(["truths".as_ref(), "predictions".as_ref()])?;
/// let scores = cases.map(|case| {
///     let pair = case.read(None).ok()?;
///     let [truth, prediction] = pair.labels();
///     Scorer::new().spacing(&pair.spacing()).score(truth, prediction).ok()
/// });
/// assert_eq!(scores.len(), cases.all().len());
/// # Ok::<(), hausdorff_io::Error>(())
/// ```
#[derive(Debug)]
pub struct Cases {
    cases: Vec<Case>,
    warnings: Vec<String>,
}

impl Cases {
    /// Lists the label files of both `folders`, the truths' first, and opens none.
    ///
    /// Equal names are paired first. Of the rest, names such as `c1_seg` and `c1` are paired where neither has
    /// another match, and a warning says so.
    ///
    /// # Errors
    /// Fails if a folder cannot be read or has two files for one case, or if neither has a label file.
    pub fn pair(folders: [&Path; 2]) -> Result<Self, Error> {
        let mut warnings = Vec::new();
        let files = [list(folders[0], &mut warnings)?, list(folders[1], &mut warnings)?];
        warnings.dedup();
        if files.iter().all(Listing::is_empty) {
            warnings.insert(
                0,
                "they are empty of NIfTI, NRRD, MetaImage, TIFF, NPY and PNG files".into(),
            );
            return Err(Fault::new(warnings.join("; ")).in_files(folders));
        }
        let [truths, predictions] = folders.map(Path::display);
        let warn = |warning| warnings.push(format!("{truths} and {predictions}: {warning}"));
        let largest = Arc::default();
        let case = |(name, paths)| Case { name, paths, largest: Arc::clone(&largest) };
        Ok(Self { cases: pairing::pair(files, warn).into_iter().map(case).collect(), warnings })
    }

    /// All of them, in the order of their names. There is at least one.
    pub fn all(&self) -> &[Case] {
        &self.cases
    }

    /// What was passed over or guessed, in words for the user.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What `work` gives for each case, in their order.
    ///
    /// Each thread takes whole cases, since unpacking a file cannot be shared. Large cases get fewer threads, so
    /// that those which are open have about 2²⁸ voxels at most, judging by the largest that has been read. The
    /// other threads then help to measure.
    pub fn map<T: Send>(&self, work: impl Fn(&Case) -> T + Sync) -> Vec<T> {
        let mut order = Vec::from_iter(self.cases.iter().enumerate());
        order.sort_by_cached_key(|(_, case)| Reverse(case.stored_bytes()));
        let (next, largest) = (AtomicUsize::new(0), || self.cases[0].largest.load(Relaxed));
        let work_while = |has_room: &dyn Fn() -> bool| {
            let cases =
                std::iter::from_fn(|| has_room().then(|| order.get(next.fetch_add(1, Relaxed)))?);
            Vec::from_iter(cases.map(|&(index, case)| (index, work(case))))
        };
        // The case with the largest files is read alone, and tells how many voxels to expect.
        let mut results = work_while(&|| largest() == 0);
        // A parallel iterator would open another case on each thread that waits within one.
        let rest = rayon::broadcast(|thread| {
            work_while(&|| thread.index() < (MAX_OPEN_VOXELS / largest().max(1)).max(1))
        });
        results.extend(rest.into_iter().flatten());
        results.sort_unstable_by_key(|&(index, _)| index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}

/// A truth and its prediction. One of them may be missing.
#[derive(Debug)]
pub struct Case {
    name: String,
    paths: [Option<PathBuf>; 2],
    /// The most voxels of any case that has been read.
    largest: Arc<AtomicUsize>,
}

impl Case {
    /// That of its truth's file without the suffix, or failing that of its prediction's.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The truth's, and the prediction's.
    pub fn paths(&self) -> [Option<&Path>; 2] {
        self.paths.each_ref().map(Option::as_deref)
    }

    /// Reads both files.
    ///
    /// # Errors
    /// As [`LabelPair::read`], and with [`NotFound`](crate::ErrorKind::NotFound) if one is missing.
    pub fn read(&self, spacing: Option<&[f64]>) -> Result<LabelPair, Error> {
        let pair = match self.paths() {
            [Some(truth), Some(prediction)] => LabelPair::read([truth, prediction], spacing)?,
            [truth, prediction] => {
                let fault = Fault::new("the other folder has no file for its case")
                    .of_kind(ErrorKind::NotFound);
                return Err(fault.in_file(truth.or(prediction).expect("a case has a file")));
            }
        };
        self.note_size(pair.labels()[0]);
        Ok(pair)
    }

    /// For a case that cannot be [read](Self::read): the labels of its truth, or failing that of its prediction,
    /// with the side that then lacks them. [`Scorer::score_alone`](hausdorff_raster::Scorer::score_alone) takes both.
    #[doc(hidden)]
    pub fn read_alone(&self) -> Option<(Labels<'static>, Side)> {
        let read = |(path, lacking): (Option<&Path>, Side)| {
            Some((LabelImage::read(path?).ok()?.into_content().labels, lacking))
        };
        let alone = self.paths().into_iter().zip([Side::B, Side::A]).find_map(read);
        alone.inspect(|(labels, _)| self.note_size(labels))
    }

    fn stored_bytes(&self) -> u64 {
        self.paths
            .iter()
            .flatten()
            .filter_map(|path| path.metadata().ok())
            .map(|own| own.len())
            .sum()
    }

    fn note_size(&self, labels: &Labels) {
        self.largest.fetch_max(labels.values().len(), Relaxed);
    }
}
