//! Text for the user, in which each front end spells the settings its own way.

use std::fmt;

/// A cause or a notice. The settings that would help are kept as data; it prints with the command's flags.
///
/// ```
/// use trifree_io::{Message, Setting};
///
/// let message = Message::from("skipped a header").remedy(Setting::switch("header", false), "keeps it");
/// assert_eq!(message.to_string(), "skipped a header (--no-header keeps it)");
/// assert_eq!(message.spelled(|setting| setting.name.to_uppercase()), "skipped a header (HEADER keeps it)");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    /// Pieces of text, each perhaps with a setting after it.
    parts: Vec<(String, Option<Setting>)>,
    is_warning: bool,
}

impl Message {
    /// The text, with each setting as `spell` writes it.
    pub fn spelled(&self, spell: impl Fn(&Setting) -> String) -> String {
        let spelled = |setting: &Option<Setting>| setting.as_ref().map(&spell).unwrap_or_default();
        self.parts.iter().map(|(text, setting)| text.clone() + &spelled(setting)).collect()
    }

    /// The settings that the text names, in its order.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.parts.iter().filter_map(|(_, setting)| setting.as_ref())
    }

    /// Marks it as a doubt that could change the answer.
    #[must_use]
    pub fn into_warning(self) -> Self {
        Self { is_warning: true, ..self }
    }

    /// Whether it is a doubt that could change the answer, and no routine remark.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// Appends text, a setting or another message.
    #[must_use]
    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.parts.extend(more.into().parts);
        self
    }

    /// Appends, in brackets, a setting and what it would do.
    #[must_use]
    pub fn remedy(self, setting: Setting, effect: &str) -> Self {
        self.then(" (").then(setting).then(format!(" {effect})"))
    }

    /// The clauses with semicolons between them, if there are any.
    pub fn joined(clauses: impl IntoIterator<Item = Self>) -> Option<Self> {
        clauses.into_iter().reduce(|all, clause| all.then("; ").then(clause))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { parts: vec![(text, None)], is_warning: false }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Self { parts: vec![(String::new(), Some(setting))], is_warning: false }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(Setting::to_string))
    }
}

/// An option that a [`Message`] recommends. It prints as the command's flag.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// The option's name, such as that of a field of [`ReadOptions`](crate::ReadOptions).
    pub name: &'static str,
    /// What to set it to.
    pub value: SettingValue,
}

/// The value of a [`Setting`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SettingValue {
    /// One that only the user knows.
    Any,
    /// On or off.
    Switch(bool),
    /// The text that parses as the value.
    Text(String),
}

impl Setting {
    /// The option alone.
    pub fn named(name: &'static str) -> Self {
        Self { name, value: SettingValue::Any }
    }

    /// The option turned on or off.
    pub fn switch(name: &'static str, on: bool) -> Self {
        Self { name, value: SettingValue::Switch(on) }
    }

    /// The option with a value.
    pub fn to(name: &'static str, value: impl ToString) -> Self {
        Self { name, value: SettingValue::Text(value.to_string()) }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name.replace('_', "-");
        let needs_no_quotes = |text: &str| {
            text.starts_with(char::is_alphanumeric)
                && text.chars().all(|c| c.is_alphanumeric() || ",._-".contains(c))
        };
        match &self.value {
            SettingValue::Any | SettingValue::Switch(true) => write!(f, "--{name}"),
            SettingValue::Switch(false) => write!(f, "--no-{name}"),
            SettingValue::Text(text) if needs_no_quotes(text) => write!(f, "--{name} {text}"),
            SettingValue::Text(text) => write!(f, "--{name} '{}'", text.replace('\'', r"'\''")),
        }
    }
}
