//! Units, as a cell or a column's name gives them. Only times and frequencies are converted.

/// Each spelling, with its size in nanoseconds.
const TIMES: [(&str, f64); 8] = [
    ("ps picoseconds", 1e-3),
    ("ns nsec nanos nanoseconds", 1.0),
    ("us µs μs usec micros microseconds", 1e3),
    ("ms MS msec millis milliseconds Milliseconds", 1e6),
    ("s sec secs second seconds Seconds SECONDS", 1e9),
    ("min mins minutes", 6e10),
    ("h hours", 3.6e12),
    ("days", 8.64e13),
];
const FREQUENCIES: [(&str, f64); 4] =
    [("Hz hz HZ", 1.0), ("kHz khz KHz KHZ", 1e3), ("MHz mhz Mhz MHZ", 1e6), ("GHz ghz Ghz GHZ", 1e9)];
/// Further units that may follow a number. Any other word there makes the cell a name, as in `7b` or `1080p`.
const OTHERS: &str = "% B kB KB MB GB KiB MiB GiB bytes kB/s KB/s MB/s GB/s MiB/s GiB/s Mbps Gbps ops/s req/s fps \
    W mW kW V mV mA J dB °C kg mm cm";

fn size(sizes: &[(&str, f64)], unit: &str) -> Option<f64> {
    sizes.iter().find(|(spellings, _)| spellings.split(' ').any(|known| known == unit)).map(|&(_, size)| size)
}

pub(super) fn is_known(unit: &str) -> bool {
    size(&TIMES, unit).or(size(&FREQUENCIES, unit)).is_some() || OTHERS.split(' ').any(|known| known == unit)
}

pub(crate) fn converted(value: f64, from: &str, to: &str) -> Option<f64> {
    if from == to {
        return Some(value);
    }
    let (from, to) = [&TIMES[..], &FREQUENCIES].into_iter().find_map(|sizes| size(sizes, from).zip(size(sizes, to)))?;
    Some(if from < to { value / (to / from) } else { value * (from / to) })
}

/// A column's name without its unit, and that unit: `time (ms)`, `time [ms]`, `time_ms`, or just `MHz`.
pub(super) fn split(name: &str) -> (&str, Option<&str>) {
    let is_bracket = |c: char| "()[]".contains(c);
    let trimmed = name.trim_end_matches(is_bracket);
    let start = trimmed.rfind(|c: char| is_bracket(c) || " _".contains(c)).map_or(0, |at| at + 1);
    let (rest, unit) = trimmed.split_at(start);
    // A letter or `min` may as well be the end of a name, unless it stands in brackets.
    let is_clear = trimmed.len() < name.len() || unit.len() > 1 && unit != "min" || rest.contains("time");
    if is_known(unit) && is_clear { (rest.trim_end_matches([' ', '_', '(', '[']), Some(unit)) } else { (name, None) }
}
