//! Writes a document that holds one glyph and what it refers to, in font units with y down.

use inkspan_decode::color::cpal::Palette;
use resvg::usvg::roxmltree::{Node, NodeId};

use super::css::Sheet;
use super::document::{Parsed, SVG, SvgGlyph, is_drawn};
use super::{colors, survey};
use crate::Error;

const XLINK: &str = "http://www.w3.org/1999/xlink";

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
    let sheet = colors::resolve(&sheet, palette);
    let referenced = survey::referenced(document, element, &Sheet::parse(&sheet)?, palette)?;

    let mut writer = Writer {
        text: format!(
            r#"<svg xmlns="{SVG}" width="1" height="1" color="{}"><svg"#,
            colors::css(foreground)
        ),
        document,
        palette,
    };
    writer.attributes(root, &["id", "width", "height", "overflow"]);
    writer.text += &format!(r#" width="{em}" height="{em}" overflow="visible"><style>"#);
    writer.escaped(&sheet);
    writer.text += "</style>";
    if element == root {
        root.children().for_each(|child| writer.element(child));
    } else {
        // The glyph is drawn as if by `use`, without the attributes of its ancestors.
        writer.text += "<defs>";
        let referenced = referenced
            .iter()
            .filter_map(|&id| document.xml.get_node(NodeId::new(id)));
        referenced.for_each(|node| writer.element(node));
        writer.text += "</defs>";
        writer.element(element);
    }
    Ok(writer.text + "</svg></svg>")
}

/// Writes elements that the survey has visited, so their depth and size are bounded.
struct Writer<'a> {
    text: String,
    document: &'a Parsed<'a>,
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
                None if left_out.contains(&name) => false,
                // An element that the survey cannot reach by its id must be out of usvg's reach too.
                None => {
                    name != "id"
                        || self
                            .document
                            .element(attribute.value())
                            .is_some_and(|named| named.id() == node.id())
                }
                Some(namespace) => namespace == XLINK && name == "href" && !has_plain_link,
            };
            if counts {
                self.text.extend([" ", name, "=\""]);
                self.escaped(&colors::resolve(attribute.value(), self.palette));
                self.text += "\"";
            }
        }
    }

    fn escaped(&mut self, value: &str) {
        for character in value.chars() {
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
