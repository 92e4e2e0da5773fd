//! The `inkspan` command.

fn main() {}
