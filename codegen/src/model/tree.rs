use super::{About, Origin};
use crate::syntax::Place;

/// A named part of the instrument or of a group.
#[derive(Clone, Debug)]
pub struct Member {
    /// Its name in the map.
    pub name: String,
    /// Where that name is.
    pub place: Place,
    /// Its label and description.
    pub about: About,
    /// What it is. `None` if it is optional and this use of its group leaves it out.
    pub item: Option<Item>,
    /// Some uses of its group leave it out.
    pub optional: bool,
    /// It is no part of its group's value, since it is declared write-only or clears when read.
    pub apart: bool,
}

impl Member {
    /// Whether it is a field of its group's struct.
    pub(crate) fn is_field(&self) -> bool {
        let has_value = |item: &Item| match item.element() {
            Item::Group(group) => group.members.iter().any(Self::is_field),
            _ => true,
        };
        !self.apart && self.item.as_ref().is_some_and(has_value)
    }
}

/// A value, a group or an array.
#[derive(Clone, Debug)]
pub enum Item {
    /// The index of a value in the model.
    Value(usize),
    /// Named members.
    Group(Box<Group>),
    /// A repeat.
    Array(Box<Array>),
}

/// One use of a group.
#[derive(Clone, Debug)]
pub struct Group {
    /// What its struct is named after.
    pub origin: Origin,
    /// Its members, without reserved words.
    pub members: Vec<Member>,
    /// It will never gain a member, so users may build its struct.
    pub closed: bool,
}

/// A repeated value or group.
#[derive(Clone, Debug)]
pub struct Array {
    /// At least one.
    pub items: Vec<Item>,
    /// Bytes from one item to the next.
    pub stride: u32,
    /// The index of the value that says how many items are in use.
    pub in_use: Option<usize>,
}

impl Item {
    /// Calls `visit` with the index of each value in it, in order.
    pub fn each_value(&self, visit: &mut dyn FnMut(usize)) {
        match self {
            Self::Value(index) => visit(*index),
            Self::Group(group) => group
                .members
                .iter()
                .flat_map(|member| &member.item)
                .for_each(|item| item.each_value(visit)),
            Self::Array(array) => array.items.iter().for_each(|item| item.each_value(visit)),
        }
    }

    /// The item itself, or the first item of an array.
    pub fn element(&self) -> &Self {
        match self {
            Self::Array(array) => &array.items[0],
            other => other,
        }
    }
}
