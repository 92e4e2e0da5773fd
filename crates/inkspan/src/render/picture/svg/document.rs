//! Unpacks and parses SVG documents, and keeps the last one.

use std::collections::HashMap;
use std::io::Read;
use std::sync::Arc;

use flate2::read::GzDecoder;
use inkspan_decode::color::svg;
use resvg::usvg::roxmltree::{self, Node, NodeId, ParsingOptions};

use crate::error::check_limit;
use crate::limits::svg::{MAX_DOCUMENT_BYTES, MAX_DOCUMENT_NODES};
use crate::{Error, ErrorKind, Font, FontId, GlyphId};

const GZIP_SIGNATURE: [u8; 2] = [0x1F, 0x8B];

pub(super) struct Parsed<'a> {
    pub(super) xml: roxmltree::Document<'a>,
    ids: HashMap<String, NodeId>,
    /// The `style` elements, which apply to every glyph.
    pub(super) styles: Vec<NodeId>,
}

self_cell::self_cell!(
    struct Document {
        owner: String,
        #[covariant]
        dependent: Parsed,
    }
);

/// The element of one glyph.
pub(in crate::render::picture) struct SvgGlyph {
    document: Arc<Document>,
    pub(super) element: NodeId,
}

impl SvgGlyph {
    pub(super) fn document(&self) -> &Parsed<'_> {
        self.document.borrow_dependent()
    }
}

/// Remembers the last document, or its error, so that the glyphs that share it are parsed once.
#[derive(Default)]
pub(in crate::render::picture) struct Documents {
    last: Option<(DocumentKey, Result<Arc<Document>, Error>)>,
}

/// A font, and the address and the length of a document in it.
type DocumentKey = (FontId, usize, usize);

impl Documents {
    /// Returns the element of a glyph, if a document covers the glyph and has one.
    pub(in crate::render::picture) fn find(
        &mut self,
        font: &Font,
        glyph: GlyphId,
    ) -> Result<Option<SvgGlyph>, Error> {
        let Some(stored) = svg::document(font.face(), glyph) else {
            return Ok(None);
        };
        let key = (font.id(), stored.as_ptr().addr(), stored.len());
        self.last.take_if(|(last, _)| *last != key);
        let (_, document) = self.last.get_or_insert_with(|| (key, open(stored)));
        let document = document.clone()?;
        let element = document
            .borrow_dependent()
            .element(&format!("glyph{glyph}"))
            .map(|node| node.id());
        Ok(element.map(|element| SvgGlyph { document, element }))
    }
}

impl<'a> Parsed<'a> {
    fn new(text: &'a str) -> Result<Self, Error> {
        check_size(expanded_length(text))?;
        let options = ParsingOptions {
            allow_dtd: true,
            nodes_limit: MAX_DOCUMENT_NODES,
            ..ParsingOptions::default()
        };
        let xml =
            roxmltree::Document::parse_with_options(text, options).map_err(
                |error| match error {
                    roxmltree::Error::NodesLimitReached => Error::new(
                        ErrorKind::LimitExceeded,
                        format!("its SVG document is over the limit of {MAX_DOCUMENT_NODES} nodes"),
                    ),
                    _ => damaged(error),
                },
            )?;
        // In reverse, so that the first of two elements with one id wins.
        let ids = xml
            .descendants()
            .rev()
            .filter_map(|node| Some((node.attribute("id")?.to_owned(), node.id())));
        let styles = xml.descendants().filter(|node| node.has_tag_name("style"));
        Ok(Self {
            ids: ids.collect(),
            styles: styles.map(|node| node.id()).collect(),
            xml,
        })
    }

    pub(super) fn element(&self, id: &str) -> Option<Node<'_, 'a>> {
        self.xml.get_node(*self.ids.get(id)?)
    }
}

fn open(stored: &[u8]) -> Result<Arc<Document>, Error> {
    let mut bytes = Vec::new();
    let most = MAX_DOCUMENT_BYTES + 1;
    let read = if stored.starts_with(&GZIP_SIGNATURE) {
        GzDecoder::new(stored).take(most).read_to_end(&mut bytes)
    } else {
        stored.take(most).read_to_end(&mut bytes)
    };
    check_size(read.map_err(damaged)? as u64)?;
    let text = String::from_utf8(bytes).map_err(damaged)?;
    Document::try_new(text, |text| Parsed::new(text.trim_end_matches('\0'))).map(Arc::new)
}

/// Returns a bound on the length of a text once its entities are replaced. Some editors declare a
/// few, and the parser limits only how they nest.
fn expanded_length(text: &str) -> u64 {
    /// The parser allows so many references within one reference.
    const MOST_NESTED_REFERENCES: u64 = 255;
    let Some(start) = text.find("<!ENTITY") else {
        return text.len() as u64;
    };
    // The declarations end at a lone `]` that is followed by `>`. The last of those is late enough.
    let is_end = |&(at, _): &(usize, &str)| {
        !text[..at].ends_with(']') && text[at + 1..].trim_start().starts_with('>')
    };
    let end = text
        .rmatch_indices(']')
        .find(is_end)
        .map_or(text.len(), |(at, _)| at.max(start));
    let declarations = &text[start..end];
    let nesting = if declarations.contains('&') {
        MOST_NESTED_REFERENCES
    } else {
        1
    };
    text.len() as u64 + text.matches('&').count() as u64 * declarations.len() as u64 * nesting
}

fn check_size(bytes: u64) -> Result<(), Error> {
    check_limit("its SVG document", bytes, MAX_DOCUMENT_BYTES, "bytes")
}

#[cold]
pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Malformed,
        format!("its SVG document is damaged: {cause}"),
    )
}
