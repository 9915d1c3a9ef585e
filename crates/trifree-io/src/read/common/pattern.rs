//! Regular expressions for the looks of a text. They are too slow for the rows of a file.

use regex_lite::Regex;

/// Matches at the start of a text, in either case. A blank stands for any run of blanks, `^` and `$` for the
/// start and the end of a line.
pub fn anchored(pattern: &str) -> Regex {
    Regex::new(&format!(r"(?im)\A(?:{})", pattern.replace(' ', r"(?:[ \t]+)"))).expect("the pattern is valid")
}

/// Whether a text starts with a pattern for [`anchored`], which is compiled once.
macro_rules! starts {
    ($pattern:expr, $text:expr) => {{
        static REGEX: std::sync::OnceLock<regex_lite::Regex> = std::sync::OnceLock::new();
        REGEX.get_or_init(|| $crate::read::common::anchored($pattern)).is_match($text)
    }};
}
pub(crate) use starts;
