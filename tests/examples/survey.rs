//! Draws every glyph of every font in some files or folders, and compares it with skrifa's.
//!
//! ```text
//! cargo run --release --example survey -- /usr/share/fonts
//! ```
//!
//! It prints a line for each kind of difference in each font, and then the totals.

use std::collections::{BTreeMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::{env, fs, io};

use inkspan::{ErrorKind, Font};
use inkspan_tests::survey::{self, Verdict};

#[derive(Default)]
struct Survey {
    totals: BTreeMap<String, usize>,
    /// Packages ship one file under several names.
    seen: HashSet<u64>,
    hasher: RandomState,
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
        let chars = survey::differing_chars(font);
        self.count("characters mapped", font.chars().count());
        self.count("characters that differ", chars.len());
        if let Some(first) = chars.first() {
            println!("{name}: {} characters differ, from {first:?}", chars.len());
        }
        for location in survey::locations(font) {
            self.glyphs(
                &format!("{name} {location:?}"),
                survey::glyphs(font, &location),
            );
        }
    }

    fn glyphs(&mut self, name: &str, verdicts: Vec<Verdict>) {
        let mut kinds: BTreeMap<&str, Vec<(usize, &str)>> = BTreeMap::new();
        for (glyph, verdict) in verdicts.iter().enumerate() {
            let (kind, detail) = match verdict {
                Verdict::Same => ("the same", ""),
                Verdict::SameUnrounded => ("the same before skrifa drops fractions", ""),
                Verdict::Picture => ("only a picture", "only a picture"),
                Verdict::BothRefuse(why) => ("neither has an outline", why.as_str()),
                Verdict::Differs(how) => (how.split(':').next().unwrap_or(how), how.as_str()),
            };
            kinds.entry(kind).or_default().push((glyph, detail));
        }
        for (kind, glyphs) in kinds {
            self.count(format!("glyphs: {kind}"), glyphs.len());
            if let Some((glyph, detail)) = glyphs.first().filter(|(_, detail)| !detail.is_empty()) {
                println!("{name}: {} glyphs, from {glyph}: {detail}", glyphs.len());
            }
        }
    }
}

fn main() -> io::Result<()> {
    let mut survey = Survey::default();
    env::args_os()
        .skip(1)
        .try_for_each(|path| survey.visit(path.as_ref()))?;
    for (what, count) in survey.totals {
        println!("{count:>10} {what}");
    }
    Ok(())
}
