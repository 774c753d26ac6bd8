//! Fills the tables of a page. Each runs from a marker, on lines of its own, to `<!-- end -->`.
//!
//! - `<!-- bench: JOB -->` is the table of that job.
//! - `<!-- bench: losses -->` has the rows in which a peer is quicker.
//! - A marker with lines of `WORKLOAD = TITLE` has those rows.

use anyhow::{Context, Result};
use hausdorff_benches::Row;

use super::table;

const START: &str = "\n<!-- bench:";
const END: &str = "\n<!-- end -->";

pub(super) fn marker(job: &str) -> String {
    format!("<!-- bench: {job} -->")
}

pub(super) fn fill(page: &str, rows: &[Row]) -> Result<String> {
    let mut parts = page.split(START);
    let mut filled = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let (wanted, rest) = part.split_once("-->").context("a marker is not closed")?;
        let no_end = || format!("the table {:?} has no{END}", wanted.trim());
        let (_, after) = rest.split_once(END).with_context(no_end)?;
        filled += &format!("{START}{wanted}-->\n\n{}{END}{after}", content(wanted.trim(), rows)?);
    }
    Ok(filled)
}

fn content(wanted: &str, rows: &[Row]) -> Result<String> {
    if wanted == "losses" {
        let lost = rows.iter().filter(|row| row.ratio().is_some_and(|ratio| ratio < 1.0));
        let lost = Vec::from_iter(lost.map(|row| (format!("{}: {}", row.job, row.input), row)));
        return Ok(if lost.is_empty() {
            "There are none.\n".into()
        } else {
            table::summary(&lost)
        });
    }
    let titles: Vec<_> = wanted.lines().filter_map(|line| line.split_once(" = ")).collect();
    if !titles.is_empty() {
        let find = |(workload, title): (&str, &str)| {
            let row = rows.iter().find(|row| row.workload == workload);
            Ok((title.into(), row.with_context(|| format!("the run lacks {workload}"))?))
        };
        return Ok(table::summary(&titles.into_iter().map(find).collect::<Result<Vec<_>>>()?));
    }
    let job = table::jobs(rows).into_iter().find(|(job, _)| *job == wanted);
    Ok(table::of_job(&job.with_context(|| format!("the run has no rows of {wanted:?}"))?.1))
}
