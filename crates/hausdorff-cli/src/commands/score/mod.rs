//! `hausdorff score TRUTH PREDICTION`.

mod arguments;
mod folders;
mod legend;
mod report;
mod summary;

use anyhow::{Error, Result, ensure};
pub(crate) use arguments::Arguments;
use hausdorff::raster::Scorer;
use hausdorff_draw::slice_plot;
use hausdorff_io::LabelPair;
use hausdorff_io::internal::{Evaluation, Scores};
use legend::unit_in_plot;

use crate::answer::Answer;
use crate::output::{self, OutputFile};
use crate::{input, progress};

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
        let scores = progress::watch("scoring", |progress| {
            Scores::of_pair(&pair, paths, &scorer.clone().progress(progress))
        });
        let scores = scores.map_err(Error::msg)?;
        if let Some(file) = &self.plot {
            let inputs = [0, 1].map(|side| (input::file_name(paths[side]), pair.labels()[side]));
            let worst = scores.worst().map(|at| &scores.labels[at]);
            let plot = slice_plot(inputs, &pair.spacing(), worst, unit_in_plot(scores.unit));
            file.write(|out| out.write_all(plot.as_bytes()))?;
        }
        let evaluation = Evaluation::new(scorer, vec![scores.into()])?;
        evaluation.warnings(Some(paths), None).into_iter().for_each(output::warn);
        report::print(self, &evaluation)
    }
}
