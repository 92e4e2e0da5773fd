//! Reads a template such as `{font}/{char}.png`, and fills it in.

use std::path::Path;
use std::str::FromStr;

use inkspan::{Font, GlyphId};

use super::safe;
use super::unique::UniqueNames;

/// The long help of `--name`.
pub(crate) const HELP: &str = "\
Name each PNG after this template, such as '{char}/{font}.png', in which a / makes a folder

{font} is the font's file name, {family} and {style} are its own names, {size} is the size, {code} \
is the code point in hex, {char} is the character, {glyph} is the glyph id, and {name} is the \
glyph's name. A capital in {char} or {name} is followed by _, and a name that is taken by ~2.";

const EXTENSION: &str = ".png";

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Font,
    Family,
    Style,
    Size,
    Code,
    Char,
    Glyph,
    Name,
}

const FIELDS: [(&str, Field); 8] = [
    ("font", Field::Font),
    ("family", Field::Family),
    ("style", Field::Style),
    ("size", Field::Size),
    ("code", Field::Code),
    ("char", Field::Char),
    ("glyph", Field::Glyph),
    ("name", Field::Name),
];

#[derive(Clone, PartialEq)]
enum Part {
    Text(String),
    Field(Field),
}

/// The parts of each folder's name, and last those of the file's name without its extension.
#[derive(Clone)]
pub(crate) struct Template(Vec<Vec<Part>>);

/// What a template can say of a font.
#[derive(Default)]
pub(crate) struct FontFacts<'a> {
    label: String,
    family: String,
    style: String,
    glyph_names: Vec<Option<&'a str>>,
}

/// What a template can say of one picture.
pub(crate) struct Facts<'a> {
    pub(crate) font: &'a FontFacts<'a>,
    pub(crate) size: &'a str,
    pub(crate) glyph: GlyphId,
    pub(crate) character: Option<char>,
    /// The name by which the glyph was asked for.
    pub(crate) name: Option<&'a str>,
}

impl FromStr for Template {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (stem, extension) = text.split_at(text.rfind('.').unwrap_or(text.len()));
        let is_png = extension.eq_ignore_ascii_case(EXTENSION);
        let components = if is_png { stem } else { text }.split('/');
        let components: Vec<_> = components.map(parse_component).collect::<Result<_, _>>()?;
        crate::options::values::check_png_name(Path::new(text))?;
        Ok(Self(components))
    }
}

fn parse_component(text: &str) -> Result<Vec<Part>, String> {
    if matches!(text, "" | "." | "..") {
        return Err(
            "expected a name inside the folder of --out, such as '{font}/{char}.png'".into(),
        );
    }
    let mut parts = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        if let Some(inside) = rest.strip_prefix('{') {
            let (name, after) = inside.split_once('}').ok_or("a { is not closed")?;
            parts.push(Part::Field(parse_field(name)?));
            rest = after;
            continue;
        }
        let (literal, after) = rest.split_at(rest.find('{').unwrap_or(rest.len()));
        let is_wrong = |&character: &char| character == '}' || safe::is_forbidden(character);
        if let Some(character) = literal.chars().find(is_wrong) {
            return Err(format!("a file name cannot hold {character:?}"));
        }
        parts.push(Part::Text(literal.to_owned()));
        rest = after;
    }
    Ok(parts)
}

fn parse_field(name: &str) -> Result<Field, String> {
    let found = FIELDS.iter().find(|&&(own, _)| own == name);
    found.map(|&(_, field)| field).ok_or_else(|| {
        let names = FIELDS.map(|(name, _)| format!("{{{name}}}"));
        format!("there is no {{{name}}}; there are {}", names.join(", "))
    })
}

impl Template {
    /// Gathers what the names need of a font. Its `label` is what `{font}` stands for, and the name
    /// of a `variant`, such as a weight, takes the place of its own style.
    pub(crate) fn font_facts<'a>(
        &self,
        label: &str,
        font: Option<&'a Font>,
        variant: Option<&str>,
    ) -> FontFacts<'a> {
        // Reading the names of all glyphs takes longer than drawing a few.
        let font_for = |field| font.filter(|_| self.0.concat().contains(&Part::Field(field)));
        let family = font_for(Field::Family).and_then(Font::family_name);
        let style = font_for(Field::Style).and_then(Font::style_name);
        FontFacts {
            label: safe::text(label),
            family: safe::text(family.as_deref().unwrap_or(label)),
            style: safe::text(variant.or(style.as_deref()).unwrap_or("Regular")),
            glyph_names: font_for(Field::Name).map_or(Vec::new(), Font::glyph_names),
        }
    }

    /// Returns a path, with `/` after each folder, that is not yet among `taken`.
    pub(crate) fn file_name(&self, facts: &Facts<'_>, taken: &mut UniqueNames) -> String {
        let fill = |parts: &Vec<Part>| {
            let texts = parts.iter().map(|part| match part {
                Part::Text(text) => text.clone(),
                Part::Field(field) => facts.spell(*field),
            });
            safe::component(texts.collect())
        };
        let components: Vec<String> = self.0.iter().map(fill).collect();
        taken.take(components.join("/")) + EXTENSION
    }
}

impl Facts<'_> {
    /// The glyph's id stands in for a character or a name that it does not have.
    fn spell(&self, field: Field) -> String {
        let own_name = || *self.font.glyph_names.get(self.glyph.get() as usize)?;
        let text = match field {
            Field::Font => Some(self.font.label.clone()),
            Field::Family => Some(self.font.family.clone()),
            Field::Style => Some(self.font.style.clone()),
            Field::Size => Some(self.size.to_owned()),
            Field::Code => self
                .character
                .map(|code| format!("{:04X}", u32::from(code))),
            Field::Char => self.character.map(safe::character),
            Field::Glyph => Some(self.glyph.get().to_string()),
            Field::Name => self.name.or_else(own_name).map(safe::glyph_name),
        };
        text.unwrap_or_else(|| format!("g{}", self.glyph.get()))
    }
}
