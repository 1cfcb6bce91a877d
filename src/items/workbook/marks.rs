//! What the workbook reader does not tell about a sheet's rows.

use std::collections::BTreeSet;
use std::io::{BufReader, Cursor};

use quick_xml::events::{BytesStart, Event};

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// Row numbers.
#[derive(Default)]
pub(super) struct Marks {
    pub(super) hidden: BTreeSet<usize>,
    /// With a formula that was never worked out.
    pub(super) uncomputed: Vec<usize>,
}

impl Marks {
    /// For the sheet at this place among all of the workbook's.
    pub(super) fn read(bytes: &[u8], place: usize) -> Option<Self> {
        let mut archive = Archive::new(Cursor::new(bytes)).ok()?;
        let part = sheet_part(&mut archive, place)?;
        let mut marks = Self::default();
        let mut row = 0;
        let mut is_text = false;
        let mut awaits_value = false;
        let mut is_in_value = false;
        for_each_event(&mut archive, &part, |event| match event {
            Event::Start(tag) | Event::Empty(tag) => match tag.local_name().as_ref() {
                "row" => {
                    row = attribute(tag, "r").and_then(|number| number.parse().ok()).unwrap_or(row + 1);
                    if matches!(attribute(tag, "hidden").as_deref(), Some("1" | "true")) {
                        marks.hidden.insert(row);
                    }
                }
                "c" => is_text = matches!(attribute(tag, "t").as_deref(), Some("str" | "inlineStr")),
                "f" => awaits_value = !is_text,
                name => is_in_value = name == "v" && matches!(event, Event::Start(_)),
            },
            Event::Text(_) if is_in_value => awaits_value = false,
            Event::End(tag) => {
                is_in_value = false;
                if tag.local_name().as_ref() == "c" && std::mem::take(&mut awaits_value) {
                    marks.uncomputed.push(row);
                }
            }
            _ => {}
        })?;
        Some(marks)
    }
}

/// How the name of a sheet's part ends.
fn sheet_part(archive: &mut Archive, place: usize) -> Option<String> {
    let mut links = Vec::new();
    for_each_tag(archive, "/workbook.xml", "sheet", |tag| links.push(attribute(tag, "id")))?;
    let link = links.into_iter().nth(place)?;
    let mut target = None;
    for_each_tag(archive, "/workbook.xml.rels", "Relationship", |tag| {
        if attribute(tag, "Id") == link {
            target = attribute(tag, "Target");
        }
    })?;
    Some(format!("/{}", target?.trim_start_matches(['/', '.'])))
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found =
        tag.attributes().with_checks(false).flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.value.into_owned())
}

fn for_each_tag(archive: &mut Archive, part: &str, name: &str, mut look: impl FnMut(&BytesStart)) -> Option<()> {
    for_each_event(archive, part, |event| match event {
        Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == name => look(tag),
        _ => {}
    })
}

/// Goes through the part whose name ends so. `None` if it is missing or broken.
fn for_each_event(archive: &mut Archive, ending: &str, mut look: impl FnMut(&Event)) -> Option<()> {
    let ending = ending.to_lowercase();
    let is_wanted = |name: &[u8]| {
        format!("/{}", String::from_utf8_lossy(name)).replace('\\', "/").to_lowercase().ends_with(&ending)
    };
    let index =
        (0..archive.len()).find(|&index| archive.by_index_raw(index).is_ok_and(|part| is_wanted(part.name_raw())))?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_index(index).ok()?));
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Eof => return Some(()),
            event => look(&event),
        }
        buffer.clear();
    }
}
