//! Placing a tree of the graph, with its root at the bottom.
//!
//! Each subterm gets a rectangle of its own, and each use of a variable a column, up which its link rises straight to
//! its C-node. So nothing overlaps, and a change in one place moves the rest only sideways or up.

use super::forest::{Boxing, Forest, Identity, Shape, VariableSource, VertexId};
use super::scene::{
    BangBox, Caption, DrawnLink, DrawnNode, Key, NodeKind, Point, Rect, Scene, TokenMarker, VertexPart,
};
use crate::base::stack_guard;
use crate::machines::dgoim::{Ahead, Application, Direction, Flag, TokenState};

/// The distance from one node up to the next, which leaves room for the token between them.
pub const STEP: f32 = 46.0;
/// The gap between neighbours.
pub const GAP: f32 = 14.0;
/// The distance from the top of a λ's body to its C-node.
const TO_CONTRACTION: f32 = 30.0;
/// The distance from a C-node to the top of the link that returns to its λ.
const RETURN_ARCH: f32 = 24.0;
/// The width of the lane down which a C-node's link returns to its λ.
const LANE: f32 = 14.0;
/// The gap between a box's edge and its contents.
const PADDING: f32 = 12.0;

/// The room that a subterm takes, measured from its root.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub left: f32,
    pub right: f32,
    pub height: f32,
}

impl Extent {
    pub fn of(label: &Caption) -> Self {
        Self { left: label.width() / 2.0, right: label.width() / 2.0, height: label.kind.height() / 2.0 }
    }
}

/// The link of a variable, on its way up to its C-node.
pub struct Wire {
    pub binder: VariableSource,
    pub variable: Identity,
    pub link: DrawnLink,
}

impl Wire {
    pub fn x(&self) -> f32 {
        self.link.path[self.link.path.len() - 1].x
    }

    pub fn rise_straight_to(&mut self, y: f32) {
        self.link.rise_to(Point { x: self.x(), y });
    }
}

pub struct TreeLayout<'a> {
    pub forest: &'a Forest,
    pub extents: Vec<Extent>,
    pub scene: Scene,
    /// The box that is being filled.
    within: Option<Key>,
}

pub fn contraction_label(name: &str) -> Caption {
    Caption::new(NodeKind::Contraction, "C", name)
}

impl<'a> TreeLayout<'a> {
    /// Measures every subterm, and draws nothing yet.
    pub fn new(forest: &'a Forest) -> Self {
        let extents = vec![Extent::default(); forest.vertices.len()];
        let mut layout = Self { forest, extents, scene: Scene::default(), within: None };
        // A vertex comes before its children, so this measures the children first.
        for index in (0..forest.vertices.len()).rev() {
            layout.extents[index] = layout.measure(VertexId(index));
        }
        layout
    }

    fn label(&self, id: VertexId) -> Caption {
        match &self.forest[id].shape {
            Shape::Variable(binder) => contraction_label(self.forest.variable_name(*binder)),
            Shape::Inert(name) => Caption::new(NodeKind::Inert, "", name),
            Shape::Folded(name) => Caption::new(NodeKind::Folded, "", name),
            Shape::Lambda { variable, boxing: Boxing::Entered, .. } => Caption::new(NodeKind::Lambda, "λ", variable),
            Shape::Lambda { .. } => Caption::new(NodeKind::Lambda, "λ", ""),
            Shape::Operation(operator, _) => Caption::new(NodeKind::Operator, operator.symbol(), ""),
            Shape::Application { kind, .. } => {
                let symbol = match kind {
                    Application::Need => "@",
                    Application::LeftToRight => "@→",
                    Application::RightToLeft => "@←",
                    Application::Name => "@n",
                };
                Caption::new(NodeKind::Application, symbol, "")
            }
        }
    }

    /// How far a subterm's root stands above the node below it. A variable has no root, only a link that passes by.
    pub fn rise(&self, id: VertexId, wanted: f32) -> f32 {
        match self.forest[id].shape {
            Shape::Variable(_) => wanted.min(STEP - 4.0),
            Shape::Folded(_) | Shape::Application { .. } | Shape::Operation(..) => wanted + 6.0,
            _ => wanted,
        }
    }

