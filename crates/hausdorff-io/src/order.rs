//! Whether the points that are joined into a line come in the order of their times or sequence numbers.

use std::cmp::Ordering;

use crate::attributes::Column;
use crate::names::words;

/// The first of `columns` that both rises and falls along the `rows` of one of `lines`, with that line.
/// A column that only falls gives the same line as one that rises.
pub(crate) fn out_of_order<'a, Line>(
    columns: &'a [Column],
    lines: &'a [Line],
    rows: impl Fn(&Line) -> &[usize],
) -> Option<(&'a Column, &'a Line)> {
    let has_word = |column: &Column, word: &str| words(&column.name).iter().any(|own| own == word);
    let date = columns.iter().find(|column| has_word(column, "date") && !has_word(column, "time"));
    columns.iter().find_map(|column| {
        // A time of day starts again at midnight, so its date must come first.
        let parts = [date.filter(|_| has_word(column, "time")), Some(column)];
        let is_out_of_order = |line: &&Line| {
            let first = rows(line).iter().find_map(|&row| column.get(row)).unwrap_or_default();
            let is_clock = parts[0].is_none()
                && first.contains(':')
                && !first.contains(['-', '/'])
                && first.len() < 16;
            [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().all(|dates| {
                rises_and_falls(rows(line), is_clock, |row, moment| {
                    parts
                        .iter()
                        .flatten()
                        .try_for_each(|part| append(part.get(row)?, dates, moment))
                })
            })
        };
        let mut in_doubt = lines.iter().filter(|line| !are_rising_iso_dates(column, rows(line)));
        Some((column, in_doubt.find(is_out_of_order)?))
    })
}

/// ISO 8601's dates and times sort as text, which is far quicker than parsing them.
fn are_rising_iso_dates(column: &Column, rows: &[usize]) -> bool {
    let is_iso = |text: &str| text.as_bytes().get(4) == Some(&b'-') && !text.ends_with(['M', 'm']);
    let texts = rows.iter().filter_map(|&row| column.get(row));
    texts.is_sorted_by(|a, b| a <= b && a.len() == b.len() && is_iso(a))
}

/// How a date that ends in its year is read. Rows are out of order only if they are so either way.
#[derive(Clone, Copy)]
enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// `moment` writes a row's numbers, the most significant first. A row without any is passed over.
/// On a clock without a date, a jump of over half a day is the passing of midnight.
fn rises_and_falls(
    rows: &[usize],
    is_clock: bool,
    moment: impl Fn(usize, &mut Vec<f64>) -> Option<()>,
) -> bool {
    let (mut previous, mut current, mut direction) =
        (Vec::<f64>::new(), Vec::new(), Ordering::Equal);
    for &row in rows {
        current.clear();
        if moment(row, &mut current).is_none() {
            continue;
        }
        let is_comparable =
            previous.first().is_some_and(|hour| !is_clock || (hour - current[0]).abs() <= 12.0);
        match current.partial_cmp(&previous).filter(|step| step.is_ne() && is_comparable) {
            Some(step) if step == direction.reverse() => return true,
            Some(step) => direction = step,
            None => {}
        }
        std::mem::swap(&mut previous, &mut current);
    }
    false
}

/// Appends the numbers of a count, a date, a time of day or both.
fn append(text: &str, dates: DateOrder, moment: &mut Vec<f64>) -> Option<()> {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    if let Ok(number) = fast_float2::parse::<f64, _>(text) {
        return number.is_finite().then(|| moment.push(number));
    }
    let (start, mut month, mut afternoon) = (moment.len(), None, None);
    for piece in
        text.split([' ', '-', '/', ':', ',', '+', 'T', 'Z']).filter(|piece| !piece.is_empty())
    {
        let starts_with =
            |word: &str| piece.get(..word.len()).is_some_and(|own| own.eq_ignore_ascii_case(word));
        if let Ok(number) = fast_float2::parse(piece) {
            moment.push(number);
        } else if let Some(index) = MONTHS.into_iter().position(starts_with) {
            month = Some(moment.len() - start);
            moment.push(index as f64);
        } else if starts_with("am") || starts_with("pm") {
            afternoon = Some(starts_with("pm"));
        } else {
            moment.extend(piece.split('.').filter_map(|part| part.parse::<f64>().ok()));
        }
    }
    let numbers = &mut moment[start..];
    // C's `ctime` puts the year after the time.
    if month == Some(0) && numbers.len() == 6 && numbers[5] > 1000.0 {
        numbers[2..].rotate_right(1);
    }
    let has_date =
        text.contains(['/', '-']) || month.is_some() || !text.contains(':') || numbers.len() > 3;
    if let ([first, second, third, ..], true) = (&mut *numbers, has_date)
        && *first <= 31.0
    {
        let is_day_first = month.map_or(matches!(dates, DateOrder::DayFirst), |index| index == 1);
        (*first, *second, *third) =
            if is_day_first { (*third, *second, *first) } else { (*third, *first, *second) };
    }
    if let (Some(is_afternoon), Some(hour)) =
        (afternoon, numbers.get_mut(if has_date { 3 } else { 0 }))
    {
        *hour = *hour % 12.0 + if is_afternoon { 12.0 } else { 0.0 };
    }
    (!numbers.is_empty()).then_some(())
}
