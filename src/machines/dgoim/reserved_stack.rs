//! A stack whose capacity is reserved ahead of time.
//!
//! A `Vec` may grow at any push, and the mere chance of that call would cost the fused loop half its registers.

#[derive(Clone)]
pub struct Stack<T> {
    pub room: Vec<T>,
    pub len: usize,
    /// The value that fills the unused capacity.
    filler: T,
}

impl<T: Copy> Stack<T> {
    pub fn new(filler: T) -> Self {
        Self { room: Vec::new(), len: 0, filler }
    }

    pub fn items(&self) -> &[T] {
        &self.room[..self.len]
    }

    pub fn top(&mut self) -> &mut T {
        &mut self.room[self.len - 1]
    }

    pub fn push(&mut self, item: T) {
        self.make_room(1);
        self.room[self.len] = item;
        self.len += 1;
    }

    pub fn pop(&mut self) -> T {
        self.len -= 1;
        self.room[self.len]
    }

    #[inline]
    pub fn make_room(&mut self, items: usize) {
        if self.room.len() < self.len + items {
            self.room.resize(self.len + items, self.filler);
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.room[..])
    }
}
