//! The walk over a term's syntax, which finds each word's binder or definition.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::precedence::OperatorChain;
use super::resolved::{Ambiguity, ResolveError, Resolved};
use crate::analysis::references::{References, Referent};
use crate::base::limits::MAX_SUBSTITUTED_NODES;
use crate::base::stack_guard;
use crate::settings::Spelling;
use crate::syntax::ast::{Binding, Expr, ExprKind};
use crate::syntax::{Operator, Place, Source, Span, is_number, letters, upright};
use crate::term::{Annotation, Binder, Definition, Effort, Has, Kind, Name, Origin, Recursion, Scope, Term};

enum Local {
    Variable {
        binder: Span,
        level: u32,
        used: bool,
    },
    /// The binding whose body is being read. To mention it makes it recursive.
    Pending(Span),
}

pub struct Resolver<'a> {
    pub(super) source: &'a Rc<Source>,
    pub(super) scope: &'a Scope,
    pub(super) spelling: Spelling,
    locals: FxHashMap<&'a str, Vec<Local>>,
    /// The binders that are written in mathematical letters, as a PDF has them, by their ordinary spellings.
    slanted: FxHashMap<String, &'a str>,
    depth: u32,
    /// Each variable and each binder's name is made once, and shared.
    indices: FxHashMap<u32, Term>,
    names: FxHashMap<&'a str, Name>,
    /// Each word that no local binds, with its term and first use. One that was split into letters has neither.
    pub(super) outside: IndexMap<&'a str, Option<(Term, Span)>, FxBuildHasher>,
    pub(super) ambiguities: IndexSet<(Span, Ambiguity), FxBuildHasher>,
    has_long_variable: bool,
    pub(super) unused: Vec<Span>,
    recursive: FxHashSet<Span>,
    /// What is left for the substitutions in the text.
    pub(super) effort: Effort,
    references: Option<&'a mut References>,
}

impl<'a> Resolver<'a> {
    pub fn new(source: &'a Rc<Source>, scope: &'a Scope, spelling: Spelling) -> Self {
        Self {
            source,
            scope,
            spelling,
            locals: FxHashMap::default(),
            slanted: FxHashMap::default(),
            depth: 0,
            indices: FxHashMap::default(),
            names: FxHashMap::default(),
            outside: IndexMap::default(),
            ambiguities: IndexSet::default(),
            has_long_variable: false,
            unused: Vec::new(),
            recursive: FxHashSet::default(),
            effort: Effort::of(4 * u64::from(MAX_SUBSTITUTED_NODES)),
            references: None,
        }
    }

    /// Makes it record what each word means, in `references` if they are wanted.
    pub fn recording(self, references: Option<&'a mut References>) -> Self {
        Self { references, ..self }
    }

    /// The term of `expr`. A `parameter` becomes its one loose index.
    pub fn term(mut self, expr: &Expr, parameter: Option<Span>) -> Result<Resolved<Term>, ResolveError> {
        if let Some(parameter) = parameter {
            self.bind(parameter, expr.span);
        }
        let term = self.settled(|resolver| resolver.expr(expr))?;
        Ok(self.finish(term))
    }

