//! The fonts, and a description of a text that both hosts can set.

use std::{env, fs};

/// A text in one font.
#[derive(Clone, Debug)]
pub struct Sample {
    /// The font's file.
    pub font: Vec<u8>,
    /// The words.
    pub text: String,
    /// The size in pixels per em.
    pub size: f32,
    /// The weight as CSS gives it.
    pub weight: u16,
    /// Whether to ask for italics, which the hosts fake for these fonts.
    pub is_italic: bool,
    /// The width to wrap at.
    pub width: f32,
}

impl Sample {
    /// A regular, upright line of text.
    pub fn new(font: Vec<u8>, text: &str) -> Self {
        Self {
            font,
            text: text.to_owned(),
            size: 32.0,
            weight: 400,
            is_italic: false,
            width: 600.0,
        }
    }

    /// Latin letters in a static font.
    pub fn latin() -> Self {
        Self::new(sans(), "Waffles for the office, AVATAR & 8")
    }

    /// Joined letters that run from the right.
    pub fn arabic() -> Self {
        Self::new(sans(), "مرحبا بالعالم")
    }

    /// Latin letters at a weight of a variable font. They are large, because swash's error along the
    /// edges would otherwise weigh as much in a hairline as a slightly wrong weight does.
    pub fn variable(weight: u16) -> Self {
        Self {
            font: variable(),
            weight,
            size: 64.0,
            ..Self::latin()
        }
    }

    /// Colour bitmaps, of which two stand for sequences of characters.
    pub fn emoji() -> Self {
        Self::new(read("INKSPAN_EMOJI"), "😀🦀👩‍🚀🇯🇵")
    }
}

/// DejaVu Sans.
pub fn sans() -> Vec<u8> {
    dejavu::sans::regular().to_vec()
}

/// Inter, with one axis: the weight.
pub fn variable() -> Vec<u8> {
    read("INKSPAN_VARIABLE")
}

/// Inter with an `avar` table, by which weight 650 looks as 500 otherwise does.
pub fn variable_with_avar() -> Vec<u8> {
    const ONE: i16 = 1 << 14;
    let header = [1, 0, 0, 1, 4];
    let map = [-ONE, -ONE, 0, 0, ONE / 2, ONE / 5, ONE, ONE];
    let table: Vec<u8> = header
        .into_iter()
        .chain(map)
        .flat_map(i16::to_be_bytes)
        .collect();

    // The table takes over the record of `STAT`, which keeps the directory sorted.
    let mut font = variable();
    font.resize(font.len().next_multiple_of(4), 0);
    let fields = [
        *b"avar",
        [0; 4],
        (font.len() as u32).to_be_bytes(),
        (table.len() as u32).to_be_bytes(),
    ];
    let mut records = font[12..].chunks_exact_mut(16);
    let record = records.find(|record| record.starts_with(b"STAT"));
    record
        .expect("Inter has a STAT table")
        .copy_from_slice(fields.as_flattened());
    font.extend(table);
    font
}

fn read(variable: &str) -> Vec<u8> {
    let path =
        env::var(variable).unwrap_or_else(|_| panic!("set {variable} to the path of the font"));
    fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}
