//! `where` and `$!`, which are applications with an annotation.

use super::term::{Annotation, Binder, Kind, Term};

/// The parts of `body where binder = value`.
pub struct Where<'a> {
    pub body: &'a Term,
    pub binder: &'a Binder,
    pub value: &'a Term,
}

impl Term {
    /// `body where binder = value`, in which `body` lies under the binder.
    pub fn with_binding(body: Self, binder: Binder, value: Self) -> Self {
        Self::application(Self::abstraction(binder, body), value).annotated(Some(Annotation::Where))
    }

    /// The term with `annotation`, if it has the shape that the annotation needs.
    pub fn annotated(self, annotation: Option<Annotation>) -> Self {
        match (annotation, self.kind()) {
            (Some(Annotation::Where), Kind::Application(function, _)) if function.body().is_none() => self,
            (Some(annotation), Kind::Application(..)) => Kind::Annotated(annotation, self).into(),
            _ => self,
        }
    }

    /// The annotation of the term's top node, seen through names.
    pub fn annotation(&self) -> Option<Annotation> {
        let mut term = self;
        loop {
            match term.kind() {
                Kind::Defined(definition) => term = &definition.term,
                Kind::Annotated(annotation, _) => return Some(*annotation),
                _ => return None,
            }
        }
    }

    /// The term's parts, if it is a `where` or a name for one.
    pub fn as_where(&self) -> Option<Where<'_>> {
        if self.annotation() == Some(Annotation::Where)
            && let Kind::Application(function, value) = self.bare().kind()
            && let Kind::Abstraction(binder, body) = function.kind()
        {
            return Some(Where { body, binder, value });
        }
        None
    }
}
