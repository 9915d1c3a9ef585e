//! The tokens of DOT.

use crate::read::bytes::Input;
use crate::read::common::{Fault, Result, bail, ensure, fault, quoted};

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    /// A name, numeral, quoted string or HTML string.
    Id,
    /// One of the [`KEYWORDS`].
    Keyword(&'static str),
    /// `--`.
    Edge,
    /// `->`.
    Arc,
    Mark(u8),
    End,
}

const NEVER_CLOSED: &str = "that starts here is never closed";
const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

/// Holds one token, which is the next that the parser has to deal with.
pub struct Lexer<'a> {
    input: &'a mut Input,
    pub token: Token,
    pub text: String,
}

impl<'a> Lexer<'a> {
    pub fn new(input: &'a mut Input) -> Result<Self> {
        let mut lexer = Self { input, token: Token::End, text: String::new() };
        lexer.advance().map(|()| lexer)
    }

    pub fn line(&self) -> u64 {
        self.input.line()
    }

    /// Takes an attribute's value. pydot leaves a number such as `1e-05` or `-inf` unquoted, which is two tokens.
    pub fn value(&mut self) -> Result<String> {
        let is_numeral = |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '+');
        let mut value = String::new();
        while let Token::Id | Token::Mark(b'+' | b'-') = self.token {
            value += &self.text;
            self.advance()?;
            let is_cut = value.ends_with(['e', 'E', '+']) && is_numeral(&value) && is_numeral(&self.text);
            if !is_cut && value != "-" {
                break;
            }
        }
        Ok(value)
    }

    /// Moves on if the token is `wanted`.
    pub fn accept(&mut self, wanted: Token) -> Result<bool> {
        if self.token == wanted { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, wanted: Token, description: &str) -> Result<()> {
        if self.accept(wanted)? { Ok(()) } else { Err(self.unexpected(description)) }
    }

    pub fn unexpected(&self, description: &str) -> Fault {
        match self.token {
            Token::End => fault!("expected {description}, but the file ends (is it truncated?)"),
            _ => fault!("expected {description}, found {}", quoted(&self.text)),
        }
    }

    pub fn advance(&mut self) -> Result<()> {
        self.skip_blanks()?;
        self.text.clear();
        self.token = match *self.input.peek(2)? {
            [] => Token::End,
            [b'-', b'-', ..] => self.take(2, Token::Edge),
            [b'-', b'>', ..] => self.take(2, Token::Arc),
            [b'-', b'0'..=b'9' | b'.', ..] => {
                self.take(1, Token::Id);
                self.read_word()?
            }
            [b'"', ..] => self.read_strings()?,
            [b'<', ..] => self.read_html()?,
            [byte, ..] if is_word_byte(byte) => self.read_word()?,
            [byte, ..] => self.take(1, Token::Mark(byte)),
        };
        Ok(())
    }

    fn take(&mut self, bytes: usize, token: Token) -> Token {
        self.text.push_str(&self.input.rest()[..bytes]);
        self.input.consume(bytes);
        token
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.input.skip_while(|byte| byte.is_ascii_whitespace())?;
            match self.input.peek(2)? {
                [b'#', ..] | [b'/', b'/', ..] => self.input.skip_while(|byte| byte != b'\n')?,
                [b'/', b'*', ..] => self.skip_block_comment()?,
                _ => return Ok(()),
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<()> {
        self.input.consume(2);
        let line = self.input.line();
        while !self.input.eat("*/")? {
            ensure!(self.input.peek_byte()?.is_some(), at = line, "the comment {NEVER_CLOSED}");
            self.input.eat("*")?;
            self.input.skip_while(|byte| byte != b'*')?;
        }
        Ok(())
    }

    fn read_word(&mut self) -> Result<Token> {
        self.input.take_while(is_word_byte, &mut self.text)?;
        let keyword = KEYWORDS.into_iter().find(|word| word.eq_ignore_ascii_case(&self.text));
        Ok(keyword.map_or(Token::Id, Token::Keyword))
    }

    /// Reads `"one"` or `"one" + "more"`.
    fn read_strings(&mut self) -> Result<Token> {
        while self.input.eat("\"")? {
            self.read_to_quote()?;
            self.skip_blanks()?;
            if !self.input.eat("+")? {
                return Ok(Token::Id);
            }
            self.skip_blanks()?;
        }
        Err(fault!("expected a quoted string after `+`"))
    }

    fn read_to_quote(&mut self) -> Result<()> {
        let line = self.input.line();
        loop {
            self.input.take_while(|byte| byte != b'"' && byte != b'\\', &mut self.text)?;
            let (bytes, meaning) = match self.input.peek(2)? {
                [] => bail!(at = line, "the string {NEVER_CLOSED}"),
                [b'"', ..] => break,
                [_, b'"', ..] => (2, "\""),
                [_, b'\\', ..] => (2, "\\"),
                [_, b'\n', ..] => (2, ""),
                _ => (1, "\\"),
            };
            self.input.consume(bytes);
            self.text.push_str(meaning);
        }
        self.input.consume(1);
        Ok(())
    }

    /// Reads `<…>`, in which angle brackets nest.
    fn read_html(&mut self) -> Result<Token> {
        self.input.consume(1);
        let (line, mut depth) = (self.input.line(), 1_usize);
        while depth > 0 {
            self.input.take_while(|byte| byte != b'<' && byte != b'>', &mut self.text)?;
            match self.input.peek_byte()? {
                Some(b'<') => depth += 1,
                Some(_) => depth -= 1,
                None => bail!(at = line, "the HTML string {NEVER_CLOSED}"),
            }
            self.take(1, Token::Id);
        }
        self.text.pop();
        Ok(Token::Id)
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.' || !byte.is_ascii()
}
