use core::marker::PhantomData;

use super::{Accepts, Put};

/// Takes the values of a group's members, one by one.
///
/// A generated function that passed `Put` to each itself would take the borrow checker quadratic
/// time and memory.
pub struct Members<'a, D> {
    put: Put<'a>,
    device: PhantomData<D>,
}

impl<'a, D> Members<'a, D> {
    /// They all go to `put`.
    pub fn new(put: Put<'a>) -> Self {
        Self { put, device: PhantomData }
    }

    /// Takes the value of one member.
    pub fn put<V>(&mut self, member: &impl Accepts<D, V>, value: &V) {
        member.inputs(value, self.put);
    }
}
