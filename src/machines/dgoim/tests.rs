use proptest::prelude::{ProptestConfig, prop, prop_assert, prop_assert_eq, proptest};

use super::submachine::{NoRule, Rule, SubMachine};
use super::*;
use crate::base::cost::Label;
use crate::base::stack_guard;
use crate::machines::Budget;
use crate::print::{DisplayKind, DisplayTerm, Mark};
use crate::settings::Strategy;
use crate::term::{Combinator, Name, Scope};
use crate::testing::{MEMORY, node, printer, read, samples, seeded, terms, terms_with_operators};

const NAMES: &[&str] = &["x", "y", "z"];
const PAPER_STRATEGIES: [Strategy; 3] = [Strategy::Need, Strategy::LeftToRight, Strategy::RightToLeft];

const LONG_RUNS: &[&str] = &[
    "3 (λg n. n g (g 1)) (λn f x. f (n f x)) 2 (λb. b (λt f. f) (λt f. t)) (λt f. f)",
    "2 ((λa b c. a c (b c)) 3 (λa b. b)) 3",
    "(λm n f x. n m f x) 3 5",
    "(λi. i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i i) (λx. x)",
    "6 (λn f x. n (λg h. h (g f)) (λu. x) (λu. u)) 9 a b",
    "let f n = if n < 2 then n else f (n - 1) + f (n - 2) in f 6",
    "(λm n f. m (n f)) 2 3 * (2 + 1) (λk. k + 1) 4 + (λk. if w > k then [k % 2] else k) (7 / 2)",
    "let f a n = if n == 0 then a else (f $! a + n) (n - 1) in (λk. k (w $! (λx. x) k)) $! (λx. x) (f 0 6)",
    "let f n = if n == 0 then w else (a + a + b (f (n - 1)) where a = n * 2; b = (λx y. y) a) in f 9",
    // Under call-by-need these terms make chains, which end in a box, in an inert node and in a number.
    "(λk. k k) (40 (λg x. g x) (λx. x) (I I))",
    "40 (λg x. g x) (λx. λu. u x x) (a b)",
    "30 (λg x. g x) (λx. x + x) (1 + 2)",
];

/// A nursery so small that the collector runs every few transitions.
const TINY: Nursery = Nursery { initial_size: 8, later: 16, shortest_chain: 2 };

fn config() -> ProptestConfig {
    seeded(200)
}

/// All of a machine's state that can be observed. Variables are numbered as they are met, since their names depend on
/// whether the collector has run.
fn observe(machine: &Dgoim) -> String {
    let Snapshot { state, token, .. } =
        machine.snapshot(Substitutions::Explicit, Some(Mark::Focus), Budget::nodes(20_000));
    let number = |name: &Name| state.bindings.iter().position(|(bound, _)| bound == name);
    fn shape(term: &DisplayTerm, number: &dyn Fn(&Name) -> Option<usize>) -> String {
        let own = match term.form() {
            DisplayKind::Free(name) => number(&name).map_or_else(|| name.to_string(), |number| format!("#{number}")),
            DisplayKind::Abstraction(..) => "λ".to_owned(),
            DisplayKind::Application(..) => "@".to_owned(),
            DisplayKind::Operation(operator, _) => operator.symbol().to_owned(),
            DisplayKind::Marked(mark, _) => format!("{mark:?}"),
            DisplayKind::Annotated(annotation, _) => format!("{annotation:?}"),
            DisplayKind::Entered(atom, ..) => format!("λ{atom:?}"),
            DisplayKind::Collection(_) => "[]".to_owned(),
            DisplayKind::Defined(definition) => definition.name.to_string(),
            leaf => format!("{leaf:?}"),
        };
        term.children()
            .iter()
            .fold(own, |text, child| format!("{text}({})", stack_guard::guard(|| shape(child, number))))
    }
    let terms: Vec<_> = [&state.term]
        .into_iter()
        .chain(state.bindings.iter().map(|(_, value)| value))
        .map(|term| shape(term, &number))
        .collect();
    let boxes: Vec<_> = token.boxes.symbols.iter().map(|(symbol, name)| (symbol, name.as_ref().map(number))).collect();
    format!(
        "{terms:?} {:?} {boxes:?} {:?}",
        (token.ahead, token.direction, token.flag, token.computation),
        machine.cost()
    )
}

