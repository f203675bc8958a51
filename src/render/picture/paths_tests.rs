use super::digraph::{self, Curve, Drawing, Edge, Size};
use super::paths::paths_svg;
use super::paths_figure::{KEY_LINE, PathsFigure, TERM_FONT, text_width};
use super::scene::{Point, Rect};
use super::tests::{encloses, overlap};
use crate::analysis::modules::{self, Prelude};
use crate::analysis::{Channel, Context};
use crate::base::limits::MAX_GRAPH_TERMS;
use crate::base::signature::is_signed;
use crate::reduce::{RedexKind, ReductionGraph};
use crate::settings::{Settings, Spelling};
use crate::term::Term;
use crate::testing::{read_in, samples, terms_with_operators};

fn with_prelude(text: &str) -> Term {
    read_in(text, &modules::scope(Prelude::Loaded), Spelling::Words)
}

fn draw(term: &Term) -> (PathsFigure, String) {
    let (scope, settings) = (modules::scope(Prelude::Loaded), Settings::default());
    let context = Context { scope: &scope, settings: &settings, channel: &Channel::Argument };
    let graph = ReductionGraph::of(term, RedexKind::all(false));
    (PathsFigure::of(&graph, context), paths_svg(&graph, context))
}

fn grown(rect: Rect, by: f32) -> Rect {
    Rect { left: rect.left - by, top: rect.top - by, right: rect.right + by, bottom: rect.bottom + by }
}

fn points_along(curve: &Curve) -> impl Iterator<Item = Point> {
    (0..=16).map(move |step| {
        let t = step as f32 / 16.0;
        let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        let mix = |part: fn(&Point) -> f32| curve.iter().zip(weights).map(|(point, weight)| weight * part(point)).sum();
        Point { x: mix(|point| point.x), y: mix(|point| point.y) }
    })
}

/// Checks the geometry of a drawing whose edges have these `ends`. A coordinate that is not finite is off the page.
fn check(drawing: &Drawing, ends: &[(usize, usize)], name: &str) {
    let page = grown(Rect { left: 0.0, top: 0.0, right: drawing.size.width, bottom: drawing.size.height }, 8.0);
    assert!(page.width().is_finite() && page.height().is_finite(), "{name}");
    let labels = drawing.routes.iter().filter_map(|route| route.label);
    let obstacles: Vec<_> = drawing.frames.iter().copied().chain(labels).map(|rect| grown(rect, -0.1)).collect();
    for (index, &rect) in obstacles.iter().enumerate() {
        assert!(encloses(page, rect), "{name}: {rect:?} is off the page");
        assert!(!obstacles[..index].iter().any(|&other| overlap(rect, other)), "{name}: {rect:?} is on another");
    }
    for (route, &(from, to)) in drawing.routes.iter().zip(ends) {
        for line in &route.lines {
            for point in line.iter().flat_map(points_along) {
                assert!(page.contains(point), "{name}: {from} → {to} leaves the page at {point:?}");
                assert!(!obstacles.iter().any(|rect| rect.contains(point)), "{name}: {from} → {to} hits at {point:?}");
            }
            assert!(line.windows(2).all(|pair| pair[0][3] == pair[1][0]), "{name}: {from} → {to} is broken");
            assert!(grown(drawing.frames[from], 0.1).contains(line[0][0]), "{name}: {from} → {to} starts nowhere");
            let end = line[line.len() - 1][3];
            let arrives = if route.merges {
                let peers = drawing.routes.iter().zip(ends).filter(|(_, (_, target))| *target == to);
                peers.flat_map(|(peer, _)| &peer.lines[0]).any(|curve| curve[0] == end)
            } else {
                grown(drawing.frames[to], 0.1).contains(end)
            };
            assert!(arrives, "{name}: {from} → {to} ends nowhere");
        }
    }
}

