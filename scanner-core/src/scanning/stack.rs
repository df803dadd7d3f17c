//! A stack that is a plain vector while scanning, and cheap to copy and compare once frozen.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug)]
pub struct Stack<T> {
    /// The lower items, shared with earlier copies.
    frozen: Option<Arc<Link<T>>>,
    top: Vec<T>,
}

#[derive(Debug)]
struct Link<T> {
    item: T,
    depth: usize,
    /// Of this item and all below, so that deep stacks that differ far down are told apart at once.
    hash: u64,
    below: Option<Arc<Link<T>>>,
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Stack { frozen: None, top: Vec::new() }
    }
}

impl<T: Clone + Hash> Stack<T> {
    #[inline]
    pub fn depth(&self) -> usize {
        self.top.len() + self.frozen.as_ref().map_or(0, |link| link.depth)
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.top.push(item);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.top.pop().or_else(|| {
            let link = self.frozen.take()?;
            self.frozen.clone_from(&link.below);
            Some(link.item.clone())
        })
    }

    /// Makes copying free. Each push is frozen at most once, so a million open comments cost no more
    /// for being copied at every checkpoint.
    pub fn freeze(&mut self) {
        for item in self.top.drain(..) {
            let below = self.frozen.take();
            let (depth, hash) = below.as_ref().map_or((0, 0), |link| (link.depth, link.hash));
            let hash = FxBuildHasher.hash_one((hash, depth, &item));
            self.frozen = Some(Arc::new(Link { item, depth: depth + 1, hash, below }));
        }
    }

    /// The items, from the top down.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        let links = std::iter::successors(self.frozen.as_deref(), |link| link.below.as_deref());
        self.top.iter().rev().chain(links.map(|link| &link.item))
    }
}

impl<T: Clone + Hash + PartialEq> PartialEq for Stack<T> {
    fn eq(&self, other: &Self) -> bool {
        if let (Some(own), Some(others)) = (&self.frozen, &other.frozen)
            && own.depth == others.depth
            && own.hash != others.hash
        {
            return false;
        }
        // Below a link that both share, all is equal.
        let mut unshared = self.iter().zip(other.iter()).take_while(|(a, b)| !std::ptr::eq(*a, *b));
        self.depth() == other.depth() && unshared.all(|(a, b)| a == b)
    }
}

impl<T> Drop for Link<T> {
    // The derived drop would recurse once for each link.
    fn drop(&mut self) {
        let mut below = self.below.take();
        while let Some(mut link) = below.and_then(Arc::into_inner) {
            below = link.below.take();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    thread_local!(static COMPARISONS: Cell<usize> = const { Cell::new(0) });

    #[derive(Clone)]
    struct Counted(u8);

    impl PartialEq for Counted {
        fn eq(&self, other: &Counted) -> bool {
            COMPARISONS.set(COMPARISONS.get() + 1);
            self.0 == other.0
        }
    }

    impl Hash for Counted {
        fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
            self.0.hash(state);
        }
    }

    #[test]
    fn deep_stacks_that_differ_at_the_bottom_are_not_walked() {
        let over = |bottom| {
            let mut stack = Stack::default();
            [bottom].into_iter().chain([0; 100_000]).for_each(|item| stack.push(Counted(item)));
            stack.freeze();
            stack
        };
        assert!(over(1) != over(2));
        assert_eq!(COMPARISONS.get(), 0);
        assert!(over(1) == over(1));
    }
}
