//! Counts the work that usvg will spend on CSS, and finds the rules that lead to other elements.

use resvg::usvg::roxmltree::Node;
use simplecss::{AttributeOperator, Element, PseudoClass, Rule, StyleSheet};

use crate::Error;
use crate::error::check_limit;
use crate::limits::svg::{MAX_CSS_STEPS, MAX_SELECTOR_PARTS};

/// Searching or copying this many bytes takes one step.
const BYTES_PER_STEP: u64 = 64;

/// Each selector of a rule gets a copy of its declarations, and a step pays for a byte of those.
const DECLARATION_BYTES: u64 = 40;

/// The style sheet of a document, parsed as usvg will parse it.
pub(super) struct Sheet<'a> {
    pub(super) text: &'a str,
    /// Each rule has one selector, and comes with the number of its parts that any ancestor may match.
    rules: Vec<(Rule<'a>, u32)>,
    /// Whether a selector may search the words of an attribute other than `class`.
    searches_all_attributes: bool,
    has_links: bool,
}

impl<'a> Sheet<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Self, Error> {
        check_steps(parsing_steps(text))?;
        // No selector starts with a digit, as most of what follows a comma in a value does.
        let may_be_selector =
            |rest: &&str| !rest.trim_start().starts_with(|c: char| c.is_ascii_digit());
        let copies = text.split(',').skip(1).filter(may_be_selector).count() as u64;
        check_steps(copies * text.matches(':').count() as u64 * DECLARATION_BYTES)?;
        let mut rules = Vec::new();
        for rule in StyleSheet::parse(text).rules {
            let (parts, searching) = count_parts(&rule.selector.to_string());
            let what = "a selector in its SVG style sheet";
            check_limit(what, parts.into(), MAX_SELECTOR_PARTS, "parts")?;
            rules.push((rule, searching));
        }
        Ok(Self {
            text,
            rules,
            searches_all_attributes: text.contains("~="),
            has_links: text.contains("url(") || text.contains("inherit"),
        })
    }

    /// Returns the values of the rules that may apply to `node`, whatever its relatives are. A sheet
    /// in which nothing leads to another element gives none.
    pub(super) fn values_for(&self, node: Node<'_, '_>) -> impl Iterator<Item = &'a str> {
        let rules = if self.has_links { &self.rules[..] } else { &[] };
        rules
            .iter()
            .map(|(rule, _)| rule)
            .filter(move |rule| rule.selector.matches(&Candidate(Some(node))))
            .flat_map(|rule| rule.declarations.iter().map(|declared| declared.value))
    }

    /// Returns the steps for one element that has up to `depth` ancestors.
    fn matching_steps(&self, depth: u64) -> u64 {
        let steps = self.rules.iter().map(|(rule, searching)| {
            let values = rule.declarations.iter().map(|declared| declared.value);
            let copying = values.map(|value| 1 + value.len() as u64 / BYTES_PER_STEP);
            depth
                .saturating_pow(*searching)
                .saturating_add(copying.sum())
        });
        steps.fold(self.text.len() as u64, u64::saturating_add)
    }
}

/// The steps for the elements so far. Each is priced as the deepest and the widest of them.
#[derive(Default)]
pub(super) struct CssWork {
    parsing: u64,
    elements: u64,
    depth: u64,
    matching: u64,
    /// The most attributes and bytes of them that a selector has to search in one element.
    widest: u64,
}

impl CssWork {
    pub(super) fn add(
        &mut self,
        sheet: &Sheet<'_>,
        node: Node<'_, '_>,
        depth: u64,
    ) -> Result<(), Error> {
        self.elements += 1;
        if depth > self.depth {
            self.depth = depth;
            self.matching = sheet.matching_steps(depth);
        }
        let mut width = 0;
        for attribute in node.attributes() {
            width += 1;
            if sheet.searches_all_attributes || attribute.name() == "class" {
                width += attribute.value().len() as u64;
            }
            if attribute.name() == "style" {
                self.parsing += parsing_steps(attribute.value());
            }
        }
        self.widest = self.widest.max(width);
        let searches = self.elements * (1 + self.widest / BYTES_PER_STEP);
        let matching = self.matching.saturating_mul(searches);
        check_steps(matching.saturating_add(self.parsing))
    }
}

/// At the end of each value, the parser counts the lines before it. So it takes quadratic time.
fn parsing_steps(text: &str) -> u64 {
    (text.len() as u64).pow(2) / BYTES_PER_STEP
}

/// Returns no fewer than the parts of a printed selector, and than its descendant combinators.
fn count_parts(selector: &str) -> (u32, u32) {
    let mut parts = 0;
    let mut searching = 0;
    let mut follows_part = false;
    for word in selector.split_whitespace() {
        let is_part = !matches!(word, ">" | "+");
        parts += u32::from(is_part);
        searching += u32::from(is_part && follows_part);
        follows_part = is_part;
    }
    (parts, searching)
}

fn check_steps(steps: u64) -> Result<(), Error> {
    check_limit("its SVG style sheet", steps, MAX_CSS_STEPS, "steps")
}

/// An element, or else a relative that matches everything. An element has other relatives in the
/// glyph's own document than in the stored one.
struct Candidate<'a, 'input>(Option<Node<'a, 'input>>);

impl Element for Candidate<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        Some(Self(None))
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        Some(Self(None))
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.is_none_or(|node| node.tag_name().name() == name)
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        // Variables and unusual spaces are replaced before usvg sees a value.
        let may_match = |value: &str| {
            value.contains("var(")
                || value.contains(['\t', '\n', '\r'])
                || match operator {
                    AttributeOperator::Exists => true,
                    AttributeOperator::Matches(whole) => value == whole,
                    AttributeOperator::Contains(word) => value.split(' ').any(|own| own == word),
                    AttributeOperator::StartsWith(start) => value.starts_with(start),
                }
        };
        self.0.is_none_or(|node| {
            node.attributes()
                .any(|attribute| attribute.name() == name && may_match(attribute.value()))
        })
    }

    fn pseudo_class_matches(&self, _: PseudoClass<'_>) -> bool {
        true
    }
}
