//! What the map format promises, through generated code and through the run-time path.

mod conventions;
mod edges;
mod encodings;
mod every_value;
mod instruments;
mod planner;
mod serde;
mod writes;
