//! A description, laid out for people.

use std::io::{Result, Write};

use super::description::{
    Axis, BitmapStrike, Description, Face, Glyph, Instance, Line, Name, Stroke, Table,
};
use crate::report::printable;

pub(super) fn write(out: &mut dyn Write, font: &Description<'_>) -> Result<()> {
    for (label, value) in summary(font) {
        if let Some(value) = value {
            writeln!(out, "{label:<17}{}", printable(&value))?;
        }
    }
    section(
        out,
        "Faces (--index)",
        font.faces.iter().filter(|_| font.face_count > 1).map(face),
    )?;
    section(out, "Axes (--var)", font.axes.iter().map(axis))?;
    section(
        out,
        "Instances (--instance)",
        font.instances.iter().map(instance),
    )?;
    section(
        out,
        "Palettes (--palette)",
        font.palettes.iter().enumerate().map(palette),
    )?;
    section(
        out,
        "Bitmap strikes (--size)",
        font.bitmap_strikes.iter().map(strike),
    )?;
    section(
        out,
        "Tables (offset, length, checksum)",
        font.tables.iter().map(table),
    )?;
    section(
        out,
        "Names (id, platform, language)",
        font.names.iter().map(name),
    )?;
    for table in &font.tables {
        section(
            out,
            &table.tag,
            table
                .fields
                .iter()
                .map(|(name, value)| format!("{name:<25}{}", value.0)),
        )?;
    }
    let glyphs = font.glyph_list.iter().flatten().map(glyph);
    section(
        out,
        "Glyphs (id, advance, vertical advance, top bearing, name)",
        glyphs,
    )?;
    let pairs = font.kerning.iter().flatten();
    let pairs = pairs.map(|pair| format!("{:>5} {:>5} {:>6}", pair.left, pair.right, pair.amount));
    section(out, "Kerning (left glyph, right glyph, font units)", pairs)
}

/// Nothing, if there is no row.
fn section(out: &mut dyn Write, heading: &str, rows: impl Iterator<Item = String>) -> Result<()> {
    let mut rows = rows.peekable();
    if rows.peek().is_some() {
        writeln!(out, "\n{heading}")?;
    }
    rows.try_for_each(|row| writeln!(out, "  {}", printable(row.trim_end())))
}

fn summary(font: &Description<'_>) -> impl Iterator<Item = (&'static str, Option<String>)> {
    let traits = [(font.italic, ", italic"), (font.monospaced, ", monospaced")];
    let traits: String = traits
        .into_iter()
        .filter_map(|(has, name)| has.then_some(name))
        .collect();
    let line = &font.line_metrics;
    [
        ("Family", font.family.clone()),
        ("Style", font.style.clone()),
        ("PostScript name", font.postscript_name.clone()),
        ("Version", font.version.clone()),
        (
            "Face",
            (font.face_count > 1)
                .then(|| format!("{} of 0 to {}", font.index, font.face_count - 1)),
        ),
        (
            "Outlines",
            Some(
                font.outlines
                    .unwrap_or("none: only colour or bitmap glyphs")
                    .to_owned(),
            ),
        ),
        ("Glyphs", Some(font.glyph_count.to_string())),
        ("Characters", Some(font.char_count.to_string())),
        ("Weight", Some(format!("{}{traits}", font.weight))),
        ("Units per em", Some(font.units_per_em.to_string())),
        ("Lines", Some(extents(line))),
        (
            "Vertical lines",
            font.vertical_line_metrics.as_ref().map(extents),
        ),
        ("x-height", line.x_height.map(|height| height.to_string())),
        (
            "Cap height",
            line.cap_height.map(|height| height.to_string()),
        ),
        ("Underline", line.underline.as_ref().map(stroke)),
        ("Strikeout", line.strikeout.as_ref().map(stroke)),
    ]
    .into_iter()
}

fn extents(
    Line {
        ascent,
        descent,
        line_gap,
        ..
    }: &Line,
) -> String {
    format!("ascent {ascent}, descent {descent}, gap {line_gap}")
}

fn stroke(Stroke { top, thickness }: &Stroke) -> String {
    format!("top {top}, thickness {thickness}")
}

fn palette((index, colors): (usize, &Vec<String>)) -> String {
    const MOST_SHOWN: usize = 6;
    let shown = colors[..colors.len().min(MOST_SHOWN)].join(" ");
    match colors.len().saturating_sub(MOST_SHOWN) {
        0 => format!("{index:<4}{shown}"),
        rest => format!("{index:<4}{shown} and {rest} more"),
    }
}

fn strike(BitmapStrike { size, table, color }: &BitmapStrike) -> String {
    format!(
        "{size:>3} px  {table}  {}",
        if *color { "colour" } else { "grey" }
    )
}

fn or_blank(text: &Option<String>) -> &str {
    text.as_deref().unwrap_or_default()
}

fn face(
    Face {
        index,
        family,
        style,
        error,
    }: &Face,
) -> String {
    match error {
        Some(error) => format!("{index:>3}  cannot be opened: {error}"),
        None => format!("{index:>3}  {} {}", or_blank(family), or_blank(style)),
    }
}

fn axis(
    Axis {
        tag,
        name,
        min,
        default,
        max,
        hidden,
    }: &Axis,
) -> String {
    let range = format!("{min} to {max}, default {default}");
    format!(
        "{tag}  {range:<28}  {}{}",
        or_blank(name),
        if *hidden { " (hidden)" } else { "" }
    )
}

fn instance(Instance { name, values, .. }: &Instance) -> String {
    let values: Vec<String> = values
        .iter()
        .map(|(tag, value)| format!("{}={value}", tag.trim_end()))
        .collect();
    format!("{:<24}  {}", or_blank(name), values.join(" "))
}

fn table(
    Table {
        tag,
        offset,
        length,
        checksum,
        verified,
        ..
    }: &Table<'_>,
) -> String {
    let verdict = verified.map_or("", |is_right| if is_right { "ok" } else { "WRONG" });
    format!("{tag} {offset:>10} {length:>10}  {checksum:08X}  {verdict}")
}

fn glyph(
    Glyph {
        glyph,
        name,
        advance,
        vertical_advance,
        top_bearing,
    }: &Glyph<'_>,
) -> String {
    let column = |length: &Option<f32>| {
        format!(
            "{:>7}",
            length.map_or("-".to_owned(), |length| length.to_string())
        )
    };
    format!(
        "{glyph:>5}{}  {}",
        [advance, vertical_advance, top_bearing]
            .map(column)
            .concat(),
        name.unwrap_or_default()
    )
}

/// A text of several lines goes on one.
fn name(
    Name {
        id,
        platform,
        language,
        text,
    }: &Name,
) -> String {
    format!(
        "{id:>3} {platform} {language:#06x}  {}",
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    )
}
