//! CSV that a spreadsheet opens as it is meant, and in which text stays text.

pub(crate) enum Cell<'a> {
    Text(&'a str),
    Number(f64),
}

/// The byte-order mark makes Excel read the file as UTF-8.
pub(crate) fn header(columns: &[&str]) -> Vec<u8> {
    let is_plain = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let written = |&name: &&str| if is_plain(name) { name.to_owned() } else { quoted(name) };
    format!("\u{feff}{}\r\n", columns.iter().map(written).collect::<Vec<String>>().join(",")).into_bytes()
}

/// Quoting all text also keeps a semicolon from starting a new cell where that is the spreadsheet's separator.
pub(crate) fn row<'a>(cells: impl IntoIterator<Item = Cell<'a>>) -> Vec<u8> {
    let written = |cell: Cell| match cell {
        Cell::Text(text) => quoted(text),
        Cell::Number(number) => number.to_string(),
    };
    (cells.into_iter().map(written).collect::<Vec<String>>().join(",") + "\r\n").into_bytes()
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", guarded(text).replace('"', "\"\""))
}

/// Puts an apostrophe before a cell that a spreadsheet could take for a formula. A cell that starts with an
/// apostrophe gets one too, so taking one off always gives the original back.
fn guarded(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula || cell.starts_with(['\t', '\r', '\n', '\'']) { format!("'{cell}") } else { cell.to_owned() }
}

/// The text that a cell of ours was made from.
pub(crate) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').unwrap_or(cell)
}
