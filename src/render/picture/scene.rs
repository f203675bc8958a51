//! A laid-out graph. The root is at the origin, and y is negative above it, as in SVG.

use unicode_width::UnicodeWidthStr;

use super::forest::Identity;
use crate::machines::dgoim::Direction;

/// Names are cut to this many characters.
const LONGEST_LABEL: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Point {
    pub fn above(self, by: f32) -> Self {
        Self { y: self.y - by, ..self }
    }

    pub fn at_x(self, x: f32) -> Self {
        Self { x, ..self }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Rect {
    pub fn width(self) -> f32 {
        self.right - self.left
    }

    pub fn height(self) -> f32 {
        self.bottom - self.top
    }

    pub fn contains(self, point: Point) -> bool {
        (self.left..=self.right).contains(&point.x) && (self.top..=self.bottom).contains(&point.y)
    }

    fn joined(self, other: Self) -> Self {
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        Self { left, top, right: self.right.max(other.right), bottom: self.bottom.max(other.bottom) }
    }
}

/// Which part of a vertex's drawing a node, box or link is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum VertexPart {
    Main,
    Dereliction,
    Bullet,
    Bang,
    Contraction,
    Box,
    /// The door by which this variable's link leaves the box.
    Door(Identity),
    /// The link that leads up to the `Main` part.
    LinkToMain,
    LinkToDereliction,
    LinkFromBang,
    LinkFromContraction,
}

/// Identifies a node, box or link from one frame to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key(pub Identity, pub VertexPart);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    Root,
    Lambda,
    Application,
    Operator,
    Dereliction,
    Contraction,
    Bang,
    Door,
    Folded,
    Inert,
    /// The dot that marks an application's function link.
    Bullet,
}

impl NodeKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Lambda => "lambda",
            Self::Application => "application",
            Self::Operator => "operator",
            Self::Dereliction => "dereliction",
            Self::Contraction => "contraction",
            Self::Bang => "bang",
            Self::Door => "door",
            Self::Folded => "folded",
            Self::Inert => "inert",
            Self::Bullet => "bullet",
        }
    }

    pub fn height(self) -> f32 {
        match self {
            Self::Bullet => 7.0,
            Self::Root => 8.0,
            Self::Door => 16.0,
            Self::Bang | Self::Dereliction => 20.0,
            Self::Contraction | Self::Inert => 24.0,
            Self::Lambda | Self::Application | Self::Operator => 28.0,
            Self::Folded => 30.0,
        }
    }

    pub fn corner_radius(self) -> f32 {
        if matches!(self, Self::Folded | Self::Inert) { 4.0 } else { self.height() / 2.0 }
    }
}

/// The text in a node: the node's own symbol, and then a name from the user's term.
#[derive(Clone, Debug, PartialEq)]
pub struct Caption {
    pub kind: NodeKind,
    pub symbol: &'static str,
    pub name: String,
}

impl Caption {
    pub fn new(kind: NodeKind, symbol: &'static str, name: &str) -> Self {
        let name = match name.char_indices().nth(LONGEST_LABEL) {
            Some((end, _)) => format!("{}…", &name[..end]),
            None => name.to_owned(),
        };
        Self { kind, symbol, name }
    }

    /// The labels are set in a monospaced font, so their widths are known without measuring.
    pub fn width(&self) -> f32 {
        let gap = if self.symbol.is_empty() || self.name.is_empty() { 0.0 } else { 3.0 };
        match self.symbol.width() + self.name.width() {
            0 | 1 if self.name.is_empty() => self.kind.height(),
            columns => (8.6 * columns as f32 + gap + 14.0).max(self.kind.height()),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct DrawnNode {
    pub key: Key,
    pub label: Caption,
    pub centre: Point,
    /// The innermost box that the node lies in, or is a door of.
    pub within: Option<Key>,
}

impl DrawnNode {
    pub fn bounds(&self) -> Rect {
        let (Point { x, y }, across, up) = (self.centre, self.label.width() / 2.0, self.label.kind.height() / 2.0);
        Rect { left: x - across, top: y - up, right: x + across, bottom: y + up }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct BangBox {
    pub key: Key,
    pub bounds: Rect,
    pub within: Option<Key>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DrawnLink {
    pub key: Key,
    /// The nodes that the link joins: the lower, any doors, and the upper.
    pub nodes: Vec<Key>,
    /// A start point, and then three points for each cubic curve.
    pub path: Vec<Point>,
}

impl DrawnLink {
    fn end(&self) -> Point {
        self.path[self.path.len() - 1]
    }

    /// Extends the link to `to`, leaving and arriving vertically.
    pub fn rise_to(&mut self, to: Point) {
        let (from, half) = (self.end(), (self.end().y - to.y) / 2.0);
        if from != to {
            self.path.extend([from.above(half), to.above(-half), to]);
        }
    }

    /// Extends the link to `to`, leaving sideways and arriving vertically.
    pub fn branch_to(&mut self, to: Point) {
        let (from, rise) = (self.end(), self.end().y - to.y);
        self.path.extend([from.at_x(from.x + 0.75 * (to.x - from.x)).above(0.15 * rise), to.above(-0.55 * rise), to]);
    }

    /// Extends the link to `to`, round a corner at `corner`.
    pub fn bend_to(&mut self, corner: Point, to: Point) {
        self.path.extend([corner, corner, to]);
    }

    /// The point of the link's first curve at `t`, from 0 to 1.
    pub fn along(&self, t: f32) -> Point {
        let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        let sum = |of: fn(&Point) -> f32| self.path.iter().zip(weights).map(|(point, weight)| of(point) * weight).sum();
        Point { x: sum(|point| point.x), y: sum(|point| point.y) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct TokenMarker {
    pub link: Key,
    pub direction: Direction,
    pub centre: Point,
    /// In degrees, clockwise from straight up.
    pub angle: f32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub nodes: Vec<DrawnNode>,
    /// Inner boxes come first.
    pub boxes: Vec<BangBox>,
    pub links: Vec<DrawnLink>,
}

impl Scene {
    /// The bounds of all that is drawn, with a margin.
    pub fn bounds(&self) -> Rect {
        const MARGIN: f32 = 16.0;
        let points = self.links.iter().flat_map(|link| &link.path).map(|&Point { x, y }| Rect {
            left: x,
            top: y,
            right: x,
            bottom: y,
        });
        let parts =
            self.nodes.iter().map(DrawnNode::bounds).chain(self.boxes.iter().map(|each| each.bounds)).chain(points);
        let Rect { left, top, right, bottom } = parts.fold(Rect::default(), Rect::joined);
        Rect { left: left - MARGIN, top: top - MARGIN, right: right + MARGIN, bottom: bottom + MARGIN }
    }
}