    /// The distance between an application's two branches, and the heights of its function and its argument.
    fn fork(&self, function: VertexId, argument: VertexId, has_dereliction: bool) -> (f32, f32, f32) {
        let apart = (self.extents[function.0].right + GAP + self.extents[argument.0].left).max(64.0);
        let function_rise =
            if has_dereliction { STEP - 8.0 + self.rise(function, STEP) } else { self.rise(function, STEP + 8.0) };
        (apart, function_rise, self.rise(argument, STEP + 8.0))
    }

    /// Where each part of an operation stands, relative to its operator.
    fn fan(&self, parts: &[VertexId]) -> Vec<Point> {
        let mut x = 0.0;
        let mut places = vec![Point::default().above(self.rise(parts[0], STEP + 8.0))];
        for pair in parts.windows(2) {
            x += (self.extents[pair[0].0].right + GAP + self.extents[pair[1].0].left).max(64.0);
            places.push(Point { x, y: 0.0 }.above(self.rise(pair[1], STEP + 8.0)));
        }
        places.into_iter().map(|place| place.at_x(place.x - x / 2.0)).collect()
    }

    fn measure(&self, id: VertexId) -> Extent {
        let own = Extent::of(&self.label(id));
        match self.forest[id].shape {
            // A variable is as wide as its C-node, which can then stand above it without touching another link.
            Shape::Variable(_) => Extent { height: 0.0, ..own },
            Shape::Inert(_) | Shape::Folded(_) => own,
            Shape::Operation(_, ref parts) => parts.iter().zip(self.fan(parts)).fold(own, |all, (part, place)| {
                let part = self.extents[part.0];
                Extent {
                    left: all.left.max(part.left - place.x),
                    right: all.right.max(part.right + place.x),
                    height: all.height.max(part.height - place.y),
                }
            }),
            Shape::Application { function, argument, has_dereliction, .. } => {
                let (apart, function_rise, argument_rise) = self.fork(function, argument, has_dereliction);
                let (function, argument) = (self.extents[function.0], self.extents[argument.0]);
                let height = (function_rise + function.height).max(argument_rise + argument.height);
                Extent { left: apart / 2.0 + function.left, right: apart / 2.0 + argument.right, height }
            }
            Shape::Lambda { ref variable, body, boxing, uses } => {
                let inside = self.extents[body.0];
                let (left, right) = (inside.left.max(own.left), inside.right.max(own.right));
                let height = self.rise(body, STEP) + inside.height;
                let bare = match (boxing, uses) {
                    (Boxing::Entered, _) => Extent { left, right, height },
                    (_, 0) => {
                        Extent { left: left.max(own.left + GAP + contraction_label(variable).width()), right, height }
                    }
                    _ => Extent { left: left + LANE, right, height: height + self.to_contraction(body) + RETURN_ARCH },
                };
                match boxing {
                    Boxing::Boxed => Extent {
                        left: bare.left + PADDING,
                        right: bare.right + PADDING,
                        height: STEP + bare.height + PADDING + 14.0,
                    },
                    _ => bare,
                }
            }
        }
    }

    fn to_contraction(&self, body: VertexId) -> f32 {
        if matches!(self.forest[body].shape, Shape::Variable(_)) { 10.0 } else { TO_CONTRACTION }
    }

    pub fn node(&mut self, key: Key, label: Caption, centre: Point) -> Key {
        self.scene.nodes.push(DrawnNode { key, label, centre, within: self.within });
        key
    }

    /// Draws the subterm `id` with its root `at`, and the link to it from the node `below`, which stands at `from`.
    pub fn grow(
        &mut self,
        below: Key,
        from: Point,
        id: VertexId,
        at: Point,
        curve: fn(&mut DrawnLink, Point),
    ) -> Vec<Wire> {
        let identity = self.forest[id].identity;
        let mut link = DrawnLink { key: Key(identity, VertexPart::LinkToMain), nodes: vec![below], path: vec![from] };
        curve(&mut link, at);
        let main = Key(identity, VertexPart::Main);
        let (first, wires) = stack_guard::guard(|| match self.forest[id].shape {
            Shape::Variable(binder) => (None, vec![Wire { binder, variable: identity, link: link.clone() }]),
            Shape::Inert(_) | Shape::Folded(_) => (Some(self.node(main, self.label(id), at)), Vec::new()),
            Shape::Application { function, argument, has_dereliction, .. } => {
                (Some(main), self.application(id, function, argument, has_dereliction, at))
            }
            Shape::Operation(_, ref parts) => {
                self.node(main, self.label(id), at);
                let mut wires = Vec::new();
                for (&part, place) in parts.iter().zip(self.fan(parts)) {
                    wires.extend(self.grow(
                        main,
                        at,
                        part,
                        Point { x: at.x + place.x, y: at.y + place.y },
                        DrawnLink::branch_to,
                    ));
                }
                (Some(main), wires)
            }
            Shape::Lambda { boxing: Boxing::Boxed, .. } => (Some(Key(identity, VertexPart::Bang)), self.boxed(id, at)),
            Shape::Lambda { .. } => (Some(main), self.lambda(id, at, at.x - self.extents[id.0].left)),
        });
        if let Some(first) = first {
            link.nodes.push(first);
            self.scene.links.push(link);
        }
        wires
    }

