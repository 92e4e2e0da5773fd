//! All that goes to standard error, and the exit status.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Options that are each valid but cannot be used together: exit status 2.
#[derive(Debug)]
pub(crate) struct WrongUsage(pub(crate) String);

impl Display for WrongUsage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for WrongUsage {}

/// Prints the error, if there is one.
pub(crate) fn exit_status(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    let io_kind = error
        .chain()
        .find_map(|cause| cause.downcast_ref::<io::Error>())
        .map(io::Error::kind);
    if io_kind == Some(io::ErrorKind::BrokenPipe) {
        // The reader has all that it wants, as with `| head`.
        return ExitCode::SUCCESS;
    }
    note(format_args!("error: {error:#}"));
    ExitCode::from(if error.is::<WrongUsage>() { 2 } else { 1 })
}

/// Prints one line. Unlike `eprintln!`, it does not panic when nobody is listening.
pub(crate) fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

pub(crate) fn warn(message: impl Display) {
    note(format_args!("warning: {message}"));
}

/// Warns that a whole run drew nothing that can be seen.
pub(crate) fn warn_of_no_ink(font_name: &str, size: f32) {
    warn(format_args!(
        "{font_name}: the result has no ink; the glyphs are blank, or too faint to see at {size} px"
    ));
}

/// `text` without control characters, through which a name in a font could steer the terminal.
pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}

/// "1 glyph" or "2 glyphs".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What went wrong with single glyphs, kept for the end of a run so that the others are still made.
#[derive(Default)]
pub(crate) struct GlyphFaults {
    first_errors: Vec<String>,
    failed: usize,
    first_unhinted: Option<u32>,
    unhinted: usize,
}

impl GlyphFaults {
    /// A broken font can fail in every glyph, and a screenful is enough.
    const MOST_LISTED: usize = 10;

    pub(crate) fn failed(&mut self, glyph: u32, error: impl Display) {
        self.failed += 1;
        if self.first_errors.len() < Self::MOST_LISTED {
            let (message, name) = (error.to_string(), format!("glyph {glyph}"));
            self.first_errors.push(if message.contains(&name) {
                message
            } else {
                format!("{name}: {message}")
            });
        }
    }

    pub(crate) fn unhinted(&mut self, glyph: u32) {
        self.unhinted += 1;
        self.first_unhinted.get_or_insert(glyph);
    }

    /// Warns of glyphs that lost their hinting, and fails if any glyph did.
    pub(crate) fn finish(self, font_name: &str) -> Result<()> {
        if let Some(glyph) = self.first_unhinted {
            let others = match self.unhinted {
                1 => "is".to_owned(),
                count => format!("and {} are", counted(count - 1, "other")),
            };
            warn(format_args!(
                "{font_name}: glyph {glyph} {others} unhinted, because the hints are faulty or the outline is too dense"
            ));
        }
        match self.first_errors.as_slice() {
            [] => Ok(()),
            [only] => bail!("{font_name}: {only}"),
            errors => {
                errors
                    .iter()
                    .for_each(|error| note(format_args!("error: {font_name}: {error}")));
                bail!(
                    "{font_name}: {} failed in all",
                    counted(self.failed, "glyph")
                )
            }
        }
    }
}

/// A bar that appears on a terminal once a run has proved to be long, and goes when it is dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    started: Instant,
    shown: Once,
}

static PROGRESS_IS_WANTED: AtomicBool = AtomicBool::new(true);

impl Progress {
    const PATIENCE: Duration = Duration::from_millis(250);

    pub(crate) fn new(glyphs: usize) -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} glyphs, {eta} left");
        let bar = ProgressBar::with_draw_target(Some(glyphs as u64), ProgressDrawTarget::hidden())
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        Self {
            bar,
            started: Instant::now(),
            shown: Once::new(),
        }
    }

    /// Keeps every bar hidden from now on.
    pub(crate) fn never_show() {
        PROGRESS_IS_WANTED.store(false, Ordering::Relaxed);
    }

    /// Counts one glyph, from any thread.
    pub(crate) fn step(&self) {
        let is_waiting = !self.shown.is_completed() && PROGRESS_IS_WANTED.load(Ordering::Relaxed);
        if is_waiting && self.started.elapsed() > Self::PATIENCE {
            self.shown
                .call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        self.bar.inc(1);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
