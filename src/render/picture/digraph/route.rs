//! Makes the curves of the edges.

use super::grid::{Band, CORNER, DOWN, Grid, GridVertex, UP};
use super::pack::{PackItem, pack};
use super::{Curve, Edge, LABEL_HEIGHT, LOOP_REACH, Route, STRAND_SPACING};
use crate::render::picture::scene::{Point, Rect};

/// The extra space between the hops along a frame, where the frame is wide enough.
const EASE: f32 = 14.0;

pub fn routes(grid: &Grid, edges: &[Edge], bands: &[Band], frames: &[Rect]) -> Vec<Route> {
    let router = Router { grid, bands, frames, ports: ports(grid) };
    let route = |(edge, chain): (&Edge, &Vec<usize>)| {
        if edge.from == edge.to { round_loop(edge, frames[edge.from]) } else { router.route(edge, chain) }
    };
    edges.iter().zip(&grid.chains).map(route).collect()
}

/// The x of each end of each hop.
fn ports(grid: &Grid) -> Vec<[f32; 2]> {
    let mut ports: Vec<_> = grid.hops.iter().map(|hop| hop.ends.map(|end| grid.vertices[end].x)).collect();
    // The second pass lets a hop's ends follow each other, where the first had to move one of them aside.
    for _ in 0..2 {
        for node in grid.vertices.iter().filter(|vertex| vertex.is_node) {
            spread(grid, node, UP, &mut ports);
            spread(grid, node, DOWN, &mut ports);
        }
    }
    ports
}

/// Spreads the hops along one side of a node, in the order of their far ends, and each as upright as it can be.
fn spread(grid: &Grid, node: &GridVertex, side: usize, ports: &mut [[f32; 2]]) {
    let (near, far) = (1 - side, side);
    let far_x = |hop: usize| grid.vertices[grid.hops[hop].ends[far]].x;
    let mut hops = node.hops[side].clone();
    hops.sort_by(|&a, &b| far_x(a).total_cmp(&far_x(b)));
    let half = node.size.width / 2.0 - CORNER;
    let spare = 2.0 * half - hops.iter().map(|&hop| grid.hops[hop].room[near]).sum::<f32>();
    let item = |&hop: &usize| PackItem {
        width: grid.hops[hop].room[near] + EASE.min(spare / hops.len() as f32),
        wish: ports[hop][far].clamp(node.x - 0.7 * half, node.x + 0.7 * half) + grid.hops[hop].label_room[near] / 2.0,
        weight: 1.0,
    };
    let items: Vec<_> = hops.iter().map(item).collect();
    for (&hop, middle) in hops.iter().zip(pack(&items, node.x - half, node.x + half)) {
        ports[hop][near] = middle - grid.hops[hop].label_room[near] / 2.0;
    }
}

/// How far each line of an edge is from the edge's middle.
fn offsets(edge: &Edge) -> impl Iterator<Item = f32> {
    (0..edge.strands.max(1)).map(|strand| STRAND_SPACING * strand as f32 - edge.breadth() / 2.0)
}

fn straight(from: Point, to: Point) -> Curve {
    [from, from, to, to]
}

/// A curve that is upright at both ends, moved sideways by `offset`.
fn bend(from: Point, to: Point, offset: f32) -> Curve {
    // Where the curve slants, a parallel line has to be higher or lower too.
    let (across, down) = (to.x - from.x, to.y - from.y);
    let slant = (2.0 * across / down).atan();
    let y = from.y.midpoint(to.y) - offset * (slant / 2.0).tan() / 0.75;
    let (from, to) = (from.at_x(from.x + offset), to.at_x(to.x + offset));
    [from, Point { y, ..from }, Point { y, ..to }, to]
}

fn label_at(left: f32, middle: f32, width: f32) -> Rect {
    Rect { left, top: middle - LABEL_HEIGHT / 2.0, right: left + width, bottom: middle + LABEL_HEIGHT / 2.0 }
}

fn round_loop(edge: &Edge, frame: Rect) -> Route {
    let middle = frame.top.midpoint(frame.bottom);
    let at = |x, y| Point { x: frame.right + x, y: middle + y };
    let line = |offset: f32| {
        // A curve reaches three quarters of the way to its control points.
        let reach = (LOOP_REACH - 3.0 + edge.breadth() / 2.0 + offset) / 0.75;
        let half = 7.0 + offset / 3.0;
        vec![[at(0.0, -half), at(reach, -3.0 * half), at(reach, 3.0 * half), at(0.0, half)]]
    };
    let label = edge.label_width.map(|width| label_at(frame.right + LOOP_REACH + edge.breadth(), middle, width));
    Route { lines: offsets(edge).map(line).collect(), merges: false, label }
}

struct Router<'a> {
    grid: &'a Grid,
    bands: &'a [Band],
    frames: &'a [Rect],
    ports: Vec<[f32; 2]>,
}

impl Router<'_> {
    fn route(&self, edge: &Edge, chain: &[usize]) -> Route {
        let (source, target) = (self.frames[edge.from], self.frames[edge.to]);
        let points_down = self.grid.vertices[edge.from].row < self.grid.vertices[edge.to].row;
        let (tail, head) = if points_down { (UP, DOWN) } else { (DOWN, UP) };
        let (start, finish) = if points_down { (source.bottom, target.top) } else { (source.top, target.bottom) };
        let hops: Vec<_> = chain.iter().map(|&hop| [self.end(hop, tail), self.end(hop, head)]).collect();
        let merges = self.grid.hops[chain[chain.len() - 1]].ends[head] != edge.to;
        let line = |offset: f32| {
            let mut curves = Vec::new();
            let mut y = start;
            for &[from, to] in &hops {
                let curve = bend(from, to, offset);
                curves.extend([straight(Point { y, ..curve[0] }, curve[0]), curve]);
                y = to.y;
            }
            if !merges {
                let last = curves[curves.len() - 1][3];
                curves.push(straight(last, Point { y: finish, ..last }));
            }
            curves
        };
        let label_middle = start + (finish - start).signum() * (LABEL_HEIGHT / 2.0 + 3.0);
        let label =
            edge.label_width.map(|width| label_at(hops[0][0].x + edge.breadth() / 2.0 + 2.0, label_middle, width));
        Route { lines: offsets(edge).map(line).collect(), merges, label }
    }

    /// Where the upper or lower end of a hop meets its row's band.
    fn end(&self, hop: usize, end: usize) -> Point {
        let band = self.bands[self.grid.vertices[self.grid.hops[hop].ends[end]].row];
        Point { x: self.ports[hop][end], y: if end == UP { band.bottom } else { band.top } }
    }
}
