//! The rows of the table: each font, or each weight or named instance of it.

use anyhow::{Context, Result};
use clap::Args;
use inkspan::{Font, Strike, Style, Tag};
use rayon::prelude::*;

use super::files::FontFile;
use crate::file_names::UniqueNames;
use crate::options::StrikeOptions;
use crate::options::values::finite;

const WEIGHT: Tag = Tag::new(b"wght");

#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(super) struct VariantOptions {
    /// Draw a variable font at each of these weights, such as 300,400,700; other fonts are drawn once
    #[arg(long, value_name = "WEIGHTS", value_delimiter = ',', value_parser = finite)]
    weights: Vec<f32>,

    /// Draw every named instance of a variable font; other fonts are drawn once
    #[arg(long, conflicts_with_all = ["weights", "instance"])]
    all_instances: bool,
}

pub(super) struct Row<'a> {
    pub(super) file: &'a FontFile,
    pub(super) variant: Option<Variant>,
    /// What `{font}` stands for. No two rows have the same.
    pub(super) label: String,
}

/// One of several designs that are drawn from a variable font.
pub(super) struct Variant {
    /// The name of an instance, or a weight.
    pub(super) name: String,
    values: Vec<(Tag, f32)>,
}

impl VariantOptions {
    pub(super) fn rows<'a>(&self, files: &'a [FontFile]) -> Vec<Row<'a>> {
        let variants_of = |file: &FontFile| {
            let is_asked = self.all_instances || !self.weights.is_empty();
            // A broken font keeps one row, and is reported when that is drawn.
            let source = is_asked.then(|| file.open().ok())??;
            Some(self.variants(source.scalable().ok()?))
        };
        let variants: Vec<_> = files.par_iter().map(variants_of).collect();

        let mut labels = UniqueNames::default();
        let mut rows = Vec::new();
        for (file, variants) in files.iter().zip(variants) {
            let label = labels.take(file.label());
            let variants = variants.unwrap_or_default();
            if variants.is_empty() {
                rows.push(Row {
                    file,
                    variant: None,
                    label: label.clone(),
                });
            }
            rows.extend(variants.into_iter().map(|variant| Row {
                file,
                label: labels.take(format!("{label}-{}", variant.name)),
                variant: Some(variant),
            }));
        }
        rows
    }

    fn variants(&self, font: &Font) -> Vec<Variant> {
        if self.all_instances {
            let variants = font
                .instances()
                .enumerate()
                .map(|(index, instance)| Variant {
                    name: instance.name().unwrap_or_else(|| index.to_string()),
                    values: instance.values().collect(),
                });
            return variants.collect();
        }
        let Some(axis) = font.axes().find(|axis| axis.tag == WEIGHT) else {
            return Vec::new();
        };
        // A row is named after the weight that it really has.
        let clamped = self
            .weights
            .iter()
            .map(|weight| weight.max(axis.min).min(axis.max));
        let variants = clamped.map(|weight| Variant {
            name: weight.to_string(),
            values: vec![(WEIGHT, weight)],
        });
        variants.collect()
    }
}

impl Row<'_> {
    pub(super) fn variant_name(&self) -> Option<&str> {
        self.variant.as_ref().map(|variant| variant.name.as_str())
    }

    /// Opens the font. The strike's size is of no account, since the fit chooses its own.
    pub(super) fn strike(&self, options: &StrikeOptions, style: &Style) -> Result<Strike> {
        let strike = options.build(&*self.file.open()?, style.clone())?;
        let Some(variant) = &self.variant else {
            return Ok(strike);
        };
        // An axis that `--var` sets keeps that value.
        let values = variant
            .values
            .iter()
            .filter(|&&(tag, _)| !options.sets_axis(tag));
        let builder = values.fold(strike.to_builder(), |builder, (tag, value)| {
            builder.variation(&String::from_utf8_lossy(&tag.to_bytes()), *value)
        });
        builder.build().with_context(|| self.file.name.clone())
    }
}
