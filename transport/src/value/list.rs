use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::{Flatten, Take};
use core::ops::{Deref, DerefMut};

use crate::Error;
use crate::error::Refusal;

/// The items in use of an array of `N`. It derefs to a slice of them.
#[derive(Clone, Copy)]
pub struct List<T, const N: usize> {
    /// `None` only while the list is empty. Items past `len` are filler.
    items: Option<[T; N]>,
    len: usize,
}

impl<T: Copy, const N: usize> List<T, N> {
    /// An empty list.
    pub const fn new() -> Self {
        Self { items: None, len: 0 }
    }

    /// A list of these items.
    ///
    /// # Errors
    /// If there are more than `N`.
    pub fn from_slice(items: &[T]) -> Result<Self, Error> {
        let mut list = Self::new();
        items.iter().try_for_each(|item| list.push(*item))?;
        Ok(list)
    }

    /// Appends an item.
    ///
    /// # Errors
    /// If the list is full.
    pub fn push(&mut self, item: T) -> Result<(), Error> {
        let full =
            Refusal::with_bound("the list is full: the most items that fit is", (N as u64).into());
        *self.items.get_or_insert([item; N]).get_mut(self.len).ok_or(full)? = item;
        self.len += 1;
        Ok(())
    }

    /// Keeps the first `len` items.
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub(crate) fn first_of(items: [T; N], len: usize) -> Option<Self> {
        (len <= N).then_some(Self { items: Some(items), len })
    }
}

impl<T: Copy, const N: usize> Default for List<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        self.items.as_ref().map_or(&[], |items| &items[..self.len])
    }
}

impl<T, const N: usize> DerefMut for List<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        self.items.as_mut().map_or(&mut [], |items| &mut items[..self.len])
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a List<T, N> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T, const N: usize> IntoIterator for List<T, N> {
    type Item = T;
    type IntoIter = Take<Flatten<core::option::IntoIter<[T; N]>>>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter().flatten().take(self.len)
    }
}

impl<T: Hash, const N: usize> Hash for List<T, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl<T: PartialEq, const N: usize> PartialEq for List<T, N> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq, const N: usize> Eq for List<T, N> {}

impl<T: fmt::Debug, const N: usize> fmt::Debug for List<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
