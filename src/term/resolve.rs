//! Syntax to terms: each word finds its binder or its definition.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::facts::Has;
use super::node::Binder;
use super::substitute::{Effort, MAX_SUBSTITUTED_NODES};
use super::{Definition, Kind, Name, Origin, Scope, Serial, Term};
use crate::settings::Spelling;
use crate::stack;
use crate::syntax::ast::{Binding, Expr, ExprKind, Substitution};
use crate::syntax::lexer::{is_number, letters};
use crate::syntax::{MAX_NUMERAL, Place, Source, Span};

/// Why well-formed text is no term.
#[derive(Clone, Debug)]
pub enum ResolveError {
    NumeralTooLarge(Place),
    SubstitutionTooLarge(Place),
}

/// A term or definition, with what a hint may need to know of it.
pub struct Resolved<T> {
    pub value: T,
    /// The first use of each free variable.
    pub free: Vec<Span>,
    /// Those of them that spell bound variables, as `xx` does in `λx. xx`.
    pub run_together: Vec<Span>,
    /// The binders whose variables are never used.
    pub unused: Vec<Span>,
    /// The names of the local bindings that turned out recursive.
    pub recursive: Vec<Span>,
}

/// The term of `expr`. A `parameter` becomes its one loose index.
pub fn resolve(
    expr: &Expr,
    parameter: Option<Span>,
    source: &Rc<Source>,
    scope: &Scope,
    spelling: Spelling,
) -> Result<Resolved<Term>, ResolveError> {
    let mut resolver = Resolver::new(source, scope, spelling);
    parameter.into_iter().for_each(|parameter| resolver.bind(parameter));
    let term = resolver.settled(|resolver| resolver.expr(expr))?;
    Ok(resolver.finish(term))
}

pub fn resolve_definition(
    binding: &Binding,
    place: &Place,
    origin: Origin,
    scope: &Scope,
    spelling: Spelling,
) -> Result<Resolved<Rc<Definition>>, ResolveError> {
    let mut resolver = Resolver::new(&place.source, scope, spelling);
    let term = resolver.settled(|resolver| resolver.binding(binding))?;
    let mut definition = Definition {
        name: place.source.slice(binding.name).into(),
        term,
        serial: Serial::next(),
        origin,
        place: Some(place.clone()),
        spelling,
        recursive: resolver.recursive.remove(&binding.name),
        uses: Vec::new(),
        undefined: Vec::new(),
        repeats: None,
    };
    for (word, meaning) in &resolver.outside {
        match meaning.as_ref().map(|(term, _)| term.kind()) {
            Some(Kind::Defined(used)) => definition.uses.push(Rc::clone(used)),
            _ => definition.undefined.push((*word).into()),
        }
    }
    let repeated = scope.get(&definition.name).filter(|earlier| definition.says_the_same_as(earlier));
    definition.repeats = repeated.map(|earlier| Rc::clone(earlier.repeats.as_ref().unwrap_or(earlier)));
    Ok(resolver.finish(Rc::new(definition)))
}

enum Local {
    Variable {
        level: u32,
        used: bool,
    },
    /// The binding whose body is being read. To mention it makes it recursive.
    Pending(Span),
}

struct Resolver<'a> {
    source: &'a Rc<Source>,
    scope: &'a Scope,
    spelling: Spelling,
    locals: FxHashMap<&'a str, Vec<Local>>,
    depth: u32,
    /// Each word that no local binds, with its term and first use. One that was split into letters has neither.
    outside: IndexMap<&'a str, Option<(Term, Span)>, FxBuildHasher>,
    run_together: Vec<Span>,
    unused: Vec<Span>,
    recursive: FxHashSet<Span>,
    /// What is left for the substitutions in the text.
    effort: Effort,
}

impl<'a> Resolver<'a> {
    fn new(source: &'a Rc<Source>, scope: &'a Scope, spelling: Spelling) -> Self {
        let (locals, outside, run_together, unused, recursive) = Default::default();
        Self {
            source,
            scope,
            spelling,
            locals,
            depth: 0,
            effort: Effort::of(4 * u64::from(MAX_SUBSTITUTED_NODES)),
            outside,
            run_together,
            unused,
            recursive,
        }
    }

