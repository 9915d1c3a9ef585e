//! The `trifree` command.
