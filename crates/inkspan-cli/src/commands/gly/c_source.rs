//! A gly file as an array in C, for a program that has no file system.

use std::io::{self, Write};
use std::path::Path;

use crate::options::values::ends_in;

const BYTES_PER_LINE: usize = 16;

pub(super) fn is_c_source(path: &Path) -> bool {
    ends_in(path, "c") || ends_in(path, "h")
}

/// Writes an array that is named after the file: `sans-16.c` defines `sans_16_gly`.
pub(super) fn write(out: &mut dyn Write, path: &Path, bytes: &[u8]) -> io::Result<()> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    let prefix = if stem.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
        ""
    } else {
        "font_"
    };
    // Several files may include one header, and each then needs an array of its own.
    let linkage = if ends_in(path, "h") { "static " } else { "" };
    let length = bytes.len();
    writeln!(
        out,
        "/* A gly font. It is aligned so that its fields can be read in place. */"
    )?;
    writeln!(out, "#include <stdalign.h>\n")?;
    writeln!(
        out,
        "alignas(4) {linkage}const unsigned char {prefix}{stem}_gly[{length}] = {{"
    )?;
    for line in bytes.chunks(BYTES_PER_LINE) {
        write!(out, "   ")?;
        line.iter()
            .try_for_each(|byte| write!(out, " {byte:#04x},"))?;
        writeln!(out)?;
    }
    writeln!(out, "}};")
}
