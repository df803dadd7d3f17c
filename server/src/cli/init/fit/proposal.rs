//! An override, and what must come of it.

use scanner_core::Kind;

use crate::cli::init::draft::{Override, in_modes};
use crate::cli::init::reading::{Reading, Spot};

pub struct Proposal {
    pub change: Override,
    pub proof: Proof,
}

#[derive(Clone)]
pub enum Proof {
    FewerErrors,
    /// These spots, which now have another kind, get this one.
    Colour {
        kind: Kind,
        spots: Vec<Spot>,
    },
}

impl Proposal {
    /// The proposal as it is, and with its first rule also in the modes that the scanner is in at `spots`.
    pub fn where_needed(self, reading: &Reading, spots: &[Spot]) -> Vec<Proposal> {
        let modes = reading.modes_at(spots);
        if in_modes(&modes).is_empty() {
            return vec![self];
        }
        let mut change = self.change.clone();
        change.rules[0].insert_str(0, &in_modes(&modes));
        let proof = self.proof.clone();
        vec![self, Proposal { change, proof }]
    }
}
