//! What every other module builds on. Nothing here knows of terms.

pub mod cancel;
pub mod cost;
pub mod limits;
pub mod phrases;
pub mod points;
pub mod signature;
pub mod stack_guard;
pub mod suggest;
pub mod text;
pub mod truth;
