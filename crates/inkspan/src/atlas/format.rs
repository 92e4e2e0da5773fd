//! The kinds of descriptor that an atlas can have.

/// The kind of descriptor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// AngelCode BMFont as text, which the most engines read.
    #[default]
    Text,
    /// BMFont as XML.
    Xml,
    /// BMFont in binary, version 3.
    Binary,
    /// BMFont as JSON, in the shape that `load-bmfont` gives.
    Json,
    /// msdf-atlas-gen's JSON, with y up: one page of coverage or distances, and exact metrics.
    MsdfJson,
    /// msdf-atlas-gen's JSON with y down, as from its `-yorigin top`.
    MsdfJsonYDown,
}

impl Format {
    pub(super) fn is_bmfont(self) -> bool {
        !matches!(self, Self::MsdfJson | Self::MsdfJsonYDown)
    }
}
