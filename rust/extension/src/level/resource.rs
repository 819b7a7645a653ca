//! `AspLevel`.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use asp_pcg::level::{Cell, Key, Level, Step};
use godot::prelude::*;

use super::{AspLink, AspPlacement, Rooms};
use crate::convert::{self, List};

/// A generated level: which room stands where, and how the rooms are joined.
///
/// Pass it to [AspLevelBuilder2D] or [AspLevelBuilder3D] to get scenes. A seed gives the same level
/// only within one version of the addon, so to keep a level, save it: with [method to_json], or as
/// a resource. Later versions open both.
///
/// ```gdscript
/// print(level.to_map())
/// FileAccess.open("user://floor.json", FileAccess.WRITE).store_string(level.to_json())
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspLevel {
    /// The start room first, then the others by their distance from it. The array is read-only.
    #[var(no_set, get, usage_flags = [NONE])]
    rooms: PhantomVar<Array<Gd<AspPlacement>>>,
    /// One link for each pair of doors that meet.
    #[var(no_set, get, usage_flags = [NONE])]
    links: PhantomVar<Array<Gd<AspLink>>>,
    /// The room where play begins.
    #[var(no_set, get, usage_flags = [NONE])]
    start: PhantomVar<Option<Gd<AspPlacement>>>,
    /// The grid that the level lies on.
    #[var(no_set, get, usage_flags = [NONE])]
    grid_size: PhantomVar<Vector2i>,
    /// How many storeys that grid has.
    #[var(no_set, get, usage_flags = [NONE])]
    storeys: PhantomVar<i64>,
    /// The named keys and abilities, each as `{number, name, used_up, at_start}`.
    #[var(no_set, get, usage_flags = [NONE])]
    keys: PhantomVar<Array<VarDictionary>>,
    /// The seed that made the level.
    #[var(no_set, get, usage_flags = [NONE])]
    seed: PhantomVar<i64>,
    /// The [member AspPlan.id] of the plan that the level follows, or empty.
    #[var(no_set, get, usage_flags = [NONE])]
    plan: PhantomVar<StringName>,
    /// The rooms that the level was made from, in which a builder finds the scenes. A resource file
    /// keeps them; JSON does not.
    #[export]
    pub room_set: Rooms,
    /// What a resource file stores: the text of [method to_json].
    #[var(get = to_json, set = set_json, usage_flags = [STORAGE])]
    json: PhantomVar<GString>,
    #[init(val = Content::new(Arc::new(Level::EMPTY)))]
    content: Content,
    /// Stored text that could not be read, kept so that saving again loses nothing.
    unreadable: Option<GString>,
}

/// Objects are made on first use: making thousands at once would stall a frame. Any
/// thread may ask for them.
struct Content {
    level: Arc<Level>,
    placements: Mutex<HashMap<usize, Gd<AspPlacement>>>,
    made_links: Mutex<HashMap<usize, Gd<AspLink>>>,
    rooms: OnceLock<Array<Gd<AspPlacement>>>,
    links: OnceLock<Array<Gd<AspLink>>>,
    owners: OnceLock<HashMap<Cell, usize>>,
}

impl Content {
    fn new(level: Arc<Level>) -> Self {
        Self {
            level,
            placements: Mutex::default(),
            made_links: Mutex::default(),
            rooms: OnceLock::new(),
            links: OnceLock::new(),
            owners: OnceLock::new(),
        }
    }
}

#[godot_api]
impl AspLevel {
    /// Reads the text of [method to_json]. If it is damaged or from a newer version, this prints
    /// an error and returns null. Set [member room_set], or the builder's `rooms`, before building.
    #[func]
    fn from_json(json: GString) -> Option<Gd<Self>> {
        let level =
            Level::from_json(&json.to_string()).inspect_err(|error| godot_error!("{error}"));
        level.ok().map(|level| Self::new(Arc::new(level), Rooms::default()))
    }

    /// The level as JSON, with its format version.
    #[func]
    fn to_json(&self) -> GString {
        self.unreadable.clone().unwrap_or_else(|| GString::from(&self.plain().to_json()))
    }

    /// A map in text, for a fixed-width font.
    #[func]
    fn to_map(&self) -> GString {
        GString::from(&self.plain().map())
    }

    /// The room that covers `cell` on `storey`, or null.
    #[func]
    fn room_at(&self, cell: Vector2i, #[opt(default = 0)] storey: i64) -> Option<Gd<AspPlacement>> {
        let owners = self.content.owners.get_or_init(|| {
            let rooms = self.plain().rooms.iter().enumerate();
            rooms
                .flat_map(|(index, room)| room.cells.iter().map(move |&cell| (cell, index)))
                .collect()
        });
        self.placement(*owners.get(&convert::cell(cell).on(convert::storey(storey)))?)
    }

