//! Writes a document that holds one glyph and what it refers to, in font units with y down.

use std::collections::BTreeSet;

use inkspan_decode::color::cpal::Palette;
use resvg::usvg::roxmltree::{Node, NodeId};

use super::colors;
use super::document::{Parsed, SvgGlyph};
use crate::Error;
use crate::error::check_limit;
use crate::limits::svg::{MAX_GLYPH_BYTES, MAX_NESTING, MAX_SELECTOR_STEPS};

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";

/// The specification forbids the first five in a font. It makes markers optional, and they would
/// multiply the work by a path's vertices.
const IGNORED: [&str; 6] = ["text", "script", "foreignObject", "a", "switch", "marker"];

/// An element counts for this many bytes besides its attributes, since usvg makes a node of it.
const ELEMENT_BYTES: u64 = 64;

/// Returns the document of a glyph. The `viewBox` of the stored one is mapped to an em of `em` units.
pub(super) fn extract(
    glyph: &SvgGlyph,
    em: u16,
    palette: Palette<'_>,
    foreground: [u8; 4],
) -> Result<String, Error> {
    let document = glyph.document();
    let root = document.xml.root_element();
    let element = document.xml.get_node(glyph.element).unwrap_or(root);
    let styles = document
        .styles
        .iter()
        .filter_map(|&id| document.xml.get_node(id));
    let sheet: String = styles
        .flat_map(|style| style.children())
        .filter_map(|node| node.text())
        .collect();
    let mut survey = Survey {
        document,
        path: Vec::new(),
        referenced: BTreeSet::new(),
        bytes: sheet.len() as u64,
        elements: 0,
        depth: 0,
    };
    survey.follow_links(&sheet)?;
    survey.visit(element)?;
    survey.check_selectors(&sheet)?;

    let mut writer = Writer {
        text: format!(
            r#"<svg xmlns="{SVG}" width="1" height="1" color="{}"><svg"#,
            colors::css(foreground)
        ),
        palette,
    };
    writer.attributes(root, &["id", "width", "height", "overflow"]);
    writer.text += &format!(r#" width="{em}" height="{em}" overflow="visible"><style>"#);
    writer.value(&sheet);
    writer.text += "</style>";
    if element == root {
        root.children().for_each(|child| writer.element(child));
    } else {
        // The glyph is drawn as if by `use`, without the attributes of its ancestors.
        writer.text += "<defs>";
        let referenced = survey
            .referenced
            .iter()
            .filter_map(|&id| document.xml.get_node(NodeId::new(id)));
        referenced.for_each(|node| writer.element(node));
        writer.text += "</defs>";
        writer.element(element);
    }
    Ok(writer.text + "</svg></svg>")
}

fn is_drawn(node: Node<'_, '_>) -> bool {
    let name = node.tag_name();
    node.is_element()
        && name.namespace().is_none_or(|namespace| namespace == SVG)
        && name.name() != "style"
        && !IGNORED.contains(&name.name())
}

/// Follows a glyph's references as usvg will, to find what it needs and how large it gets.
struct Survey<'a, 'input> {
    document: &'a Parsed<'input>,
    /// The elements from the glyph's to the current one.
    path: Vec<NodeId>,
    referenced: BTreeSet<u32>,
    /// The size of the elements so far. Each counts as often as it is used.
    bytes: u64,
    elements: u64,
    /// The greatest length that the path has had.
    depth: u64,
}

impl Survey<'_, '_> {
    fn visit(&mut self, node: Node<'_, '_>) -> Result<(), Error> {
        self.bytes += ELEMENT_BYTES;
        check_limit("its SVG picture", self.bytes, MAX_GLYPH_BYTES, "bytes")?;
        if !is_drawn(node) || self.path.contains(&node.id()) {
            return Ok(());
        }
        self.path.push(node.id());
        self.elements += 1;
        self.depth = self.depth.max(self.path.len() as u64);
        check_limit(
            "its SVG picture",
            self.depth,
            MAX_NESTING,
            "levels of nested elements",
        )?;
        for attribute in node.attributes() {
            self.bytes += (attribute.name().len() + attribute.value().len()) as u64;
            check_limit("its SVG picture", self.bytes, MAX_GLYPH_BYTES, "bytes")?;
            match attribute.value().trim_start().strip_prefix('#') {
                Some(id) if attribute.name() == "href" => self.follow(id.trim_end())?,
                _ => self.follow_links(attribute.value())?,
            }
        }
        for child in node.children().filter(Node::is_element) {
            self.visit(child)?;
        }
        self.path.pop();
        Ok(())
    }

    /// Follows each `url(#id)` in a value or a style sheet.
    fn follow_links(&mut self, text: &str) -> Result<(), Error> {
        for link in text.split("url(").skip(1) {
            let target = link.split(')').next().unwrap_or_default();
            if let Some(id) = target.trim().trim_matches(['"', '\'']).strip_prefix('#') {
                self.follow(id)?;
            }
        }
        Ok(())
    }

    fn follow(&mut self, id: &str) -> Result<(), Error> {
        let Some(node) = self.document.element(id) else {
            return Ok(());
        };
        self.referenced.insert(node.id().get());
        self.visit(node)
    }

    /// Every selector is tried on every element, and each of its parts but the last on every ancestor.
    fn check_selectors(&self, sheet: &str) -> Result<(), Error> {
        let selectors = sheet
            .split('}')
            .flat_map(|rule| rule.split('{').next().unwrap_or_default().split(','));
        let steps = selectors.fold(sheet.len() as u64, |steps, selector| {
            let parts = selector.split_whitespace().count() as u32;
            steps.saturating_add(self.depth.saturating_pow(parts.saturating_sub(1)))
        });
        let steps = steps.saturating_mul(self.elements);
        check_limit("its SVG style sheet", steps, MAX_SELECTOR_STEPS, "steps")
    }
}

/// Writes elements that the survey has visited, so their depth and size are bounded.
struct Writer<'a> {
    text: String,
    palette: Palette<'a>,
}

impl Writer<'_> {
    fn element(&mut self, node: Node<'_, '_>) {
        if !is_drawn(node) {
            return;
        }
        let name = node.tag_name().name();
        self.text.extend(["<", name]);
        self.attributes(node, &[]);
        self.text += ">";
        node.children().for_each(|child| self.element(child));
        self.text.extend(["</", name, ">"]);
    }

    fn attributes(&mut self, node: Node<'_, '_>, left_out: &[&str]) {
        let has_plain_link = node
            .attributes()
            .any(|other| other.name() == "href" && other.namespace().is_none());
        for attribute in node.attributes() {
            let name = attribute.name();
            // A link needs no namespace. Other attributes that have one are an editor's notes.
            let counts = match attribute.namespace() {
                None => !left_out.contains(&name),
                Some(namespace) => namespace == XLINK && name == "href" && !has_plain_link,
            };
            if counts {
                self.text.extend([" ", name, "=\""]);
                self.value(attribute.value());
                self.text += "\"";
            }
        }
    }

    fn value(&mut self, value: &str) {
        for character in colors::resolve(value, self.palette).chars() {
            match character {
                '&' => self.text += "&amp;",
                '<' => self.text += "&lt;",
                '>' => self.text += "&gt;",
                '"' => self.text += "&quot;",
                _ => self.text.push(character),
            }
        }
    }
}
