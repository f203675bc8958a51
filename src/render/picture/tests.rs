use rustc_hash::FxHashSet;

use super::forest::Forest;
use super::growth::growth_svg;
use super::identity::Identities;
use super::layers::lay_out;
use super::scene::{Key, NodeKind, Point, Rect, Scene};
use crate::base::signature::is_signed;
use crate::machines::Budget;
use crate::machines::dgoim::{Dgoim, Substitutions, Transition};
use crate::print::Mark;
use crate::run::{Growth, Unwatched};
use crate::settings::{Limit, Measure, Settings, Strategy};
use crate::term::Term;
use crate::testing::{MEMORY, node, read};

/// Each frame of a run, with the transition that led to it.
fn frames(text: &str, strategy: Strategy) -> Vec<(Option<Transition>, Scene)> {
    let mut machine = Dgoim::new(&read(text), node(strategy), MEMORY).unwrap();
    if strategy == Strategy::Normal {
        machine.go_on();
    }
    let (mut frames, mut identities, mut previous) = (Vec::new(), Identities::default(), None);
    while frames.len() < 80 {
        let snapshot = machine.snapshot(Substitutions::Explicit, Some(Mark::Focus), Budget::nodes(2_000));
        let Some(mut forest) = Forest::of(&snapshot.state, node(strategy), 300) else { break };
        match &previous {
            Some((old, transition)) => identities.carry_over(old, *transition, &mut forest),
            None => identities.start(&mut forest),
        }
        frames.push((previous.map(|(_, transition)| transition), lay_out(&forest, &snapshot.token).0));
        if machine.is_finished() {
            break;
        }
        previous = Some((forest, machine.step().unwrap()));
    }
    frames
}

pub fn overlap(a: Rect, b: Rect) -> bool {
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

pub fn encloses(outer: Rect, inner: Rect) -> bool {
    outer.contains(Point { x: inner.left, y: inner.top }) && outer.contains(Point { x: inner.right, y: inner.bottom })
}

fn check(scene: &Scene, context: &str) {
    let nodes: Vec<_> = scene.nodes.iter().filter(|node| node.label.kind != NodeKind::Bullet).collect();
    let parent = |key: &Key| scene.boxes.iter().find(|each| each.key == *key).unwrap().within;
    let lies_in = |within: Option<Key>, key: Key| std::iter::successors(within, parent).any(|each| each == key);
    for (index, node) in nodes.iter().enumerate() {
        for other in &nodes[..index] {
            assert!(
                node.key != other.key && !overlap(node.bounds(), other.bounds()),
                "{context}: {node:?} is on {other:?}"
            );
        }
        for each in &scene.boxes {
            let is_placed = match node.label.kind {
                NodeKind::Bang if node.within == Some(each.key) => (node.centre.y - each.bounds.bottom).abs() < 0.1,
                NodeKind::Door if node.within == Some(each.key) => {
                    each.bounds.contains(node.centre) && node.centre.y == each.bounds.top
                }
                _ if lies_in(node.within, each.key) => encloses(each.bounds, node.bounds()),
                _ => !overlap(each.bounds, node.bounds()),
            };
            assert!(is_placed, "{context}: {node:?} is misplaced for {each:?}");
        }
    }
    for (index, inner) in scene.boxes.iter().enumerate() {
        for outer in &scene.boxes[index + 1..] {
            let is_placed = if lies_in(inner.within, outer.key) {
                encloses(outer.bounds, inner.bounds)
            } else {
                !overlap(outer.bounds, inner.bounds)
            };
            assert!(is_placed, "{context}: {inner:?} is misplaced for {outer:?}");
        }
    }
    let keys: FxHashSet<_> = nodes.iter().map(|node| node.key).collect();
    let linked: FxHashSet<_> = scene.links.iter().flat_map(|link| link.nodes.iter().copied()).collect();
    assert_eq!(keys, linked, "{context}");
}

#[test]
fn no_nodes_overlap_and_each_is_inside_its_box() {
    let vectors = include_str!("../../../tests/vectors/costs.jsonl").lines();
    let vectors = vectors
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["term"].as_str().unwrap().to_owned());
    let more = [
        "(λa-very-long-name-indeed y unused. y a-very-long-name-indeed free) [a, 2] (λx. x)",
        "2 2 f (g (λx. x))",
        "(λx. if x < w then x + x * 2 else λy. y - x) ((λn f x. f (n f x)) 1 * 3)",
        "(λx. if x = 2 then x f else 0) (1 + 1)",
    ];
    let mut checked = 0;
    for text in vectors.chain(more.map(String::from)) {
        for strategy in [Strategy::Need, Strategy::LeftToRight, Strategy::RightToLeft, Strategy::Normal] {
            for (step, (_, scene)) in frames(&text, strategy).iter().enumerate() {
                check(scene, &format!("{text} under {strategy} at step {step}"));
                checked += 1;
            }
        }
    }
    assert!(checked > 10_000, "only {checked} frames were drawn");
}

#[test]
fn a_rewrite_removes_just_its_own_nodes() {
    let frames = frames("(λx. x x) (λy. y)", Strategy::Need);
    let lost = |step: usize| {
        let gone =
            frames[step - 1].1.nodes.iter().filter(|old| frames[step].1.nodes.iter().all(|new| new.key != old.key));
        (frames[step].0.unwrap(), gone.map(|node| node.label.symbol).collect::<String>())
    };
    assert_eq!(lost(3), (Transition::BoxEnter, String::new()));
    assert_eq!(lost(4), (Transition::Open, "D!".to_owned()));
    assert_eq!(lost(6), (Transition::Beta, "@λ".to_owned()));
    assert_eq!(lost(11), (Transition::Copy, String::new()));
}

#[test]
fn the_plot_of_growth_is_signed_and_says_what_it_shows() {
    let family = Term::application(Term::application(Term::bound(0), read("λx. x x")), read("λy. y"));
    let settings = Settings { limit: Limit::of(20_000), ..Settings::default() };
    let growth = Growth::of(&family, "n".into(), 1..=12, &settings, &mut Unwatched).unwrap();
    let svg = growth_svg(&growth, Measure::Beta).unwrap();
    assert!(is_signed(&svg));
    for words in [">n<", ">need<", ">name<", ">β-transitions", "the normal form", "stopped"] {
        assert!(svg.contains(words), "{words}");
    }
}
