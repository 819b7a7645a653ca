//! Variants to terms, and back.

use std::collections::BTreeSet;

use asp_pcg::program::{MAX_NESTING, Term, is_identifier, out_of_range, too_deep};
use godot::global::type_string;
use godot::prelude::*;

use super::term_class::AspTerm;

/// The term for `value`, or why it has none.
pub fn to_term(value: &Variant) -> Result<Term, String> {
    to_term_within(value, MAX_NESTING)
}

fn to_term_within(value: &Variant, depth: usize) -> Result<Term, String> {
    let items = |items: AnyArray| -> Result<Vec<Term>, String> {
        // This also ends an array that holds itself.
        let depth = depth.checked_sub(1).ok_or_else(too_deep)?;
        items.iter_shared().map(|item| to_term_within(&item, depth)).collect()
    };
    let numbers = |numbers: &[i32]| Term::tuple(numbers.iter().map(|&number| number.into()));
    Ok(match value.get_type() {
        VariantType::INT | VariantType::FLOAT => Term::Number(to_integer(value)?),
        VariantType::BOOL => Term::constant(value.to_string()),
        VariantType::STRING => Term::String(value.to_string()),
        VariantType::STRING_NAME => match value.to_string() {
            name if is_identifier(&name) => Term::constant(name),
            name => {
                return Err(format!(
                    "&\"{}\" is not a constant (a lowercase letter, then letters, digits or `_`); \
                     pass text as a String",
                    name.escape_debug()
                ));
            }
        },
        VariantType::VECTOR2I => numbers(&value.to::<Vector2i>().to_array()),
        VariantType::VECTOR3I => numbers(&value.to::<Vector3i>().to_array()),
        VariantType::VECTOR4I => numbers(&value.to::<Vector4i>().to_array()),
        kind => match (as_array(value), value.try_to::<Gd<AspTerm>>()) {
            (Some(array), _) => Term::tuple(items(array)?),
            (_, Ok(term)) => {
                let term = term.bind();
                AspTerm::term(&term.name, items(term.arguments.to_godot())?)
            }
            _ => {
                return Err(format!(
                    "a value of type {} has no form in rules; use int, StringName, String, \
                     Vector2i, Vector3i or Array",
                    type_string(kind.ord().into())
                ));
            }
        },
    })
}

/// A whole number that fits rules. Whole floats count, since parsed JSON has no others.
fn to_integer(value: &Variant) -> Result<i32, String> {
    let number = match value.get_type() {
        VariantType::INT => value.to::<i64>(),
        VariantType::FLOAT if value.to::<f64>().fract() == 0.0 => value.to::<f64>() as i64,
        _ => {
            return Err(format!(
                "{value} is not a whole number; rules have no fractions, so scale and round it"
            ));
        }
    };
    i32::try_from(number).map_err(|_| out_of_range(value))
}

/// The items of an `Array` or a packed array.
pub(super) fn as_array(value: &Variant) -> Option<AnyArray> {
    value.try_to_relaxed().ok()
}

pub fn to_variant(term: &Term) -> Variant {
    match term {
        Term::Number(number) => number.to_variant(),
        Term::String(text) => text.to_variant(),
        Term::Infimum | Term::Supremum => AspTerm::new(&term.to_string(), &[]).to_variant(),
        Term::Function { name, arguments, negative: true } => {
            AspTerm::new(&format!("-{name}"), arguments).to_variant()
        }
        Term::Function { name, arguments, .. } => match (name.as_str(), arguments.as_slice()) {
            ("", &[Term::Number(x), Term::Number(y)]) => Vector2i::new(x, y).to_variant(),
            ("", &[Term::Number(x), Term::Number(y), Term::Number(z)]) => {
                Vector3i::new(x, y, z).to_variant()
            }
            ("", items) => row(items).to_variant(),
            ("true" | "false", []) => (name == "true").to_variant(),
            (_, []) => StringName::from(name).to_variant(),
            _ => AspTerm::new(name, arguments).to_variant(),
        },
    }
}

pub fn row(terms: &[Term]) -> VarArray {
    terms.iter().map(to_variant).collect()
}

/// The arguments of each atom of `predicate`.
pub fn rows(atoms: &[Term], predicate: &str) -> Array<VarArray> {
    atoms.iter().filter_map(|atom| atom.arguments_of(predicate)).map(row).collect()
}

/// The names that `rows` takes, each once. A shown number, string or tuple has none.
pub fn predicates<'a>(atoms: impl IntoIterator<Item = &'a Term>) -> PackedStringArray {
    let name = |atom: &'a Term| match atom {
        Term::Function { name, negative, .. } if !name.is_empty() => Some((name, *negative)),
        _ => None,
    };
    let names: BTreeSet<_> = atoms.into_iter().filter_map(name).collect();
    let sign = |negative| if negative { "-" } else { "" };
    super::strings(names.into_iter().map(|(name, negative)| format!("{}{name}", sign(negative))))
}

/// The lone value of `predicate`: null with no atom, and an error in the log with several.
pub fn value(atoms: &[Term], predicate: &str) -> Variant {
    let matches: Vec<_> = atoms.iter().filter_map(|atom| atom.arguments_of(predicate)).collect();
    match matches.as_slice() {
        [] => Variant::nil(),
        [arguments] => lone_value(arguments),
        _ => {
            godot_error!(
                "`{predicate}` has {} atoms, so no lone value; use atoms(\"{predicate}\")",
                matches.len()
            );
            Variant::nil()
        }
    }
}

/// The arguments of an atom as one value.
pub fn lone_value(arguments: &[Term]) -> Variant {
    match arguments {
        [] => true.to_variant(),
        [only] => to_variant(only),
        several => row(several).to_variant(),
    }
}
