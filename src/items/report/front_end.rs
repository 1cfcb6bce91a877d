//! How a message names the reader's options.

/// A field of [`Overrides`](crate::items::Overrides), or of the options for files of outputs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    Header,
    IdColumn,
    LabelColumn,
    TextColumn,
    MediaColumn,
    Separator,
    Encoding,
    Sheet,
    Repeats,
    ExtraCells,
    CaseColumn,
    PromptColumn,
    SystemColumn,
    OutputColumn,
}

impl Setting {
    /// The name of its query parameter, and of its field in the form.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Header => "header",
            Self::IdColumn => "id_column",
            Self::LabelColumn => "label_column",
            Self::TextColumn => "text_column",
            Self::MediaColumn => "media_column",
            Self::Separator => "separator",
            Self::Encoding => "encoding",
            Self::Sheet => "sheet",
            Self::Repeats => "repeats",
            Self::ExtraCells => "extra_cells",
            Self::CaseColumn => "case_column",
            Self::PromptColumn => "prompt_column",
            Self::SystemColumn => "system_column",
            Self::OutputColumn => "output_column",
        }
    }
}

/// What a message advises.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Change {
    /// To a value that the user knows, or that the message goes on to name.
    Of(Setting),
    /// To `none`.
    Without(Setting),
    Header(bool),
    KeepFirst,
    KeepExtraCells,
}

/// The API, the command line or the form.
pub(crate) trait FrontEnd {
    fn name(&self, setting: Setting) -> String;

    /// "set header=true"
    fn advise(&self, change: Change) -> String {
        match change {
            Change::Of(setting) => format!("set {}", self.name(setting)),
            Change::Without(setting) => format!("set {}=none", self.name(setting)),
            Change::Header(is_there) => format!("set {}={is_there}", self.name(Setting::Header)),
            Change::KeepFirst => format!("set {}=first", self.name(Setting::Repeats)),
            Change::KeepExtraCells => format!("set {}=keep", self.name(Setting::ExtraCells)),
        }
    }

    /// "with id_column", to end a sentence such as "choose one".
    fn by_means_of(&self, setting: Setting) -> String {
        format!("with {}", self.name(setting))
    }
}

/// Its options are query parameters. `Display` speaks for it too.
pub(crate) struct Api;

impl FrontEnd for Api {
    fn name(&self, setting: Setting) -> String {
        setting.key().to_owned()
    }
}

/// The command line.
pub(crate) struct Flags;

impl Flags {
    /// The flag for any field of the API.
    pub(crate) fn of(field: &str) -> String {
        format!("--{}", field.split('_').collect::<Vec<&str>>().join("-"))
    }
}

impl FrontEnd for Flags {
    fn name(&self, setting: Setting) -> String {
        Self::of(setting.key())
    }
}
