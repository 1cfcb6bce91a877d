//! What the lists of items and of cases have in common. Each is kept as it is stored: JSON Lines, of objects that start
//! with their `id`. So a list takes little more memory than its text.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

/// How each line starts.
const BEFORE_THE_ID: &str = "{\"id\":";

/// Under 4 GiB of lines, by their places from 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct JsonLines {
    text: String,
    /// Where each line ends.
    ends: Vec<u32>,
    largest: usize,
}

impl JsonLines {
    pub(crate) fn new(text: String) -> Self {
        let ends = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at as u32 + 1).collect();
        let lines = Self { text, ends, largest: 0 };
        Self { largest: lines.iter().map(str::len).max().unwrap_or(0), ..lines }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    /// With the line's end.
    pub(crate) fn line(&self, place: usize) -> &str {
        let start = place.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[place] as usize]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).map(|place| self.line(place))
    }

    /// It does not read the rest of the line.
    pub(crate) fn id(&self, place: usize) -> String {
        let from_its_id = self.line(place).strip_prefix(BEFORE_THE_ID).unwrap_or_default();
        String::deserialize(&mut serde_json::Deserializer::from_str(from_its_id)).expect("a line starts with its id")
    }

    /// An id's place, by a look at the start of each line.
    pub(crate) fn find(&self, id: &str) -> Option<u32> {
        let start = format!("{BEFORE_THE_ID}{}", serde_json::Value::from(id));
        self.iter().position(|line| line.starts_with(&start)).map(|place| place as u32)
    }

    pub(crate) fn push(&mut self, line: &str) {
        self.text.push_str(line);
        self.ends.push(self.text.len() as u32);
        self.largest = self.largest.max(line.len());
    }

    pub(crate) fn replace(&mut self, place: usize, line: &str) {
        let old = self.line(place).len();
        let end = self.ends[place] as usize;
        self.text.replace_range(end - old..end, line);
        for end in &mut self.ends[place..] {
            *end = *end - old as u32 + line.len() as u32;
        }
        self.largest = self.largest.max(line.len());
    }

    /// The bytes of the longest line that it has had.
    pub(crate) fn largest(&self) -> usize {
        self.largest
    }

    /// The bytes held in memory.
    pub(crate) fn weight(&self) -> usize {
        self.text.len() + size_of_val(&self.ends[..])
    }
}

/// JSON on one line, with the line's end.
pub(crate) fn line_of(value: &impl Serialize) -> String {
    let mut line = serde_json::to_string(value).expect("it is plain data");
    // Only a `data` that was laid out has line breaks, and there they are white space.
    if memchr::memchr2(b'\n', b'\r', line.as_bytes()).is_some() {
        line.retain(|sign| !matches!(sign, '\n' | '\r'));
    }
    line.push('\n');
    line
}

/// What a request may give as a string, in place of an object.
pub(crate) trait Short {
    const EXPECTED: &str = "a string, or an object with an `id`";

    fn from_text(text: &str) -> Self;
}

/// Such a thing in either form. An untagged enum would lose a `data` as it was written, and the errors' causes.
pub(crate) struct Given<T>(pub(crate) T);

impl<'de, T: Short + Deserialize<'de>> Deserialize<'de> for Given<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Either(PhantomData)).map(Self)
    }
}

struct Either<T>(PhantomData<T>);

impl<'de, T: Short + Deserialize<'de>> Visitor<'de> for Either<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(T::EXPECTED)
    }

    fn visit_str<E>(self, text: &str) -> Result<T, E> {
        Ok(T::from_text(text))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map))
    }
}
