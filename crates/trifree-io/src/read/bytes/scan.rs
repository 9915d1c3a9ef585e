//! Steps for the formats that are made of tokens, where a line may be as long as the file.

use super::input::Input;
use crate::read::common::{Result, check_length};

impl Input {
    #[inline]
    pub(crate) fn peek_byte(&mut self) -> Result<Option<u8>> {
        Ok(self.peek(1)?.first().copied())
    }

    /// Consumes `prefix` if it comes next.
    #[inline]
    pub(crate) fn eat(&mut self, prefix: &str) -> Result<bool> {
        let found = self.peek(prefix.len())?.starts_with(prefix.as_bytes());
        self.consume(if found { prefix.len() } else { 0 });
        Ok(found)
    }

    /// Consumes bytes while `wanted`, which must treat all bytes outside ASCII alike.
    #[inline]
    pub(crate) fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) -> Result<()> {
        self.scan_while(wanted, |_| Ok(()))
    }

    /// As [`skip_while`](Self::skip_while), but appends the text to `token`.
    #[inline]
    pub(crate) fn take_while(&mut self, wanted: impl Fn(u8) -> bool, token: &mut String) -> Result<()> {
        self.scan_while(wanted, |piece| {
            token.push_str(piece);
            check_length(token.len(), "a name or text")
        })
    }

    #[inline]
    fn scan_while(
        &mut self,
        wanted: impl Fn(u8) -> bool,
        mut each: impl FnMut(&str) -> Result<()>,
    ) -> Result<()> {
        loop {
            let rest = self.rest();
            let stop = rest.bytes().position(|byte| !wanted(byte));
            let length = stop.unwrap_or(rest.len());
            each(&rest[..length])?;
            self.consume(length);
            if stop.is_some() || !self.fill()? {
                return Ok(());
            }
        }
    }
}
