//! What all floors speak of: options, messages, errors, limits, numbers and the graph that is handed over.

mod decimal;
mod error;
mod format;
mod limits;
mod message;
mod options;
mod parsed;
mod pattern;
mod weights;

pub use self::decimal::*;
pub use self::error::*;
pub use self::format::*;
pub use self::limits::*;
pub use self::message::*;
pub use self::options::*;
pub use self::parsed::*;
pub use self::pattern::*;
pub use self::weights::*;
