//! Finding an installed font by its name.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::{Result, bail};
use fontdb::{Database, FaceInfo, Family, Query, Source};

/// The file and the face index of the installed font that `name` stands for.
pub(crate) fn find(name: &str) -> Result<(PathBuf, u32)> {
    let mut installed = Database::new();
    installed.load_system_fonts();
    match best_face(&installed, name) {
        Some(FaceInfo {
            source: Source::File(path) | Source::SharedFile(path, _),
            index,
            ..
        }) => Ok((path.clone(), *index)),
        _ => bail!(
            "no installed font is called '{name}'{}",
            advice(&installed, name)
        ),
    }
}

/// The regular face of a family or, failing that, the face whose PostScript name it is.
fn best_face<'a>(installed: &'a Database, name: &str) -> Option<&'a FaceInfo> {
    let wanted = folded(name);
    let family = match wanted.as_str() {
        "serif" => Family::Serif,
        "sansserif" => Family::SansSerif,
        "monospace" => Family::Monospace,
        _ => Family::Name(
            families(installed)
                .find(|family| folded(family) == wanted)
                .unwrap_or(name),
        ),
    };
    match installed.query(&Query {
        families: &[family],
        ..Query::default()
    }) {
        Some(id) => installed.face(id),
        None => installed
            .faces()
            .find(|face| folded(&face.post_script_name) == wanted),
    }
}

fn families(installed: &Database) -> impl Iterator<Item = &str> {
    installed
        .faces()
        .flat_map(|face| &face.families)
        .map(|(family, _)| family.as_str())
}

/// Without case, spaces and punctuation, so that "DejaVu Sans Bold" finds DejaVuSans-Bold.
fn folded(name: &str) -> String {
    name.chars()
        .filter(|character| character.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Names a few families that share the first word of `name`.
fn advice(installed: &Database, name: &str) -> String {
    let word = folded(name.split_whitespace().next().unwrap_or(name));
    let alike: BTreeSet<&str> = families(installed)
        .filter(|family| folded(family).contains(&word))
        .collect();
    match alike.into_iter().take(8).collect::<Vec<_>>().join(", ") {
        list if list.is_empty() => "; name a font file instead".to_owned(),
        list => format!("; these are installed: {list}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn installed() -> Database {
        let mut installed = Database::new();
        for font in [
            dejavu::sans::bold(),
            dejavu::sans::oblique(),
            dejavu::sans::regular(),
            dejavu::serif::regular(),
        ] {
            installed.load_font_data(font.to_vec());
        }
        installed
    }

    #[test]
    fn a_family_gives_its_regular_face_and_a_full_name_its_own() {
        let installed = installed();
        let found = |name| best_face(&installed, name).map(|face| face.post_script_name.as_str());
        assert_eq!(found("DejaVu Sans"), Some("DejaVuSans"));
        assert_eq!(found("dejavu serif"), Some("DejaVuSerif"));
        assert_eq!(found("DejaVu Sans Bold"), Some("DejaVuSans-Bold"));
        assert_eq!(found("DejaVu"), None);
    }

    #[test]
    fn a_near_miss_lists_what_is_installed() {
        assert_eq!(
            advice(&installed(), "DejaVu Snas"),
            "; these are installed: DejaVu Sans, DejaVu Serif"
        );
        assert_eq!(advice(&installed(), "Futura"), "; name a font file instead");
    }
}
