//! The other machines, held to the graph machine.

use super::big_step::BigStepMachine;
use super::environment::EnvironmentMachine;
use super::passing::PassingMachine;
use super::{Budget, GraphRewriting, Machine, MachineState, Move};
use crate::base::cost::Stop;
use crate::machines::dgoim::Application;
use crate::print::DisplayKind;
use crate::settings::{Settings, Strategy, View};
use crate::term::{Has, Kind, Term};
use crate::testing::{MEMORY, node, read, samples, terms, terms_with_operators};

const NAMES: &[&str] = &["x", "y", "z"];
const MOVES: u64 = 20_000;

/// The graph machine at the value of `term`, if it gets there soon.
fn on_graph(term: &Term, application: Application) -> Result<GraphRewriting, Stop> {
    let mut machine = GraphRewriting::new(term, application, MEMORY)?;
    machine.run(MOVES)?;
    if machine.is_finished() { Ok(machine) } else { Err(Stop::Limit) }
}

fn value(machine: &dyn Machine) -> Term {
    machine.term(Budget::nodes(1_000_000)).to_term().unwrap()
}

/// Each sample under each strategy that gives it a value soon, with the graph machine at that value.
fn evaluated(samples: Vec<Term>) -> Vec<(Term, Application, GraphRewriting)> {
    let runs = samples.iter().flat_map(|term| Strategy::ON_MACHINE.map(|strategy| (term, node(strategy))));
    let finished: Vec<_> = runs
        .filter_map(|(term, application)| Some((term.clone(), application, on_graph(term, application).ok()?)))
        .collect();
    assert!(finished.len() > 2 * samples.len());
    finished
}

#[test]
fn passing_finds_the_head_that_call_by_name_finds() {
    let mut found = 0;
    for term in samples(400, terms(NAMES, &["a", "b"])) {
        let mut passing = PassingMachine::new(&term, MEMORY);
        passing.run(10 * MOVES).unwrap();
        let (Ok(by_name), true) = (on_graph(&term, Application::Name), passing.is_finished()) else { continue };
        let mut head = value(&by_name);
        while let Kind::Application(function, _) = head.bare().kind() {
            head = function.clone();
        }
        match (passing.term(Budget::GLANCE).form(), head.unfolded().kind()) {
            (DisplayKind::Abstraction(found, _), Kind::Abstraction(right, _)) => assert_eq!(found.name, right.name),
            (DisplayKind::Free(found), Kind::Free(right)) => assert_eq!(found, *right),
            (found, right) => panic!("{found:?} is not the head {right:?}"),
        }
        found += 1;
    }
    assert!(found > 300);
}

#[test]
fn the_rules_of_passing_invert_each_other() {
    let observe = |machine: &mut PassingMachine| match machine.state(View::Pass) {
        Some(MachineState::Passing(state)) => format!("{state:?} {:?}", machine.last_step(View::Pass)),
        _ => unreachable!(),
    };
    for term in samples(100, terms(NAMES, &["a"])).into_iter().chain([read("3 2 (λx. x) (λy. y)")]) {
        let (mut machine, mut earlier) = (PassingMachine::new(&term, MEMORY), Vec::new());
        while !machine.is_finished() && earlier.len() < 300 {
            earlier.push(observe(&mut machine));
            machine.step().unwrap();
        }
        while let Some(earlier) = earlier.pop() {
            assert!(machine.step_back());
            assert_eq!(observe(&mut machine), earlier);
        }
    }
}

#[test]
fn applies_and_updates_number_the_graph_machines_betas_and_sigmas() {
    let written =
        ["let f n = if n < 2 then n else f (n - 1) + f (n - 2) in f 6", "(λx. x + x) $! (y + y where y = 1 + 2)"];
    let terms = samples(300, terms(NAMES, &["a"])).into_iter().chain(written.map(read)).collect();
    for (term, application, graph) in evaluated(terms) {
        let (mut machine, mut names) =
            (EnvironmentMachine::new(&term, application, &Settings::default()).unwrap(), Vec::new());
        while !machine.is_finished() {
            machine.step().unwrap();
            names.extend(machine.last_step(View::Env).and_then(Move::name));
        }
        let count = |wanted| names.iter().filter(|&&name| name == wanted).count() as u64;
        // Only by need does each look-up end in an update.
        let copies = count(if application == Application::Need { "update" } else { "look-up" });
        assert_eq!((count("apply"), copies), (graph.cost().beta(), graph.cost().sigma()), "{application:?} {term:?}");
        assert!(value(&machine).is_alpha_equivalent(&value(&graph)));
    }
}

#[test]
fn the_tree_concludes_with_the_value() {
    for (term, application, graph) in evaluated(samples(300, terms_with_operators(NAMES, &["a"]))) {
        let mut machine = BigStepMachine::new(&term, application, &Settings::default()).unwrap();
        machine.run(MOVES).unwrap();
        let Some(MachineState::Tree(state)) = machine.state(View::Tree) else { unreachable!() };
        assert!(state.spine[0].depth == 0 && state.spine[0].result.is_some());
        // The graph machine shares the work of normalising an operand, so only their normal forms need be the same.
        let [found, right] = [value(&machine), value(&graph)].map(|value| {
            let mut onwards = on_graph(&value, Application::Need).unwrap();
            onwards.go_on();
            let is_normalised = term.has(Has::OPERATOR) && onwards.run(MOVES).is_ok() && onwards.is_finished();
            if is_normalised { onwards.normal_form(u64::MAX).unwrap().to_term().unwrap() } else { value }
        });
        assert!(found.is_alpha_equivalent(&right), "{application:?} {term:?}");
    }
}
