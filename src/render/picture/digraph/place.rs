//! Gives each vertex its x, and each row its y.

use super::grid::{Band, DOWN, Grid, GridVertex, UP};
use super::pack::{PackItem, pack};
use super::{HEAD_LENGTH, LABEL_HEIGHT};

const SWEEPS: usize = 60;
/// The space on each side of a node, and of a lane.
const NODE_MARGIN: f32 = 10.0;
const LANE_MARGIN: f32 = 4.5;
/// How much wider than its fullest row the graph may be, to let its edges run straight.
const SLACK: f32 = 120.0;
/// The least and the most height for the curves between two rows.
const LEAST_GAP: f32 = 32.0;
const MOST_GAP: f32 = 160.0;

fn room(vertex: &GridVertex) -> f32 {
    vertex.size.width + vertex.loop_room + 2.0 * if vertex.is_node { NODE_MARGIN } else { LANE_MARGIN }
}

/// Moves each vertex towards its neighbours, row by row, and returns the width of the graph.
pub fn horizontally(grid: &mut Grid) -> f32 {
    let row_width = |row: &Vec<usize>| row.iter().map(|&vertex| room(&grid.vertices[vertex])).sum();
    let half = (grid.rows.iter().map(row_width).fold(0.0, f32::max) + SLACK) / 2.0;
    let count = grid.rows.len();
    for sweep in 0..SWEEPS {
        for step in 0..count {
            let row = if sweep % 2 == 0 { step } else { count - 1 - step };
            let items: Vec<_> = grid.rows[row].iter().map(|&vertex| item(grid, vertex, sweep >= SWEEPS / 2)).collect();
            for (&vertex, middle) in grid.rows[row].iter().zip(pack(&items, -half, half)) {
                grid.vertices[vertex].x = middle - grid.vertices[vertex].loop_room / 2.0;
            }
        }
    }
    let left = grid.vertices.iter().map(|vertex| vertex.x - vertex.size.width / 2.0).fold(f32::MAX, f32::min);
    for vertex in &mut grid.vertices {
        vertex.x -= left;
    }
    grid.vertices.iter().map(|vertex| vertex.x + vertex.size.width / 2.0 + vertex.loop_room).fold(0.0, f32::max)
}

/// A vertex is wanted at the mean of its neighbours. To `straighten`, a hop that is nearly upright pulls harder.
fn item(grid: &Grid, number: usize, straighten: bool) -> PackItem {
    let vertex = &grid.vertices[number];
    // A slight pull to where the vertex is keeps the mean defined when it has no neighbour.
    let mut weight = 1e-4;
    let mut sum = weight * vertex.x;
    for (other, hop_weight) in grid.neighbours(number, UP).chain(grid.neighbours(number, DOWN)) {
        let other = &grid.vertices[other];
        let mut pull = hop_weight as f32;
        if !vertex.is_node && !other.is_node {
            pull *= 4.0;
        }
        if straighten {
            pull /= 1.0 + (other.x - vertex.x).abs();
        }
        weight += pull;
        sum += pull * other.x;
    }
    PackItem { width: room(vertex), wish: sum / weight + vertex.loop_room / 2.0, weight }
}

/// The band of each row. Rows are further apart where hops go far sideways, so that those can be told apart.
pub fn vertically(grid: &Grid, key_line: f32) -> Vec<Band> {
    let mut bands: Vec<Band> = Vec::new();
    for (number, row) in grid.rows.iter().enumerate() {
        let vertices = || row.iter().map(|&vertex| &grid.vertices[vertex]);
        let hops = |side: usize| vertices().flat_map(move |vertex| &vertex.hops[side]).map(|&hop| &grid.hops[hop]);
        let half = vertices().map(|vertex| vertex.size.height / 2.0).fold(0.0, f32::max);
        let [above, below] = [UP, DOWN].map(|side| {
            half + if hops(side).any(|hop| hop.label_room[1 - side] > 0.0) { LABEL_HEIGHT + 4.0 } else { HEAD_LENGTH }
        });
        let overhang = (key_line * grid.nodes_in(number).count() as f32 / 2.0 - half).max(0.0);
        let sideways = hops(UP).map(|hop| (grid.vertices[hop.ends[UP]].x - grid.vertices[hop.ends[DOWN]].x).abs());
        let gap = (sideways.fold(0.0, f32::max) / 5.0).clamp(LEAST_GAP, MOST_GAP);
        let top = bands.last().map_or(overhang, |last| last.bottom + gap.max(last.overhang + overhang));
        bands.push(Band { top, middle: top + above, bottom: top + above + below, overhang });
    }
    bands
}
