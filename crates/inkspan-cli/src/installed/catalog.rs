//! Every installed face, by family.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::OnceLock;

use fontdb::{Database, Source};
use inkspan::Font;

use super::aliases::Aliases;
use super::face::Face;
use super::style::folded;
use crate::input;

pub(crate) struct Catalog {
    faces: Vec<Face>,
    /// The indices of each family's faces, under each of its folded names.
    families: BTreeMap<String, Vec<usize>>,
    pub(super) aliases: Aliases,
}

impl Catalog {
    /// Reads the fonts of the system, the first time that it is called.
    pub(crate) fn installed() -> &'static Self {
        static INSTALLED: OnceLock<Catalog> = OnceLock::new();
        INSTALLED.get_or_init(|| {
            let mut database = Database::new();
            database.load_system_fonts();
            let files = database.faces().filter_map(|face| match &face.source {
                Source::File(path) | Source::SharedFile(path, _) => Some((path, face.index)),
                Source::Binary(_) => None,
            });
            // The order of the paths settles ties, so that it is the same in every run.
            let files: BTreeSet<_> = files.collect();
            let faces = files.into_iter().flat_map(|(path, index)| {
                open(path, index).map_or(Vec::new(), |font| Face::all_in(path, &font))
            });
            Self::new(faces.collect(), Aliases::load())
        })
    }

    pub(super) fn new(faces: Vec<Face>, aliases: Aliases) -> Self {
        let mut families: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (index, face) in faces.iter().enumerate() {
            let names: BTreeSet<String> = face.families().map(folded).collect();
            for name in names.into_iter().filter(|name| !name.is_empty()) {
                families.entry(name).or_default().push(index);
            }
        }
        Self {
            faces,
            families,
            aliases,
        }
    }

    pub(crate) fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// The faces of the family with this name, in any spelling.
    pub(super) fn family(&self, name: &str) -> Vec<&Face> {
        let indices = self.families.get(&folded(name)).into_iter().flatten();
        indices.map(|&index| &self.faces[index]).collect()
    }
}

impl Face {
    /// A file that has gone or is broken gives `None`.
    pub(crate) fn open(&self) -> Option<Font> {
        open(&self.path, self.index)
    }
}

fn open(path: &Path, index: u32) -> Option<Font> {
    Font::with_index(input::read(path).ok()?, index).ok()
}
