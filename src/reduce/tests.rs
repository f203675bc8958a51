use super::order::{Goal, next_redex};
use crate::base::cost::Counter;
use crate::machines::Budget;
use crate::machines::dgoim::{Boxes, Dgoim, Substitutions, Transition};
use crate::settings::Strategy;
use crate::term::{Effort, Term};
use crate::testing::{MEMORY, node, samples, terms_with_operators};

/// The machine's term after its next β- or δ-step, unless it finishes first.
fn next_on_machine(machine: &mut Dgoim, parted: &mut bool) -> Option<(Counter, Term)> {
    let before = machine.cost().reductions();
    while !machine.is_finished() {
        let transition = machine.step().ok()?;
        // The machine normalises a copy of an operand. If the operand turns out to be open, the work is redone later.
        if transition == Transition::Settle
            && machine.snapshot(Substitutions::Explicit, None, Budget::GLANCE).token.boxes.symbols[0].0
                == Boxes::Settled
        {
            *parted = true;
        }
        let counter = transition.counter();
        if machine.cost().reductions() > before {
            let displayed = machine.snapshot(Substitutions::Unfolded, None, Budget::nodes(100_000)).state.term;
            return Some((counter, displayed.to_term().unwrap()));
        }
    }
    None
}

/// Runs the machine and substitution side by side, and returns how many steps were compared.
fn check_in_step(start: &Term, strategy: Strategy, goal: Goal) -> usize {
    let (mut term, mut machine) = (start.clone(), Dgoim::new(start, node(strategy), MEMORY).unwrap());
    if goal == Goal::NormalForm {
        machine.go_on();
    }
    for steps in 0..40 {
        let redex = next_redex(&term, strategy, goal, false);
        let ours = redex.and_then(|redex| Some((redex.kind, redex.contract(&term, &mut Effort::of(u64::MAX)).ok()?)));
        let mut parted = false;
        match (ours, next_on_machine(&mut machine, &mut parted)) {
            _ if parted => return steps,
            (Some((_, reduct)), Some(_)) if reduct.size() > 2_000 => return steps,
            (Some((kind, reduct)), Some((counter, theirs))) => {
                assert!(
                    kind.label() == counter.label() && reduct.is_alpha_equivalent(&theirs),
                    "{strategy}: {start:?}"
                );
                term = reduct;
            }
            (None, None) => return steps,
            _ => panic!("only one of them stops after {steps} steps under {strategy}: {start:?}"),
        }
    }
    40
}

#[test]
fn the_machine_and_substitution_keep_in_step() {
    let mut compared = 0;
    for term in samples(800, terms_with_operators(&["x", "y"], &["a"])) {
        for strategy in [Strategy::Name, Strategy::LeftToRight, Strategy::RightToLeft] {
            compared += check_in_step(&term, strategy, Goal::Value) + check_in_step(&term, strategy, Goal::NormalForm);
        }
    }
    assert!(compared > 5_000, "only {compared} steps were compared");
}
