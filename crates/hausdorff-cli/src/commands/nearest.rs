//! `hausdorff nearest QUERIES LAYER`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hausdorff::Layer;
use hausdorff_draw::words;
use hausdorff_io::internal::KeyUse;
use serde_json::json;

use crate::answer::Answer;
use crate::layers::LayerOptions;
use crate::output;
use crate::table;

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
        let ([queries, candidates], units) =
            self.layers.read_both([&self.queries, &self.layer], KeyUse::WherePossible)?;
        let measure = &self.layers.measure;
        let query = measure.query(units.metric);
        let search = match measure.directed {
            true => Layer::directed_nearest_each,
            false => Layer::nearest_each,
        };
        let matches = candidates.with_layer(query.clone(), |layer| {
            search(&layer, queries.inputs(), self.k.get()).map_err(|error| queries.blame(&error))
        })?;
        let sources = queries.inputs().chain(candidates.inputs().filter(|_| !measure.directed));
        query.vertex_warning(false, sources).into_iter().for_each(output::warn);
        let ranked = || {
            queries.features.iter().zip(&matches).flat_map(|(query, found)| {
                (1..).zip(found).map(|(rank, found): (usize, _)| {
                    (&*query.key, rank, &*candidates.features[found.index()].key, found.distance())
                })
            })
        };
        let json = |(query, rank, found, distance)| json!({ "query": query, "rank": rank, "match": found, "distance": distance });
        let columns = ["query", "rank", "match", "distance"];
        table::print(self.layers.format, ranked().map(json), &columns, |out| {
            let cells = ranked().map(|(query, rank, found, distance)| {
                vec![
                    query.into(),
                    rank.to_string(),
                    found.into(),
                    words::number(distance) + units.suffix,
                ]
            });
            table::write_aligned(out, &columns, cells)
        })?;
        Ok(Answer::Yes)
    }
}
