//! The grammar of `where`.
//!
//! ```text
//! whole = term ("where" binding ((";" | "," | INDENTED LINE) binding)*)?
//! ```
//!
//! `where` is a keyword only between a term and a binding. Anywhere else it is a name.

use super::ast::{Binding, Expr, ExprKind};
use super::lexeme::LexemeKind;
use super::parser::{Layout, Level, Parser};
use super::sign::looks_like_elsas;
use super::source::Span;
use crate::base::stack_guard;

impl Parser<'_> {
    /// A term, with any bindings that follow it.
    pub fn whole_term(&mut self) -> Expr {
        let term = self.term();
        if !self.at_where() {
            return term;
        }
        self.advance();
        let mut bindings = vec![self.binding(Self::term)];
        loop {
            let is_parted = matches!(self.peek().kind, LexemeKind::Semicolon | LexemeKind::Comma);
            if !(is_parted || self.peek().indent.is_some()) || !self.is_binding_at(is_parted.into()) {
                return self.attach(term, bindings);
            }
            self.position += usize::from(is_parted);
            bindings.push(self.binding(Self::term));
        }
    }

    pub fn at_where(&self) -> bool {
        self.peek_text() == "where" && !self.rules.dialect.is_elsas && self.is_in_statement(0) && self.is_binding_at(1)
    }

    /// Whether the words that come next are `f x where x = …`, which could also be read as a definition of `f`.
    /// They are a term if the line binds one of the words before its `where`.
    pub fn at_term_with_bindings(&self) -> bool {
        let line = (0..).map(|distance| (distance, self.ahead(distance)));
        let line = line
            .take_while(|(distance, next)| next.kind != LexemeKind::End && (*distance == 0 || next.indent.is_none()));
        let mut words = line.clone().take_while(|(_, next)| next.kind == LexemeKind::Word);
        let Some(keyword) = words.position(|(_, word)| self.slice(word.span) == "where") else { return false };
        let line: Vec<_> = line.map(|(_, next)| self.slice(next.span)).collect();
        // With single letters for variables, `xx` is `x x`.
        let is_mentioned = |name: &str| line[..keyword].iter().any(|word| word.trim_start_matches(name).is_empty());
        line[keyword..].windows(2).any(|pair| matches!(pair[0], "where" | ";" | ",") && is_mentioned(pair[1]))
    }

    /// Whether the lexeme at this distance is on a line that the current statement may go on to.
    fn is_in_statement(&self, distance: usize) -> bool {
        !matches!((self.ahead(distance).indent, self.rules.layout), (Some(indent), Layout::Deeper(first)) if indent <= first)
    }

    /// Whether some names and an `=` stand at this distance, on one line of the current statement.
    fn is_binding_at(&self, distance: usize) -> bool {
        let is_name =
            |at: usize| self.ahead(at).kind == LexemeKind::Word && (at == distance || self.ahead(at).indent.is_none());
        let names = (distance..).take_while(|&at| is_name(at)).count();
        let equals = self.ahead(distance + names);
        let is_sign = self.rules.level == Level::Derivation && looks_like_elsas(&self.text[equals.span.start()..]);
        names > 0
            && self.is_in_statement(distance)
            && equals.kind == LexemeKind::Equals
            && equals.indent.is_none()
            && !is_sign
    }

    /// The bindings cover the whole term. But if they mention the variable of a λ that opens it, they go under that λ.
    fn attach(&self, mut term: Expr, bindings: Vec<Binding>) -> Expr {
        let start = term.span;
        if self.is_needed_by(&term, &bindings)
            && let ExprKind::Abstraction(binders, body) = &mut term.kind
        {
            let inner = std::mem::replace(&mut **body, Expr { span: start, kind: ExprKind::Word });
            let body = stack_guard::guard(|| self.attach(inner, bindings));
            return self.finish(start, ExprKind::Abstraction(std::mem::take(binders), Box::new(body)));
        }
        self.finish(start, ExprKind::Where(Box::new(term), bindings.into()))
    }

    fn is_needed_by(&self, mut term: &Expr, bindings: &[Binding]) -> bool {
        while let ExprKind::Abstraction(binders, body) = &term.kind {
            if binders.iter().any(|&binder| self.bindings_mention(bindings, self.slice(binder))) {
                return true;
            }
            term = body;
        }
        false
    }

    fn bindings_mention(&self, bindings: &[Binding], word: &str) -> bool {
        let mentions = |binding: &Binding| !self.binds(&binding.parameters, word) && self.mentions(&binding.body, word);
        bindings.iter().all(|binding| self.slice(binding.name) != word) && bindings.iter().any(mentions)
    }

    fn binds(&self, binders: &[Span], word: &str) -> bool {
        binders.iter().any(|&binder| self.slice(binder) == word)
    }

    /// Whether `word` is free in `expr`.
    fn mentions(&self, expr: &Expr, word: &str) -> bool {
        let any = |parts: &[Expr]| parts.iter().any(|part| self.mentions(part, word));
        stack_guard::guard(|| match &expr.kind {
            ExprKind::Word => {
                self.slice(expr.span) == word || self.slice(expr.span).split('-').any(|part| part == word)
            }
            ExprKind::Group(inner) => self.mentions(inner, word),
            ExprKind::Abstraction(binders, body) => !self.binds(binders, word) && self.mentions(body, word),
            ExprKind::Application(parts) | ExprKind::List(parts) => any(parts),
            ExprKind::Conditional(parts) => any(&parts[..]),
            ExprKind::Pair(parts) | ExprKind::ByValue(parts) => any(&parts[..]),
            ExprKind::Operators(first, later) => {
                self.mentions(first, word) || later.iter().any(|(_, next)| self.mentions(next, word))
            }
            ExprKind::Let(bindings, body) | ExprKind::Where(body, bindings) => {
                let is_bound = bindings.iter().any(|binding| self.slice(binding.name) == word);
                self.bindings_mention(bindings, word) || (!is_bound && self.mentions(body, word))
            }
            ExprKind::Substitution(substitution) => {
                self.mentions(&substitution.body, word)
                    || substitution.replacements.iter().any(|each| self.mentions(&each.value, word))
            }
            ExprKind::Unreadable(_) => false,
        })
    }
}
