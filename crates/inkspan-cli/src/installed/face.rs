//! One design in a font file: the font as it is, or one of its named instances.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use inkspan::{Font, NameId, Tag};

use super::style::{FontStyle, StyleRequest};

const WEIGHT: Tag = Tag::new(b"wght");
const WIDTH: Tag = Tag::new(b"wdth");
const ITALIC: Tag = Tag::new(b"ital");
const SLANT: Tag = Tag::new(b"slnt");

/// A font may repeat a name in thousands of records, and real ones have it in a few dozen languages.
const MOST_NAME_RECORDS: usize = 512;
/// Real fonts have a few hundred named instances at most.
const MOST_INSTANCES: usize = 512;

#[derive(Clone, Debug)]
pub(crate) struct Face {
    pub path: PathBuf,
    pub index: u32,
    pub family: String,
    /// The family's names in other languages, and the narrower one that older programs show.
    pub other_families: Vec<String>,
    pub style_name: String,
    /// The full name and the PostScript name.
    pub own_names: Vec<String>,
    pub style: FontStyle,
    pub is_monospaced: bool,
    /// The axis values that give this design. A static font has none.
    pub variations: Vec<(Tag, f32)>,
    /// The weights that an axis can reach.
    weights: Option<RangeInclusive<f32>>,
}

/// A font file, with the axis values that give the design that was asked for.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub path: PathBuf,
    pub index: u32,
    pub variations: Vec<(Tag, f32)>,
}

impl Face {
    /// Lists the designs of `font`, which is in the file at `path`.
    pub(crate) fn all_in(path: &Path, font: &Font) -> Vec<Self> {
        let stored = Self::stored(path, font);
        let mut faces = Vec::new();
        for instance in font.instances().take(MOST_INSTANCES) {
            let name = instance.name().unwrap_or_default();
            let mut face = stored.varied(name, instance.values().collect());
            face.own_names.extend(instance.postscript_name());
            faces.push(face);
        }
        let defaults: Vec<_> = font.axes().map(|axis| (axis.tag, axis.default)).collect();
        match faces.iter_mut().find(|face| face.variations == defaults) {
            Some(default) => default.own_names.extend(stored.own_names),
            None => faces.push(stored),
        }
        if !faces.iter().any(|face| face.style.is_italic) {
            let italics = faces.iter().filter_map(|face| face.leaning(font));
            faces.extend(italics.collect::<Vec<_>>());
        }
        faces
    }

    /// The font as it is, with every axis at its default.
    pub(crate) fn stored(path: &Path, font: &Font) -> Self {
        let texts = |ids: [NameId; 2]| -> Vec<String> {
            let names = font.names().take(MOST_NAME_RECORDS);
            let mut texts: Vec<String> = names
                .filter(|name| ids.contains(&name.id()))
                .map(|name| name.text())
                .collect();
            texts.sort();
            texts.dedup();
            texts
        };
        let style_name = font.style_name().unwrap_or_default();
        let named = StyleRequest::at_end_of(&style_name);
        // A few old fonts have an axis with weights from about 0.5 to 3.
        let weight_axis = font
            .axes()
            .find(|axis| axis.tag == WEIGHT && axis.max >= 100.0);
        Self {
            path: path.into(),
            index: font.index(),
            family: font.family_name().unwrap_or_default(),
            other_families: texts([NameId::TYPOGRAPHIC_FAMILY, NameId::FAMILY]),
            own_names: texts([NameId::FULL_NAME, NameId::POSTSCRIPT_NAME]),
            style: FontStyle {
                weight: weight_axis.map_or(font.weight().into(), |axis| axis.default),
                width: stored_width(font)
                    .or(named.width)
                    .unwrap_or(FontStyle::REGULAR.width),
                is_italic: font.is_italic() || named.is_italic,
            },
            style_name,
            is_monospaced: font.is_monospaced(),
            variations: Vec::new(),
            weights: weight_axis.map(|axis| axis.min..=axis.max),
        }
    }