fn check_term(term: &Term, name: &str) -> PathsFigure {
    let (figure, svg) = draw(term);
    let drawing = &figure.drawing;
    check(drawing, &figure.arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect::<Vec<_>>(), name);
    for (frame, lines) in drawing.frames.iter().zip(&figure.framed) {
        assert!(lines.iter().all(|line| text_width(line, TERM_FONT) < frame.width()), "{name}: {lines:?} sticks out");
    }
    if figure.key.is_some() {
        let middle = |row: &[usize]| digraph::centre(drawing.frames[row[0]]).y;
        for pair in drawing.rows.windows(2) {
            let lists = KEY_LINE * (pair[0].len() + pair[1].len()) as f32 / 2.0;
            assert!(middle(&pair[1]) - middle(&pair[0]) >= lists, "{name}: the key's lines overlap");
        }
    }
    assert!(drawing.size.width < 2_500.0, "{name} is {} wide", drawing.size.width);
    assert!(is_signed(&svg) && !svg.contains("NaN"), "{name}");
    figure
}

#[test]
fn small_graphs_have_their_terms_in_their_frames() {
    for text in ["x", "omega", "K I omega", "I (I (I (I x)))", "add 2 3", "pred 2", "(λx. I x x) (λx. I x x)"] {
        assert!(check_term(&with_prelude(text), text).key.is_none(), "{text}");
    }
}

#[test]
fn large_graphs_have_a_key() {
    let complete = format!("{}z{}", "(λx. y) (".repeat(98), ")".repeat(98));
    let star: String = (0..99).map(|number| format!(" (I a{number})")).collect();
    for text in ["Y I", "fib 1", "fact 2", "(λx. x x x) (λx. x x x)", &complete, &format!("f{star}")] {
        assert!(check_term(&with_prelude(text), text).key.is_some(), "{text}");
    }
}

#[test]
fn a_long_name_is_cut() {
    let figure = check_term(&with_prelude(&format!("I {}", "a".repeat(3_000))), "a long name");
    assert!(figure.key.is_none() && figure.framed[1][0].ends_with('…'));
}

#[test]
fn the_graphs_of_random_terms_are_legible() {
    let mut numbered = 0;
    for (index, term) in samples(200, terms_with_operators(&["x", "y", "z"], &["a", "b"])).iter().enumerate() {
        numbered += usize::from(check_term(term, &format!("sample {index}")).key.is_some());
    }
    assert!((10..190).contains(&numbered), "{numbered} graphs had a key");
}

#[test]
fn random_graphs_with_cycles_loops_and_labels_are_legible() {
    for seed in 0..30 {
        let mut random = fastrand::Rng::with_seed(seed);
        let count = random.usize(1..=MAX_GRAPH_TERMS);
        let nodes: Vec<_> = (0..count).map(|_| Size { width: 26.0 + 200.0 * random.f32(), height: 28.0 }).collect();
        let mut ends: Vec<_> = (1..count).map(|to| (random.usize(..to), to)).collect();
        ends.extend((0..random.usize(..2 * count)).map(|_| (random.usize(..count), random.usize(..count))));
        ends.sort_unstable();
        ends.dedup();
        let edge = |&(from, to): &(usize, usize)| Edge {
            from,
            to,
            strands: if random.u8(..8) == 0 { random.usize(1..=6) } else { 0 },
            label_width: if random.u8(..4) == 0 { Some(28.0) } else { None },
        };
        let edges: Vec<_> = ends.iter().map(edge).collect();
        check(&digraph::lay_out(&nodes, &edges, 0.0), &ends, &format!("seed {seed}"));
    }
}

#[test]
fn each_way_is_marked_and_named_and_so_is_the_normal_form() {
    let (figure, svg) = draw(&with_prelude("(λx. x x) ((λy. y) p)"));
    let steps = |way: usize| {
        let arrows = figure.arrows.iter().filter(|arrow| arrow.ways.contains(&way));
        arrows.map(|arrow| (arrow.from + 1, arrow.to + 1)).collect::<Vec<_>>()
    };
    assert_eq!(steps(0), [(1, 3), (3, 6)]);
    assert_eq!(steps(1), [(1, 2), (2, 4)]);
    assert_eq!(steps(2), [(1, 2), (2, 4), (4, 6)]);
    for names in [">ltr, rtl, applicative<", ">name, head<", ">normal<"] {
        assert!(svg.contains(names), "{names}");
    }
    assert_eq!(svg.matches("#e3f6e8").count(), 1);
    assert_eq!(figure.drawing.rows.last(), Some(&vec![5]));
}