    /// The definition that `binding` makes, in the statement at `place`.
    pub fn definition(
        mut self,
        binding: &Binding,
        place: &Place,
        origin: Origin,
    ) -> Result<Resolved<Definition>, ResolveError> {
        let term = self.settled(|resolver| resolver.binding(binding))?;
        self.check_parameters(binding)?;
        let mut definition = Definition::unwritten(self.text(binding.name), term, origin);
        definition.place = Some(place.clone());
        definition.name_span = Some(binding.name);
        definition.spelling = self.spelling;
        if self.recursive.remove(&binding.name) {
            definition.recursion = Recursion::ByCombinator;
        }
        for (word, meaning) in &self.outside {
            match meaning.as_ref().map(|(term, _)| term.kind()) {
                Some(Kind::Defined(used)) => definition.uses.push(Rc::clone(used)),
                _ => definition.undefined.push((*word).into()),
            }
        }
        let repeated = self.scope.get(&definition.name).filter(|earlier| definition.says_the_same_as(earlier));
        definition.repeats = repeated.map(|earlier| Rc::clone(earlier.repeats.as_ref().unwrap_or(earlier)));
        Ok(self.finish(definition))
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

    pub(super) fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Result<Term, ResolveError> {
        stack_guard::guard(|| match &expr.kind {
            ExprKind::Word | ExprKind::Application(_) => self.operators(expr, &[]),
            ExprKind::Operators(first, later) => self.operators(first, later),
            ExprKind::Conditional(_) if self.scope.defines_then_or_else() => {
                Err(ResolveError::ThenIsDefined(self.source.place(expr.span)))
            }
            ExprKind::Conditional(parts) => Ok(Term::operation(Operator::If, self.parts_under(0, &parts[..])?)),
            ExprKind::Group(inner) | ExprKind::Unreadable(Some(inner)) => self.expr(inner),
            // The statement has an error and never runs, so any term will do.
            ExprKind::Unreadable(None) => Ok(Term::numeral(0)),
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
            ExprKind::Where(body, bindings) => self.where_clause(body, bindings, expr.span),
            ExprKind::ByValue(parts) => {
                Ok(Term::application(self.expr(&parts[0])?, self.expr(&parts[1])?).annotated(Some(Annotation::ByValue)))
            }
        })
    }

    fn operators(&mut self, first: &Expr, later: &[(Operator, Expr)]) -> Result<Term, ResolveError> {
        let mut chain = OperatorChain::default();
        let whole = first.span.to(later.last().map_or(first, |(_, last)| last).span);
        for (operator, operand) in
            [(None, first)].into_iter().chain(later.iter().map(|(sign, next)| (Some(*sign), next)))
        {
            if let Some(operator) = operator {
                chain.operator(operator);
            }
            let parts =
                if let ExprKind::Application(parts) = &operand.kind { parts } else { std::slice::from_ref(operand) };
            for part in parts {
                self.check_reach(part, whole);
                match part.kind {
                    ExprKind::Word => self.hyphenated(part.span, &mut chain)?,
                    _ => chain.operand(self.expr(part)?),
                }
            }
        }
        Ok(chain.finish().expect("the parser makes no empty application or word"))
    }

    pub(super) fn is_local(&self, word: &str) -> bool {
        self.locals.get(word).is_some_and(|locals| !locals.is_empty())
    }

    pub(super) fn word(&mut self, span: Span) -> Result<Term, ResolveError> {
        let word = self.known_spelling(self.text(span));
        match self.locals.get_mut(word).and_then(|locals| locals.last_mut()) {
            Some(Local::Variable { binder, level, used }) => {
                *used = true;
                if let Some(references) = &mut self.references {
                    references.add(span, Referent::Binder(*binder));
                }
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
        let term = match self.outside.get(word) {
            Some(Some((term, _))) => term.clone(),
            _ => self.first_use(word, span)?,
        };
        if let Some(references) = &mut self.references {
            references.add(span, Referent::of(&term));
        }
        Ok(term)
    }

    /// `word`, or else the bound or defined name that differs from it only as `𝑥` does from `x`.
    fn known_spelling(&self, word: &'a str) -> &'a str {
        if (word.is_ascii() && self.slanted.is_empty()) || self.is_known(word) {
            return word;
        }
        let plain = upright(word).unwrap_or_else(|| word.to_owned());
        let bound =
            self.locals.get_key_value(&*plain).map(|(name, _)| name).into_iter().chain(self.slanted.get(&plain));
        let defined = self.scope.get(&plain).map(|definition| &*definition.name);
        bound.copied().find(|name| self.is_local(name)).or(defined).unwrap_or(word)
    }

    /// The term of a word that no λ or `let` binds.
    fn first_use(&mut self, word: &'a str, span: Span) -> Result<Term, ResolveError> {
        let term = match self.scope.lookup(word) {
            Some(definition) => {
                if definition.is_bundled() {
                    self.ambiguities.insert((span, Ambiguity::Bundled));
                }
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

    /// Opens the scope of `binder`, which is the text at `scope`.
    pub(super) fn bind(&mut self, binder: Span, scope: Span) {
        if let Some(references) = &mut self.references {
            references.add_binder(binder, scope);
        }
        if let Some(upright) = upright(self.text(binder)) {
            self.slanted.insert(upright, self.text(binder));
        }
        self.locals.entry(self.text(binder)).or_default().push(Local::Variable {
            binder,
            level: self.depth,
            used: false,
        });
        self.depth += 1;
    }

    /// Ends the innermost binder's scope, and says whether its variable was used.
    pub(super) fn release(&mut self, binder: Span) -> bool {
        self.depth -= 1;
        !matches!(self.locals.entry(self.text(binder)).or_default().pop(), Some(Local::Variable { used: false, .. }))
    }

    /// Ends the innermost binder's scope, and puts the binder round `body`.
    fn unbind(&mut self, binder: Span, joins_next: bool, body: Term) -> Term {
        if !self.release(binder) {
            self.unused.push(binder);
        }
        let name = self.names.entry(self.text(binder)).or_insert_with_key(|&word| word.into()).clone();
        Term::abstraction(Binder { name, joins_next }, body)
    }

    /// Refuses a name that stands twice among `binders`.
    pub(super) fn check_distinct(&self, binders: &[Span]) -> Result<(), ResolveError> {
        let mut seen = FxHashMap::default();
        match binders.iter().find_map(|&again| Some((seen.insert(self.text(again), again)?, again))) {
            Some((first, again)) => {
                Err(ResolveError::BoundTwice { first: self.source.place(first), again: self.source.place(again) })
            }
            None => Ok(()),
        }
    }

    pub(super) fn abstraction(&mut self, words: &[Span], body: &Expr) -> Result<Term, ResolveError> {
        let binders: Vec<_> = words.iter().flat_map(|&word| self.variables(word, true)).collect();
        binders.iter().for_each(|&binder| self.bind(binder, body.span));
        let body = self.expr(body)?;
        Ok(binders.iter().rev().enumerate().fold(body, |body, (later, &binder)| self.unbind(binder, later > 0, body)))
    }

    fn binding(&mut self, binding: &Binding) -> Result<Term, ResolveError> {
        if self.recursive.contains(&binding.name) {
            self.bind(binding.name, binding.body.span);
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
            self.bind(binding.name, binding.body.span.to(body.span));
        }
        let body = self.expr(body)?;
        Ok(values
            .into_iter()
            .rfold(body, |body, (name, value)| Term::application(self.unbind(name, false, body), value)))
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
