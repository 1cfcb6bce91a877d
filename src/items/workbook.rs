//! From an xlsx workbook to rows.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetVisible, Xlsx};

use super::{Rows, Unreadable};

/// A small archive can unpack to any size, so it is measured first.
const MOST_UNPACKED: u64 = 512 << 20;

fn broken(error: impl std::fmt::Display) -> Unreadable {
    Unreadable(format!("this is not a readable xlsx workbook ({error}); save it again as .xlsx or CSV"))
}

pub(super) fn rows(bytes: &[u8], named: Option<&str>, notes: &mut Vec<String>) -> Result<Rows, Unreadable> {
    let (mut archive, mut room) = (zip::ZipArchive::new(Cursor::new(bytes)).map_err(broken)?, MOST_UNPACKED);
    for index in 0..archive.len() {
        room -= std::io::copy(&mut archive.by_index(index).map_err(broken)?.take(room), &mut std::io::sink())
            .map_err(broken)?;
        if room == 0 {
            return Err(broken("it unpacks to over 512 MiB"));
        }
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
        let rows = sheet_rows(&mut workbook, name)?;
        let has_header = super::columns::named_header(&rows.0).is_some() && rows.0.len() > 1;
        if has_header || fallback.is_none() && !rows.0.is_empty() {
            fallback = Some((name, rows));
        }
        if has_header {
            break;
        }
    }
    let Some((name, rows)) = fallback else { return Ok(Rows::default()) };
    let others = if sheets.len() > 1 { format!(", one of {}", sheets.len()) } else { String::new() };
    notes.push(format!("read the workbook's sheet {name:?}{others}"));
    Ok(rows)
}

fn sheet_rows(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Rows, Unreadable> {
    let mut rows = Rows::default();
    let mut reader = match workbook.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(rows),
        other => other.map_err(broken)?,
    };
    let (mut number, mut cells) = (0, Vec::<String>::new());
    while let Some(cell) = reader.next_cell().map_err(broken)? {
        let (row, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
        if row != number {
            rows.push(number, cells.iter().map(String::as_str))?;
            (number, cells) = (row, Vec::new());
        }
        let text = text(cell.get_value());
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
    Ok(rows)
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
            text.trim_end_matches(" 00:00:00").to_owned()
        }
        DataRef::Error(_) | DataRef::Empty => String::new(),
    }
}
