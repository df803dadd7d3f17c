//! What is said about a flex file that could not be read in full.

use crate::limits;
use crate::spec::{Mistake, Place};

pub fn too_large(place: &Place) -> Mistake {
    let message = format!(
        "this rule takes the grammar past {} NFA states; counted repetitions and definitions are written out in full",
        limits::NFA_STATES
    );
    place.error("too-large", message)
}
