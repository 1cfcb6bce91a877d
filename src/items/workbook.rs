//! From an xlsx workbook to rows.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetVisible, Xlsx};

use super::{Rows, Unreadable};

/// A small archive can unpack to any size, so it is measured first.
const MOST_UNPACKED: u64 = 512 << 20;

/// Sheets are read a cell at a time, but the other parts are held in memory, at up to ten times their size.
const MOST_HELD: u64 = 64 << 20;

fn broken(error: impl std::fmt::Display) -> Unreadable {
    Unreadable(format!("this is not a readable xlsx workbook ({error}); save it again as .xlsx or CSV"))
}

pub(super) fn rows(bytes: &[u8], named: Option<&str>, notes: &mut Vec<String>) -> Result<Rows, Unreadable> {
    let (mut archive, mut room) = (zip::ZipArchive::new(Cursor::new(bytes)).map_err(broken)?, MOST_UNPACKED);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        let is_streamed = part.name_raw().starts_with(b"xl/worksheets/") || part.name_raw().starts_with(b"xl/media/");
        let limit = if is_streamed { room } else { room.min(MOST_HELD) };
        let size = std::io::copy(&mut part.take(limit), &mut std::io::sink()).map_err(broken)?;
        if size == limit {
            return Err(broken("it unpacks to too much"));
        }
        room -= size;
    }
    // The parser is not ours, and a damaged file must not take a request down with it.
    let read = std::panic::AssertUnwindSafe(|| first_sheet(bytes, named, notes));
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(broken("it is damaged")))
}

fn first_sheet(bytes: &[u8], named: Option<&str>, notes: &mut Vec<String>) -> Result<Rows, Unreadable> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    let visible = workbook.sheets_metadata().iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let sheets: Vec<String> = visible.map(|sheet| sheet.name.clone()).collect();
    if let Some(name) = named.filter(|name| !sheets.iter().any(|sheet| sheet == name)) {
        return Err(Unreadable(format!("sheet {name:?} is not in the workbook; there are: {}", sheets.join(", "))));
    }
    let mut fallback = None;
    // A cover sheet may come first, so a sheet with a recognisable header is preferred.
    for name in sheets.iter().filter(|sheet| named.is_none_or(|name| name == *sheet)) {
        let (rows, uncomputed) = sheet_rows(&mut workbook, name)?;
        let has_header = super::columns::named_header(&rows.0).is_some() && rows.0.len() > 1;
        if has_header || fallback.is_none() && !rows.0.is_empty() {
            fallback = Some((name, rows, uncomputed));
        }
        if has_header {
            break;
        }
    }
    let Some((name, rows, uncomputed)) = fallback else { return Ok(Rows::default()) };
    let others = if sheets.len() > 1 { format!(" (it has: {})", sheets.join(", ")) } else { String::new() };
    notes.push(format!("read the workbook's sheet {name:?}{others}"));
    notes
        .extend(uncomputed.map(|row| format!("row {row} has a formula with no stored value, which was read as empty")));
    Ok(rows)
}

/// Also returns the first row with a formula that has no value.
fn sheet_rows(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<(Rows, Option<usize>), Unreadable> {
    let (mut rows, mut uncomputed) = (Rows::default(), None);
    let mut reader = match workbook.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok((rows, None)),
        other => other.map_err(broken)?,
    };
    let (mut number, mut cells) = (0, Vec::<String>::new());
    while let Some(cell) = reader.next_cell_with_formula().map_err(broken)? {
        let (row, column) = (cell.pos.0 as usize + 1, cell.pos.1 as usize);
        if row != number {
            rows.push(number, cells.iter().map(String::as_str))?;
            (number, cells) = (row, Vec::new());
        }
        let text = text(&cell.value);
        uncomputed = uncomputed.or((cell.formula.is_some() && cell.value == DataRef::Empty).then_some(row));
        if !text.is_empty() {
            if column >= 1000 || text.len() > 1 << 17 {
                return Err(Unreadable(format!(
                    "row {row}: it has over 1000 columns or an overlong cell; remove what you do not need"
                )));
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
    }
    rows.push(number, cells.iter().map(String::as_str))?;
    Ok((rows, uncomputed))
}

/// A cell as a person would read it. An error such as `#N/A` is an empty cell, so it never becomes an id.
fn text(cell: &DataRef) -> String {
    match cell {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let text = format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
            // A time of day is stored as one on the day before the calendar starts.
            text.trim_start_matches("1899-12-31 ").trim_end_matches(" 00:00:00").to_owned()
        }
        DataRef::Error(_) | DataRef::Empty => String::new(),
    }
}
