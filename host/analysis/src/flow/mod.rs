//! What can have happened by the time that an op runs. Each part is worked out on first request.

mod assignment;
mod loops;
mod reachability;
mod types;

pub use assignment::Assignments;
pub use reachability::Reachability;
pub use types::{Type, Types};
