//! Graph readers, answer writers and pictures for `trifree`.
