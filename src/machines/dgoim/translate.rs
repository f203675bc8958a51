//! Translating a term to its initial graph.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::blueprint::{Arithmetic, Blueprint, BlueprintNode, ConstantId, Doors, NodeId, Port, Slot, Target};
use super::numerals::FIRST_SLOTS;
use crate::base::cost::Stop;
use crate::base::stack_guard;
use crate::syntax::Operator;
use crate::term::{Annotation, Combinator, Has, Index, Kind, Name, Postfix, PostfixWalk, Term, TermId};

/// The graph of `term`, unless it takes more than `memory` bytes.
pub fn translate(term: &Term, combinator: Combinator, memory: usize) -> Result<Blueprint, Stop> {
    let has_arithmetic = term.has(Has::OPERATOR | Has::HUGE_NUMERAL);
    let blueprint = Blueprint {
        nodes: Vec::new(),
        slots: FIRST_SLOTS.into(),
        root: variable(0),
        terms: Vec::new(),
        constants: Vec::new(),

        arithmetic: has_arithmetic.then(Arithmetic::default),
        annotations: FxHashMap::default(),
        booleans: Vec::new(),
        names: Vec::new(),
        combinator,
        size: 0,
        slot_count: 2,
        most_doors: 2,
    };
    let mut translator = Translator {
        blueprint,
        memory,
        closed: FxHashMap::default(),
        constants: IndexSet::default(),
        single_doors: FxHashMap::default(),
        uses: Vec::new(),
        fixpoint: None,
    };
    let Subgraph { port: root, size, .. } = translator.term(term, 0)?;
    // Closed subterms are cached by address, so these terms have to outlive the translation.
    let booleans = [false, true].map(Term::boolean);
    for boolean in booleans.iter().filter(|_| has_arithmetic) {
        if let Target::Abstraction(node) = translator.term(boolean, 0)?.port.target() {
            translator.blueprint.booleans.push(node);
        }
    }
    Ok(Blueprint { root, size, ..translator.blueprint })
}

fn variable(slot: u32) -> Port {
    Port::to(Target::Variable(Slot(slot)))
}

#[derive(Clone, Copy)]
struct Subgraph {
    port: Port,
    doors: Doors,
    size: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Never,
    Linearly,
    Otherwise,
}

/// The key by which a repeated constant is recognised.
#[derive(PartialEq, Eq, Hash)]
enum Constant {
    Free(Name),
    Number(u64),
}

struct Translator {
    blueprint: Blueprint,
    memory: usize,
    /// A closed subterm is translated once, however often it is used. That is why no name is ever written out.
    closed: FxHashMap<TermId, Subgraph>,
    constants: IndexSet<Constant, FxBuildHasher>,
    single_doors: FxHashMap<u32, Doors>,
    /// For each λ that is open, how its variable has been used so far.
    uses: Vec<Use>,
    fixpoint: Option<Term>,
}

impl Translator {
    fn term(&mut self, term: &Term, depth: u32) -> Result<Subgraph, Stop> {
        if !term.is_closed() {
            self.fresh(term, depth)
        } else if term.is_shared() {
            self.closed(term)
        } else {
            self.fresh(term, 0)
        }
    }

    fn closed(&mut self, term: &Term) -> Result<Subgraph, Stop> {
        if let Some(&known) = self.closed.get(&term.id()) {
            return Ok(known);
        }
        let subgraph = self.fresh(term, 0)?;
        self.closed.insert(term.id(), subgraph);
        Ok(subgraph)
    }

