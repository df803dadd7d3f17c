//! Index types that cannot be mistaken for each other.

macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The limits on a grammar keep every index far below `u32::MAX`.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id_type;

id_type!(
    /// A rule, by its order in the grammar.
    RuleId
);
id_type!(
    /// A mode; flex calls it a start condition.
    ModeId
);
id_type!(
    /// A variable of the scanner's context.
    VariableId
);

impl ModeId {
    pub const INITIAL: ModeId = ModeId(0);
}
