//! The progress bar.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tracing::Level;

use crate::console::is_quiet;

/// A bar on a terminal, which appears only once a run turns out to be long.
pub struct Progress {
    bar: ProgressBar,
    shows_at: Option<Instant>,
}

impl Progress {
    pub fn new(files: usize) -> Self {
        let style = ProgressStyle::with_template("checking {pos}/{len} {wide_bar}");
        let bar = ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden())
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let may_show =
            io::stderr().is_terminal() && !is_quiet() && !tracing::enabled!(Level::DEBUG);
        Self { bar, shows_at: may_show.then(|| Instant::now() + Duration::from_millis(300)) }
    }

    pub fn tick(&self) {
        let Some(shows_at) = self.shows_at else { return };
        if self.bar.is_hidden() && Instant::now() >= shows_at {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        // Each round of fixing goes through the files again.
        if Some(self.bar.position()) >= self.bar.length() {
            self.bar.set_position(0);
        }
        self.bar.inc(1);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
