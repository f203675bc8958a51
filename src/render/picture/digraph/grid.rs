//! The graph with its edges cut into hops between neighbouring rows.

use rustc_hash::FxHashMap;

use super::{Edge, LOOP_REACH, Size};
use crate::render::picture::scene::Rect;

/// The room across a plain line, and across a line with an arrow's head.
const LINE_ROOM: f32 = 5.0;
const HEAD_ROOM: f32 = 11.0;
/// The part of a frame's side, at each end, that its rounded corner keeps free of edges.
pub const CORNER: f32 = 5.0;

/// The sides of a vertex, which index its hops. They also index the upper and lower ends of a hop.
pub const UP: usize = 0;
pub const DOWN: usize = 1;

/// A node, or the lane in which an edge crosses a row.
pub struct GridVertex {
    pub row: usize,
    pub is_node: bool,
    pub size: Size,
    /// The room on the right for a loop.
    pub loop_room: f32,
    /// The hops on each side.
    pub hops: [Vec<usize>; 2],
    /// The middle, once the vertex is placed.
    pub x: f32,
}

impl GridVertex {
    fn new(row: usize, is_node: bool, size: Size) -> Self {
        Self { row, is_node, size, loop_room: 0.0, hops: [Vec::new(), Vec::new()], x: 0.0 }
    }

    pub fn frame(&self, band: Band) -> Rect {
        let (left, top) = (self.x - self.size.width / 2.0, band.middle - self.size.height / 2.0);
        Rect { left, top, right: left + self.size.width, bottom: top + self.size.height }
    }
}

/// The part of an edge between two neighbouring rows.
pub struct Hop {
    /// The upper vertex and the lower one.
    pub ends: [usize; 2],
    /// The room that the hop takes along a frame, at each end.
    pub room: [f32; 2],
    /// The part of that room which is for the edge's label, on the line's right.
    pub label_room: [f32; 2],
    /// How much it matters that the hop is straight and uncrossed.
    pub weight: usize,
}

pub struct Grid {
    /// The nodes, under their own numbers, and then the lanes.
    pub vertices: Vec<GridVertex>,
    /// The vertices of each row, from left to right.
    pub rows: Vec<Vec<usize>>,
    pub hops: Vec<Hop>,
    /// For each edge, its hops from its source to its target, or to the lane where it merges. A loop has none.
    pub chains: Vec<Vec<usize>>,
}

impl Grid {
    pub fn new(nodes: &[Size], edges: &[Edge], row_of: &[usize]) -> Self {
        let rows = vec![Vec::new(); row_of.iter().max().map_or(0, |last| last + 1)];
        let mut grid = Self { vertices: Vec::new(), rows, hops: Vec::new(), chains: Vec::new() };
        for (&size, &row) in nodes.iter().zip(row_of) {
            grid.add_vertex(GridVertex::new(row, true, size));
        }
        let mut shared_lanes = FxHashMap::default();
        for edge in edges {
            if edge.from == edge.to {
                grid.vertices[edge.from].loop_room = LOOP_REACH + edge.breadth() + edge.label_width.unwrap_or(0.0);
            }
            let chain = grid.add_chain(edge, &mut shared_lanes);
            grid.chains.push(chain);
        }
        for node in &mut grid.vertices[..nodes.len()] {
            for side in [UP, DOWN] {
                let room: f32 = node.hops[side].iter().map(|&hop| grid.hops[hop].room[1 - side]).sum();
                node.size.width = node.size.width.max(room + 2.0 * CORNER);
            }
        }
        grid
    }

    pub fn nodes_in(&self, row: usize) -> impl Iterator<Item = usize> {
        self.rows[row].iter().copied().filter(|&vertex| self.vertices[vertex].is_node)
    }

    /// The vertices that the hops on one side of `vertex` lead to, each with the hop's weight.
    pub fn neighbours(&self, vertex: usize, side: usize) -> impl Iterator<Item = (usize, usize)> {
        self.vertices[vertex].hops[side].iter().map(move |&hop| (self.hops[hop].ends[side], self.hops[hop].weight))
    }

    fn add_vertex(&mut self, vertex: GridVertex) -> usize {
        self.rows[vertex.row].push(self.vertices.len());
        self.vertices.push(vertex);
        self.vertices.len() - 1
    }

    /// Plain edges to one target share a lane in each row, or a dense graph would have thousands of lanes in a row.
    fn add_chain(&mut self, edge: &Edge, shared_lanes: &mut FxHashMap<(usize, usize), usize>) -> Vec<usize> {
        let last_row = self.vertices[edge.to].row;
        let mut chain = Vec::new();
        let mut from = edge.from;
        while from != edge.to {
            let row = self.vertices[from].row;
            let row = if row < last_row { row + 1 } else { row - 1 };
            if edge.strands == 0
                && let Some(&lane) = shared_lanes.get(&(edge.to, row))
            {
                chain.push(self.add_hop(edge, from, lane));
                break;
            }
            let mut to = edge.to;
            if row != last_row {
                to = self.add_vertex(GridVertex::new(row, false, Size { width: edge.breadth(), height: 0.0 }));
                if edge.strands == 0 {
                    shared_lanes.insert((edge.to, row), to);
                }
            }
            chain.push(self.add_hop(edge, from, to));
            from = to;
        }
        chain
    }

    fn add_hop(&mut self, edge: &Edge, from: usize, to: usize) -> usize {
        let label_room = if from == edge.from { edge.label_width.unwrap_or(0.0) } else { 0.0 };
        let tail_room = edge.breadth() + if edge.strands == 0 { LINE_ROOM } else { HEAD_ROOM };
        let mut hop = Hop {
            ends: [from, to],
            room: [tail_room + label_room, edge.breadth() + HEAD_ROOM],
            label_room: [label_room, 0.0],
            weight: if edge.strands == 0 { 1 } else { 2 },
        };
        if self.vertices[from].row > self.vertices[to].row {
            hop.ends.reverse();
            hop.room.reverse();
            hop.label_room.reverse();
        }
        self.vertices[hop.ends[UP]].hops[DOWN].push(self.hops.len());
        self.vertices[hop.ends[DOWN]].hops[UP].push(self.hops.len());
        self.hops.push(hop);
        self.hops.len() - 1
    }
}

/// The strip across the picture that holds a row. Every edge is upright within it.
#[derive(Clone, Copy)]
pub struct Band {
    pub top: f32,
    pub middle: f32,
    pub bottom: f32,
    /// How far the row's list in the key reaches above and below the band.
    pub overhang: f32,
}