    fn fresh(&mut self, term: &Term, depth: u32) -> Result<Subgraph, Stop> {
        stack_guard::guard(|| match term.kind() {
            Kind::Bound(Index(index)) => {
                if let Some(so_far) = self.uses.iter_mut().nth_back(*index as usize) {
                    *so_far = if (*so_far, *index) == (Use::Never, 0) { Use::Linearly } else { Use::Otherwise };
                }
                Ok(self.variable(depth - 1 - index))
            }
            Kind::Free(name) => {
                self.blueprint.names.push(name.clone());
                Ok(self.constant(Constant::Free(name.clone()), term))
            }
            Kind::Abstraction(_, body) => {
                self.uses.push(Use::Never);
                let body = self.term(body, depth + 1)?;
                let subgraph = self.abstraction(Slot(depth), body, term)?;
                if let (Some(arithmetic), Target::Abstraction(node)) =
                    (&mut self.blueprint.arithmetic, subgraph.port.target())
                {
                    arithmetic.data.extend(term.as_datum().map(|datum| (node, datum)));
                }
                Ok(subgraph)
            }
            Kind::Operation(operator, parts) => self.operation(*operator, parts, term, depth),
            Kind::Application(..) => self.applications(term, depth),
            Kind::Defined(definition) => {
                self.blueprint.names.push(definition.name.clone());
                let meaning = self.closed(&definition.term)?;
                self.labelled(meaning, term)
            }
            Kind::Collection(inner) => {
                let meaning = self.term(inner, depth)?;
                self.labelled(meaning, term)
            }
            Kind::Annotated(annotation, application) => {
                let plain = self.term(application, depth)?;
                let annotated = self.labelled(plain, term)?;
                if let Target::Application(node) = annotated.port.target() {
                    self.blueprint.annotations.insert(node, *annotation);
                }
                // The paper counts `t[x←u]` as one node, where `(λx. t) u` has two.
                Ok(Subgraph { size: annotated.size - u64::from(*annotation == Annotation::Where), ..annotated })
            }
            Kind::Fixpoint => {
                let combinator = self.fixpoint.get_or_insert_with(|| self.blueprint.combinator.term()).clone();
                let meaning = self.closed(&combinator)?;
                self.labelled(meaning, term)
            }
            Kind::Numeral(numeral) if self.blueprint.arithmetic.is_some() => {
                Ok(self.constant(Constant::Number(numeral.value), &Term::numeral(numeral.value)))
            }
            Kind::Numeral(numeral) => {
                let port = Port::to(Target::Abstraction(self.blueprint.add_numeral(numeral, self.memory)?));
                Ok(Subgraph { port, doors: Doors::default(), size: term.size() })
            }
        })
    }

    fn applications(&mut self, term: &Term, depth: u32) -> Result<Subgraph, Stop> {
        let (mut walk, mut parts) = (PostfixWalk::of(term), Vec::new());
        while let Some(next) = walk.next(|application| self.closed.contains_key(&application.id())) {
            let done = match next {
                Postfix::Part(part) => self.term(part, depth)?,
                Postfix::Application(application) => {
                    let (argument, function) = (parts.remove(parts.len() - 1), parts.remove(parts.len() - 1));
                    // Checked first, since the blueprint is about to take a reference to the term too.
                    let may_come_again = application.is_closed() && application.is_shared();
                    let (_, subgraph) = self.pair(function, argument, application)?;
                    if may_come_again {
                        self.closed.insert(application.id(), subgraph);
                    }
                    subgraph
                }
            };
            parts.push(done);
        }
        Ok(parts[0])
    }

    fn add(&mut self, node: BlueprintNode, term: &Term) -> Result<NodeId, Stop> {
        self.blueprint.add(node, term.clone(), self.memory)
    }

    fn variable(&mut self, slot: u32) -> Subgraph {
        let slots = &mut self.blueprint.slots;
        let doors = *self.single_doors.entry(slot).or_insert_with(|| {
            slots.push(Slot(slot));
            Doors { start: slots.len() as u32 - 1, count: 1 }
        });
        Subgraph { port: variable(slot), doors, size: 1 }
    }