    /// A recursive binding has one binder more, which only shows once it has been read. So then it is read again.
    fn settled(&mut self, read: impl Fn(&mut Self) -> Result<Term, ResolveError>) -> Result<Term, ResolveError> {
        let term = read(self)?;
        if self.recursive.is_empty() {
            return Ok(term);
        }
        self.unused.clear();
        read(self)
    }

    fn finish<T>(self, value: T) -> Resolved<T> {
        let free = self.outside.into_values().flatten().filter(|(term, _)| term.has(Has::FREE)).map(|(_, span)| span);
        let mut recursive: Vec<_> = self.recursive.into_iter().collect();
        recursive.sort_by_key(|span| span.start());
        Resolved { value, free: free.collect(), run_together: self.run_together, unused: self.unused, recursive }
    }

    fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    fn expr(&mut self, expr: &Expr) -> Result<Term, ResolveError> {
        stack::guard(|| match &expr.kind {
            ExprKind::Word => self.application(std::slice::from_ref(expr)),
            ExprKind::Group(inner) => self.expr(inner),
            ExprKind::Application(parts) => self.application(parts),
            ExprKind::Abstraction(binders, body) => self.abstraction(binders, body),
            ExprKind::Substitution(parts) => self.substitution(parts, expr.span),
            ExprKind::List(elements) => self.list(elements),
            ExprKind::Pair(parts) => self.pair(parts),
            ExprKind::Let(bindings, body) => self.local_let(bindings, body),
        })
    }

    fn application(&mut self, parts: &[Expr]) -> Result<Term, ResolveError> {
        let mut whole = None;
        let mut apply = |next| whole = Some(whole.take().into_iter().fold(next, |a, f| Term::application(f, a)));
        for part in parts {
            match part.kind {
                ExprKind::Word => {
                    for variable in self.variables(part.span) {
                        apply(self.word(variable)?);
                    }
                }
                _ => apply(self.expr(part)?),
            }
        }
        Ok(whole.expect("the parser makes no empty application or word"))
    }

    /// The variables that a word stands for: itself, or its letters.
    fn variables(&mut self, span: Span) -> Vec<Span> {
        let word = self.text(span);
        if self.spelling == Spelling::Words || self.scope.lookup(word).is_some() || self.is_local(word) {
            return vec![span];
        }
        if letters(word).count() > 1 {
            self.outside.entry(word).or_default();
        }
        let mut end = span.start();
        let spans = letters(word).map(|letter| {
            end += letter.len();
            Span::new(end - letter.len()..end)
        });
        spans.collect()
    }

    fn is_local(&self, word: &str) -> bool {
        self.locals.get(word).is_some_and(|locals| !locals.is_empty())
    }

    fn word(&mut self, span: Span) -> Result<Term, ResolveError> {
        let word = self.text(span);
        match self.locals.get_mut(word).and_then(|locals| locals.last_mut()) {
            Some(Local::Variable { level, used }) => {
                *used = true;
                return Ok(Term::bound(self.depth - 1 - *level));
            }
            Some(Local::Pending(binding)) => {
                self.recursive.insert(*binding);
                // This reading is thrown away, so any term will do.
                return Ok(Term::free(word.into()));
            }
            None => {}
        }
        if let Some(Some((term, _))) = self.outside.get(word) {
            return Ok(term.clone());
        }
        let term = match self.scope.lookup(word) {
            Some(definition) => Term::defined(definition),
            None if is_number(word) => Term::numeral(self.number(span)?),
            None => {
                self.run_together.extend(Some(span).filter(|_| letters(word).all(|letter| self.is_local(letter))));
                Term::free(word.into())
            }
        };
        self.outside.insert(word, Some((term.clone(), span)));
        Ok(term)
    }

    fn number(&self, span: Span) -> Result<u32, ResolveError> {
        let number = self.text(span).parse().ok().filter(|&value| value <= MAX_NUMERAL);
        number.ok_or_else(|| ResolveError::NumeralTooLarge(self.source.place(span)))
    }

