//! `inkspan info`: what a font says of itself.

mod description;
mod text;

use anyhow::{Context, Result, bail};
use clap::Args;
use inkspan::{Font, Tag};

use self::description::{Description, Parts};
use crate::options::FontOptions;
use crate::output;
use crate::report::counted;
use crate::source::AnyFont;

const EXAMPLES: &str = "\
Examples:
  inkspan info MyFont.ttf
  inkspan info --family 'DejaVu Serif' --full --verify
  inkspan info Collection.ttc --index 2 --json --glyph-list --kerning
  inkspan info MyFont.woff2 --table GPOS > GPOS.bin";

/// Describe a font: its names, metrics, axes, faces and tables
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Info {
    /// Print JSON, which always has what --full adds
    #[arg(long)]
    json: bool,

    /// Add every text of the name table, and each field of head, maxp, hhea, vhea, OS/2, post and PCLT
    #[arg(long)]
    full: bool,

    /// Add each glyph's name and metrics
    #[arg(long)]
    glyph_list: bool,

    /// Add the pairs of the kern table
    #[arg(long)]
    kerning: bool,

    /// Check the checksum of each table, or each glyph of a gly file, and fail if one is wrong
    #[arg(long)]
    verify: bool,

    /// Write only the bytes of this table
    #[arg(
        long,
        value_name = "TAG",
        value_parser = tag,
        conflicts_with_all = ["json", "full", "glyph_list", "kerning", "verify"]
    )]
    table: Option<Tag>,

    #[command(flatten)]
    font: FontOptions,
}

impl Info {
    pub(crate) fn run(self) -> Result<()> {
        let source = self.font.open()?;
        if let (AnyFont::Gly(file), None) = (&source.font, self.table) {
            if self.verify {
                file.font()
                    .validate()
                    .with_context(|| source.name.clone())?;
            }
            return super::gly::info(file.font(), self.json);
        }
        let font = source.scalable()?;
        match self.table {
            Some(tag) => {
                let bytes = table(font, tag).with_context(|| source.name.clone())?;
                output::print(|out| Ok(out.write_all(bytes)?))
            }
            None => self.describe(font, &source.name),
        }
    }

    fn describe(&self, font: &Font, name: &str) -> Result<()> {
        let Self {
            json,
            full,
            glyph_list,
            kerning,
            verify,
            ..
        } = *self;
        let parts = Parts {
            full: full || json,
            glyph_list,
            kerning,
            verify,
        };
        let description = Description::new(font, parts).with_context(|| name.to_owned())?;
        if json {
            output::print_json(&description)?;
        } else {
            output::print(|out| Ok(text::write(out, &description)?))?;
        }
        let wrong = description
            .tables
            .iter()
            .filter(|table| table.verified == Some(false));
        let wrong: Vec<&str> = wrong.map(|table| table.tag.trim_end()).collect();
        if !wrong.is_empty() {
            bail!(
                "{name}: the checksum is wrong in {}: {}",
                counted(wrong.len(), "table"),
                wrong.join(", ")
            );
        }
        Ok(())
    }
}

fn table(font: &Font, tag: Tag) -> Result<&[u8]> {
    let Some(table) = font.tables().find(|table| table.tag() == tag) else {
        let tags: Vec<String> = font
            .tables()
            .map(|table| table.tag().to_string().trim_end().to_owned())
            .collect();
        bail!("the font has no table {tag:?}; it has {}", tags.join(", "));
    };
    if table.data().len() < table.length() as usize {
        bail!("the file ends inside table {tag:?}");
    }
    Ok(table.data())
}

fn tag(text: &str) -> Result<Tag, String> {
    Tag::parse(text)
        .ok_or_else(|| "a table's tag has one to four characters, such as cmap or OS/2".to_owned())
}
