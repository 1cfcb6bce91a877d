//! From text to rows: finds the separator, or finds that there is none.

use std::borrow::Cow;

use super::{Notes, Row, Rows, Unreadable, header};

pub(super) fn rows(text: &str, named: Option<&str>, notes: &mut Notes) -> Result<Rows, Unreadable> {
    // Excel's own way to name the separator.
    let (first_line, _) = text.split_once('\n').unwrap_or((text, ""));
    let declared =
        first_line.trim_matches('"').split_at_checked(4).filter(|(start, _)| start.eq_ignore_ascii_case("sep="));
    let declared = declared
        .and_then(|(_, rest)| rest.bytes().next())
        .filter(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric());
    let text = if declared.is_some() { &text[first_line.len()..] } else { text };

    let separator = match named {
        None => declared.or_else(|| guess(text)),
        Some("none") => None,
        Some("tab") => Some(b'\t'),
        Some(one) if one.len() == 1 && !matches!(one, "\"" | "\n" | "\r") => one.bytes().next(),
        Some(_) => return Err(Unreadable("separator must be one character, `tab` or `none`".to_owned())),
    };
    notes.assume(match separator {
        None => "one item a line".to_owned(),
        Some(b'\t') => "separated by tabs".to_owned(),
        Some(other) => format!("separated by '{}'", char::from(other)),
    });
    let rows = separator.map_or_else(|| lines(text), |separator| split(text, separator, usize::MAX))?;
    if named.is_none()
        && separator.is_none()
        && let [only] = &rows.all[..]
        && only.cells[0].matches(", ").count() > 1
    {
        let remedy = "put each item on a row of its own, or set separator=none if it is one item";
        return Err(Unreadable(format!("row {}: the whole list is on one row; {remedy}", only.number)));
    }
    let could_be_cells = |row: &Row| row.cells[0].matches(", ").count() > 1 || row.cells[0].contains(", http");
    if named.is_none() && separator.is_none() && rows.all.len() > 1 && rows.all.iter().all(could_be_cells) {
        notes.doubt("the commas were taken for punctuation; if they part cells, set separator to a comma");
    }
    if let Some(row) = rows.all.iter().find(|row| row.cells.iter().any(|cell| cell.contains('\n'))) {
        notes.assume(format!("row {} has a quoted cell of several lines", row.number));
    }
    Ok(rows)
}

/// The separator that gives a recognisable header, or else the most even table.
fn guess(text: &str) -> Option<u8> {
    let score = |separator: u8| {
        let rows = split(text, separator, 200).or_else(|_| split(text, separator, 1)).ok()?.all;
        let is_titled = || {
            (rows.len() > 2
                && rows.iter().all(|row| row.cells.len() == rows[0].cells.len())
                && header::has_title(&rows[0], &rows[1..]))
            .then_some(0)
        };
        let has_header = header::named(&rows).or_else(is_titled).is_some_and(|at| rows[at].cells.len() > 1);
        let body: Vec<&Row> = rows.iter().skip_while(|row| row.cells.len() < 2).collect();
        let even = body.iter().filter(|row| row.cells.len() == body[0].cells.len()).count();
        let split = body.iter().filter(|row| row.cells.len() > 1).count();
        // "Smith, John" is a name: a comma or semicolon that is always punctuation separates nothing.
        let is_prose =
            matches!(separator, b',' | b';') && text.split(char::from(separator)).skip(1).all(is_after_punctuation);
        let is_table = !is_prose
            && 5 * split >= 3 * body.len()
            && 2 * split >= rows.len().min(4)
            && split > 0
            && 2 * body.len() >= rows.len();
        // A spreadsheet pads a lone column with separators if a cell beside it was ever used.
        let is_padded = text.lines().take(200).all(|line| line.is_empty() || line.ends_with(char::from(separator)));
        (has_header || is_table || is_padded).then_some((has_header, 10 * even / body.len().max(1)))
    };
    // Of equals the last wins, and a tab is the least likely to be there by chance.
    b",|;\t"
        .iter()
        .filter_map(|&separator| Some((score(separator)?, separator)))
        .max_by_key(|(score, _)| *score)
        .map(|(_, best)| best)
}

