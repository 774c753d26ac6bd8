//! The scores of each label over many cases, as a box plot with a dot for each case.

use hausdorff_raster::{LabelSummary, Measure};

use crate::scene::COLOURS;
use crate::svg::{self, HEADER, MARGIN, text};
use crate::ticks::ticks;
use crate::viewport::Xy;
use crate::words::{self, escaped};

/// The width of the labels' names, and of a panel's scale. After that, a lane holds the misses that have no value.
const NAMES: f64 = 80.0;
const SCALE: f64 = 200.0;
const LANE: f64 = 44.0;

const ROW: f64 = 22.0;
const PANELS_ACROSS: usize = 4;

/// These keep the file small. Past the second, each row has dots for its worst cases alone.
const MAX_LABELS: usize = 200;
const MAX_DOTS: usize = 20_000;

/// A panel for each of `measures`, with a row for each of `labels`. `names` are those of the cases.
pub fn summary_plot(
    labels: &[LabelSummary],
    measures: &[Measure],
    names: &[&str],
    unit: &str,
) -> String {
    let shown = &labels[..labels.len().min(MAX_LABELS)];
    let most_dots = MAX_DOTS / (shown.len() * measures.len()).max(1);
    let pitch = [SCALE + LANE, ROW * shown.len() as f64 + 64.0];
    let mut body = svg::title(&format!("Scores of {}", words::count(names.len(), "case", "cases")));
    body += &text(
        [MARGIN, 50.0],
        "",
        "A dot is a case. A cross is a miss, and lies past the scale if it has no value. A box has the quartiles and the median.",
    );
    for (index, &measure) in measures.iter().enumerate() {
        let [column, line] = [index % PANELS_ACROSS, index / PANELS_ACROSS];
        let [left, top] =
            [MARGIN + NAMES + pitch[0] * column as f64, HEADER + 28.0 + pitch[1] * line as f64];
        let values =
            shown.iter().flat_map(LabelSummary::scores).filter_map(|(_, score)| score.get(measure));
        let largest = Some(values.fold(0.0, f64::max))
            .filter(|&largest| measure.is_distance() && largest > 0.0);
        let panel = Panel {
            measure,
            corner: [left, top],
            largest: largest.unwrap_or(1.0),
            names,
            most_dots,
        };
        body += &panel.frame(ROW * shown.len() as f64, unit);
        for (row, label) in shown.iter().enumerate() {
            let y = top + ROW * (row as f64 + 0.5);
            if column == 0 {
                let name = escaped(&label.region().to_string(), 10);
                body += &text([left - 12.0, y + 4.0], r#" text-anchor="end""#, &name);
            }
            body += &(panel.row(label, y) + "\n");
        }
    }
    let width = 2.0 * MARGIN + NAMES + pitch[0] * PANELS_ACROSS as f64;
    let height = HEADER + pitch[1] * measures.len().div_ceil(PANELS_ACROSS) as f64 + MARGIN;
    let cuts = [
        (shown.len() < labels.len())
            .then(|| format!("These are the first {MAX_LABELS} of {} labels.", labels.len())),
        (shown.iter().any(|label| label.scores().len() > most_dots))
            .then(|| format!("Each row marks its {most_dots} worst cases.")),
    ];
    body +=
        &svg::remark([width - MARGIN, 28.0], &Vec::from_iter(cuts.into_iter().flatten()).join(" "));
    svg::document([width, height], &body)
}

struct Panel<'a> {
    measure: Measure,
    corner: Xy,
    /// The value at the end of the scale.
    largest: f64,
    names: &'a [&'a str],
    most_dots: usize,
}

impl Panel<'_> {
    fn x(&self, value: f64) -> f64 {
        self.corner[0] + SCALE * (value / self.largest)
    }

    fn frame(&self, height: f64, unit: &str) -> String {
        let [left, top] = self.corner;
        let unit = if self.measure.is_distance() {
            format!(" ({})", escaped(unit, 20))
        } else {
            String::new()
        };
        let tick = |value: f64| {
            let style = r#" text-anchor="middle" font-size="11""#;
            format!(r##"<path d="M{:.1} {top}v{height}" stroke="#ddd"/>"##, self.x(value))
                + &text([self.x(value), top + height + 14.0], style, &words::rounded(value, 3))
        };
        text([left, top - 8.0], r#" font-weight="bold""#, &(words::measure(self.measure) + &unit))
            + &String::from_iter(ticks(self.largest).into_iter().map(tick))
    }

    fn row(&self, label: &LabelSummary, y: f64) -> String {
        let mut row = label.distribution(self.measure).map_or(String::new(), |values| {
            let [least, first, median, third, greatest] = values.five_number_summary().map(|value| self.x(value));
            let (top, wide) = (y - 8.0, third - first);
            format!(
                r##"<path d="M{least:.1} {y}H{greatest:.1}M{first:.1} {top}h{wide:.1}v16H{first:.1}z" fill="#eee" stroke="#888"/><path d="M{median:.1} {top}v16" stroke="black" stroke-width="2"/>"##
            )
        });
        let mut cases = Vec::from_iter(label.scores().iter().filter_map(|(case, score)| {
            let value = score.get(self.measure);
            // A label without a tolerance has no NSD, missed or not.
            (value.is_some() || self.measure.is_distance()).then_some((
                *case,
                value,
                score.missing(),
            ))
        }));
        let sign = if self.measure.is_distance() { -1.0 } else { 1.0 };
        let merit = |value: Option<f64>| value.map_or(f64::NEG_INFINITY, |value| sign * value);
        cases.sort_by(|a, b| merit(a.1).total_cmp(&merit(b.1)));
        for &(case, value, missing) in cases.iter().take(self.most_dots) {
            // Steps of the golden ratio spread the dots evenly, and give a case one height in all panels.
            let y = y + 12.0 * ((case as f64 * 0.618_034 + 0.5).fract() - 0.5);
            let x = value.map_or(self.corner[0] + SCALE + LANE / 2.0, |value| self.x(value));
            let name = escaped(self.names[case], 40);
            row += &match (missing, value) {
                (None, Some(value)) => format!(
                    r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.5" fill="{}" opacity=".7"><title>{name}: {}</title></circle>"#,
                    COLOURS[0],
                    words::rounded(value, 4)
                ),
                _ => format!(
                    r#"<path d="M{x:.1} {y:.1}m-3-3l6 6m0-6l-6 6" stroke="{}" stroke-width="1.5"><title>{name}: a miss</title></path>"#,
                    COLOURS[1]
                ),
            };
        }
        row
    }
}
