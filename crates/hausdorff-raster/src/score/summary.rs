//! The scores of each label over many cases.

use std::collections::BTreeSet;

use hausdorff_core::internal::{Rank, mean, root_mean_square};

use super::label_score::LabelScore;
use super::measure::Measure;
use super::region::Region;
use super::scorer::Scorer;

impl Scorer {
    /// Gathers the scores that this scorer gave for each of `cases`, label by label.
    ///
    /// A case that lacks one side comes from [`score_alone`](Self::score_alone). One that lacks both is `None`,
    /// and is a miss of every label. A label that neither side of a case has does not count there.
    ///
    /// ```
    /// use hausdorff_raster::{Labels, Measure, Scorer, Side};
    ///
    /// let (scorer, truth) = (Scorer::new().miss_distance(10.0), Labels::new(&[2, 1], &[1u8, 0])?);
    /// let (perfect, lost) = (scorer.score(&truth, &truth)?, scorer.score_alone(&truth, Side::B)?);
    /// let labels = scorer.summarize(&[Some(&perfect), Some(&lost)]);
    /// assert_eq!((labels[0].scores().len(), labels[0].misses()), (2, 1));
    /// assert_eq!(labels[0].distribution(Measure::Hd).map(|hd| hd.mean()), Some(5.0));
    /// # Ok::<(), hausdorff_raster::Error>(())
    /// ```
    pub fn summarize(&self, cases: &[Option<&[LabelScore]>]) -> Vec<LabelSummary> {
        let all = || cases.iter().flatten().copied().flatten();
        let regions = match self.regions[..] {
            [] => BTreeSet::from_iter(all().map(LabelScore::label))
                .into_iter()
                .map(Region::Label)
                .collect(),
            _ => self.regions.clone(),
        };
        let summary = |region: Region| {
            let score = |case: &Option<&[LabelScore]>| match case {
                Some(scores) if self.regions.is_empty() => {
                    let found = scores
                        .binary_search_by_key(&region.labels(), |score| score.region.labels());
                    found.ok().map(|at| scores[at].clone())
                }
                Some(scores) => scores.iter().find(|score| score.region == region).cloned(),
                None => Some(self.miss(region.clone())),
            };
            let scores =
                cases.iter().enumerate().filter_map(|(index, case)| Some((index, score(case)?)));
            LabelSummary { scores: scores.collect() }
        };
        regions.into_iter().map(summary).filter(|summary| !summary.scores.is_empty()).collect()
    }
}

/// The scores of one label or region over many cases.
#[derive(Clone, Debug, PartialEq)]
pub struct LabelSummary {
    scores: Vec<(usize, LabelScore)>,
}

impl LabelSummary {
    /// What was scored.
    pub fn region(&self) -> &Region {
        self.scores[0].1.region()
    }

    /// The index of each case that counts, with its scores. There is at least one.
    pub fn scores(&self) -> &[(usize, LabelScore)] {
        &self.scores
    }

    /// In how many of those cases one side lacks the label.
    pub fn misses(&self) -> usize {
        self.scores.iter().filter(|(_, score)| score.missing().is_some()).count()
    }

    /// The values that [`LabelScore::get`] gives, if any case has one.
    ///
    /// So a distance leaves the misses out, unless there is a [miss distance](Scorer::miss_distance).
    pub fn distribution(&self, measure: Measure) -> Option<Distribution> {
        let mut sorted =
            Vec::from_iter(self.scores.iter().filter_map(|(_, score)| score.get(measure)));
        sorted.sort_by(f64::total_cmp);
        (!sorted.is_empty()).then_some(Distribution { sorted })
    }
}

/// The values of one score over one case or more.
#[derive(Clone, Debug, PartialEq)]
pub struct Distribution {
    sorted: Vec<f64>,
}

impl Distribution {
    /// How many there are.
    pub fn count(&self) -> usize {
        self.sorted.len()
    }

    /// Their mean.
    pub fn mean(&self) -> f64 {
        mean(&self.sorted)
    }

    /// Their standard deviation as a sample, which divides by one less than the count. One value has none.
    pub fn standard_deviation(&self) -> Option<f64> {
        let (mean, count) = (self.mean(), self.count() as f64);
        let deviations = Vec::from_iter(self.sorted.iter().map(|value| (value - mean).abs()));
        (count > 1.0).then(|| root_mean_square(&deviations) * (count / (count - 1.0)).sqrt())
    }

    /// The least, the first quartile, the median, the third quartile and the greatest, as NumPy interpolates them.
    pub fn five_number_summary(&self) -> [f64; 5] {
        [0.0, 25.0, 50.0, 75.0, 100.0].map(|percent| {
            let rank = Rank::of_percentile(percent, self.count());
            rank.between(self.sorted[rank.below], self.sorted[rank.above])
        })
    }
}
