//! `AspKey`.

use asp_pcg::level::{Direction, KeySetting};
use asp_pcg::program::Term;
use asp_pcg::{Error, Result};
use godot::prelude::*;

use crate::convert::{self, List};

/// An `Array[AspKey]` property.
pub type Keys = List<Option<Gd<AspKey>>>;

/// A kind of key, or an ability, for [member AspGenerator.keys].
///
/// Keys arrive in [member AspPlacement.keys] and their locks in [member AspLink.lock]. For an ability,
/// set [member locks] to 0 and name it in the `needs` of rooms' doors.
///
/// ```gdscript
/// var small := AspKey.new()
/// small.id = "small"
/// small.count = 4
/// small.locks = 4
/// small.used_up = true
/// generator.keys = [small]
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspKey {
    /// What doors, plans, rules and levels call it.
    #[export]
    id: StringName,
    /// It is added to rooms until so many lie in the level, those of a plan or of rules included.
    #[export(range = (0.0, 10.0, or_greater))]
    #[init(val = 1)]
    count: i64,
    /// Its lock is added to doors until so many have it. None of those can be walked around.
    #[export(range = (0.0, 10.0, or_greater))]
    #[init(val = 1)]
    locks: i64,
    /// All doors of the rooms with one of these flags have its lock.
    #[export]
    locked_flags: PackedStringArray,
    /// Whether opening a lock takes one away. That door then stays open.
    #[export]
    used_up: bool,
    /// Whether each way to the goal has a door that asks for it.
    #[export]
    required: bool,
    /// Whether the player starts with one.
    #[export]
    at_start: bool,
}

/// What a `keys` property says.
pub fn key_settings(keys: &Keys) -> Result<Vec<Direction>> {
    let mut directions = Vec::new();
    for (index, key) in keys.filled("keys")?.iter().enumerate() {
        let key = key.bind();
        if key.id.is_empty() {
            return Err(Error::input(format!("keys[{index}] needs an id")));
        }
        let number = |name: &str, value| {
            convert::count(&format!("keys[{index}].{name}"), value)
                .map(|count| count.try_into().unwrap_or(u32::MAX))
        };
        let (count, locks) = (number("count", key.count)?, number("locks", key.locks)?);
        let settings = [
            (count > 0, KeySetting::Count(count)),
            (locks > 0, KeySetting::Locks(locks)),
            (key.used_up, KeySetting::UsedUp),
            (key.required, KeySetting::Required),
            (key.at_start, KeySetting::AtStart),
        ];
        let settings = settings.into_iter().filter(|it| it.0).map(|it| it.1);
        let guards = convert::labels(&key.locked_flags).into_iter().map(KeySetting::Guards);
        directions.extend(
            settings
                .chain(guards)
                .map(|setting| Direction::NamedKey(Term::from_label(&key.id.to_string()), setting)),
        );
    }
    Ok(directions)
}
