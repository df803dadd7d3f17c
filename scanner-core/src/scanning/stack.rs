//! A stack that is a plain vector while scanning, and cheap to copy and compare once frozen.

use std::sync::Arc;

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
    below: Option<Arc<Link<T>>>,
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Stack { frozen: None, top: Vec::new() }
    }
}

impl<T: Clone> Stack<T> {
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
            self.frozen = Some(Arc::new(Link { item, depth: below.as_ref().map_or(0, |link| link.depth) + 1, below }));
        }
    }

    /// The items, from the top down.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        let links = std::iter::successors(self.frozen.as_deref(), |link| link.below.as_deref());
        self.top.iter().rev().chain(links.map(|link| &link.item))
    }
}

impl<T: Clone + PartialEq> PartialEq for Stack<T> {
    fn eq(&self, other: &Self) -> bool {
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
