//! Tells `CFF` from `CFF2`.

use crate::Tag;
use crate::read::index::CountSize;

/// Which of the two tables holds the outlines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Version {
    Cff,
    Cff2,
}

impl Version {
    pub(super) const fn tag(self) -> Tag {
        Tag::new(match self {
            Self::Cff => b"CFF ",
            Self::Cff2 => b"CFF2",
        })
    }

    /// Returns the size of the count that starts each INDEX.
    pub(super) const fn count_size(self) -> CountSize {
        match self {
            Self::Cff => CountSize::U16,
            Self::Cff2 => CountSize::U32,
        }
    }
}
