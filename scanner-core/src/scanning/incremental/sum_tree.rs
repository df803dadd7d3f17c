//! A list that knows the sum of every prefix, with search and splice in logarithmic time.
//!
//! It suits what one keeps for each token of a text that is edited. Items hold lengths, never offsets,
//! so an edit leaves everything after it untouched. The tree is a
//! treap: splitting and joining are a few lines each, and splicing is two of both.

use std::ops::Range;

/// An item of a [`SumTree`].
pub trait Summed {
    /// The default is the sum of nothing.
    type Sum: Copy + Default;

    /// The sum of this item alone.
    fn sum(&self) -> Self::Sum;

    /// The sum of two stretches, one after the other.
    fn join(first: Self::Sum, second: Self::Sum) -> Self::Sum;
}

/// A list that knows the sum of every prefix.
pub struct SumTree<T: Summed> {
    root: Link<T>,
    seed: u64,
}

type Link<T> = Option<Box<Node<T>>>;

struct Node<T: Summed> {
    item: T,
    own: T::Sum,
    /// Of the whole subtree.
    sum: T::Sum,
    count: usize,
    priority: u64,
    left: Link<T>,
    right: Link<T>,
}

/// An item, with its index and the sum of all before it.
pub struct Found<'a, T: Summed> {
    /// From 0.
    pub index: usize,
    /// The sum of the items before it.
    pub before: T::Sum,
    /// The item itself.
    pub item: &'a T,
}

impl<T: Summed> Default for SumTree<T> {
    fn default() -> Self {
        SumTree { root: None, seed: 1 }
    }
}

impl<T: Summed> SumTree<T> {
    /// The number of items.
    pub fn count(&self) -> usize {
        count(&self.root)
    }

    /// The sum of all items.
    pub fn total(&self) -> T::Sum {
        sum(&self.root)
    }

    /// The item with this index.
    pub fn get(&self, index: usize) -> Option<Found<'_, T>> {
        self.search(|count, _| count > index)
    }

    /// The last item.
    pub fn last(&self) -> Option<Found<'_, T>> {
        self.get(self.count().checked_sub(1)?)
    }

    /// The items from `index` on.
    pub fn iter_from(&self, index: usize) -> impl Iterator<Item = Found<'_, T>> {
        (index..).map_while(|index| self.get(index))
    }

    /// The first item with which the sum is `enough`, which must then hold for all later ones.
    pub fn find(&self, enough: impl Fn(&T::Sum) -> bool) -> Option<Found<'_, T>> {
        self.search(|_, sum| enough(sum))
    }

    fn search(&self, enough: impl Fn(usize, &T::Sum) -> bool) -> Option<Found<'_, T>> {
        let (mut link, mut skipped, mut skipped_sum) = (&self.root, 0, T::Sum::default());
        let mut found = None;
        while let Some(node) = link {
            let (index, before) = (skipped + count(&node.left), T::join(skipped_sum, sum(&node.left)));
            let through = T::join(before, node.own);
            if enough(index + 1, &through) {
                (found, link) = (Some(Found { index, before, item: &node.item }), &node.left);
            } else {
                (skipped, skipped_sum, link) = (index + 1, through, &node.right);
            }
        }
        found
    }

    /// The first item from `index` on that is wanted. `holds_one` is given the sum before a stretch and the sum of that
    /// stretch, and says whether an item in it is wanted.
    pub(super) fn first_from(&self, index: usize, holds_one: Test<T>) -> Option<Found<'_, T>> {
        Hunt { among: index..self.count(), backwards: false, holds_one }.search(&self.root, 0, T::Sum::default())
    }

    /// The same for the last item before `index`.
    pub(super) fn last_before(&self, index: usize, holds_one: Test<T>) -> Option<Found<'_, T>> {
        Hunt { among: 0..index, backwards: true, holds_one }.search(&self.root, 0, T::Sum::default())
    }

    /// Puts `items` in place of those with the indexes in `range`.
    pub fn splice(&mut self, range: Range<usize>, items: impl IntoIterator<Item = T>) {
        let (head, rest) = split(self.root.take(), range.start);
        let (_, tail) = split(rest, range.len());
        let mut middle = None;
        for item in items {
            self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            let own = item.sum();
            middle = join(
                middle,
                Some(Box::new(Node { item, own, sum: own, count: 1, priority: self.seed, left: None, right: None })),
            );
        }
        self.root = join(join(head, middle), tail);
    }
}

