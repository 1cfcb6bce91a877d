//! What a reader tells its user: what it assumed, what it doubts, and what it left out.

use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoteKind {
    Assumed,
    /// A guess on thin evidence, with the alternatives.
    Doubt,
    /// A row or a file that is no item.
    LeftOut,
}

#[derive(Default)]
pub(crate) struct Notes(Vec<(NoteKind, String)>);

impl Notes {
    pub(crate) fn assume(&mut self, text: impl Into<String>) {
        self.0.push((NoteKind::Assumed, text.into()));
    }

    pub(crate) fn doubt(&mut self, text: impl Into<String>) {
        self.0.push((NoteKind::Doubt, text.into()));
    }

    pub(crate) fn leave_out(&mut self, what: impl Display, why: impl Display) {
        self.0.push((NoteKind::LeftOut, format!("{what} was left out: {why}")));
    }

    /// Names every one of these places, which ascend. `noun` is what the source calls one, such as "row".
    pub(super) fn leave_out_all(&mut self, noun: &str, places: &[usize], why: &str) {
        match places {
            [] => {}
            [only] => self.leave_out(format_args!("{noun} {only}"), why),
            _ => self.0.push((NoteKind::LeftOut, format!("{noun}s {} were left out: {why}", runs(places)))),
        }
    }

    pub(crate) fn of(&self, kind: NoteKind) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(own, _)| *own == kind).map(|(_, text)| text.as_str())
    }

    pub(crate) fn into_texts(self) -> Vec<String> {
        self.0.into_iter().map(|(_, text)| text).collect()
    }
}

/// "2, 3, 7-12"
pub(super) fn runs(numbers: &[usize]) -> String {
    let run = |run: &[usize]| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        few => few.iter().map(usize::to_string).collect::<Vec<String>>().join(", "),
    };
    numbers.chunk_by(|one, next| one + 1 == *next).map(run).collect::<Vec<String>>().join(", ")
}
