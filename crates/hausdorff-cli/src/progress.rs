//! A progress bar on a terminal, for work that takes over a second.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use hausdorff::Progress;
use indicatif::{ProgressBar, ProgressStyle};

const SHOW_AFTER: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const STEPS: u64 = 1000;

static IS_WATCHING: AtomicBool = AtomicBool::new(false);

/// Runs `work`, showing how far it has got. Work that reports nothing gets a spinner, and work
/// within other work is left to that one's bar.
pub(crate) fn watch<T>(activity: &str, work: impl FnOnce(&Progress) -> T) -> T {
    let progress = Progress::new();
    show(activity, || progress.fraction(), || work(&progress))
}

/// Runs `work`, showing the `fraction` of it that is done.
pub(crate) fn show<T>(
    activity: &str,
    fraction: impl Fn() -> f64 + Send,
    work: impl FnOnce() -> T,
) -> T {
    if !std::io::stderr().is_terminal() || IS_WATCHING.swap(true, Relaxed) {
        return work();
    }
    let (finished, waiting) = channel::<()>();
    let result = std::thread::scope(|scope| {
        scope.spawn(move || {
            let (start, mut bar) = (Instant::now(), None);
            while waiting.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                if start.elapsed() >= SHOW_AFTER {
                    draw(
                        bar.get_or_insert_with(|| ProgressBar::new(STEPS)),
                        activity,
                        fraction(),
                        start,
                    );
                }
            }
            bar.inspect(ProgressBar::finish_and_clear);
        });
        let _finished = finished;
        work()
    });
    IS_WATCHING.store(false, Relaxed);
    result
}

fn draw(bar: &ProgressBar, activity: &str, fraction: f64, start: Instant) {
    let (template, message) = if fraction > 0.0 {
        let left = start.elapsed().mul_f64((1.0 - fraction) / fraction.max(1e-6));
        (
            "{prefix} {wide_bar} {percent:>3}% {msg}",
            format!("{} left", indicatif::HumanDuration(left)),
        )
    } else {
        ("{prefix} {spinner}", String::new())
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
    bar.set_prefix(activity.to_owned());
    bar.set_message(message);
    bar.set_position((fraction * STEPS as f64) as u64);
    bar.tick();
}
