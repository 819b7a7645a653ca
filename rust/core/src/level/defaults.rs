//! The values at which a saved level leaves a key out.

pub(super) fn one<T: From<u8>>() -> T {
    1.into()
}

pub(super) fn is_one<T: From<u8> + PartialEq>(value: &T) -> bool {
    *value == one()
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
