//! Going on after a syntax error, so that one error hides no other.

use super::error::{SyntaxError, SyntaxErrorKind};
use super::lexeme::LexemeKind;
use super::parser::{Layout, Parser};
use super::sign::StepSign;

/// The piece of a source that one error spoils.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Statement,
    /// A line of a derivation.
    Step,
}

impl Parser<'_> {
    /// Parses one unit. After an error it gives the part that could be read, and skips to the next unit.
    pub fn recovering<T>(&mut self, unit: Unit, parse: impl Fn(&mut Self) -> T) -> (T, Option<SyntaxError>) {
        let start = self.position;
        let mut parsed = self.scoped(&parse);
        let Some(mut error) = self.error.take() else { return (parsed, None) };
        let found = self.position;
        let open = self.open_brackets(start..found);
        let is_stray = matches!(error.found.kind, LexemeKind::Stray | LexemeKind::UnclosedComment);
        let runs_off_its_line = matches!(error.kind, SyntaxErrorKind::Unclosed(_)) && error.found.indent.is_some();
        let end = match open.first() {
            _ if is_stray => self.next_unit(unit, start, found + 1),
            Some(&outermost) if runs_off_its_line => self.next_unit(unit, start, outermost + 1),
            // A derivation may end right after its `:`, with the next statement as the lexeme that was found.
            _ => self.next_unit(unit, start, found.max(start + usize::from(unit == Unit::Statement))),
        };
        // An open bracket has swallowed the units below it, so this one is parsed again without them.
        if end < found
            && let Some(&innermost) = open.iter().rfind(|&&bracket| bracket < end)
        {
            error.kind = SyntaxErrorKind::Unclosed(self.lexemes[innermost].span);
            (self.position, self.horizon) = (start, end);
            parsed = self.scoped(&parse);
            (self.error, self.horizon) = (None, self.lexemes.len());
        }
        self.position = end;
        (parsed, Some(error))
    }

    /// The positions of the brackets that are opened and not closed in `positions`, outermost first.
    fn open_brackets(&self, positions: std::ops::Range<usize>) -> Vec<usize> {
        let mut open = Vec::new();
        for position in positions {
            match self.lexemes[position].kind {
                LexemeKind::Open | LexemeKind::OpenList => open.push(position),
                LexemeKind::Close | LexemeKind::CloseList => drop(open.pop()),
                _ => {}
            }
        }
        open
    }

    /// The first position from `earliest` on at which the unit that began at `start` is plainly over.
    fn next_unit(&mut self, unit: Unit, start: usize, earliest: usize) -> usize {
        let mut open_lets = 0_usize;
        self.position = start;
        loop {
            let next = self.peek();
            let is_boundary = || match next.kind {
                LexemeKind::Semicolon => open_lets == 0,
                _ => self.at_statement() || (unit == Unit::Step && self.at_step()),
            };
            if next.kind == LexemeKind::End || (self.position >= earliest && is_boundary()) {
                return self.position;
            }
            match next.kind {
                LexemeKind::LocalLet => open_lets += 1,
                LexemeKind::In => open_lets = open_lets.saturating_sub(1),
                _ => {}
            }
            self.advance();
        }
    }

    fn at_statement(&self) -> bool {
        let next = self.peek();
        let is_outdented =
            next.indent.is_some_and(|indent| matches!(self.rules.layout, Layout::Deeper(first) if indent <= first));
        match next.kind {
            LexemeKind::Command => true,
            _ if self.rules.dialect.is_elsas => !self.carries_on(),
            LexemeKind::Stray | LexemeKind::UnclosedComment => is_outdented,
            _ => is_outdented && self.at_operand(),
        }
    }

    fn at_step(&self) -> bool {
        self.peek().indent.is_some() && StepSign::at_start_of(self.text_ahead()).is_some()
    }
}
