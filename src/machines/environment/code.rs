//! A term as the environment machines run it. Each part knows which variables it mentions.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::cost::Stop;
use crate::base::stack_guard;
use crate::print::{CUT_NUMERAL, DisplayKind, DisplayTerm};
use crate::syntax::{Datum, Operator};
use crate::term::{Annotation, Index, Kind, Name, Term, TermId};

/// A numeral is written out an application at a time, as the machine gets there.
#[derive(Clone)]
pub enum Code {
    Node(Rc<CodeNode>),
    /// `λf x. f (… (f x))`
    Numeral(u64),
    /// `λx. f (… (f x))`
    NumeralFunction(u64),
    /// `f (… (f x))`
    NumeralBody(u64),
    /// The `f` of a numeral.
    NumeralSuccessor,
}

pub struct CodeNode {
    term: Term,
    shape: CodeShape,
    /// The loose indices, in order.
    loose: Rc<[u32]>,
    datum: Option<Datum>,
}

#[derive(Clone)]
pub enum CodeShape {
    Variable(Index),
    Abstraction {
        body: Code,
    },
    Application {
        function: Code,
        argument: Code,
    },
    /// `function $! argument`
    ByValue {
        function: Code,
        argument: Code,
    },
    /// `body where x = value`, with `λx. body` as `abstraction`.
    Where {
        abstraction: Code,
        value: Code,
    },
    Operation(Operator, Code, Code),
    If {
        test: Code,
        then: Code,
        otherwise: Code,
    },
    /// A free variable, or an application or operation that a free variable keeps from being reduced.
    Inert,
}

impl Drop for CodeNode {
    fn drop(&mut self) {
        stack_guard::drop_guarded(std::mem::replace(&mut self.shape, CodeShape::Inert));
    }
}

impl Code {
    /// The code of a term whose fixed-point combinator has been chosen.
    pub fn of(term: &Term, memory: usize) -> Result<Self, Stop> {
        Compiler { done: FxHashMap::default(), room: memory }.compile(term)
    }

    /// The closed term `term`, as a value that is never looked into.
    pub fn inert(term: Term) -> Self {
        Self::Node(Rc::new(CodeNode { term, shape: CodeShape::Inert, loose: Rc::new([]), datum: None }))
    }

    #[inline]
    pub fn shape(&self) -> CodeShape {
        match *self {
            Self::Node(ref node) => node.shape.clone(),
            Self::Numeral(count) => CodeShape::Abstraction { body: Self::NumeralFunction(count) },
            Self::NumeralFunction(count) => CodeShape::Abstraction { body: Self::NumeralBody(count) },
            Self::NumeralBody(0) => CodeShape::Variable(Index(0)),
            Self::NumeralBody(count) => {
                CodeShape::Application { function: Self::NumeralSuccessor, argument: Self::NumeralBody(count - 1) }
            }
            Self::NumeralSuccessor => CodeShape::Variable(Index(1)),
        }
    }

    #[inline]
    pub fn is_value(&self) -> bool {
        match self {
            Self::Node(node) => matches!(node.shape, CodeShape::Abstraction { .. } | CodeShape::Inert),
            Self::Numeral(_) | Self::NumeralFunction(_) => true,
            Self::NumeralBody(_) | Self::NumeralSuccessor => false,
        }
    }

    pub fn is_inert(&self) -> bool {
        matches!(self, Self::Node(node) if matches!(node.shape, CodeShape::Inert))
    }

    /// Whether the code is a name, a number or an inert value. Those are closed, and need no environment.
    #[inline]
    pub fn stands_alone(&self) -> bool {
        match self {
            Self::Node(node) => matches!(node.term.kind(), Kind::Defined(_)) || matches!(node.shape, CodeShape::Inert),
            _ => matches!(self, Self::Numeral(_)),
        }
    }

    /// The loose indices, in order.
    #[inline]
    pub fn loose(&self) -> &[u32] {
        match self {
            Self::Node(node) => &node.loose,
            Self::Numeral(_) | Self::NumeralFunction(0) => &[],
            Self::NumeralFunction(_) | Self::NumeralBody(0) => &[0],
            Self::NumeralBody(_) => &[0, 1],
            Self::NumeralSuccessor => &[1],
        }
    }

    /// The number or boolean that the code is written as.
    pub fn datum(&self) -> Option<Datum> {
        match self {
            Self::Node(node) => node.datum,
            Self::Numeral(value) => Some(Datum::Number(*value)),
            _ => None,
        }
    }

