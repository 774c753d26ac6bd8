//! `score` on two folders.

use std::cell::LazyCell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::{Result, bail};
use hausdorff::Side;
use hausdorff::raster::Scorer;
use hausdorff_draw::{summary_plot, words};
use hausdorff_io::{Case, Cases};

use super::arguments::Arguments;
use super::case::{self, Failure, ScoredCase};
use super::legend::{Legend, unit_in_plot};
use super::{report, summary};
use crate::{input, output, progress};

pub(super) fn run(arguments: &Arguments, scorer: &Scorer) -> Result<()> {
    let listed = input::reading(&[], || Cases::pair(arguments.paths()))?;
    listed.warnings().iter().for_each(output::warn);
    let done = AtomicUsize::new(0);
    let fraction = || done.load(Relaxed) as f64 / listed.all().len() as f64;
    let cases = progress::show("scoring", fraction, || {
        listed.map(|case| (score(case, arguments, scorer), done.fetch_add(1, Relaxed)).0)
    });
    // A summary must not count the user's slip against the prediction.
    for case in cases.iter().filter(|_| arguments.summary) {
        if let Err(Failure::Spacing(error)) = &case.outcome {
            bail!("{error:#}");
        }
    }
    case::warn(arguments.paths(), &cases, scorer);
    let legend = Legend::new(arguments, scorer, &cases)?;
    let labels =
        LazyCell::new(|| scorer.summarize(&Vec::from_iter(cases.iter().map(ScoredCase::counted))));
    if let Some(file) = &arguments.plot {
        let names = Vec::from_iter(listed.all().iter().map(Case::name));
        let plot = summary_plot(&labels, &legend.measures, &names, unit_in_plot(&legend.unit));
        file.write(|out| out.write_all(plot.as_bytes()))?;
    }
    if arguments.summary {
        summary::warn_of_failures(&cases);
        return summary::print(arguments.format, &labels, &legend);
    }
    let failures = cases.len() - case::scored(&cases).count();
    if failures > 0 {
        output::warn(format!(
            "{failures} of {} cases could not be scored; their rows say why",
            cases.len()
        ));
    }
    report::print(arguments.format, &cases, &legend)
}

fn score(case: &Case, arguments: &Arguments, scorer: &Scorer) -> ScoredCase {
    // Without the flag, a spacing that the scorer refuses is a file's.
    let refused =
        if arguments.spacing().is_some() { Failure::Spacing } else { Failure::Unreadable };
    let outcome = match case.paths() {
        [Some(truth), Some(prediction)] => input::reading(&[], || case.read(arguments.spacing()))
            .map_err(Failure::Unreadable)
            .and_then(|pair| case::score(&pair, [truth, prediction], scorer).map_err(refused)),
        [None, _] => Err(Failure::Missing(words::role(Side::A))),
        [_, None] => Err(Failure::Missing(words::role(Side::B))),
    };
    let misses = || {
        let (labels, lacking) = input::reading(&[], || Ok(case.read_alone())).ok()??;
        scorer.score_alone(&labels, lacking).ok()
    };
    let is_counted = outcome.is_err() && (arguments.summary || arguments.plot.is_some());
    ScoredCase {
        name: Some(case.name().into()),
        misses: is_counted.then(misses).flatten(),
        outcome,
    }
}
