//! A layered layout of a directed graph, after Sugiyama: `rows` gives each node a row, `grid` cuts the edges into hops
//! between neighbouring rows, `order` untangles the hops, `place` gives coordinates, and `route` makes the curves.
//!
//! An edge bends only between rows, and crosses a row straight, in a lane of its own. So it never meets a node.
//! Each stage makes a fixed number of passes, so the size of the graph bounds the time.

mod grid;
mod order;
mod pack;
mod place;
mod route;
mod rows;

use self::grid::Grid;
use super::scene::{Point, Rect};

/// The distance between the parallel lines of one edge.
const STRAND_SPACING: f32 = 7.0;
/// The length of an arrow's head, which needs a straight piece of line.
pub const HEAD_LENGTH: f32 = 10.0;
/// The height of an edge's label.
const LABEL_HEIGHT: f32 = 14.0;
/// How far a loop with one strand stands out from the right side of its node.
const LOOP_REACH: f32 = 30.0;

#[derive(Clone, Copy)]
pub struct Size {
    pub width: f32,
    pub height: f32,
}

/// No two edges have the same `from` and `to`.
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// How many parallel lines mark the edge. With none it is one plain line, which may merge with others to its target.
    pub strands: usize,
    pub label_width: Option<f32>,
}

impl Edge {
    /// The distance between the outermost strands.
    fn breadth(&self) -> f32 {
        STRAND_SPACING * self.strands.saturating_sub(1) as f32
    }
}

/// The points of a cubic Bézier curve.
pub type Curve = [Point; 4];

pub struct Route {
    /// The curves of each strand, or of the one plain line.
    pub lines: Vec<Vec<Curve>>,
    /// Whether the line ends on another edge's line to the same target, and so needs no head.
    pub merges: bool,
    pub label: Option<Rect>,
}

/// A laid-out graph, whose top left corner is the origin.
pub struct Drawing {
    pub size: Size,
    /// The nodes of each row, from left to right.
    pub rows: Vec<Vec<usize>>,
    /// A frame for each node. It is wider than was asked if its edges need the room.
    pub frames: Vec<Rect>,
    /// A route for each edge.
    pub routes: Vec<Route>,
}

/// Lays out a graph whose nodes are numbered breadth first. The rows are far enough apart to have a list beside each,
/// with a line of height `key_line` for each of its nodes.
pub fn lay_out(nodes: &[Size], edges: &[Edge], key_line: f32) -> Drawing {
    let mut grid = Grid::new(nodes, edges, &rows::assign(nodes.len(), edges));
    order::untangle(&mut grid);
    let width = place::horizontally(&mut grid);
    let bands = place::vertically(&grid, key_line);
    let frames: Vec<_> = grid.vertices[..nodes.len()].iter().map(|node| node.frame(bands[node.row])).collect();
    let routes = route::routes(&grid, edges, &bands, &frames);
    let rows = (0..grid.rows.len()).map(|row| grid.nodes_in(row).collect()).collect();
    let height = bands.last().map_or(0.0, |band| band.bottom + band.overhang);
    Drawing { size: Size { width, height }, rows, frames, routes }
}

pub fn centre(rect: Rect) -> Point {
    Point { x: rect.left.midpoint(rect.right), y: rect.top.midpoint(rect.bottom) }
}
