//! Reads, draws and writes gly bitmap fonts, with no dependency.
