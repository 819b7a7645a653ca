//! Arrays and dictionaries that take whatever GDScript passes.
//!
//! gdext's own types refuse a typed dictionary where an untyped one is declared, and the reverse
//! for arrays; GDScript users expect both to work.

use godot::meta::conv::ByValue;
use godot::meta::shape::GodotShape;
use godot::meta::{Element, GodotImmutable};
use godot::prelude::*;
use godot::register::property::SimpleVar;

/// A `Dictionary`, typed or not.
#[derive(Debug, Clone)]
pub struct Table(pub AnyDictionary);

impl Default for Table {
    fn default() -> Self {
        Self(VarDictionary::new().upcast_any_dictionary())
    }
}

impl GodotConvert for Table {
    type Via = AnyDictionary;

    fn godot_shape() -> GodotShape {
        VarDictionary::godot_shape()
    }
}

impl ToGodot for Table {
    type Pass = ByValue;

    fn to_godot(&self) -> AnyDictionary {
        self.0.clone()
    }
}

impl FromGodot for Table {
    fn try_from_godot(table: AnyDictionary) -> Result<Self, ConvertError> {
        Ok(Self(table))
    }
}

impl SimpleVar for Table {}
impl Export for Table {}

#[allow(unsafe_code)]
// SAFETY: it is only used as an empty default, which is made read-only here.
unsafe impl GodotImmutable for Table {
    fn into_runtime_immutable(self) -> Self {
        Self(self.0.into_read_only())
    }
}

/// An `Array[T]` property that may also be set from an untyped array.
#[derive(Debug)]
pub struct List<T: Element>(pub Array<T>);

impl<T: Element> Default for List<T> {
    fn default() -> Self {
        Self(Array::new())
    }
}

impl<T: Element> Clone for List<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Element> GodotConvert for List<T> {
    type Via = AnyArray;

    fn godot_shape() -> GodotShape {
        Array::<T>::godot_shape()
    }
}

impl<T: Element> ToGodot for List<T> {
    type Pass = ByValue;

    fn to_godot(&self) -> AnyArray {
        self.0.clone().upcast_any_array()
    }
}

impl<T: Element> FromGodot for List<T> {
    fn try_from_godot(array: AnyArray) -> Result<Self, ConvertError> {
        let typed = array.try_cast_array().unwrap_or_else(|untyped| {
            // Godot reports an item of the wrong type, as it does for a script's own arrays.
            let typed = Array::<T>::new().to_variant();
            typed.call("assign", &[untyped.to_variant()]);
            typed.try_to().unwrap_or_default()
        });
        Ok(Self(typed))
    }
}

impl<T: Element> SimpleVar for List<T> {}
impl<T: Element> Export for List<T> {}

impl<T: GodotClass> List<Option<Gd<T>>> {
    /// The items, or an error that names the first empty slot of `property`.
    pub fn filled(&self, property: &str) -> asp_pcg::Result<Vec<Gd<T>>> {
        let slots = self.0.iter_shared().enumerate();
        let empty = |index| {
            asp_pcg::Error::input(format!("{property}[{index}] is empty; fill it or remove it"))
        };
        slots.map(|(index, slot)| slot.ok_or_else(|| empty(index))).collect()
    }
}
