//! The axes and named instances of a variable font.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use inkspan_decode::tables::fvar;

use super::{Font, NameId};
use crate::{Error, Tag};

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
            // Names of styles are short, and a font may have thousands of instances.
            text.take(256)
                .filter(|character| !matches!(character, ' ' | '-'))
                .flat_map(char::to_lowercase)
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
    /// The axes of a variable font; none in any other.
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
        // Finding one by name takes a search of the names for each.
        const MOST_INSTANCES: usize = 4096;
        self.face()
            .instances()
            .take(MOST_INSTANCES)
            .map(|record| Instance { font: self, record })
    }

    /// The instance called `name`, or an error that lists the font's own.
    pub(crate) fn instance(&self, name: &str) -> Result<Instance<'_>, Error> {
        const MOST_LISTED: usize = 100;
        self.instances()
            .find(|instance| instance.is_called(name))
            .ok_or_else(|| {
                let names: Vec<String> = self
                    .instances()
                    .take(MOST_LISTED)
                    .filter_map(|own| own.name())
                    .collect();
                let own = if names.is_empty() {
                    "none".into()
                } else {
                    names.join(", ")
                };
                Error::invalid_argument(format!("the font has no instance '{name}'; it has {own}"))
            })
    }
}
