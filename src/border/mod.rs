//! Order ideals, their borders, and border prebases over any coefficient ring.

mod borel;
mod change;
mod enumerate;
mod hilbert;
mod neighbours;
mod order_ideal;
mod prebasis;

pub use enumerate::{Invariant, OrderIdeals, Selection, SelectionError};
pub use hilbert::HilbertFunction;
pub use neighbours::Neighbours;
pub use order_ideal::{Coordinate, OrderIdeal, OrderIdealError, Position};
pub use prebasis::Prebasis;
