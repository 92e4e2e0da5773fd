//! Says what a file is, once it has turned out to be no TrueType or OpenType font.

use alloc::format;

use crate::{Error, ErrorKind};

const TYPE_1: &str = "a PostScript Type 1 font";

/// Fonts in other formats: where their signature lies, the signature, and what they are.
const OTHER_FONTS: &[(usize, &[u8], &str)] = &[
    (0, b"%!PS-AdobeFont", TYPE_1),
    (0, b"%!FontType1", TYPE_1),
    (0, b"%!PS-Adobe-3.0 Resource-Font", TYPE_1),
    (
        0,
        b"%!PS-Adobe-3.0 Resource-CIDFont",
        "a PostScript CID-keyed font",
    ),
    (0, b"%!PS-TrueTypeFont", "a PostScript Type 42 font"),
    (6, b"%!", TYPE_1),
    (0, b"typ1", TYPE_1),
    (0, b"STARTFONT", "a BDF bitmap font"),
    (0, b"\x01fcp", "a PCF bitmap font"),
    (0, b"\x72\xB5\x4A\x86", "a PSF console font"),
    (0, b"\x36\x04", "a PSF console font"),
    (0, b"BMF\x03", "a BMFont atlas"),
    (0, b"info face=", "a BMFont atlas"),
    (0, b"SplineFontDB", "a FontForge source file"),
    (34, b"LP", "an Embedded OpenType (EOT) font"),
];

/// Files that are taken for fonts: their signature, and what to say.
const OTHER_FILES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a ZIP archive, not a font: unpack it first"),
    (b"PK\x05\x06", "an empty ZIP archive, not a font"),
    (b"\x1F\x8B", "a gzip file, not a font: unpack it first"),
    (b"\xFD7zXZ", "an xz file, not a font: unpack it first"),
    (
        b"\x28\xB5\x2F\xFD",
        "a Zstandard file, not a font: unpack it first",
    ),
    (
        b"7z\xBC\xAF",
        "a 7-Zip archive, not a font: unpack it first",
    ),
    (b"Rar!", "a RAR archive, not a font: unpack it first"),
    (
        b"version https://git-lfs",
        "a Git LFS pointer, not the font itself: run `git lfs pull`",
    ),
    (
        b"\x00\x05\x16\x07",
        "a macOS \"._\" metadata file, not the font itself",
    ),
    (
        b"StartFontMetrics",
        "an AFM file, which has a font's metrics but no glyphs",
    ),
    (
        b"gly0",
        "a gly bitmap font, which has no outlines: the inkspan-gly crate reads it",
    ),
    (b"\x89PNG", "a PNG image, not a font"),
    (b"\xFF\xD8\xFF", "a JPEG image, not a font"),
    (b"GIF8", "a GIF image, not a font"),
    (b"%PDF", "a PDF document, not a font"),
    (
        b"MZ",
        "a Windows program or FON bitmap font, not a TrueType or OpenType font",
    ),
];

/// Text formats: a mark near their start, which may be in either case, and what to say.
const MARKUP: &[(&str, &str)] = &[
    ("<!doctype html", "an HTML page, not a font"),
    ("<html", "an HTML page, not a font"),
    (
        "<ttfont",
        "a TTX dump, not a font: compile it with fontTools",
    ),
    ("<svg", "an SVG file, not a TrueType or OpenType font"),
    ("<?xml", "an XML file, not a font"),
    ("@font-face", "a CSS style sheet, which only links to fonts"),
];

/// An error that names the kind of `file`, if that can be told.
#[cold]
pub(super) fn explain(file: &[u8]) -> Option<Error> {
    if file.is_empty() {
        return Some(Error::new(ErrorKind::NotAFont, "the file is empty"));
    }
    if file.starts_with(b"wOFF") || file.starts_with(b"wOF2") {
        let message = "this is a web font, which needs the `woff` feature of the inkspan crate";
        return Some(Error::new(ErrorKind::Unsupported, message));
    }
    if !cfg!(feature = "legacy") && matches!(file, [1, 0, 4, ..] | [0, 0, 1, 0, ..]) {
        let message = "this looks like a bare CFF font or a dfont, which needs the `legacy` feature of the inkspan crate";
        return Some(Error::new(ErrorKind::Unsupported, message));
    }
    // Other files are tried before other fonts, because their signatures are longer and so less
    // likely to match by chance.
    let other_file = OTHER_FILES
        .iter()
        .find(|(signature, _)| file.starts_with(signature));
    if let Some(what) = other_file.map(|&(_, what)| what).or_else(|| markup(file)) {
        return Some(Error::new(ErrorKind::NotAFont, format!("this is {what}")));
    }
    let has_signature = |offset: usize, signature| {
        file.get(offset..)
            .is_some_and(|rest| rest.starts_with(signature))
    };
    let (.., what) = OTHER_FONTS
        .iter()
        .find(|&&(offset, signature, _)| has_signature(offset, signature))?;
    let message =
        format!("this is {what}, which is not supported: convert it to TrueType or OpenType");
    Some(Error::new(ErrorKind::Unsupported, message))
}

fn markup(file: &[u8]) -> Option<&'static str> {
    let start = &file[..file.len().min(512)];
    let holds = |mark: &str| {
        start
            .windows(mark.len())
            .any(|text| text.eq_ignore_ascii_case(mark.as_bytes()))
    };
    MARKUP
        .iter()
        .find(|(mark, _)| holds(mark))
        .map(|&(_, what)| what)
}
