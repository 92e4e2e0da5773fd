//! A scratch folder to run the binary in, and the font that most tests give it.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use inkspan_tests::fonts::{Component, FontBuilder, Glyph, ON};
use serde_json::Value;
use tempfile::TempDir;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_inkspan");

/// 1,000 units to the em, so at 10 px a pixel is 100 units.
///
/// | glyph | characters | shape |
/// |---|---|---|
/// | 1 | A, Å | 3 × 2 pixels, the last column half covered |
/// | 2 | space | none |
/// | 3 | X | two bars that cross |
/// | 4 | ! | broken: it includes itself |
pub(crate) fn shapes() -> FontBuilder {
    let bars = [
        [(0, 100), (0, 200), (300, 200), (300, 100)],
        [(100, 0), (100, 300), (200, 300), (200, 0)],
    ];
    let bars = bars.map(|corners| corners.map(|(x, y)| (x, y, ON)));
    FontBuilder::new()
        .glyph(Glyph::rectangle(100, 0, 350, 200).advance(440))
        .glyph(Glyph::empty().advance(300))
        .glyph(Glyph::simple(&[&bars[0], &bars[1]]).advance(400))
        .glyph(Glyph::composite([Component::at(4, 0, 0)]))
        .map('A', 1)
        .map('Å', 1)
        .map(' ', 2)
        .map('X', 3)
        .map('!', 4)
}

pub(crate) struct Sandbox(TempDir);

/// A finished run.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Png {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) color: png::ColorType,
    pub(crate) pixels: Vec<u8>,
}

impl Sandbox {
    /// A folder that holds [`shapes`] as `shapes.ttf`.
    pub(crate) fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("shapes.ttf", shapes().build());
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Every entry of a folder, hidden or not, with the bytes of those that are files.
    pub(crate) fn contents(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let entries = fs::read_dir(self.path(folder)).unwrap().map(Result::unwrap);
        entries
            .map(|entry| {
                (
                    entry.file_name().into_string().unwrap(),
                    fs::read(entry.path()).unwrap_or_default(),
                )
            })
            .collect()
    }

    /// The entries of a folder's `glyphs.json`.
    pub(crate) fn glyphs(&self, folder: &str) -> Vec<Value> {
        let list: Value =
            serde_json::from_slice(&self.read(&format!("{folder}/glyphs.json"))).unwrap();
        list["glyphs"].as_array().unwrap().clone()
    }

    pub(crate) fn png(&self, name: &str) -> Png {
        let mut reader = png::Decoder::new(Cursor::new(self.read(name)))
            .read_info()
            .unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut pixels).unwrap();
        reader.finish().unwrap();
        assert_eq!(frame.bit_depth, png::BitDepth::Eight);
        Png {
            width: frame.width,
            height: frame.height,
            color: frame.color_type,
            pixels,
        }
    }

    /// The binary with `arguments`, which are split at spaces.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(BINARY);
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, b"")
    }

    pub(crate) fn pipe(&self, arguments: &str, input: &[u8]) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap().into()
    }

    #[track_caller]
    pub(crate) fn ok(&self, arguments: &str) -> Run {
        self.run(arguments).succeeds()
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            status: output.status.code(),
            stdout: output.stdout,
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    #[track_caller]
    pub(crate) fn succeeds(self) -> Self {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self
    }

    /// Ends with `status`, and with a message that holds each of `parts`.
    #[track_caller]
    pub(crate) fn fails(self, status: i32, parts: &[&str]) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        assert!(
            parts.iter().all(|part| self.stderr.contains(part)),
            "{parts:?} are not all in {}",
            self.stderr
        );
        self
    }

    pub(crate) fn text(&self) -> &str {
        str::from_utf8(&self.stdout).unwrap()
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_slice(&self.stdout).unwrap()
    }
}
