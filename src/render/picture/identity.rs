//! Matching the vertices of a frame with those of the frame before, so that the page can move them smoothly.
//!
//! A transition changes the graph only at the token. So the two frames match place for place everywhere else.

use std::mem::discriminant;

use super::forest::{Forest, Identity, Shape, VariableSource};
use crate::machines::dgoim::Transition;

/// Hands out the identities of one recording.
#[derive(Default)]
pub struct Identities {
    next: u32,
}

impl Identities {
    fn fresh(&mut self) -> Identity {
        self.next += 1;
        Identity(self.next)
    }

    pub fn start(&mut self, forest: &mut Forest) {
        forest.vertices.iter_mut().for_each(|vertex| vertex.identity = self.fresh());
        forest.bindings.iter_mut().for_each(|binding| binding.identity = self.fresh());
    }

    /// Gives `new` the identities of `old`, from which `transition` made it.
    pub fn carry_over(&mut self, old: &Forest, transition: Transition, new: &mut Forest) {
        self.start(new);
        let mut pairs = vec![(old.root, new.root, false)];
        let mut newcomer = None;
        for (index, binding) in new.bindings.iter_mut().enumerate() {
            match old.bindings.iter().find(|earlier| earlier.name == binding.name) {
                Some(earlier) => {
                    binding.identity = earlier.identity;
                    pairs.push((earlier.value, binding.value, false));
                }
                None => newcomer = Some(index),
            }
        }
        while let Some((mut from, to, mut is_copy)) = pairs.pop() {
            match (transition, &old[from].shape) {
                // The redex is replaced by its body, and its argument moves to the variable's C-node.
                (Transition::Beta, &Shape::Application { function, argument, .. }) if function == old.focus => {
                    if let Some(binding) = newcomer.map(|index| &mut new.bindings[index]) {
                        binding.identity = old[function].identity;
                        pairs.push((argument, binding.value, false));
                    }
                    from = old.children(function)[0];
                }
                (Transition::Copy | Transition::InertShare, &Shape::Variable(VariableSource::Binding(index)))
                    if to == new.focus =>
                {
                    (from, is_copy) = (old.bindings[index].value, true);
                }
                _ => {}
            }
            if discriminant(&old[from].shape) == discriminant(&new[to].shape) {
                let vertex = &mut new.vertices[to.0];
                if is_copy {
                    vertex.copy_of = Some(old[from].identity)
                } else {
                    vertex.identity = old[from].identity
                }
                pairs
                    .extend(old.children(from).into_iter().zip(new.children(to)).map(|(from, to)| (from, to, is_copy)));
            }
        }
    }
}