/// Whether text starts as it does after the comma of "Smith, John" or of "1,000 days".
fn is_after_punctuation(rest: &str) -> bool {
    matches!(rest.as_bytes(), [b' ', ..] | [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b' ', ..])
}

fn split(text: &str, separator: u8, most_rows: usize) -> Result<Rows, Unreadable> {
    let text = &*snug(text, char::from(separator));
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut rows, mut record, mut start, mut line) = (Rows::default(), csv::StringRecord::new(), 0, 1);
    while rows.all.len() < most_rows
        && reader.read_record(&mut record).map_err(|error| Unreadable(format!("row {line}: {error}")))?
    {
        let raw = &text[start..reader.position().byte() as usize];
        let number = line + raw.len() - raw.trim_start_matches('\n').len();
        let requoted = |cell: &str| format!("\"{}\"", cell.replace('"', "\"\""));
        let mut multiline = record.iter().filter(|cell| cell.contains('\n'));
        if multiline.try_fold(raw, |rest, cell| Some(rest.split_once(&requoted(cell))?.1)).is_none() {
            return Err(Unreadable(format!(
                "row {number}: a quotation mark is opened and never closed; close or remove it"
            )));
        }
        // The reader drops the quotation marks of `"Heroes" live`.
        let pieces: Vec<&str> = raw.trim_matches('\n').split(char::from(separator)).collect();
        let cells = record.iter().enumerate().map(|(column, cell)| match pieces.get(column) {
            Some(piece) if pieces.len() == record.len() && !piece.trim_end().ends_with('"') => piece,
            _ => cell,
        });
        rows.push(number, cells)?;
        (start, line) = (start + raw.len(), line + raw.matches('\n').count());
    }
    Ok(rows)
}

/// One cell a line. Quotation marks are taken off only where a spreadsheet could have put them.
fn lines(text: &str) -> Result<Rows, Unreadable> {
    let (mut rows, mut rest, mut number) = (Rows::default(), text, 1);
    while !rest.is_empty() {
        let (raw, cell) =
            match quoted(rest).filter(|raw| rest[raw.len()..].chars().next().is_none_or(|next| next == '\n')) {
                Some(raw) => (raw, raw[1..raw.len() - 1].replace("\"\"", "\"")),
                None => rest.split('\n').next().map(|line| (line, line.to_owned())).unwrap_or_default(),
            };
        rows.push(number, [cell.as_str()])?;
        (rest, number) = (rest.get(raw.len() + 1..).unwrap_or_default(), number + 1 + raw.matches('\n').count());
    }
    Ok(rows)
}

/// The start of the text, if that is in quotation marks, with them.
fn quoted(text: &str) -> Option<&str> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        (_, rest) = rest.split_once('"')?;
        match rest.strip_prefix('"') {
            Some(after) => rest = after,
            None => return Some(&text[..text.len() - rest.len()]),
        }
    }
}

/// Drops the spaces around quoted cells, as in `a, "b, c"`. The CSV reader would take such quotes for text.
fn snug(text: &str, separator: char) -> Cow<'_, str> {
    if !text.contains(" \"") && !text.contains("\t\"") && !text.contains("\" ") {
        return text.into();
    }
    let is_padding = |c: char| c != separator && matches!(c, ' ' | '\t');
    let mut snug = String::with_capacity(text.len());
    let mut rest = text;
    while !rest.is_empty() {
        let start = rest.trim_start_matches(is_padding);
        if let Some(cell) = quoted(start) {
            let after = start[cell.len()..].trim_start_matches(is_padding);
            if after.is_empty() || after.starts_with([separator, '\n']) {
                snug.push_str(cell);
                rest = after;
            }
        }
        let end = rest.find([separator, '\n']).map_or(rest.len(), |at| at + 1);
        snug.push_str(&rest[..end]);
        rest = &rest[end..];
    }
    snug.into()
}
