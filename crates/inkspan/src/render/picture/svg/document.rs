//! Unpacks and parses SVG documents, and keeps the last one.

use std::collections::{BTreeSet, HashMap};
use std::io::Read;
use std::sync::Arc;

use flate2::read::GzDecoder;
use inkspan_decode::color::svg;
use resvg::usvg::roxmltree::{self, Node, NodeId, ParsingOptions};

use crate::error::check_limit;
use crate::limits::svg::{MAX_ATTRIBUTES, MAX_DOCUMENT_BYTES, MAX_DOCUMENT_NODES, MAX_PREFIXES};
use crate::{Error, ErrorKind, Font, FontId, GlyphId};

pub(super) const SVG: &str = "http://www.w3.org/2000/svg";

/// The specification forbids the first five in a font. It makes markers optional, and they would
/// multiply the work by a path's vertices.
const IGNORED: [&str; 6] = ["text", "script", "foreignObject", "a", "switch", "marker"];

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
        check_attributes(text)?;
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
            .flat_map(|node| {
                node.attributes()
                    .map(move |attribute| (attribute, node.id()))
            })
            .filter(|(id, _)| id.name() == "id" && !id.value().contains(ends_id))
            .map(|(id, node)| (id.value().to_owned(), node));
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

    /// Returns the element whose `#id` a link starts with. It accepts every spelling that usvg does.
    pub(super) fn target(&self, link: &str) -> Option<Node<'_, 'a>> {
        let rest = link.trim_start_matches(ends_id).strip_prefix('#')?;
        self.element(rest.split(ends_id).next()?)
    }
}

/// XML allows none of these characters in an id. One that has any is ignored, because the forms of
/// link disagree on where it ends.
fn ends_id(character: char) -> bool {
    character.is_whitespace() || matches!(character, '"' | '\'' | '(' | ')')
}

pub(super) fn is_drawn(node: Node<'_, '_>) -> bool {
    let name = node.tag_name();
    node.is_element()
        && name.namespace().is_none_or(|namespace| namespace == SVG)
        && name.name() != "style"
        && !IGNORED.contains(&name.name())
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

/// Refuses what would take the parser quadratic time or memory. Text that merely looks like an
/// attribute counts too.
fn check_attributes(text: &str) -> Result<(), Error> {
    // No value can hold a `<`, so all the attributes of an element lie between two of those.
    for tag in text.split('<') {
        let is_value = |rest: &&str| rest.trim_start().starts_with(['"', '\'']);
        let count = tag.split('=').skip(1).filter(is_value).count() as u64;
        check_limit(
            "an element of its SVG document",
            count,
            MAX_ATTRIBUTES,
            "attributes",
        )?;
    }
    let mut prefixes = BTreeSet::new();
    for rest in text.split("xmlns:").skip(1) {
        prefixes.insert(rest.split('=').next().unwrap_or_default().trim_end());
        check_limit(
            "its SVG document",
            prefixes.len() as u64,
            MAX_PREFIXES,
            "namespace prefixes",
        )?;
    }
    Ok(())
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
