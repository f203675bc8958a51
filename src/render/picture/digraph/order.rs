//! Orders each row so that few hops cross.

use super::grid::{DOWN, Grid, UP};

const SWEEPS: usize = 16;

/// Sweeps down and up, sorting each row by where its neighbours are, and keeps the order with the fewest crossings.
pub fn untangle(grid: &mut Grid) {
    let mut columns = vec![0; grid.vertices.len()];
    for row in &grid.rows {
        number(row, &mut columns);
    }
    let mut best = grid.rows.clone();
    let mut fewest = usize::MAX;
    for sweep in 0..SWEEPS {
        let side = if sweep % 2 == 0 { UP } else { DOWN };
        let count = grid.rows.len();
        for step in 0..count {
            sort_row(grid, if side == UP { step } else { count - 1 - step }, side, &mut columns);
        }
        for row in 0..count {
            swap_neighbours(grid, row, &mut columns);
        }
        let crossings = grid.rows.iter().map(|row| crossings_below(grid, row, &columns)).sum();
        if crossings < fewest {
            fewest = crossings;
            best.clone_from(&grid.rows);
        }
    }
    grid.rows = best;
}

fn number(row: &[usize], columns: &mut [usize]) {
    for (column, &vertex) in row.iter().enumerate() {
        columns[vertex] = column;
    }
}

/// Sorts a row by the mean column of each vertex's neighbours on `side`. A vertex with none keeps its column.
fn sort_row(grid: &mut Grid, row: usize, side: usize, columns: &mut [usize]) {
    let mut free_columns = Vec::new();
    let mut means = Vec::new();
    for &vertex in &grid.rows[row] {
        let total: usize = grid.neighbours(vertex, side).map(|(_, weight)| weight).sum();
        if total > 0 {
            let sum: usize = grid.neighbours(vertex, side).map(|(other, weight)| columns[other] * weight).sum();
            means.push((sum as f32 / total as f32, vertex));
            free_columns.push(columns[vertex]);
        }
    }
    means.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (column, (_, vertex)) in free_columns.into_iter().zip(means) {
        grid.rows[row][column] = vertex;
        columns[vertex] = column;
    }
}

/// Swaps each two neighbours in a row whose hops cross less the other way round.
fn swap_neighbours(grid: &mut Grid, row: usize, columns: &mut [usize]) {
    for column in 1..grid.rows[row].len() {
        let (left, right) = (grid.rows[row][column - 1], grid.rows[row][column]);
        let both_sides = |a, b| crossings(grid, a, b, UP, columns) + crossings(grid, a, b, DOWN, columns);
        if both_sides(right, left) < both_sides(left, right) {
            grid.rows[row].swap(column - 1, column);
            columns.swap(left, right);
        }
    }
}

/// The weighted crossings between the hops on one side of two vertices, if `left` is left of `right`.
fn crossings(grid: &Grid, left: usize, right: usize, side: usize, columns: &[usize]) -> usize {
    let mut count = 0;
    for (one, weight) in grid.neighbours(left, side) {
        for (other, other_weight) in grid.neighbours(right, side) {
            if columns[one] > columns[other] {
                count += weight * other_weight;
            }
        }
    }
    count
}

fn crossings_below(grid: &Grid, row: &[usize], columns: &[usize]) -> usize {
    let mut count = 0;
    for (column, &right) in row.iter().enumerate() {
        for &left in &row[..column] {
            count += crossings(grid, left, right, DOWN, columns);
        }
    }
    count
}
