//! Draws every glyph of every font in some files or folders, and compares it with skrifa's.
//!
//! ```text
//! cargo run --release --example survey -- /usr/share/fonts
//! ```
//!
//! With `--styles` before the paths, it draws each glyph in colour, with light hinting, with a border and
//! as a multi-channel field instead.
//!
//! It prints a line for each kind of difference or fault in each font, and then the totals.

use std::collections::{BTreeMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::{env, fs, io};

use inkspan::{ErrorKind, Font};
use inkspan_tests::style_survey::{Outcome, STYLES, StyleSurvey};
use inkspan_tests::survey::{self, Verdict};

#[derive(Default)]
struct Survey {
    totals: BTreeMap<String, usize>,
    /// Packages ship one file under several names.
    seen: HashSet<u64>,
    hasher: RandomState,
    styles: Option<StyleSurvey>,
}

impl Survey {
    fn count(&mut self, what: impl Into<String>, count: usize) {
        *self.totals.entry(what.into()).or_default() += count;
    }

    fn visit(&mut self, path: &Path) -> io::Result<()> {
        if path.is_dir() && !path.is_symlink() {
            let mut entries = fs::read_dir(path)?
                .map(|entry| Ok(entry?.path()))
                .collect::<io::Result<Vec<_>>>()?;
            entries.sort();
            entries.iter().try_for_each(|entry| self.visit(entry))?;
        } else if path.is_file() {
            let bytes = fs::read(path)?;
            if self.seen.insert(self.hasher.hash_one(&bytes)) {
                self.file(path, bytes);
            }
        }
        Ok(())
    }

    fn file(&mut self, path: &Path, bytes: Vec<u8>) {
        let container = match bytes.first_chunk() {
            Some(b"wOFF") => "WOFF",
            Some(b"wOF2") => "WOFF2",
            Some(b"ttcf") => "collection",
            _ => "plain",
        };
        let first = match Font::new(bytes) {
            Ok(font) => font,
            Err(error) if error.kind() == ErrorKind::NotAFont => return,
            Err(error) => {
                if error.kind() != ErrorKind::Unsupported {
                    println!("{}: {error}", path.display());
                }
                return self.count(format!("files refused: {error}"), 1);
            }
        };
        self.count(format!("files: {container}"), 1);
        for index in 0..first.face_count() {
            let name = format!("{}#{index}", path.display());
            match first.sibling(index) {
                Ok(font) => self.face(&name, &font),
                Err(error) => println!("{name}: {error}"),
            }
        }
    }

    fn face(&mut self, name: &str, font: &Font) {
        let outlines = font
            .outline_format()
            .map_or("no outlines".into(), |format| format!("{format:?}"));
        self.count(
            format!(
                "faces: {outlines}{}",
                if font.axes().count() > 0 {
                    ", variable"
                } else {
                    ""
                }
            ),
            1,
        );
        if self.styles.is_none() {
            self.chars(name, font);
        }
        for location in survey::locations(font) {
            let name = format!("{name} {location:?}");
            match &mut self.styles {
                Some(styles) => {
                    let outcomes = styles.glyphs(font, &location);
                    self.outcomes(&name, &outcomes);
                }
                None => self.verdicts(&name, &survey::glyphs(font, &location)),
            }
        }
    }

    fn chars(&mut self, name: &str, font: &Font) {
        let chars = survey::differing_chars(font);
        self.count("characters mapped", font.chars().count());
        self.count("characters that differ", chars.len());
        if let Some(first) = chars.first() {
            println!("{name}: {} characters differ, from {first:?}", chars.len());
        }
    }

    fn verdicts(&mut self, name: &str, verdicts: &[Verdict]) {
        let described = verdicts.iter().map(|verdict| match verdict {
            Verdict::Same => ("the same", ""),
            Verdict::SameUnrounded => ("the same before skrifa drops fractions", ""),
            Verdict::Picture => ("only a picture", "only a picture"),
            Verdict::BothRefuse(why) => ("neither has an outline", why.as_str()),
            Verdict::Differs(how) => (kind_of(how), how.as_str()),
        });
        self.report(name, "glyphs", described);
    }

    fn outcomes(&mut self, name: &str, outcomes: &[[Outcome; 4]]) {
        for (index, style) in STYLES.into_iter().enumerate() {
            let described = outcomes.iter().map(|outcomes| match &outcomes[index] {
                Outcome::Drawn => ("drawn", ""),
                Outcome::NoOutline => ("only a picture", ""),
                Outcome::Repeated => ("an outline that was drawn before", ""),
                Outcome::Fault(how) => (kind_of(how), how.as_str()),
            });
            self.report(name, style, described);
        }
    }

    /// Counts the glyphs by kind, and prints the first of each kind that has a detail.
    fn report<'a>(
        &mut self,
        name: &str,
        subject: &str,
        kinds_and_details: impl Iterator<Item = (&'a str, &'a str)>,
    ) {
        let mut kinds: BTreeMap<&str, Vec<(usize, &str)>> = BTreeMap::new();
        for (glyph, (kind, detail)) in kinds_and_details.enumerate() {
            kinds.entry(kind).or_default().push((glyph, detail));
        }
        for (kind, glyphs) in kinds {
            self.count(format!("{subject}: {kind}"), glyphs.len());
            if let Some((glyph, detail)) = glyphs.first().filter(|(_, detail)| !detail.is_empty()) {
                println!(
                    "{name}: {subject}: {}, from {glyph}: {detail}",
                    glyphs.len()
                );
            }
        }
    }
}

/// A description starts with its kind, and any particulars follow a colon.
fn kind_of(description: &str) -> &str {
    description.split(':').next().unwrap_or(description)
}

fn main() -> io::Result<()> {
    let mut arguments = env::args_os().skip(1).peekable();
    let styles = arguments.next_if_eq("--styles");
    let mut survey = Survey {
        styles: styles.map(|_| StyleSurvey::default()),
        ..Survey::default()
    };
    arguments.try_for_each(|path| survey.visit(path.as_ref()))?;
    for (what, count) in survey.totals {
        println!("{count:>10} {what}");
    }
    Ok(())
}
