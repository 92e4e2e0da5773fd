//! Reads the names of icons from an icon font's CSS. Web fonts are often stripped of their glyphs'
//! names, and the style sheet is then the only place that has them.

/// The properties that hold an icon's character. The first is Font Awesome's.
const PROPERTIES: [&str; 2] = ["--fa", "content"];

/// Lists each class that a rule gives one character, as `.fa-user::before { content: "\f007" }` does.
pub(super) fn icon_classes(css: &str) -> Vec<(String, char)> {
    let mut parts = css.split("/*");
    let first = parts.next().unwrap_or_default();
    let after_comments = parts.filter_map(|part| Some(part.split_once("*/")?.1));
    let css: String = std::iter::once(first).chain(after_comments).collect();

    let mut classes = Vec::new();
    for (before, declarations) in css.split('}').filter_map(|rule| rule.rsplit_once('{')) {
        let Some(character) = declarations.split(';').find_map(declared_character) else {
            continue;
        };
        // An at-rule may come before the selectors.
        let selectors = before.rsplit(['{', ';']).next().unwrap_or(before);
        let names = selectors.split(',').filter_map(class_name);
        classes.extend(names.map(|name| (name.to_owned(), character)));
    }
    classes
}

fn class_name(selector: &str) -> Option<&str> {
    let name = selector.trim().strip_prefix('.')?.split(':').next()?;
    let is_plain = |character: char| character.is_alphanumeric() || "-_".contains(character);
    (!name.is_empty() && name.chars().all(is_plain)).then_some(name)
}

fn declared_character(declaration: &str) -> Option<char> {
    const QUOTES: [char; 2] = ['"', '\''];
    let (property, value) = declaration.split_once(':')?;
    let value = Some(value).filter(|_| PROPERTIES.contains(&property.trim()))?;
    let text = value.trim().strip_prefix(QUOTES)?.rsplit_once(QUOTES)?.0;
    // After a backslash comes a code point in hex, or else the character itself.
    match text.strip_prefix('\\') {
        Some(escaped) => match u32::from_str_radix(escaped.trim_end(), 16) {
            Ok(code) => char::from_u32(code),
            Err(_) => escaped.parse().ok(),
        },
        None => text.parse().ok(),
    }
}

#[cfg(test)]
mod tests {
    use super::icon_classes;

    #[test]
    fn each_class_that_has_a_character_is_listed() {
        let css = r#"@charset "utf-8"; /* .no { content: "x" } */
            .fa-home,.fa-house{--fa:"\f015"}.fa-0 { --fa: "\30 "; } .fa-plus { --fa: "\+"; }
            @media print { .bi-a::before { color: red; content: 'A' !important } }
            .fa::before { content: var(--fa); } .list > li:after { content: "-" } .x { content: "" }"#;
        let wanted = [
            ("fa-home", '\u{F015}'),
            ("fa-house", '\u{F015}'),
            ("fa-0", '0'),
            ("fa-plus", '+'),
            ("bi-a", 'A'),
        ];
        assert_eq!(
            icon_classes(css),
            wanted.map(|(name, character)| (name.to_owned(), character))
        );
    }
}
