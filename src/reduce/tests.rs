use super::order::{next_redex, next_redex_onwards};
use crate::cost::Counter;
use crate::machine::{Budget, Machine, Substitutions};
use crate::strategy::Strategy;
use crate::term::{Effort, Term};
use crate::testing::{MEMORY, node, samples, terms};

/// The machine's term after its next step that a textbook would write down, unless it finishes first.
fn next_on_machine(machine: &mut Machine) -> Option<(Counter, Term)> {
    let before = machine.cost().reductions();
    while !machine.is_finished() {
        let counter = machine.step().ok()?.counter();
        if machine.cost().reductions() > before {
            let shown = machine.snapshot(Substitutions::Unfolded, None, Budget::nodes(100_000)).state.term;
            return Some((counter, shown.to_term().unwrap()));
        }
    }
    None
}

/// Says how many steps were compared.
fn check_in_step(start: &Term, strategy: Strategy, onwards: bool) -> usize {
    let (mut term, mut machine) = (start.clone(), Machine::new(start, node(strategy), MEMORY).unwrap());
    if onwards {
        machine.go_on();
    }
    for steps in 0..40 {
        let redex = if onwards { next_redex_onwards(&term, strategy) } else { next_redex(&term, strategy) };
        let ours = redex.and_then(|redex| Some((redex.law, redex.contract(&term, &mut Effort::of(u64::MAX)).ok()?)));
        match (ours, next_on_machine(&mut machine)) {
            (Some((_, reduct)), Some(_)) if reduct.size() > 2_000 => return steps,
            (Some((law, reduct)), Some((counter, theirs))) => {
                assert!(law.label() == counter.label() && reduct.is_alpha_equivalent(&theirs), "{strategy}: {start:?}");
                term = reduct;
            }
            (None, None) => return steps,
            _ => panic!("only one engine stops after {steps} steps under {strategy}: {start:?}"),
        }
    }
    40
}

#[test]
fn the_two_engines_keep_in_step() {
    let mut compared = 0;
    for term in samples(400, terms(&["x", "y"], &["a"])) {
        for strategy in [Strategy::Name, Strategy::LeftToRight, Strategy::RightToLeft] {
            compared += check_in_step(&term, strategy, false) + check_in_step(&term, strategy, true);
        }
    }
    assert!(compared > 5_000, "only {compared} steps were compared");
}
