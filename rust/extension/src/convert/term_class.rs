//! `AspTerm`.

use asp_pcg::program::Term;
use godot::prelude::*;

use super::terms::{to_term, to_variant};

/// A compound value such as `potion(health, 3)`, which has no plain GDScript type.
///
/// Results give one for each compound argument, and facts and constants take them.
///
/// ```gdscript
/// var potion := AspTerm.create(&"potion", [&"health", 3])
/// print(potion.name, " ", potion.arguments)  # potion [&"health", 3]
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = RefCounted)]
pub struct AspTerm {
    /// The name before the brackets. It starts with `-` if the term is negated, and is `#inf` or
    /// `#sup` for those two values.
    #[var]
    pub name: StringName,
    /// The values inside the brackets.
    #[var]
    pub arguments: super::List<Variant>,
}

#[godot_api]
impl AspTerm {
    /// The term `name(arguments...)`.
    #[func]
    fn create(name: StringName, arguments: super::List<Variant>) -> Gd<Self> {
        Gd::from_object(Self { name, arguments })
    }
}

#[godot_api]
impl IRefCounted for AspTerm {
    fn to_string(&self) -> GString {
        let arguments = self.arguments.0.iter_shared().map(|argument| to_term(&argument));
        let text = match arguments.collect::<Result<_, _>>() {
            Ok(arguments) => Self::term(&self.name, arguments).to_string(),
            Err(why) => format!("<{why}>"),
        };
        GString::from(&text)
    }
}

impl AspTerm {
    pub fn new(name: &str, arguments: &[Term]) -> Gd<Self> {
        Self::create(name.into(), super::List(arguments.iter().map(to_variant).collect()))
    }

    pub fn term(name: &StringName, arguments: Vec<Term>) -> Term {
        let name = name.to_string();
        match (name.as_str(), name.strip_prefix('-')) {
            ("#inf", _) if arguments.is_empty() => Term::Infimum,
            ("#sup", _) if arguments.is_empty() => Term::Supremum,
            (_, Some(name)) => Term::Function { name: name.to_owned(), arguments, negative: true },
            _ => Term::function(name, arguments),
        }
    }
}
