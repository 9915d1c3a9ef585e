//! Delimited text: its rows and cells, and what the cells look like.

pub mod fast;
pub mod row;
pub mod rows;
pub mod top;
pub mod words;