    fn bind(&mut self, binder: Span) {
        self.locals.entry(self.text(binder)).or_default().push(Local::Variable { level: self.depth, used: false });
        self.depth += 1;
    }

    /// Ends the innermost binder's scope, and puts it round `body`.
    fn unbind(&mut self, binder: Span, joins_next: bool, body: Term) -> Term {
        self.depth -= 1;
        if let Some(Local::Variable { used: false, .. }) = self.locals.entry(self.text(binder)).or_default().pop() {
            self.unused.push(binder);
        }
        Term::abstraction(Binder { name: self.text(binder).into(), joins_next }, body)
    }

    fn abstraction(&mut self, words: &[Span], body: &Expr) -> Result<Term, ResolveError> {
        let binders: Vec<_> = words.iter().flat_map(|&word| self.variables(word)).collect();
        binders.iter().for_each(|&binder| self.bind(binder));
        let body = self.expr(body)?;
        Ok(binders.iter().rev().enumerate().fold(body, |body, (later, &binder)| self.unbind(binder, later > 0, body)))
    }

    fn binding(&mut self, binding: &Binding) -> Result<Term, ResolveError> {
        if self.recursive.contains(&binding.name) {
            self.bind(binding.name);
            let body = self.abstraction(&binding.parameters, &binding.body)?;
            return Ok(Term::application(Kind::Fixpoint.into(), self.unbind(binding.name, false, body)));
        }
        let name = self.text(binding.name);
        let same_name = self.locals.entry(name).or_default();
        let may_recurse = binding.declared_recursive || !matches!(same_name.last(), Some(Local::Variable { .. }));
        if !may_recurse {
            return self.abstraction(&binding.parameters, &binding.body);
        }
        same_name.push(Local::Pending(binding.name));
        let term = self.abstraction(&binding.parameters, &binding.body);
        self.locals.entry(name).or_default().pop();
        term
    }

    fn local_let(&mut self, bindings: &[Binding], body: &Expr) -> Result<Term, ResolveError> {
        let mut values = Vec::new();
        for binding in bindings {
            values.push((binding.name, self.binding(binding)?));
            self.bind(binding.name);
        }
        let body = self.expr(body)?;
        Ok(values
            .into_iter()
            .rfold(body, |body, (name, value)| Term::application(self.unbind(name, false, body), value)))
    }

    /// `t[x := u]` is what `(λx. t) u` reduces to.
    fn substitution(
        &mut self,
        Substitution { body, variable, value }: &Substitution,
        span: Span,
    ) -> Result<Term, ResolveError> {
        let name = self.text(*variable);
        let is_free = !self.is_local(name);
        self.bind(*variable);
        let body = self.expr(body)?;
        self.depth -= 1;
        self.locals.entry(name).or_default().pop();
        let value = self.expr(value)?;
        let body = if is_free { body.bind_free(&name.into(), 0, &mut self.effort) } else { Ok(body) };
        let result = body.and_then(|body| body.substitute(&value, &mut self.effort));
        result.map_err(|_| ResolveError::SubstitutionTooLarge(self.source.place(span)))
    }

    /// The parts of a collection lie under its binders, which no word can name.
    fn parts_under(&mut self, binders: u32, parts: &[Expr]) -> Result<Vec<Term>, ResolveError> {
        self.depth += binders;
        let parts = parts.iter().map(|part| self.expr(part)).collect();
        self.depth -= binders;
        parts
    }

    fn list(&mut self, elements: &[Expr]) -> Result<Term, ResolveError> {
        let cons = Term::bound(1);
        let cell = |rest, element| Term::application(Term::application(cons.clone(), element), rest);
        let body = self.parts_under(2, elements)?.into_iter().rfold(Term::bound(0), cell);
        Ok(Kind::Collection(Term::abstractions(["c", "n"].map(Name::from), body)).into())
    }

    fn pair(&mut self, parts: &[Expr; 2]) -> Result<Term, ResolveError> {
        let body = self.parts_under(1, parts)?.into_iter().fold(Term::bound(0), Term::application);
        Ok(Kind::Collection(Term::abstraction("p".into(), body)).into())
    }
}
