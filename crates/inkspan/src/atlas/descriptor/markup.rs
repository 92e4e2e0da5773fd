//! Writes BMFont as text, XML and JSON.

use std::fmt::{self, Display, Formatter, Write};

use super::bmfont::{BmFont, Field, Value};

pub(super) struct Text<'a>(pub(super) BmFont<'a>);
pub(super) struct Xml<'a>(pub(super) BmFont<'a>);
pub(super) struct Json<'a>(pub(super) BmFont<'a>);

fn numbers<const N: usize>(fields: [(&'static str, i64); N]) -> [Field<'static>; N] {
    fields.map(|(name, number)| (name, Value::Number(number)))
}

fn page(id: usize, file: &str) -> [Field<'_>; 2] {
    [
        ("id", Value::Number(id as i64)),
        ("file", Value::Text(file)),
    ]
}

fn list(f: &mut Formatter<'_>, values: &[u8]) -> fmt::Result {
    separated(f, ",", values, |f, value| write!(f, "{value}"))
}

/// Writes each item, with `separator` between them.
pub(super) fn separated<T>(
    f: &mut Formatter<'_>,
    separator: &str,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            f.write_str(separator)?;
        }
        write(f, item)?;
    }
    Ok(())
}

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let font = &self.0;
        text_line(f, "info", &font.info())?;
        text_line(f, "common", &numbers(font.common()))?;
        for (id, file) in font.pages.iter().enumerate() {
            text_line(f, "page", &page(id, file))?;
        }
        writeln!(f, "chars count={}", font.chars().count())?;
        for fields in font.chars() {
            text_line(f, "char", &numbers(fields))?;
        }
        let kerning_count = font.kernings().count();
        if kerning_count > 0 {
            writeln!(f, "kernings count={kerning_count}")?;
        }
        for fields in font.kernings() {
            text_line(f, "kerning", &numbers(fields))?;
        }
        Ok(())
    }
}

fn text_line(f: &mut Formatter<'_>, tag: &str, fields: &[Field<'_>]) -> fmt::Result {
    f.write_str(tag)?;
    for (name, value) in fields {
        write!(f, " {name}=")?;
        match value {
            Value::Number(number) => number.fmt(f)?,
            Value::Text(text) => write!(f, "\"{text}\"")?,
            Value::Character(character) => write!(f, "\"{character}\"")?,
            Value::List(values) => list(f, values)?,
        }
    }
    writeln!(f)
}

impl Display for Xml<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let font = &self.0;
        f.write_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<font>\n")?;
        xml_element(f, "  <info", &font.info())?;
        xml_element(f, "  <common", &numbers(font.common()))?;
        f.write_str("  <pages>\n")?;
        for (id, file) in font.pages.iter().enumerate() {
            xml_element(f, "    <page", &page(id, file))?;
        }
        f.write_str("  </pages>\n")?;
        if let Some((field_type, range)) = font.distance_field() {
            writeln!(
                f,
                "  <distanceField fieldType=\"{field_type}\" distanceRange=\"{range}\"/>"
            )?;
        }
        writeln!(f, "  <chars count=\"{}\">", font.chars().count())?;
        for fields in font.marked_up_chars() {
            xml_element(f, "    <char", &fields)?;
        }
        f.write_str("  </chars>\n")?;
        let kerning_count = font.kernings().count();
        if kerning_count > 0 {
            writeln!(f, "  <kernings count=\"{kerning_count}\">")?;
            for fields in font.kernings() {
                xml_element(f, "    <kerning", &numbers(fields))?;
            }
            f.write_str("  </kernings>\n")?;
        }
        f.write_str("</font>\n")
    }
}

fn xml_element(f: &mut Formatter<'_>, opening: &str, fields: &[Field<'_>]) -> fmt::Result {
    f.write_str(opening)?;
    for (name, value) in fields {
        write!(f, " {name}=\"")?;
        match value {
            Value::Number(number) => number.fmt(f)?,
            Value::List(values) => list(f, values)?,
            Value::Text(text) => text.chars().try_for_each(|c| xml_character(f, c))?,
            Value::Character(character) => xml_character(f, *character)?,
        }
        f.write_char('"')?;
    }
    f.write_str("/>\n")
}

fn xml_character(f: &mut Formatter<'_>, character: char) -> fmt::Result {
    match character {
        '&' => f.write_str("&amp;"),
        '<' => f.write_str("&lt;"),
        '>' => f.write_str("&gt;"),
        '"' => f.write_str("&quot;"),
        _ => f.write_char(character),
    }
}

impl Display for Json<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let font = &self.0;
        f.write_str("{\"pages\": [")?;
        separated(f, ", ", &font.pages, |f, file| json_string(f, file))?;
        f.write_str("],\n\"info\": ")?;
        json_object(f, &font.info())?;
        f.write_str(",\n\"common\": ")?;
        json_object(f, &numbers(font.common()))?;
        if let Some((field_type, range)) = font.distance_field() {
            write!(
                f,
                ",\n\"distanceField\": {{\"fieldType\": \"{field_type}\", \"distanceRange\": {range}}}"
            )?;
        }
        f.write_str(",\n\"chars\": [\n")?;
        separated(f, ",\n", font.marked_up_chars(), |f, fields| {
            json_object(f, &fields)
        })?;
        f.write_str("\n],\n\"kernings\": [\n")?;
        separated(f, ",\n", font.kernings(), |f, fields| {
            json_object(f, &numbers(fields))
        })?;
        f.write_str("\n]}\n")
    }
}

fn json_object(f: &mut Formatter<'_>, fields: &[Field<'_>]) -> fmt::Result {
    f.write_char('{')?;
    separated(f, ", ", fields, |f, (name, value)| {
        write!(f, "\"{name}\": ")?;
        match value {
            Value::Number(number) => number.fmt(f),
            Value::Text(text) => json_string(f, text),
            Value::Character(character) => json_string(f, character.encode_utf8(&mut [0; 4])),
            Value::List(values) => write!(f, "{values:?}"),
        }
    })?;
    f.write_char('}')
}

/// Writes `text` as a JSON string. It must have no control character, since those are not escaped.
pub(super) fn json_string(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    write!(f, "\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
