//! Figures for people: three digits and a unit.

/// From nanoseconds to seconds.
pub fn time(seconds: f64) -> String {
    scaled(seconds * 1e9, ["ns", "µs", "ms", "s"])
}

/// From bytes to gigabytes, in powers of 1,000.
pub fn bytes(bytes: f64) -> String {
    if bytes < 1000.0 {
        format!("{bytes:.0} B")
    } else {
        scaled(bytes, ["B", "kB", "MB", "GB"])
    }
}

/// A ratio.
pub fn times(ratio: f64) -> String {
    format!("{ratio:.2}×")
}

/// A share of 1.
pub fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

fn scaled(value: f64, units: [&str; 4]) -> String {
    let step = [999.5, 999.5e3, 999.5e6]
        .iter()
        .filter(|&&limit| value >= limit)
        .count();
    let value = value / 1000_f64.powi(step as i32);
    let decimals = [9.995, 99.95]
        .iter()
        .filter(|&&limit| value < limit)
        .count();
    format!("{value:.decimals$} {}", units[step])
}
