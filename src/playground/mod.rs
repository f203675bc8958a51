//! The interpreter of the playground. It runs in a Worker, and the scripts in web/ show what it sends.

#[cfg(feature = "web")]
mod bindings;
mod blocks;
mod buttons;
mod clickable;
mod files;
mod in_force;
mod margin;
mod marking;
mod overlay;
mod playground;
mod protocol;
mod shareable;
mod stored;
mod transcript;

#[cfg(test)]
mod tests;