type Test<'a, T> = &'a dyn Fn(&<T as Summed>::Sum, &<T as Summed>::Sum) -> bool;

struct Hunt<'a, T: Summed> {
    among: Range<usize>,
    backwards: bool,
    holds_one: Test<'a, T>,
}

impl<T: Summed> Hunt<'_, T> {
    /// Looks in a subtree that has `skipped` items before it, whose sum is `before`.
    fn search<'t>(&self, link: &'t Link<T>, skipped: usize, before: T::Sum) -> Option<Found<'t, T>> {
        let node = link.as_ref()?;
        if skipped >= self.among.end
            || skipped + node.count <= self.among.start
            || !(self.holds_one)(&before, &node.sum)
        {
            return None;
        }
        let (index, before_own) = (skipped + count(&node.left), T::join(before, sum(&node.left)));
        let left = || self.search(&node.left, skipped, before);
        let right = || self.search(&node.right, index + 1, T::join(before_own, node.own));
        let own = || {
            let is_wanted = self.among.contains(&index) && (self.holds_one)(&before_own, &node.own);
            is_wanted.then_some(Found { index, before: before_own, item: &node.item })
        };
        if self.backwards { right().or_else(own).or_else(left) } else { left().or_else(own).or_else(right) }
    }
}

fn count<T: Summed>(link: &Link<T>) -> usize {
    link.as_ref().map_or(0, |node| node.count)
}

fn sum<T: Summed>(link: &Link<T>) -> T::Sum {
    link.as_ref().map_or_else(T::Sum::default, |node| node.sum)
}

fn updated<T: Summed>(mut node: Box<Node<T>>) -> Link<T> {
    node.count = count(&node.left) + 1 + count(&node.right);
    node.sum = T::join(T::join(sum(&node.left), node.own), sum(&node.right));
    Some(node)
}

/// The first `index` items, and the rest.
fn split<T: Summed>(link: Link<T>, index: usize) -> (Link<T>, Link<T>) {
    let Some(mut node) = link else { return (None, None) };
    let other;
    match index.checked_sub(count(&node.left) + 1) {
        None => {
            (other, node.left) = split(node.left.take(), index);
            (other, updated(node))
        }
        Some(index) => {
            (node.right, other) = split(node.right.take(), index);
            (updated(node), other)
        }
    }
}

fn join<T: Summed>(first: Link<T>, second: Link<T>) -> Link<T> {
    match (first, second) {
        (None, only) | (only, None) => only,
        (Some(mut first), Some(second)) if first.priority > second.priority => {
            first.right = join(first.right.take(), Some(second));
            updated(first)
        }
        (first, Some(mut second)) => {
            second.left = join(first, second.left.take());
            updated(second)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Summed for usize {
        type Sum = usize;

        fn sum(&self) -> usize {
            *self
        }

        fn join(first: usize, second: usize) -> usize {
            first + second
        }
    }

    #[test]
    fn it_is_a_vector_with_prefix_sums() {
        let mut random = fastrand::Rng::with_seed(2);
        let (mut tree, mut vector) = (SumTree::<usize>::default(), Vec::new());
        for _ in 0..500 {
            let start = random.usize(..=vector.len());
            let range = start..vector.len().min(start + random.usize(..4));
            let items: Vec<usize> = (0..random.usize(..5)).map(|_| random.usize(..9)).collect();
            tree.splice(range.clone(), items.clone());
            vector.splice(range, items);

            let prefix = |length: usize| vector[..length].iter().sum::<usize>();
            let expected = vector.iter().enumerate().map(|(index, &item)| (index, prefix(index), item));
            assert!(tree.iter_from(0).map(|found| (found.index, found.before, *found.item)).eq(expected));
            let wanted = random.usize(..=tree.total());
            let first = (0..vector.len()).find(|&index| prefix(index + 1) > wanted);
            assert_eq!(tree.find(|&sum| sum > wanted).map(|found| found.index), first);
        }
    }
}
