//! Follows a glyph's references as usvg will, to find what it needs and how large it gets.

use std::collections::BTreeSet;

use inkspan_decode::color::cpal::Palette;
use resvg::usvg::roxmltree::{Node, NodeId};

use super::css::{CssWork, Sheet};
use super::document::{Parsed, is_drawn};
use super::{arcs, colors};
use crate::Error;
use crate::error::check_limit;
use crate::limits::svg::{MAX_GLYPH_BYTES, MAX_INHERITED_BYTES, MAX_NESTING};

/// An element counts for this many bytes besides its attributes, since usvg makes a node of it.
const ELEMENT_BYTES: u64 = 64;

/// A curve counts for as many bytes as the shortest text of one.
const CURVE_BYTES: u64 = 8;

/// The elements that `fill` and `stroke` can name. No other link is inherited unasked.
const PAINTS: [&str; 3] = ["linearGradient", "radialGradient", "pattern"];

/// Returns the elements that a glyph's `element` refers to, unless they are over a limit.
pub(super) fn referenced(
    document: &Parsed<'_>,
    element: Node<'_, '_>,
    sheet: &Sheet<'_>,
    palette: Palette<'_>,
) -> Result<BTreeSet<u32>, Error> {
    let mut survey = Survey {
        document,
        sheet,
        palette,
        path: Vec::new(),
        referenced: BTreeSet::new(),
        bytes: sheet.text.len() as u64,
        inherited_bytes: 0,
        css_work: CssWork::default(),
    };
    let mut heritage = Heritage::default();
    let root = document.xml.root_element();
    if element.id() != root.id() {
        heritage = survey.read_attributes(root, heritage)?;
        // What only the root refers to is no part of the glyph.
        survey.referenced.clear();
    }
    survey.follow_links(sheet.text)?;
    survey.visit(element, heritage)?;
    Ok(survey.referenced)
}

/// The bytes that usvg reads or copies again for each child of an element.
#[derive(Clone, Copy, Default)]
struct Heritage {
    always: u64,
    /// These count only for a child that says `inherit`.
    on_request: u64,
}

struct Survey<'a, 'input> {
    document: &'a Parsed<'input>,
    sheet: &'a Sheet<'a>,
    palette: Palette<'a>,
    /// The elements from the glyph's to the current one.
    path: Vec<NodeId>,
    referenced: BTreeSet<u32>,
    /// The size of the elements so far. Each counts as often as it is used.
    bytes: u64,
    inherited_bytes: u64,
    css_work: CssWork,
}

impl Survey<'_, '_> {
    fn visit(&mut self, node: Node<'_, '_>, inherited: Heritage) -> Result<(), Error> {
        self.add_bytes(ELEMENT_BYTES.max(node.tag_name().name().len() as u64))?;
        if !is_drawn(node) || self.path.contains(&node.id()) {
            return Ok(());
        }
        self.path.push(node.id());
        let depth = self.path.len() as u64;
        check_limit(
            "its SVG picture",
            depth,
            MAX_NESTING,
            "levels of nested elements",
        )?;
        let heritage = self.read_attributes(node, inherited)?;
        for link in node.attributes().filter(|link| link.name() == "href") {
            if let Some(target) = self
                .document
                .target(&colors::resolve(link.value(), self.palette))
            {
                self.follow(target, heritage)?;
            }
        }
        for child in node.children() {
            if child.is_element() {
                self.visit(child, heritage)?;
            } else {
                // Even a comment has to be passed over at each use.
                self.add_bytes(1)?;
            }
        }
        self.path.pop();
        Ok(())
    }

    /// Counts what an element is given by its parent, its attributes and the style sheet. Returns what
    /// it passes on.
    fn read_attributes(
        &mut self,
        node: Node<'_, '_>,
        inherited: Heritage,
    ) -> Result<Heritage, Error> {
        let lengths = node
            .attributes()
            .map(|own| own.name().len() + own.value().len());
        self.add_bytes(lengths.sum::<usize>() as u64)?;
        self.add_inherited_bytes(inherited.always)?;
        let sheet = self.sheet;
        self.css_work
            .add(sheet, node, self.path.len().max(1) as u64)?;
        let mut heritage = Heritage {
            always: inherited.always,
            on_request: 0,
        };
        for attribute in node.attributes() {
            if matches!(attribute.name(), "id" | "href") {
                continue;
            }
            let value = colors::resolve(attribute.value(), self.palette);
            let curves = arcs::extra_curves(attribute.name(), &value);
            self.add_bytes(curves.saturating_mul(CURVE_BYTES))?;
            self.read_value(&value, inherited, &mut heritage)?;
        }
        for value in sheet.values_for(node) {
            self.read_value(value, inherited, &mut heritage)?;
        }
        Ok(heritage)
    }

    fn read_value(
        &mut self,
        value: &str,
        inherited: Heritage,
        heritage: &mut Heritage,
    ) -> Result<(), Error> {
        let size_before = self.size();
        heritage.always += value.len() as u64 + self.follow_links(value)?;
        for _ in value.matches("inherit") {
            self.add_inherited_bytes(inherited.on_request)?;
        }
        heritage.on_request += self.size() - size_before;
        Ok(())
    }

    /// Follows each `url(#id)` in a value or a style sheet. Returns the size of the paints among them.
    fn follow_links(&mut self, text: &str) -> Result<u64, Error> {
        let mut paint_bytes = 0;
        for link in text.split("url(").skip(1) {
            let Some(target) = self.document.target(link) else {
                continue;
            };
            let size_before = self.size();
            self.follow(target, Heritage::default())?;
            if PAINTS.contains(&target.tag_name().name()) {
                paint_bytes += self.size() - size_before;
            }
        }
        Ok(paint_bytes)
    }

    fn follow(&mut self, target: Node<'_, '_>, inherited: Heritage) -> Result<(), Error> {
        self.referenced.insert(target.id().get());
        self.visit(target, inherited)
    }

    fn size(&self) -> u64 {
        self.bytes + self.inherited_bytes
    }

    fn add_bytes(&mut self, bytes: u64) -> Result<(), Error> {
        self.bytes = self.bytes.saturating_add(bytes);
        check_limit("its SVG picture", self.bytes, MAX_GLYPH_BYTES, "bytes")
    }

    fn add_inherited_bytes(&mut self, bytes: u64) -> Result<(), Error> {
        self.inherited_bytes += bytes;
        check_limit(
            "its SVG picture",
            self.inherited_bytes,
            MAX_INHERITED_BYTES,
            "inherited bytes",
        )
    }
}
