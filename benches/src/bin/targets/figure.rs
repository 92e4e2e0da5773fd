//! A line of the output.

#[derive(Clone, Copy)]
pub(crate) enum Target {
    AtLeast(f64),
    AtMost(f64),
}

pub(crate) fn heading(text: &str) {
    println!("\n{text}");
}

/// Prints a figure beside its target, with `detail` to say what it was made of.
pub(crate) fn judge(what: &str, value: f64, target: Target, unit: fn(f64) -> String, detail: &str) {
    let (holds, target) = match target {
        Target::AtLeast(least) => (value >= least, format!("≥ {}", unit(least))),
        Target::AtMost(most) => (value <= most, format!("≤ {}", unit(most))),
    };
    let verdict = if holds { "holds" } else { "MISSED" };
    note(
        what,
        &unit(value),
        &format!("{target:<10} {verdict:<7} {detail}"),
    );
}

/// Prints a figure that has no target.
pub(crate) fn note(what: &str, value: &str, detail: &str) {
    println!(
        "{}",
        format!("  {what:<48} {value:>8}  {detail}").trim_end()
    );
}
