//! `hausdorff score TRUTH PREDICTION`.

mod arguments;
mod case;
mod folders;
mod legend;
mod report;
mod summary;

use anyhow::{Result, ensure};
pub(crate) use arguments::Arguments;
use case::ScoredCase;
use hausdorff::raster::Scorer;
use hausdorff_draw::slice_plot;
use hausdorff_io::LabelPair;
use legend::{Legend, unit_in_plot};

use crate::answer::Answer;
use crate::input;
use crate::output::OutputFile;

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        let paths = self.paths();
        OutputFile::check_all(&[(&self.plot, &["svg"])], &paths)?;
        let scorer = self.scorer()?;
        match paths.iter().any(|path| path.is_dir()) {
            true => folders::run(self, &scorer)?,
            false => self.run_on_files(&scorer)?,
        }
        Ok(Answer::Yes)
    }

    fn run_on_files(&self, scorer: &Scorer) -> Result<()> {
        let paths = self.paths();
        let pair = input::reading(&paths, || LabelPair::read(paths, self.spacing()))?;
        ensure!(!self.summary, "--summary needs two folders, since it is over many cases");
        let scores = case::score(&pair, paths, scorer)?;
        if let Some(file) = &self.plot {
            let inputs = [0, 1].map(|side| (input::file_name(paths[side]), pair.labels()[side]));
            let worst = scores.worst().map(|at| &scores.labels[at]);
            let plot = slice_plot(inputs, &pair.spacing(), worst, unit_in_plot(scores.unit));
            file.write(|out| out.write_all(plot.as_bytes()))?;
        }
        let cases = [ScoredCase { name: None, outcome: Ok(scores), misses: None }];
        case::warn(paths, &cases, scorer);
        report::print(self.format, &cases, &Legend::new(self, scorer, &cases)?)
    }
}
