//! The contract between perllint and its plugins.