    /// The rooms that have `flag`, nearest to the start first.
    #[func]
    fn rooms_with_flag(&self, flag: GString) -> Array<Gd<AspPlacement>> {
        let (flag, rooms) = (flag.to_string(), self.plain().rooms.iter().enumerate());
        rooms
            .filter(|(_, room)| room.flags.contains(&flag))
            .filter_map(|(index, _)| self.placement(index))
            .collect()
    }

    /// The room that `node` of the plan has become, or null.
    #[func]
    fn room_of_node(&self, node: GString) -> Option<Gd<AspPlacement>> {
        let node = Some(node.to_string());
        self.placement(self.plain().rooms.iter().position(|room| room.plan_node == node)?)
    }

    /// An order of play from the start to the goal. Each step is `{room, link, takes}`: an
    /// [AspPlacement], the [AspLink] that leads into it or at first null, and the numbers of the keys to
    /// pick up there. It may be empty for [member AspResult.nearest].
    #[func]
    fn walkthrough(&self) -> Array<VarDictionary> {
        let step = |Step { room, link, takes }| {
            let takes: PackedInt32Array = takes.into_iter().map(|key| key as i32).collect();
            let [room, link] = [
                self.placement(room).to_variant(),
                link.and_then(|link| self.link(link)).to_variant(),
            ];
            vdict! { "room" => &room, "link" => &link, "takes" => &takes }
        };
        self.plain().walkthrough().into_iter().flatten().map(step).collect()
    }

    /// The arguments of each atom of `predicate` that your own rules added. See
    /// [method AspResult.atoms].
    #[func]
    fn atoms(&self, predicate: GString) -> Array<VarArray> {
        convert::rows(&self.plain().atoms, &predicate.to_string())
    }

    /// The argument of the one atom of `predicate`, or null. See [method AspResult.value].
    #[func]
    fn value(&self, predicate: GString) -> Variant {
        convert::value(&self.plain().atoms, &predicate.to_string())
    }

    /// The names of the predicates that have [method atoms] in this level, sorted.
    #[func]
    fn predicates(&self) -> PackedStringArray {
        convert::predicates(&self.plain().atoms)
    }

    #[func]
    fn set_json(&mut self, json: GString) {
        let level =
            Level::from_json(&json.to_string()).inspect_err(|error| godot_error!("{error}"));
        self.unreadable = level.is_err().then_some(json);
        self.content = Content::new(Arc::new(level.unwrap_or(Level::EMPTY)));
    }

    #[func]
    fn get_rooms(&self) -> Array<Gd<AspPlacement>> {
        let all =
            || (0..self.plain().rooms.len()).filter_map(|index| self.placement(index)).collect();
        // Read-only, since sorting it would break the numbers in the links.
        self.content.rooms.get_or_init(|| Array::into_read_only(all())).clone()
    }

    #[func]
    fn get_links(&self) -> Array<Gd<AspLink>> {
        let all = || (0..self.plain().links.len()).filter_map(|index| self.link(index)).collect();
        self.content.links.get_or_init(|| Array::into_read_only(all())).clone()
    }

    #[func]
    fn get_start(&self) -> Option<Gd<AspPlacement>> {
        self.placement(0)
    }

    #[func]
    fn get_grid_size(&self) -> Vector2i {
        Vector2i::new(self.plain().size.width, self.plain().size.height)
    }

    #[func]
    fn get_storeys(&self) -> i64 {
        self.plain().size.storeys.into()
    }

    #[func]
    fn get_keys(&self) -> Array<VarDictionary> {
        let entry = |key: &Key| vdict! { "number" => key.number, "name" => key.name.as_str(), "used_up" => key.used_up, "at_start" => key.at_start };
        self.plain().keys.iter().map(entry).collect()
    }

    #[func]
    fn get_plan(&self) -> StringName {
        self.plain().plan.as_deref().unwrap_or_default().into()
    }

    #[func]
    fn get_seed(&self) -> i64 {
        self.plain().seed
    }
}

impl AspLevel {
    pub fn new(level: Arc<Level>, rooms: Rooms) -> Gd<Self> {
        let mut resource = Self::new_gd();
        {
            let mut this = resource.bind_mut();
            this.content = Content::new(level);
            this.room_set = List(rooms.0.duplicate_shallow());
        }
        resource
    }

    pub fn plain(&self) -> &Arc<Level> {
        &self.content.level
    }

    /// The same object every time, so that scripts can compare placements and use them as keys.
    pub fn placement(&self, index: usize) -> Option<Gd<AspPlacement>> {
        self.plain().rooms.get(index)?;
        let mut placements = self.content.placements.lock().unwrap_or_else(PoisonError::into_inner);
        Some(
            placements
                .entry(index)
                .or_insert_with(|| AspPlacement::new(index, self.plain()))
                .clone(),
        )
    }

    pub fn link(&self, index: usize) -> Option<Gd<AspLink>> {
        self.plain().links.get(index)?;
        Some(
            self.content
                .made_links
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .entry(index)
                .or_insert_with(|| AspLink::new(index, self.plain()))
                .clone(),
        )
    }
}
