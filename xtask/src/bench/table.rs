//! The results as Markdown tables. A row gives cells under headings, and a table has each heading that any row gives.

use hausdorff_benches::{Entry, Role, Row};

use crate::markdown;

/// Each cell after its heading.
type Line = Vec<(String, String)>;

/// The rows of each job, in the order of their first.
pub(super) fn jobs(rows: &[Row]) -> Vec<(&str, Vec<&Row>)> {
    let of_job = |job| (job, rows.iter().filter(|row| row.job == job).collect());
    distinct(rows.iter().map(|row| row.job.as_str())).into_iter().map(of_job).collect()
}

/// All that is shown of one job, and the geometric mean of several ratios.
pub(super) fn of_job(rows: &[&Row]) -> String {
    let line = |row: &&Row| {
        let ours = row.ours().map(|ours| (label(ours), time(ours)));
        [headline(("input", &row.input), ours, row), rest(row)].concat()
    };
    let mut lines: Vec<Line> = rows.iter().map(line).collect();
    let raced = rows.iter().filter(|row| row.ratio().is_some()).count();
    if let Some(mean) = mean_ratio(rows).filter(|_| raced > 1) {
        lines.push(vec![("input".into(), "Geometric mean".into()), ("ratio".into(), mean.1)]);
    }
    render(&lines)
}

/// Rows of any jobs, each under the title given, beside the strongest peer alone.
pub(super) fn summary(rows: &[(String, &Row)]) -> String {
    let line = |(title, row): &(String, &Row)| {
        // Jobs differ in their threads, so those go in the cell and not in the heading.
        let cell = |ours| format!("{} on {}", time(ours), threads(ours));
        headline(("job", title), row.ours().map(|ours| ("ours".into(), cell(ours))), row)
    };
    render(&Vec::from_iter(rows.iter().map(line)))
}

/// Every contestant and check of a row, for the terminal.
pub(super) fn details(row: &Row) -> String {
    let entries = row.entries.iter().map(|entry| format!("{}: {}", label(entry), time(entry)));
    let verdict = row.failure().unwrap_or_else(|| format!("agrees with {}", row.checks.join("; ")));
    entries.chain([verdict]).map(|line| format!("    {line}\n")).collect()
}

/// The geometric mean of the ratios that there are, as a number and in words.
pub(super) fn mean_ratio(rows: &[&Row]) -> Option<(f64, String)> {
    let logs: Vec<f64> = rows.iter().filter_map(|row| row.ratio()).map(f64::ln).collect();
    let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
    let is_bound = rows.iter().filter_map(|row| row.strongest()).any(|peer| peer.is_cut_off);
    (!logs.is_empty()).then(|| (mean, ratio(mean, is_bound)))
}

fn headline((heading, title): (&str, &str), ours: Option<(String, String)>, row: &Row) -> Line {
    let mut line = vec![(heading.into(), title.into())];
    line.extend(ours);
    if let Some((peer, times)) = row.strongest().zip(row.ratio()) {
        let cells = [label(peer), time(peer), ratio(times, peer.is_cut_off)];
        line.extend(
            ["strongest peer", "its time", "ratio"].map(String::from).into_iter().zip(cells),
        );
    }
    line
}

/// The usual calls, the asides and the figures.
fn rest(row: &Row) -> Line {
    let with = |role| row.entries.iter().filter(move |entry| entry.role == role);
    let usual =
        with(Role::Usual).map(|entry| (format!("usual call: {}", label(entry)), time(entry)));
    let asides = with(Role::Aside).map(|entry| {
        let has_our_threads = row.ours().is_some_and(|ours| ours.threads == entry.threads);
        (if has_our_threads { entry.name.clone() } else { label(entry) }, time(entry))
    });
    usual.chain(asides).chain(row.figures.iter().cloned()).collect()
}

fn render(lines: &[Line]) -> String {
    // The fullest line sets the order of the columns.
    let fullest = lines.iter().rev().max_by_key(|line| line.len());
    let all = fullest.into_iter().chain(lines).flatten();
    let headings = distinct(all.map(|(heading, _)| heading.as_str()));
    let cell = |line: &Line, heading: &str| {
        let found = line.iter().find(|(own, _)| own == heading);
        found.map_or(String::new(), |(_, cell)| markdown::text(cell))
    };
    let body = lines.iter().map(|line| headings.iter().map(|at| cell(line, at)).collect());
    let top = headings.iter().map(|heading| markdown::text(heading)).collect();
    markdown::table(std::iter::once(top).chain(body).collect())
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = std::collections::HashSet::new();
    names.filter(|&name| seen.insert(name)).collect()
}

fn label(entry: &Entry) -> String {
    format!("{}, {}", entry.name, threads(entry))
}

fn threads(&Entry { threads, .. }: &Entry) -> String {
    format!("{threads} thread{}", if threads == 1 { "" } else { "s" })
}

fn time(&Entry { seconds, is_cut_off, .. }: &Entry) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    match is_cut_off {
        true => format!("over {} {unit}", significant(seconds / size, 2)),
        false => format!("{} {unit}", significant(seconds / size, 3)),
    }
}

fn ratio(times: f64, is_bound: bool) -> String {
    format!("{}{}×", if is_bound { "over " } else { "" }, significant(times, 2))
}

/// With at least so many significant digits.
fn significant(value: f64, digits: i32) -> String {
    let decimals = (digits - 1).saturating_sub(value.log10().floor() as i32).clamp(0, 9) as usize;
    format!("{value:.decimals$}")
}
