//! Places things side by side on a line, in a given order, each as near as it can be to where it is wanted.

pub struct PackItem {
    pub width: f32,
    /// Where the item's middle is wanted, and how much that matters.
    pub wish: f32,
    pub weight: f32,
}

/// Items that touch, and so move as one.
struct PackedBlock {
    count: usize,
    weight: f32,
    /// The free space that is wanted on the block's left, in all.
    space: f32,
}

/// The middle of each item, between `left` and `right`. Pooling adjacent violators gives the least squared error.
pub fn pack(items: &[PackItem], left: f32, right: f32) -> Vec<f32> {
    let mut middles = Vec::new();
    let mut blocks: Vec<PackedBlock> = Vec::new();
    let mut filled = left;
    for item in items {
        let middle = filled + item.width / 2.0;
        middles.push(middle);
        filled += item.width;
        let mut block = PackedBlock { count: 1, weight: item.weight, space: item.wish - middle };
        while let Some(last) = blocks.pop_if(|last| last.space > block.space) {
            let weight = last.weight + block.weight;
            let space = (last.space * last.weight + block.space * block.weight) / weight;
            block = PackedBlock { count: last.count + block.count, weight, space };
        }
        blocks.push(block);
    }
    let spaces = blocks.iter().flat_map(|block| std::iter::repeat_n(block.space, block.count));
    middles.iter().zip(spaces).map(|(middle, space)| middle + space.min(right - filled).max(0.0)).collect()
}