fn step_for(machine: &mut Dgoim, transitions: u64) {
    let end = machine.cost().total() + transitions;
    while machine.cost().total() < end && !machine.is_finished() {
        if machine.step().is_err() {
            return;
        }
    }
}

fn check_run_against_steps(term: &Term, strategy: Strategy, nursery: Nursery, runs: &[(u64, u64)]) {
    let mut stepped = Dgoim::new(term, node(strategy), MEMORY).unwrap();
    let mut fused = Dgoim::with_nursery(term, node(strategy), MEMORY, nursery).unwrap();
    stepped.go_on();
    fused.go_on();
    for &(run, steps) in runs {
        assert!(matches!(fused.run(run), Ok(()) | Err(Stop::Arithmetic)));
        step_for(&mut stepped, run);
        assert_eq!(observe(&fused), observe(&stepped), "{strategy}");
        step_for(&mut fused, steps);
        step_for(&mut stepped, steps);
        assert_eq!(observe(&fused), observe(&stepped), "{strategy}");
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn running_and_then_stepping_is_stepping_all_the_way(
        term in terms_with_operators(NAMES, &["a"]),
        runs in prop::collection::vec((0..400_u64, 0..5_u64), 1..5),
        collects_often: bool,
    ) {
        for strategy in Strategy::ON_MACHINE {
            check_run_against_steps(&term, strategy, if collects_often { TINY } else { Nursery::default() }, &runs);
        }
    }

    /// Most random terms finish soon. These long runs can be broken off in many places.
    #[test]
    fn so_it_is_for_long_runs(
        text in prop::sample::select(LONG_RUNS),
        runs in prop::collection::vec((25..700_u64, 0..4_u64), 8),
    ) {
        Strategy::ON_MACHINE.into_iter().for_each(|strategy| check_run_against_steps(&read(text), strategy, TINY, &runs));
    }


    /// The paper's weak simulation.
    #[test]
    fn each_rule_is_at_most_three_epsilons_and_a_matching_transition(term in terms(NAMES, &[])) {
        for strategy in PAPER_STRATEGIES {
            let mut machine = Dgoim::new(&term, node(strategy), MEMORY).unwrap();
            let (application, start) = (node(strategy), DisplayTerm::from(&term).marked(Mark::Focus));
            let mut rules = SubMachine::new(start, application, Combinator::suiting(strategy), machine.fresh_names());
            for _ in 0..150 {
                let rule = match rules.step() {
                    Ok(rule) => rule,
                    Err(reason) => {
                        prop_assert_eq!((reason, machine.step()), (NoRule::Answer, Ok(Transition::BoxBounce)));
                        prop_assert!(machine.is_finished());
                        break;
                    }
                };
                let (mut matching, mut silent) = (machine.step().unwrap(), 0);
                while Rule::ended_by(matching, application).is_none() {
                    prop_assert!(matching.label() == Label::Epsilon && silent < 3);
                    (matching, silent) = (machine.step().unwrap(), silent + 1);
                }
                prop_assert_eq!(rule.transitions(), silent + 1);
                prop_assert_eq!((matching.label(), Rule::ended_by(matching, application)), (rule.label(), Some(rule)));
                let graph = machine.snapshot(Substitutions::Unfolded, None, Budget::nodes(100_000)).state.term;
                prop_assert!(graph.as_term().unwrap().is_alpha_equivalent(unfold(rules.term(), &mut Vec::new()).as_term().unwrap()));
            }
        }
    }
}

#[test]
fn epsilon_follows_from_beta_and_sigma() {
    let mut finished = 0;
    for term in samples(200, terms(NAMES, &[])) {
        for (strategy, per_beta) in Strategy::ON_MACHINE.into_iter().zip([5, 9, 7, 5, 5]) {
            let mut machine = Dgoim::with_nursery(&term, node(strategy), MEMORY, TINY).unwrap();
            machine.run(20_000).unwrap();
            let cost = machine.cost();
            if machine.is_finished() {
                assert_eq!(cost.epsilon(), per_beta * cost.beta() + 2 * cost.sigma() + 1);
                assert_eq!(cost.epsilon_rewrites(), cost.beta());
                finished += 1;
            }
        }
    }
    assert!(finished > 900, "only {finished} runs finished");
}

/// Carries out a sub-machine term's substitutions.
fn unfold(term: &DisplayTerm, scope: &mut Vec<(Name, DisplayTerm)>) -> DisplayTerm {
    match term.form() {
        DisplayKind::Substitution { body, name, value } => {
            let value = unfold(&value, scope);
            scope.push((name.clone(), value));
            let body = unfold(&body, scope);
            scope.pop();
            body
        }
        DisplayKind::Free(name) => {
            scope.iter().rfind(|(bound, _)| *bound == name).expect("the term is closed").1.clone()
        }
        DisplayKind::Marked(_, inner) => unfold(&inner, scope),
        _ => term.map(|child| unfold(child, scope)),
    }
}

#[test]
fn boxes_of_any_width_keep_their_doors_apart() {
    // Widths near each multiple of a door group, and near the most doors that a sequence has room for.
    for width in [3, 4, 5, 8, 9, 12, 13, 27, 28, 29, 300] {
        let listed = |prefix: &str| (0..width).map(|n| format!(" {prefix}{n}")).collect::<String>();
        let term = read(&format!("(λ{0}. (λk. k (k I)) (λu. f{0})){1}", listed("x"), listed("a")));
        for strategy in Strategy::ON_MACHINE {
            let mut machine = Dgoim::with_nursery(&term, node(strategy), MEMORY, TINY).unwrap();
            machine.go_on();
            machine.run(u64::MAX).unwrap();
            let normal = printer(&Scope::default()).print(machine.normal_form(u64::MAX).unwrap(), usize::MAX).text;
            assert_eq!(normal.to_string(), format!("f{}", listed("a")));
        }
    }
}

#[test]
fn memory_follows_the_live_graph() {
    let parity = |size: u32| {
        read(&include_str!("../../../benches/workloads/parity.lam").replace("size = 22", &format!("size = {size}")))
    };
    for strategy in PAPER_STRATEGIES {
        for term in [parity(16), parity(19), read("(λx. x x) (λx. x x)")] {
            let mut machine = Dgoim::new(&term, node(strategy), MEMORY).unwrap();
            for _ in 0..50 {
                machine.run(1_000_000).unwrap();
                assert!(machine.bytes() < 3 << 20, "{strategy} holds {} bytes", machine.bytes());
            }
        }
    }
}

#[test]
fn a_chain_of_any_length_takes_no_room_and_is_counted_in_full() {
    for (end, passes) in [("(I I)", 1_000_000), ("(a b)", 1_000_000), ("(a b)", 10_000)] {
        let term = read(&format!("(λF. F (λx. x) {end}) (λg. {passes} (λg x. g x) g)"));
        let [mut fused, mut stepped] = [(); 2].map(|()| Dgoim::new(&term, Application::Need, MEMORY).unwrap());
        while !fused.is_finished() {
            fused.run(100_000).unwrap();
            assert!(fused.bytes() < 3 << 20, "it holds {} bytes", fused.bytes());
        }
        step_for(&mut stepped, u64::MAX);
        assert_eq!(fused.cost(), stepped.cost());
        assert!(fused.cost().sigma() > passes);
    }
}

/// These terms rewrite at nearly every transition, which is the most that a tally can be asked to hold.
#[test]
fn a_long_row_of_one_rewrite_is_counted_in_full() {
    for text in ["20000 (λg x. (λu. g x) x) (λx. x) a".to_owned(), "a".to_owned() + &" b".repeat(20_000)] {
        let [mut fused, mut stepped] = [(); 2].map(|()| Dgoim::new(&read(&text), Application::Need, MEMORY).unwrap());
        fused.run(u64::MAX).unwrap();
        step_for(&mut stepped, u64::MAX);
        assert_eq!(fused.cost(), stepped.cost());
    }
}