    /// The variable of an abstraction.
    pub fn binder(&self) -> Name {
        match self {
            Self::Node(node) => node.term.bare().binder_name().cloned().unwrap_or_else(|| "f".into()),
            Self::Numeral(_) => "f".into(),
            _ => "x".into(),
        }
    }

    /// The code as a term. Only the start of a numeral's body is built if it has more than `most` applications.
    pub fn term(&self, most: u32) -> DisplayTerm {
        match *self {
            Self::Node(ref node) => DisplayTerm::from(&node.term),
            Self::Numeral(value) => Term::numeral(value).into(),
            Self::NumeralFunction(count) => {
                DisplayKind::Abstraction("x".into(), DisplayTerm::numeral_body(count, most)).into()
            }
            Self::NumeralBody(count) => DisplayTerm::numeral_body(count, most),
            Self::NumeralSuccessor => Term::bound(1).into(),
        }
    }

    /// Enough of the code for a line.
    pub fn glance(&self) -> DisplayTerm {
        self.term(CUT_NUMERAL / 100)
    }
}

struct Compiler {
    done: FxHashMap<TermId, Code>,
    /// The bytes that are left.
    room: usize,
}

impl Compiler {
    fn compile(&mut self, term: &Term) -> Result<Code, Stop> {
        if let Some(done) = self.done.get(&term.id()) {
            return Ok(done.clone());
        }
        let code = stack_guard::guard(|| self.node(term))?;
        if term.is_shared() {
            self.done.insert(term.id(), code.clone());
        }
        Ok(code)
    }

    fn node(&mut self, term: &Term) -> Result<Code, Stop> {
        let (shape, loose, datum) = match term.kind() {
            Kind::Numeral(numeral) => return Ok(Code::Numeral(numeral.value)),
            Kind::Bound(index) => (CodeShape::Variable(*index), Rc::from([index.0]), None),
            Kind::Free(_) | Kind::Fixpoint => return Ok(Code::inert(term.clone())),
            Kind::Abstraction(_, body) => {
                let body = self.compile(body)?;
                let loose = body.loose().iter().filter_map(|index| index.checked_sub(1)).collect();
                (CodeShape::Abstraction { body }, loose, if term.is_closed() { term.as_datum() } else { None })
            }
            Kind::Application(function, argument) => {
                let (function, argument) = (self.compile(function)?, self.compile(argument)?);
                let loose = loose_in([&function, &argument]);
                (CodeShape::Application { function, argument }, loose, None)
            }
            Kind::Operation(operator, parts) => {
                let parts = parts.iter().map(|part| self.compile(part)).collect::<Result<Vec<_>, _>>()?;
                let [first, second] = [0, 1].map(|index| parts[index].clone());
                let shape = match parts.get(2) {
                    Some(third) => CodeShape::If { test: first, then: second, otherwise: third.clone() },
                    None => CodeShape::Operation(*operator, first, second),
                };
                (shape, loose_in(&parts), None)
            }
            Kind::Annotated(annotation, application) => {
                let application = self.compile(application)?;
                let shape = match (annotation, application.shape()) {
                    (Annotation::Where, CodeShape::Application { function, argument }) => {
                        CodeShape::Where { abstraction: function, value: argument }
                    }
                    (_, CodeShape::Application { function, argument }) => CodeShape::ByValue { function, argument },
                    (_, shape) => shape,
                };
                (shape, application.loose().into(), None)
            }
            Kind::Defined(definition) => {
                let code = self.compile(&definition.term)?;
                (code.shape(), Rc::from([]), code.datum())
            }
            Kind::Collection(inner) => {
                let code = self.compile(inner)?;
                (code.shape(), code.loose().into(), code.datum())
            }
        };
        let bytes = size_of::<CodeNode>() + size_of_val::<[u32]>(&loose);
        self.room = self.room.checked_sub(bytes).ok_or(Stop::Memory)?;
        Ok(Code::Node(Rc::new(CodeNode { term: term.clone(), shape, loose, datum })))
    }
}

fn loose_in<'a>(parts: impl IntoIterator<Item = &'a Code>) -> Rc<[u32]> {
    let mut loose: Vec<_> = parts.into_iter().flat_map(Code::loose).copied().collect();
    loose.sort();
    loose.dedup();
    loose.into()
}
