//! Plain λ-terms with a reader of their own, so that dgoi's output is checked by code that shares nothing with it.

use std::fmt;
use std::rc::Rc;

/// A term with de Bruijn indices, so that `==` is α-equivalence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Plain {
    Bound(usize),
    Free(String),
    Lambda(Rc<Plain>),
    Apply(Rc<Plain>, Rc<Plain>),
}

impl Plain {
    pub fn lambda(body: Self) -> Self {
        Self::Lambda(Rc::new(body))
    }

    pub fn apply(function: Self, argument: Self) -> Self {
        Self::Apply(Rc::new(function), Rc::new(argument))
    }

    /// Reads λ, application, `let … in`, numbers and `--` comments. It panics on anything else.
    pub fn read(text: &str) -> Self {
        let code: String = text.lines().map(|line| format!("{} ", line.split("--").next().unwrap_or(""))).collect();
        let spaced = "\\λ.();=".chars().fold(code, |code, symbol| code.replace(symbol, &format!(" {symbol} ")));
        let mut reader = Reader { words: spaced.split_whitespace().rev().collect(), binders: Vec::new() };
        let term = reader.term();
        assert!(reader.words.is_empty(), "more than one term in {text}");
        term
    }

    fn write(&self, depth: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bound(index) => write!(f, "v{}", depth - 1 - index),
            Self::Free(name) => f.write_str(name),
            Self::Lambda(body) => write!(f, "(\\v{depth}. ").and(body.write(depth + 1, f)).and(f.write_str(")")),
            Self::Apply(function, argument) => f
                .write_str("(")
                .and(function.write(depth, f))
                .and(f.write_str(" "))
                .and(argument.write(depth, f))
                .and(f.write_str(")")),
        }
    }
}

impl fmt::Display for Plain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(0, f)
    }
}

struct Reader<'a> {
    /// Last first.
    words: Vec<&'a str>,
    binders: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> &'a str {
        self.words.pop().expect("the term is cut short")
    }

    fn skip(&mut self, word: &str) -> bool {
        self.words.pop_if(|next| *next == word).is_some()
    }

    fn term(&mut self) -> Plain {
        let mut term = self.operand();
        while self.words.last().is_some_and(|next| !matches!(*next, ")" | ";" | "in")) {
            term = Plain::apply(term, self.operand());
        }
        term
    }

    fn under(&mut self, binder: &'a str, body: impl FnOnce(&mut Self) -> Plain) -> Plain {
        self.binders.push(binder);
        let body = body(self);
        self.binders.pop();
        Plain::lambda(body)
    }

    fn abstraction(&mut self) -> Plain {
        match self.next() {
            "." => self.term(),
            binder => self.under(binder, Self::abstraction),
        }
    }

    fn bindings(&mut self) -> Plain {
        if self.skip("in") {
            return self.term();
        }
        let name = self.next();
        assert!(self.skip("="), "`{name}` has no `=`");
        let value = self.term();
        self.skip(";");
        Plain::apply(self.under(name, Self::bindings), value)
    }

    fn operand(&mut self) -> Plain {
        match self.next() {
            "\\" | "λ" => self.abstraction(),
            "let" => self.bindings(),
            "(" => {
                let term = self.term();
                assert!(self.skip(")"), "a bracket is not closed");
                term
            }
            word => match (self.binders.iter().rev().position(|binder| *binder == word), word.parse::<usize>()) {
                (Some(index), _) => Plain::Bound(index),
                (None, Ok(number)) => Plain::lambda(Plain::lambda(
                    (0..number).fold(Plain::Bound(0), |rest, _| Plain::apply(Plain::Bound(1), rest)),
                )),
                (None, Err(_)) => Plain::Free(word.to_owned()),
            },
        }
    }
}
