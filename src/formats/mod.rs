//! Reading and writing cycles and graphs. `docs/formats.md` describes the formats.

mod alphabet;
#[cfg(not(feature = "lean"))]
mod graphs;
pub(crate) mod markup;
mod output;
#[cfg(not(feature = "lean"))]
pub(crate) mod picture;
pub(crate) mod read;
pub(crate) mod stored_family;
#[cfg(not(feature = "lean"))]
mod tour;
pub(crate) mod words;
pub(crate) mod write;

pub use alphabet::Alphabet;
pub use output::Output;
pub(crate) use output::{Outlet, ending};
pub use read::{Finding, PatternFinding, Reader};
pub use write::Form;
#[cfg(not(feature = "lean"))]
pub use {
    graphs::{Figure, GraphFormat, GraphKind, Surface},
    read::TourReader,
    tour::TourForm,
    words::{Window, Word},
    write::Writer,
};
