//! Values for the attributes of elements.

/// Numbers for an attribute that the script reads.
pub fn numbers(numbers: impl IntoIterator<Item = usize>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
}
