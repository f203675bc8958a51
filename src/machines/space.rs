//! The space that a run takes, and how it rises and falls.

/// A profile has between this many stretches and half as many, once the run is that long.
const STRETCHES: usize = 64;

#[derive(Clone, Debug)]
pub struct Space {
    /// The largest space of any state.
    pub most: u64,
    /// The largest space in each stretch of the run. The stretches are equally long.
    pub profile: Vec<u64>,
    stretch: u64,
    /// How many more states the last stretch takes.
    left: u64,
}

impl Default for Space {
    fn default() -> Self {
        Self::without_profile(0)
    }
}

impl Space {
    pub fn without_profile(most: u64) -> Self {
        Self { most, profile: Vec::new(), stretch: 1, left: 0 }
    }

    /// Records the space of the run's next state.
    #[inline]
    pub fn record(&mut self, space: u64) {
        if self.left == 0 {
            self.begin_stretch();
        }
        self.left -= 1;
        self.most = self.most.max(space);
        if let Some(last) = self.profile.last_mut() {
            *last = space.max(*last);
        }
    }

    fn begin_stretch(&mut self) {
        if self.profile.len() == STRETCHES {
            self.profile = self.profile.chunks(2).map(|pair| pair[0].max(pair[1])).collect();
            self.stretch *= 2;
        }
        self.profile.push(0);
        self.left = self.stretch;
    }
}
