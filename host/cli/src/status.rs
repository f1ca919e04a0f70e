//! Exit statuses.

use std::process::ExitCode;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Status(pub u8);

impl Status {
    /// The job is done, and nothing fails it.
    pub const CLEAN: Self = Self(0);
    /// There are findings that fail the run.
    pub const FINDINGS: Self = Self(1);
    /// The job, or a part of it, could not be done.
    pub const FAILED: Self = Self(2);
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        status.0.into()
    }
}
