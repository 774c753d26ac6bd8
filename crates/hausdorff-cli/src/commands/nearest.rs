//! `hausdorff nearest QUERIES LAYER`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hausdorff::{Layer, Match};
use hausdorff_io::internal::KeyUse;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::Answer;
use crate::layers::LayerOptions;
use crate::{surface, table, words};

/// Find the most similar features of a layer
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hausdorff nearest storm.csv archive.csv --key id --lines -k 3\n  hausdorff nearest pieces.geojson roads.geojson --key name --directed"
)]
pub(crate) struct Arguments {
    /// The features to look for, or - for stdin
    queries: PathBuf,
    /// The layer to look in
    layer: PathBuf,
    /// How many matches to give for each
    #[arg(short, value_name = "N", default_value = "1")]
    k: NonZeroUsize,
    #[command(flatten)]
    layers: LayerOptions,
}

impl Arguments {
    pub(crate) fn run(&self) -> Result<Answer> {
        let ([queries, candidates], metric) =
            self.layers.read_both([&self.queries, &self.layer], KeyUse::WherePossible)?;
        let search =
            if self.layers.measure.directed { Layer::directed_nearest } else { Layer::nearest };
        let matches: Vec<Vec<Match>> =
            candidates.with_layer(self.layers.measure.query(metric), |layer, progress| {
                let find = |index: usize| {
                    progress.advance(1);
                    let query = &queries.features[index];
                    let found = if query.is_empty() {
                        Ok(Vec::new())
                    } else {
                        search(&layer, query.geometry(), self.k.get())
                    };
                    found.map_err(|error| queries.blame(&error, Some(index)))
                };
                progress.announce(queries.features.len());
                // The first search builds the index, which the rest then share.
                let first = queries
                    .features
                    .iter()
                    .position(|query| !query.is_empty())
                    .map_or(0, |first| first + 1);
                let mut found: Vec<_> = (0..first).map(find).collect();
                found.par_extend((first..queries.features.len()).into_par_iter().map(find));
                found.into_iter().collect()
            })?;
        let ranked = || {
            queries.features.iter().zip(&matches).flat_map(|(query, found)| {
                (1..).zip(found).map(|(rank, found): (usize, _)| {
                    (query.key(), rank, candidates.features[found.index()].key(), found.distance())
                })
            })
        };
        let json = |(query, rank, found, distance)| json!({ "query": query, "rank": rank, "match": found, "distance": distance });
        let rows: Vec<Value> = ranked().map(json).collect();
        let columns = ["query", "rank", "match", "distance"];
        table::print(self.layers.format, &rows, &columns, |out| {
            let cells = ranked().map(|(query, rank, found, distance)| {
                vec![
                    query.into(),
                    rank.to_string(),
                    found.into(),
                    words::number(distance) + surface::unit(metric),
                ]
            });
            table::write_aligned(out, &columns, cells)
        })?;
        Ok(Answer::Yes)
    }
}
