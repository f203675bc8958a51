//! A state as trees to draw: one for the term, and one above the C-node of each binding.

use rustc_hash::FxHashMap;

use crate::base::stack_guard;
use crate::machines::dgoim::Application;
use crate::print::{DisplayKind, DisplayTerm, Mark, State};
use crate::syntax::Operator;
use crate::term::{Annotation, Binder, Index, Name};

/// Identifies a vertex from one frame to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identity(pub u32);

/// An index into [`Forest::vertices`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VertexId(pub usize);

/// The C-node that a variable leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum VariableSource {
    Lambda(VertexId),
    /// A binding, by its index in [`Forest::bindings`].
    Binding(usize),
}

#[derive(Clone, Debug)]
pub enum Shape {
    Variable(VariableSource),
    /// A free variable, or one whose λ the token has gone under.
    Inert(Name),
    /// An abbreviation that has not been opened.
    Folded(String),
    Lambda {
        variable: Name,
        body: VertexId,
        boxing: Boxing,
        uses: u32,
    },
    Application {
        function: VertexId,
        argument: VertexId,
        has_dereliction: bool,
        /// The kind of node, which is the strategy's unless this is a `$!`.
        kind: Application,
    },
    Operation(Operator, Vec<VertexId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boxing {
    Boxed,
    Opened,
    /// The token has gone under the λ, whose variable is now inert.
    Entered,
}

#[derive(Clone, Debug)]
pub struct Vertex {
    pub shape: Shape,
    pub identity: Identity,
    /// The vertex that the last transition copied to make this one.
    pub copy_of: Option<Identity>,
}

#[derive(Clone, Debug)]
pub struct BindingTree {
    pub name: Name,
    /// The identity of the λ that bound the variable.
    pub identity: Identity,
    pub value: VertexId,
}

#[derive(Clone, Debug)]
pub struct Forest {
    pub vertices: Vec<Vertex>,
    pub root: VertexId,
    /// The bindings, each after all the bindings that use it.
    pub bindings: Vec<BindingTree>,
    /// The vertex that the token stands below.
    pub focus: VertexId,
}

impl std::ops::Index<VertexId> for Forest {
    type Output = Vertex;

    fn index(&self, id: VertexId) -> &Vertex {
        &self.vertices[id.0]
    }
}

impl Forest {
    /// The forest of `state`, or `None` if it would have more than `most_vertices` vertices.
    pub fn of(state: &State, application: Application, most_vertices: u32) -> Option<Self> {
        let bindings = state.bindings.iter().enumerate().map(|(index, (name, _))| (name, index)).collect();
        let mut builder = Builder {
            vertices: Vec::new(),
            bindings,
            lambdas: Vec::new(),
            focus: VertexId(0),
            application,
            most_vertices,
        };
        let root = builder.vertex(&state.term)?;
        let values: Vec<_> = state.bindings.iter().map(|(_, value)| builder.vertex(value)).collect::<Option<_>>()?;
        let identities = (builder.vertices.len() as u32..).map(Identity);
        let bindings = state.bindings.iter().zip(identities).zip(values);
        let bindings = bindings
            .map(|(((name, _), identity), value)| BindingTree { name: name.clone(), identity, value })
            .collect();
        Some(Self { vertices: builder.vertices, root, bindings, focus: builder.focus })
    }

    pub fn children(&self, id: VertexId) -> Vec<VertexId> {
        match self[id].shape {
            Shape::Lambda { body, .. } => vec![body],
            Shape::Application { function, argument, .. } => vec![function, argument],
            Shape::Operation(_, ref parts) => parts.clone(),
            _ => Vec::new(),
        }
    }

    pub fn variable_name(&self, binder: VariableSource) -> &str {
        match binder {
            VariableSource::Binding(index) => &self.bindings[index].name,
            VariableSource::Lambda(lambda) => match &self[lambda].shape {
                Shape::Lambda { variable, .. } => variable,
                _ => unreachable!("only a λ binds"),
            },
        }
    }
}

struct Builder<'a> {
    vertices: Vec<Vertex>,
    bindings: FxHashMap<&'a Name, usize>,
    /// The λs round the current subterm, each with the uses of its variable so far.
    lambdas: Vec<(VertexId, u32)>,
    focus: VertexId,
    application: Application,
    most_vertices: u32,
}

fn has_mark(term: &DisplayTerm, wanted: Mark) -> bool {
    std::iter::successors(Some(term.clone()), |term| {
        if let DisplayKind::Marked(_, inner) = term.form() { Some(inner) } else { None }
    })
    .any(|term| matches!(term.form(), DisplayKind::Marked(mark, _) if mark == wanted))
}

impl Builder<'_> {
    fn vertex(&mut self, marked: &DisplayTerm) -> Option<VertexId> {
        let id = VertexId(self.vertices.len());
        if id.0 >= self.most_vertices as usize {
            return None;
        }
        self.vertices.push(Vertex {
            shape: Shape::Folded(String::new()),
            identity: Identity(id.0 as u32),
            copy_of: None,
        });
        if has_mark(marked, Mark::Focus) {
            self.focus = id;
        }
        let opened = has_mark(marked, Mark::Opened);
        let term = match (marked.unmarked().form(), marked.bare().form()) {
            (_, DisplayKind::Numeral(numeral)) if opened => {
                if numeral.value >= self.most_vertices.into() {
                    return None;
                }
                numeral.written_out().into()
            }
            (_, DisplayKind::Fixpoint) if opened => self.application.combinator().term().into(),
            (DisplayKind::Collection(inner), _) => inner,
            _ if opened => marked.bare(),
            _ => marked.unmarked(),
        };
        self.vertices[id.0].shape =
            stack_guard::guard(|| self.shape(id, &term, opened, has_mark(marked, Mark::Inert)))?;
        Some(id)
    }