    /// The design that this font has at some axis values.
    pub(crate) fn varied(&self, style_name: String, variations: Vec<(Tag, f32)>) -> Self {
        let value = |axis| {
            variations
                .iter()
                .find(|&&(tag, _)| tag == axis)
                .map(|&(_, value)| value)
        };
        let named = StyleRequest::at_end_of(&style_name);
        // The instance that is called Regular is the regular face, wherever on the axis it lies.
        let is_regular = named.weight == Some(FontStyle::REGULAR.weight);
        let on_axis = value(WEIGHT).filter(|_| self.weights.is_some() && !is_regular);
        let request = StyleRequest {
            weight: on_axis,
            width: value(WIDTH).filter(|&width| width >= 25.0),
            is_italic: value(ITALIC).is_some_and(|italic| italic >= 0.5)
                || value(SLANT).is_some_and(|slant| slant != 0.0),
        };
        Self {
            style: request.or(named).applied_to(self.style),
            style_name,
            own_names: Vec::new(),
            variations,
            ..self.clone()
        }
    }

    /// The italic of this face, if the font has an axis for it.
    fn leaning(&self, font: &Font) -> Option<Self> {
        let leaning = font.axes().find_map(|axis| match axis.tag {
            ITALIC => Some((ITALIC, axis.max)),
            // A negative slant leans to the right.
            SLANT if axis.min < 0.0 => Some((SLANT, axis.min)),
            _ => None,
        })?;
        let mut variations = self.variations.clone();
        variations.retain(|&(tag, _)| tag != leaning.0);
        variations.push(leaning);
        Some(self.varied(format!("{} Italic", self.style_name), variations))
    }

    pub(crate) fn families(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.family)
            .chain(&self.other_families)
            .map(String::as_str)
    }

    /// Such as "DejaVu Sans Bold".
    pub(crate) fn name(&self) -> String {
        format!("{} {}", self.family, self.style_name)
            .trim()
            .to_owned()
    }

    /// The style that is nearest to `wanted` among those that this face can be varied to.
    pub(super) fn nearest_style(&self, wanted: FontStyle) -> FontStyle {
        let reach =
            |weights: &RangeInclusive<f32>| wanted.weight.max(*weights.start()).min(*weights.end());
        FontStyle {
            weight: self.weights.as_ref().map_or(self.style.weight, reach),
            ..self.style
        }
    }

    /// The face that is nearest to `wanted`. Of several that are as near, it is the first.
    pub(crate) fn nearest<'a>(
        faces: impl IntoIterator<Item = &'a Self>,
        wanted: FontStyle,
    ) -> Option<&'a Self> {
        // Any instance can be varied to a weight, and the one that is already nearest is best.
        let rank = |face: &Self| {
            [face.nearest_style(wanted), face.style].map(|style| wanted.distance(style))
        };
        faces
            .into_iter()
            .reduce(|best, face| if rank(face) < rank(best) { face } else { best })
    }

    /// This face, with its weight as near to that of `wanted` as it goes.
    pub(crate) fn found(&self, wanted: FontStyle) -> Found {
        let mut variations = self.variations.clone();
        let weight = self.nearest_style(wanted).weight;
        if weight != self.style.weight {
            variations.push((WEIGHT, weight));
        }
        Found {
            path: self.path.clone(),
            index: self.index,
            variations,
        }
    }

    /// Says what this face lacks of `request`, if it is the nearest that there is.
    pub(crate) fn shortfall(&self, request: StyleRequest) -> Option<String> {
        /// Fonts differ by this much on what number a word such as Light stands for.
        const WEIGHT_TOLERANCE: f32 = 50.0;
        let style = self.nearest_style(request.applied_to(self.style));
        let missed = |weight: &f32| (weight - style.weight).abs() > WEIGHT_TOLERANCE;
        match request.weight.filter(missed) {
            _ if request.is_italic && !style.is_italic => {
                Some("has no italic, so it is drawn upright; --slant 12 leans it".to_owned())
            }
            Some(weight) => Some(format!(
                "has no weight {weight}, so it is drawn at {}",
                style.weight
            )),
            None => None,
        }
    }
}

/// The percentage that `OS/2` gives, unless it is the normal one, which careless fonts always state.
fn stored_width(font: &Font) -> Option<f32> {
    const PERCENTAGES: [f32; 9] = [50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0];
    let class: usize = font
        .field(Tag::new(b"OS/2"), "usWidthClass")?
        .to_string()
        .parse()
        .ok()?;
    let width = *PERCENTAGES.get(class.checked_sub(1)?)?;
    (width != FontStyle::REGULAR.width).then_some(width)
}
