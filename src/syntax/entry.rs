//! An entry at the prompt, which grows a line at a time until it holds whole statements.

use super::ast::StatementKind;
use super::dialect::Dialect;
use super::error::SyntaxErrorKind;
use super::lexeme::{Keyword, Lexeme, LexemeKind};
use super::lexer;
use super::parser::Parser;
use super::sign::StepSign;
use super::source::Span;
use super::statement::statements;
use super::tidy::tidy;
use crate::base::cancel;
use crate::settings::Memory;

/// Up to so many bytes, it is parsed after each line. A longer one is parsed after each line that may end it, and else
/// only as it grows by an eighth. So it is read in linear time, and an error in it may show some lines late.
const SHORT: usize = 2_000;

/// What more lines could add to a good start.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lack {
    In,
    /// The entry ends with a derivation, which can always take another step.
    Step,
    Other,
}

fn lack(text: &str, dialect: Dialect, memory: Memory) -> Option<Lack> {
    // An entry that is too large to parse counts as complete, so that running it tells the user.
    let statements = cancel::attempt(memory.bytes(), || statements(text, dialect, 1, &mut Span::at(0))).ok()?;
    let Some(error) = statements.iter().find_map(|statement| statement.errors.first()) else {
        let last = statements.last()?;
        let is_open = matches!(last.kind, StatementKind::Derivation(_)) && !text[last.span.end()..].contains(';');
        return is_open.then_some(Lack::Step);
    };
    match (error.found.kind, error.kind) {
        (_, SyntaxErrorKind::NoIn) => Some(Lack::In),
        (LexemeKind::End, SyntaxErrorKind::Usage(_) | SyntaxErrorKind::NoDot(_) | SyntaxErrorKind::TooDeep) => None,
        (LexemeKind::End | LexemeKind::UnclosedComment, _) => Some(Lack::Other),
        _ => None,
    }
}

pub struct PromptEntry {
    typed: String,
    /// The entry as it is parsed.
    text: String,
    dialect: Dialect,
    memory: Memory,
    /// What it lacked when it was last parsed, and its length then.
    lack: Option<Lack>,
    parsed: usize,
    /// At least so many brackets, `let`s and `then`s are open.
    open: isize,
    /// Where a comment starts that has not ended.
    comment: Option<usize>,
}

impl PromptEntry {
    pub fn new(text: String, dialect: Dialect, memory: Memory) -> Self {
        let mut entry =
            Self { text: tidy(&text), typed: text, dialect, memory, lack: None, parsed: 0, open: 0, comment: None };
        entry.parse();
        entry
    }

    /// Whether it is a good start that more lines could finish. A derivation can always take another step.
    pub fn is_incomplete(&self) -> bool {
        self.lack.is_some()
    }

    pub fn into_text(self) -> String {
        self.typed
    }

    pub fn add_line(&mut self, line: &str) {
        let start = self.text.len() + 1;
        self.typed.extend(["\n", line]);
        self.text.extend(["\n", &tidy(line)]);
        if self.text.len() < SHORT || self.text.len() > self.parsed + self.parsed / 8 || self.may_end(start) {
            self.parse();
        }
    }

    fn parse(&mut self) {
        (self.lack, self.parsed) = (lack(&self.text, self.dialect, self.memory), self.text.len());
        if self.lack.is_some() {
            (self.open, self.comment) = (0, None);
            self.follow(0);
            self.open += isize::from(self.lack == Some(Lack::In));
        }
    }

    /// Whether the line at `start` could be the last.
    fn may_end(&mut self, start: usize) -> bool {
        if self.comment.is_some() && !["-}", "*/"].iter().any(|end| self.text[start..].contains(end)) {
            return false;
        }
        let from = self.comment.take().unwrap_or(start);
        let (tokens, line) = (self.follow(from), &self.text[start..]);
        let is_step = self.lack == Some(Lack::Step)
            && tokens.iter().all(|token| !matches!(token.kind, LexemeKind::Semicolon | LexemeKind::Command))
            && (line.starts_with([' ', '\t'])
                || StepSign::at_start_of(line).is_some()
                || Parser::new(&tokens, &self.text[from..], self.dialect).at_derivation());
        let goes_on = match tokens[..] {
            [.., last, _end] => {
                matches!(
                    last.kind,
                    LexemeKind::Dot
                        | LexemeKind::Equals
                        | LexemeKind::FatArrow
                        | LexemeKind::In
                        | LexemeKind::Operator(_)
                ) || last.keyword.is_some()
            }
            // A comment may have been all that was missing.
            _ => from == start,
        };
        self.open <= 0 && self.comment.is_none() && !is_step && !goes_on
    }

    /// Counts what the text from `start` on opens and closes, and gives its tokens.
    fn follow(&mut self, start: usize) -> Vec<Lexeme> {
        let tokens = lexer::code(&self.text[start..], self.dialect);
        for token in &tokens {
            match token.kind {
                LexemeKind::Open | LexemeKind::OpenList | LexemeKind::OpenBrace | LexemeKind::LocalLet => {
                    self.open += 1
                }
                LexemeKind::Close | LexemeKind::CloseList | LexemeKind::CloseBrace | LexemeKind::In => self.open -= 1,
                LexemeKind::UnclosedComment => self.comment = Some(start + token.span.start()),
                _ if token.keyword == Some(Keyword::Then) && !self.dialect.then_is_a_name => self.open += 1,
                _ => self.open -= isize::from(&self.text[start..][token.span.range()] == "else"),
            }
        }
        tokens
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_that_is_too_large_to_read_waits_for_no_more() {
        let lacks = |mebibytes| {
            PromptEntry::new(format!("f ({}", " a".repeat(100_000)), Dialect::PLAIN, Memory::mebibytes(mebibytes))
                .is_incomplete()
        };
        assert_eq!([lacks(4), lacks(64)], [false, true]);
    }

    #[test]
    fn a_long_entry_ends_at_its_last_line_and_is_parsed_but_seldom() {
        let shapes = [
            ("f (", " a", ")"),
            ("f (", "g (", &")".repeat(2001)),
            ("1 +", "1 +", "1"),
            ("λx.", "-- a comment", "x"),
            ("let x = a in", "let x = x in", "x"),
            ("t = let", "  x = let y = a in y", "in x"),
            ("if a then b", "else if a then b", "else c"),
            ("if a then b else", "if a then b else", "c"),
            ("{-", "words (", "-}"),
            ("[a", "{- one\ntwo -} , a", "]"),
            ("conf d : omega", "  =b> omega", ";"),
            ("conf d : omega", "conf e : omega\n→ omega", "I"),
        ];
        for (first, middle, last) in shapes {
            let (mut entry, mut parses) = (PromptEntry::new(first.into(), Dialect::PLAIN, Memory::mebibytes(64)), 0);
            for line in [middle; 2000].into_iter().flat_map(str::lines).chain([last]) {
                assert!(entry.is_incomplete(), "{middle}");
                entry.add_line(line);
                parses += usize::from(entry.parsed == entry.text.len() && entry.parsed > SHORT);
            }
            assert!(!entry.is_incomplete() && parses < 40, "{middle}: {parses}");
        }
    }
}
