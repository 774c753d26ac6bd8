//! `score` on two folders.

use std::cell::LazyCell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::{Result, bail};
use hausdorff::raster::Scorer;
use hausdorff_draw::summary_plot;
use hausdorff_io::internal::{Evaluation, ScoredCase};
use hausdorff_io::{Case, Cases};

use super::arguments::Arguments;
use super::legend::unit_in_plot;
use super::{report, summary};
use crate::{input, output, progress};

pub(super) fn run(arguments: &Arguments, scorer: &Scorer) -> Result<()> {
    let listed = input::reading(&[], || Cases::pair(arguments.paths()))?;
    listed.warnings().iter().for_each(output::warn);
    let done = AtomicUsize::new(0);
    let fraction = || done.load(Relaxed) as f64 / listed.all().len() as f64;
    let is_summarized = arguments.summary || arguments.plot.is_some();
    let score = |case: &Case| ScoredCase::new(case, arguments.spacing(), scorer, is_summarized);
    let cases = progress::show("scoring", fraction, || {
        listed.map(|case| (score(case), done.fetch_add(1, Relaxed)).0)
    });
    let evaluation = Evaluation::new(scorer, cases)?;
    if let Some(fault) = evaluation.spacing_fault().filter(|_| arguments.summary) {
        bail!("{fault}");
    }
    let labels = LazyCell::new(|| evaluation.summarize());
    let summary = arguments.summary.then(|| &labels[..]);
    evaluation.warnings(Some(arguments.paths()), summary).into_iter().for_each(output::warn);
    if let Some(file) = &arguments.plot {
        let names = Vec::from_iter(listed.all().iter().map(Case::name));
        let plot =
            summary_plot(&labels, &evaluation.measures, &names, unit_in_plot(&evaluation.unit));
        file.write(|out| out.write_all(plot.as_bytes()))?;
    }
    match summary {
        Some(labels) => summary::print(arguments, &evaluation, labels),
        None => report::print(arguments, &evaluation),
    }
}
