//! The axes and named instances of a variable font.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use inkspan_decode::tables::fvar;
use inkspan_simd::FAVORS_SIZE;

use super::names::NameId;
use super::open::Font;
use crate::{Error, Tag};

/// Finding an instance by name searches the `name` table once for each, so their number is bounded.
const MOST_INSTANCES: usize = 4096;
/// An error message lists at most this many instances.
const MOST_LISTED: usize = 100;
/// Names of styles are short, and a font may have thousands of instances, so a comparison looks at
/// no more than this many characters.
const MOST_COMPARED: usize = 256;

/// One way in which a font varies. Values are in the units that users see, such as 400 for regular.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// The name for programs, such as `wght`.
    pub tag: Tag,
    /// The lowest value.
    pub min: f32,
    /// The value of a strike that does not set this axis.
    pub default: f32,
    /// The highest value.
    pub max: f32,
    /// Whether the font asks that users not be shown the axis.
    pub is_hidden: bool,
    /// The name for people, through [`Font::name`].
    pub name_id: NameId,
}

/// A set of axis values that has a name, such as "Bold Condensed".
#[derive(Clone, Copy)]
pub struct Instance<'a> {
    font: &'a Font,
    record: fvar::Instance<'a>,
}

/// The smallest build does without Unicode's table of cases, which takes 12 kB. Its JavaScript wrapper
/// matches names by the browser's table instead.
fn lowercase(character: char) -> impl Iterator<Item = char> {
    let ascii = FAVORS_SIZE.then(|| character.to_ascii_lowercase());
    let unicode = (!FAVORS_SIZE).then(|| character.to_lowercase());
    ascii.into_iter().chain(unicode.into_iter().flatten())
}

impl<'a> Instance<'a> {
    /// The name of the style, which [`StrikeBuilder::instance`](crate::StrikeBuilder::instance) takes.
    pub fn name(&self) -> Option<String> {
        self.font.name(NameId(self.record.name_id))
    }

    /// The name for PostScript and PDF.
    pub fn postscript_name(&self) -> Option<String> {
        self.font.name(NameId(self.record.postscript_name_id?))
    }

    /// The value on each of the font's axes.
    pub fn values(&self) -> impl Iterator<Item = (Tag, f32)> + use<'a> {
        self.font
            .axes()
            .zip(self.record.values())
            .map(|(axis, value)| (axis.tag, value.to_f32()))
    }

    /// Whether either name is `name`, without regard to case, spaces and hyphens.
    fn is_called(&self, name: &str) -> bool {
        fn folded(text: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
            text.take(MOST_COMPARED)
                .filter(|character| !matches!(character, ' ' | '-'))
                .flat_map(lowercase)
        }
        let ids = [Some(self.record.name_id), self.record.postscript_name_id]
            .into_iter()
            .flatten();
        let mut names = ids.filter_map(|id| self.font.face().name(id));
        names.any(|own| folded(own.chars()).eq(folded(name.chars())))
    }
}

impl fmt::Debug for Instance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Instance")
            .field("name", &self.name())
            .finish_non_exhaustive()
    }
}

impl Font {
    /// Returns the axes of a variable font. A static font has none.
    pub fn axes(&self) -> impl Iterator<Item = Axis> {
        self.face().axes().map(|axis| Axis {
            tag: axis.tag,
            min: axis.min.to_f32(),
            default: axis.default.to_f32(),
            max: axis.max.to_f32(),
            is_hidden: axis.is_hidden,
            name_id: NameId(axis.name_id),
        })
    }

    /// The named instances of a variable font.
    pub fn instances(&self) -> impl Iterator<Item = Instance<'_>> {
        self.face()
            .instances()
            .take(MOST_INSTANCES)
            .map(|record| Instance { font: self, record })
    }

    /// The instance called `name`, or an error that lists the font's own.
    pub(crate) fn instance(&self, name: &str) -> Result<Instance<'_>, Error> {
        if let Some(instance) = self.instances().find(|instance| instance.is_called(name)) {
            return Ok(instance);
        }
        let listed = self.instances().take(MOST_LISTED);
        let names: Vec<String> = listed.filter_map(|instance| instance.name()).collect();
        let available = if names.is_empty() {
            "none".into()
        } else {
            names.join(", ")
        };
        let message = format!("the font has no instance '{name}'; it has {available}");
        Err(Error::invalid_argument(message))
    }
}