    fn abstraction(&mut self, slot: Slot, body: Subgraph, term: &Term) -> Result<Subgraph, Stop> {
        self.blueprint.slot_count = self.blueprint.slot_count.max(slot.0 as usize + 1);
        let is_used = self.blueprint.slots[body.doors.range()].last() == Some(&slot);
        let doors = Doors { count: body.doors.count - u32::from(is_used), ..body.doors };
        let is_linear = self.uses.pop() == Some(Use::Linearly);
        let node = self.add(BlueprintNode::abstraction(slot, body.port, doors, is_linear), term)?;
        Ok(Subgraph { port: Port::to(Target::Abstraction(node)), doors, size: body.size.saturating_add(1) })
    }

    /// Makes a second top node for `subgraph`, so that an abbreviation stays folded until the token enters it.
    fn labelled(&mut self, subgraph: Subgraph, term: &Term) -> Result<Subgraph, Stop> {
        let (old, target): (_, fn(NodeId) -> Target) = match subgraph.port.target() {
            Target::Abstraction(node) => (node, Target::Abstraction),
            Target::Application(node) => (node, Target::Application),
            Target::Variable(_) | Target::Constant(_) => return Ok(subgraph),
        };
        let new = self.add(self.blueprint.node(old), term)?;
        self.blueprint.annotations.extend(self.blueprint.annotation(old).map(|annotation| (new, annotation)));
        if let Some(Arithmetic { operators, data, .. }) = &mut self.blueprint.arithmetic {
            operators.extend(operators.get(&old).map(|&operator| (new, operator)));
            data.extend(data.get(&old).map(|&datum| (new, datum)));
        }
        Ok(Subgraph { port: Port::to(target(new)), ..subgraph })
    }

    fn constant(&mut self, constant: Constant, term: &Term) -> Subgraph {
        let (index, is_new) = self.constants.insert_full(constant);
        if is_new {
            self.blueprint.constants.push(term.clone());
        }
        Subgraph {
            port: Port::to(Target::Constant(ConstantId(index as u32))),
            doors: Doors::default(),
            size: term.size(),
        }
    }

    fn pair(&mut self, first: Subgraph, second: Subgraph, term: &Term) -> Result<(NodeId, Subgraph), Stop> {
        let doors = self.union(first.doors, second.doors);
        let node = self.add(BlueprintNode::application(first.port, second.port, doors), term)?;
        let size = first.size.saturating_add(second.size).saturating_add(1);
        Ok((node, Subgraph { port: Port::to(Target::Application(node)), doors, size }))
    }

    fn operation(&mut self, operator: Operator, parts: &[Term], whole: &Term, depth: u32) -> Result<Subgraph, Stop> {
        let (first, mut second) = (self.term(&parts[0], depth)?, self.term(&parts[1], depth)?);
        if let [_, then, otherwise] = parts {
            let last = self.term(otherwise, depth)?;
            let term = Term::application(then.clone(), otherwise.clone());
            let (_, branches) = self.pair(second, last, &term)?;
            second = Subgraph { size: second.size.saturating_add(last.size), ..branches };
        }
        let (node, subgraph) = self.pair(first, second, whole)?;
        self.blueprint.arithmetic.get_or_insert_default().operators.insert(node, operator);
        Ok(subgraph)
    }

    /// Lists of doors overlap where they can, so that a λ of n binders takes room for n and not n².
    fn union(&mut self, first: Doors, second: Doors) -> Doors {
        let slots = &mut self.blueprint.slots;
        let (wide, narrow) = if first.count >= second.count { (first, second) } else { (second, first) };
        let (known, offered) = (&slots[wide.range()], &slots[narrow.range()]);
        if wide.start == narrow.start {
            return wide;
        }
        let missing: Vec<_> = offered.iter().copied().filter(|slot| known.binary_search(slot).is_err()).collect();
        let count = wide.count + missing.len() as u32;
        let in_order = missing.first().is_none_or(|first| known.last() < Some(first));
        if in_order && wide.range().end == slots.len() {
            slots.extend(&missing);
        }
        if in_order && slots[wide.range().end..].starts_with(&missing) {
            return Doors { count, ..wide };
        }
        let start = slots.len();
        slots.extend_from_within(wide.range());
        slots.extend(missing);
        slots[start..].sort();
        Doors { start: start as u32, count }
    }
}
