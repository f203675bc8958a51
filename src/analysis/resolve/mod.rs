//! Syntax to terms: each word finds its binder or its definition.

mod equation;
mod precedence;
mod words;

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use self::precedence::OperatorChain;
use crate::base::limits::MAX_SUBSTITUTED_NODES;
use crate::base::stack_guard;
use crate::settings::Spelling;
use crate::syntax::ast::{Binding, Expr, ExprKind, Substitution};
use crate::syntax::{Operator, Place, Source, Span, is_number, letters};
use crate::term::{Binder, Definition, Effort, Has, Kind, Name, Origin, Scope, Serial, Term};

/// Why well-formed text is no term.
#[derive(Clone, Debug)]
pub enum ResolveError {
    NumeralTooLarge(Place),
    SubstitutionTooLarge(Place),
    /// What looks like a definition has this value in place of a parameter.
    Equation(Place),
    /// This conditional was read before a `:load` defined `then` or `else`.
    ThenIsDefined(Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ambiguity {
    /// A free word whose letters are all bound or defined, as `xx` is in `λx. xx`.
    RunTogether,
    /// A short one that has a bound letter.
    PartlyRunTogether,
    /// A name of the prelude or of a module.
    Bundled,
    /// A word that has been read as letters, or as a subtraction.
    Split,
    /// Read as letters, `N0` is one variable although `N` is defined.
    DigitsAfterName,
    /// Read as letters, it is a defined name although it could be bound variables.
    NameOfLetters,
    /// A list of one quotient, which some books write for a substitution.
    QuotientInBrackets,
    /// The definition could be an equation between terms.
    Equation,
}

/// A term or definition, with what a hint may need to know of it.
pub struct Resolved<T> {
    pub value: T,
    /// The first use of each free variable.
    pub free: Vec<Span>,
    /// The words that may have been meant otherwise.
    pub ambiguities: Vec<(Span, Ambiguity)>,
    /// Whether it uses a bound variable of several letters.
    pub has_long_variable: bool,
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
    resolver.check_parameters(binding)?;
    let mut definition = Definition {
        name: place.source.slice(binding.name).into(),
        term,
        serial: Serial::next(),
        origin,
        place: Some(place.clone()),
        spelling,
        recursive: resolver.recursive.remove(&binding.name),
        is_its_own_numeral: false,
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
    /// Each variable and each binder's name is made once, and shared.
    indices: FxHashMap<u32, Term>,
    names: FxHashMap<&'a str, Name>,
    /// Each word that no local binds, with its term and first use. One that was split into letters has neither.
    outside: IndexMap<&'a str, Option<(Term, Span)>, FxBuildHasher>,
    ambiguities: IndexSet<(Span, Ambiguity), FxBuildHasher>,
    has_long_variable: bool,
    unused: Vec<Span>,
    recursive: FxHashSet<Span>,
    /// What is left for the substitutions in the text.
    effort: Effort,
}

impl<'a> Resolver<'a> {
    fn new(source: &'a Rc<Source>, scope: &'a Scope, spelling: Spelling) -> Self {
        let (locals, indices, names, outside, ambiguities, has_long_variable, unused, recursive) = Default::default();
        Self {
            source,
            scope,
            spelling,
            locals,
            depth: 0,
            indices,
            names,
            effort: Effort::of(4 * u64::from(MAX_SUBSTITUTED_NODES)),
            outside,
            ambiguities,
            has_long_variable,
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
        Resolved {
            value,
            free: free.collect(),
            ambiguities: self.ambiguities.into_iter().collect(),
            has_long_variable: self.has_long_variable,
            unused: self.unused,
            recursive,
        }
    }

    fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    fn expr(&mut self, expr: &Expr) -> Result<Term, ResolveError> {
        stack_guard::guard(|| match &expr.kind {
            ExprKind::Word | ExprKind::Application(_) => self.operators(expr, &[]),
            ExprKind::Operators(first, later) => self.operators(first, later),
            ExprKind::Conditional(_) if self.scope.dialect().then_is_a_name => {
                Err(ResolveError::ThenIsDefined(self.source.place(expr.span)))
            }
            ExprKind::Conditional(parts) => Ok(Term::operation(Operator::If, self.parts_under(0, &parts[..])?)),
            ExprKind::Group(inner) => self.expr(inner),
            ExprKind::Abstraction(binders, body) => self.abstraction(binders, body),
            ExprKind::Substitution(parts) => self.substitution(parts, expr.span),
            ExprKind::List(elements) => {
                if let [Expr { kind: ExprKind::Operators(_, later), .. }] = &elements[..]
                    && let [(Operator::Divide, divisor)] = &later[..]
                    && matches!(divisor.kind, ExprKind::Word)
                    && !is_number(self.text(divisor.span))
                {
                    self.ambiguities.insert((expr.span, Ambiguity::QuotientInBrackets));
                }
                self.list(elements)
            }
            ExprKind::Pair(parts) => self.pair(parts),
            ExprKind::Let(bindings, body) => self.local_let(bindings, body),
        })
    }

    fn operators(&mut self, first: &Expr, later: &[(Operator, Expr)]) -> Result<Term, ResolveError> {
        let mut chain = OperatorChain::default();
        for (operator, operand) in
            [(None, first)].into_iter().chain(later.iter().map(|(sign, next)| (Some(*sign), next)))
        {
            operator.into_iter().for_each(|operator| chain.operator(operator));
            let parts =
                if let ExprKind::Application(parts) = &operand.kind { parts } else { std::slice::from_ref(operand) };
            for part in parts {
                match part.kind {
                    ExprKind::Word => self.hyphenated(part.span, &mut chain)?,
                    _ => chain.operand(self.expr(part)?),
                }
            }
        }
        Ok(chain.finish().expect("the parser makes no empty application or word"))
    }

    fn is_local(&self, word: &str) -> bool {
        self.locals.get(word).is_some_and(|locals| !locals.is_empty())
    }

    fn word(&mut self, span: Span) -> Result<Term, ResolveError> {
        let word = self.text(span);
        match self.locals.get_mut(word).and_then(|locals| locals.last_mut()) {
            Some(Local::Variable { level, used }) => {
                *used = true;
                self.has_long_variable |= letters(word).nth(1).is_some();
                let index = self.depth - 1 - *level;
                return Ok(self.indices.entry(index).or_insert_with(|| Term::bound(index)).clone());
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
            Some(definition) => {
                self.ambiguities.extend(definition.is_bundled().then_some((span, Ambiguity::Bundled)));
                Term::defined(definition)
            }
            None if is_number(word) => Term::numeral(self.number(span)?),
            None => {
                self.ambiguities.extend(self.ambiguity_of_free(word).map(|ambiguity| (span, ambiguity)));
                Term::free(word.into())
            }
        };
        self.outside.insert(word, Some((term.clone(), span)));
        Ok(term)
    }

    fn number(&self, span: Span) -> Result<u64, ResolveError> {
        self.text(span).parse().map_err(|_| ResolveError::NumeralTooLarge(self.source.place(span)))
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
        let name = self.names.entry(self.text(binder)).or_insert_with_key(|&word| word.into()).clone();
        Term::abstraction(Binder { name, joins_next }, body)
    }

    fn abstraction(&mut self, words: &[Span], body: &Expr) -> Result<Term, ResolveError> {
        let binders: Vec<_> = words.iter().flat_map(|&word| self.variables(word, true)).collect();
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
