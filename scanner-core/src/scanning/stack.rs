//! A stack that is a plain vector while scanning, and cheap to copy and compare once frozen.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug)]
pub struct Stack<T> {
    /// The lower items, shared with earlier copies.
    frozen: Option<Arc<Link<T>>>,
    top: Vec<T>,
    watch: Watch<T>,
}

/// What has happened below the depth at which a stack began to be watched.
#[derive(Clone, Debug)]
struct Watch<T> {
    /// The least depth since.
    floor: usize,
    /// What was taken from below, from the top down.
    lost: Vec<T>,
    was_found_empty: bool,
}

/// All that a stretch of a scan has to do with the stack that it starts on.
#[derive(Debug)]
pub struct Use<T> {
    /// The items that it looks at, from the top down.
    pub read: Box<[T]>,
    /// Whether it also finds that there is nothing below those.
    pub sees_bottom: bool,
    /// How many of them it takes away.
    pub dropped: usize,
    /// What it leaves in their place, from the bottom up.
    pub left: Box<[T]>,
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
        Stack::from(Vec::new())
    }
}

impl<T> From<Vec<T>> for Stack<T> {
    /// The items are from the bottom up.
    fn from(top: Vec<T>) -> Self {
        Stack { frozen: None, top, watch: Watch { floor: 0, lost: Vec::new(), was_found_empty: false } }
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
        let item = self.top.pop().or_else(|| self.pop_frozen());
        match &item {
            Some(item) if self.depth() < self.watch.floor => {
                self.watch.floor -= 1;
                self.watch.lost.push(item.clone());
            }
            Some(_) => {}
            None => self.watch.was_found_empty = true,
        }
        item
    }

    fn pop_frozen(&mut self) -> Option<T> {
        let link = self.frozen.take()?;
        self.frozen.clone_from(&link.below);
        Some(link.item.clone())
    }

    /// Starts to note what is done to the items that are there now.
    pub fn watch(&mut self) {
        self.watch = Watch { floor: self.depth(), lost: Vec::new(), was_found_empty: false };
    }

    /// What has been done since then. `reads_all` says that all items were looked at in the end.
    pub fn end_watch(&mut self, reads_all: bool) -> Use<T> {
        let (floor, mut read) = (std::mem::take(&mut self.watch.floor), std::mem::take(&mut self.watch.lost));
        let (dropped, added) = (read.len(), self.depth() - floor);
        let mut left: Vec<T> = self.iter().take(added).cloned().collect();
        left.reverse();
        if reads_all {
            read.extend(self.iter().skip(added).cloned());
        }
        Use { read: read.into(), sees_bottom: reads_all || self.watch.was_found_empty, dropped, left: left.into() }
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