    fn shape(&mut self, id: VertexId, term: &DisplayTerm, opened: bool, inert: bool) -> Option<Shape> {
        Some(match term.form() {
            DisplayKind::Bound(Index(index)) => {
                let (lambda, uses) = self.lambdas.iter_mut().rev().nth(index as usize)?;
                *uses += 1;
                Shape::Variable(VariableSource::Lambda(*lambda))
            }
            DisplayKind::Free(name) if let Some(&index) = self.bindings.get(&name) => {
                Shape::Variable(VariableSource::Binding(index))
            }
            DisplayKind::Free(name) | DisplayKind::Atom(_, name) => Shape::Inert(name),
            DisplayKind::Abstraction(Binder { name: variable, .. }, body) => {
                self.lambdas.push((id, 0));
                let (body, (_, uses)) = (self.vertex(&body)?, self.lambdas.pop()?);
                Shape::Lambda { variable, body, boxing: if opened { Boxing::Opened } else { Boxing::Boxed }, uses }
            }
            DisplayKind::Entered(_, variable, body) => {
                Shape::Lambda { variable, body: self.vertex(&body)?, boxing: Boxing::Entered, uses: 0 }
            }
            DisplayKind::Application(function, argument) => {
                let has_dereliction = !inert && !has_mark(&function, Mark::Opened);
                Shape::Application {
                    function: self.vertex(&function)?,
                    argument: self.vertex(&argument)?,
                    has_dereliction,
                    kind: self.application,
                }
            }
            DisplayKind::Operation(operator, parts) => {
                Shape::Operation(operator, parts.iter().map(|part| self.vertex(part)).collect::<Option<_>>()?)
            }
            DisplayKind::Annotated(annotation, application) => {
                let mut shape = self.shape(id, &application, opened, inert)?;
                if let (Annotation::ByValue, Shape::Application { kind, .. }) = (annotation, &mut shape) {
                    *kind = Application::LeftToRight;
                }
                shape
            }
            DisplayKind::Defined(definition) => Shape::Folded(definition.name.to_string()),
            DisplayKind::Numeral(numeral) => Shape::Folded(numeral.value.to_string()),
            DisplayKind::Fixpoint => Shape::Folded(self.application.combinator().name().to_owned()),
            DisplayKind::Collection(_)
            | DisplayKind::Substitution { .. }
            | DisplayKind::Marked(..)
            | DisplayKind::Elided => return None,
        })
    }
}