    fn application(
        &mut self,
        id: VertexId,
        function: VertexId,
        argument: VertexId,
        has_dereliction: bool,
        at: Point,
    ) -> Vec<Wire> {
        let identity = self.forest[id].identity;
        let main = self.node(Key(identity, VertexPart::Main), self.label(id), at);
        let rim = self.scene.nodes[self.scene.nodes.len() - 1].bounds();
        let (apart, function_rise, argument_rise) = self.fork(function, argument, has_dereliction);
        let (left, right) = (at.at_x(at.x - apart / 2.0), at.at_x(at.x + apart / 2.0));

        let mut towards =
            DrawnLink { key: Key(identity, VertexPart::LinkToDereliction), nodes: vec![main], path: vec![at] };
        let first_stop = left.above(if has_dereliction { STEP - 8.0 } else { function_rise });
        towards.branch_to(first_stop);
        let bullet = (1..100).map(|step| towards.along(step as f32 / 100.0)).find(|&point| !rim.contains(point));
        self.node(Key(identity, VertexPart::Bullet), Caption::new(NodeKind::Bullet, "", ""), bullet.unwrap_or(at));

        let mut wires = if has_dereliction {
            let dereliction = self.node(
                Key(identity, VertexPart::Dereliction),
                Caption::new(NodeKind::Dereliction, "D", ""),
                first_stop,
            );
            towards.nodes.push(dereliction);
            self.scene.links.push(towards);
            self.grow(dereliction, first_stop, function, left.above(function_rise), DrawnLink::rise_to)
        } else {
            self.grow(main, at, function, first_stop, DrawnLink::branch_to)
        };
        wires.extend(self.grow(main, at, argument, right.above(argument_rise), DrawnLink::branch_to));
        wires
    }

    fn boxed(&mut self, id: VertexId, at: Point) -> Vec<Wire> {
        let (identity, extent) = (self.forest[id].identity, self.extents[id.0]);
        let key = Key(identity, VertexPart::Box);
        let bounds = Rect {
            left: at.x - extent.left,
            top: at.y - extent.height + 8.0,
            right: at.x + extent.right,
            bottom: at.y,
        };
        let outer = self.within.replace(key);
        let bang = self.node(Key(identity, VertexPart::Bang), Caption::new(NodeKind::Bang, "!", ""), at);
        let mut inwards = DrawnLink {
            key: Key(identity, VertexPart::LinkFromBang),
            nodes: vec![bang, Key(identity, VertexPart::Main)],
            path: vec![at],
        };
        inwards.rise_to(at.above(STEP));
        self.scene.links.push(inwards);
        let mut wires = self.lambda(id, at.above(STEP), bounds.left + PADDING);
        for wire in &mut wires {
            let door = Point { x: wire.x(), y: bounds.top };
            wire.link.nodes.push(self.node(
                Key(identity, VertexPart::Door(wire.variable)),
                Caption::new(NodeKind::Door, "?", ""),
                door,
            ));
        }
        self.within = outer;
        self.scene.boxes.push(BangBox { key, bounds, within: outer });
        wires
    }

    /// Draws a λ, its body and its C-node, whose link comes back down at `lane`.
    fn lambda(&mut self, id: VertexId, at: Point, lane: f32) -> Vec<Wire> {
        let Shape::Lambda { ref variable, body, boxing, uses } = self.forest[id].shape else {
            unreachable!("the caller has matched it")
        };
        let (identity, label) = (self.forest[id].identity, contraction_label(variable));
        let main = self.node(Key(identity, VertexPart::Main), self.label(id), at);
        let body_root = at.above(self.rise(body, STEP));
        let wires = self.grow(main, at, body, body_root, DrawnLink::rise_to);
        if boxing == Boxing::Entered {
            return wires;
        }
        let (own, others): (Vec<_>, Vec<_>) =
            wires.into_iter().partition(|wire| wire.binder == VariableSource::Lambda(id));
        let key = Key(identity, VertexPart::Contraction);
        let mut back =
            DrawnLink { key: Key(identity, VertexPart::LinkFromContraction), nodes: vec![key, main], path: Vec::new() };
        let centre = if uses == 0 {
            let centre = at.at_x(at.x - self.label(id).width() / 2.0 - GAP - label.width() / 2.0);
            back.path.push(centre);
            back.bend_to(centre, at);
            centre
        } else {
            let body_top = body_root.above(self.extents[body.0].height);
            let centre = body_top.above(self.to_contraction(body)).at_x(clear_spot(&own, &others, label.width()));
            self.join(own, key, centre, body_top.y);
            let (arch, turn) = (centre.above(RETURN_ARCH), 12.0);
            back.path.push(centre);
            back.bend_to(arch, arch.at_x(arch.x - turn));
            back.bend_to(arch.at_x(lane + turn), arch.at_x(lane + turn));
            back.bend_to(arch.at_x(lane), arch.at_x(lane).above(-turn));
            back.bend_to(at.at_x(lane).above(turn), at.at_x(lane).above(turn));
            back.bend_to(at.at_x(lane), at.at_x(lane + turn));
            back.bend_to(at, at);
            centre
        };
        self.node(key, label, centre);
        self.scene.links.push(back);
        others
    }

    /// Ends `wires` at a C-node. They rise straight as far as `clear`, above which nothing is in their way.
    pub fn join(&mut self, wires: Vec<Wire>, contraction: Key, centre: Point, clear: f32) {
        for mut wire in wires {
            wire.rise_straight_to(clear);
            wire.link.rise_to(centre);
            wire.link.nodes.push(contraction);
            self.scene.links.push(wire.link);
        }
    }

    pub fn token(&self, token: &TokenState) -> TokenMarker {
        let (forest, focus) = (self.forest, self.forest.focus);
        let parent = || {
            forest
                .vertices
                .iter()
                .find(|vertex| matches!(vertex.shape, Shape::Application { function, .. } if function == focus))
        };
        let key = match (token.flag, &forest[focus].shape) {
            (Flag::Lambda, Shape::Lambda { body, .. }) => Key(forest[*body].identity, VertexPart::LinkToMain),
            (Flag::Bang, Shape::Lambda { .. }) => Key(forest[focus].identity, VertexPart::LinkFromBang),
            _ if token.ahead == Ahead::Dereliction
                && let Some(parent) = parent() =>
            {
                Key(parent.identity, VertexPart::LinkToDereliction)
            }
            _ => Key(forest[focus].identity, VertexPart::LinkToMain),
        };
        let link = self.scene.links.iter().find(|link| link.key == key).expect("every vertex has a link to it");
        let (before, after) = (link.along(0.5), link.along(0.56));
        let upwards = (after.x - before.x).atan2(before.y - after.y).to_degrees();
        let angle = if token.direction == Direction::Up { upwards } else { upwards + 180.0 };
        TokenMarker { link: key, direction: token.direction, centre: link.along(0.53), angle }
    }
}

pub fn mean_x(wires: &[Wire]) -> f32 {
    wires.iter().map(Wire::x).sum::<f32>() / wires.len().max(1) as f32
}

/// The x of a C-node: the middle of its `own` links if that is clear of the `others`, or else above one of its own.
fn clear_spot(own: &[Wire], others: &[Wire], width: f32) -> f32 {
    let middle = mean_x(own);
    let nearest = || own.iter().map(Wire::x).min_by(|a, b| (a - middle).abs().total_cmp(&(b - middle).abs()));
    if others.iter().all(|other| (other.x() - middle).abs() > width / 2.0 + 4.0) {
        middle
    } else {
        nearest().unwrap_or(middle)
    }
}
