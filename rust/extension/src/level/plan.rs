//! `AspPlan`.

use asp_pcg::Error;
use asp_pcg::level::{Bounds, Plan, PlanLink, PlanMark};
use asp_pcg::program::Term;
use godot::prelude::*;

use crate::convert::{List, Table};

/// An `Array[AspPlan]` property.
pub type Plans = List<Option<Gd<AspPlan>>>;

/// A graph that a level follows: each node becomes a room, and each link a door or a passage.
///
/// Add it to [member AspGenerator.plans], and draw it in the ASP PCG panel or fill it from a script.
///
/// ```gdscript
/// var plan := AspPlan.new()
/// plan.add_room("entrance", "initial")
/// plan.add_room("lair", "boss")
/// plan.add_passage("entrance", "lair", 1, 3)
/// generator.plans = [plan]
/// ```
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct AspPlan {
    /// What [member AspLevel.plan] and rules call the plan. If empty, its file's name is used, or else
    /// its index among several.
    #[export]
    id: StringName,
    /// For each node, the flag or the id of its room: `{"entrance": "initial", "lair": "boss"}`. If no
    /// room has the flag `initial`, play starts in the node that the first link starts from.
    #[export]
    rooms: Table,
    /// `[node, other]` is a door. `[node, other, least, most]` is a passage of so many rooms with the
    /// flag `corridor`. A level has no other links than these.
    #[export]
    links: List<VarArray>,
    /// Keys, locks and directions: `["key", node, key]`, `["lock", node, other, key]`,
    /// `["one_way", node, other]` and `["shortcut", node, other]`. In a passage, it is the door at `node`.
    #[export]
    marks: List<VarArray>,
    /// For each node, the [Vector2] at which it is drawn in the editor. It does not shape the level.
    #[var(usage_flags = [STORAGE])]
    positions: Table,
    base: Base<Resource>,
}

#[godot_api]
impl AspPlan {
    /// Adds a node whose room has `flag`, or that id.
    #[func]
    fn add_room(&mut self, node: GString, flag: GString) {
        self.rooms.0.to_variant().call("set", vslice![node, flag]);
    }

    /// Joins two nodes by a door.
    #[func]
    fn add_link(&mut self, node: GString, other: GString) {
        self.links.0.push(&varray![&node, &other]);
    }

    /// Joins two nodes through `least` to `most` rooms with the flag `corridor`.
    #[func]
    fn add_passage(&mut self, node: GString, other: GString, least: i64, most: i64) {
        self.links.0.push(&varray![&node, &other, least, most]);
    }

    /// Puts `key` into the room of `node`.
    #[func]
    fn add_key(&mut self, node: GString, key: GString) {
        self.marks.0.push(&varray!["key", &node, &key]);
    }

    /// Locks the way between two linked nodes with `key`.
    #[func]
    fn add_lock(&mut self, node: GString, other: GString, key: GString) {
        self.marks.0.push(&varray!["lock", &node, &other, &key]);
    }

    /// Lets the way between two linked nodes lead only from `node` to `other`.
    #[func]
    fn add_one_way(&mut self, node: GString, other: GString) {
        self.marks.0.push(&varray!["one_way", &node, &other]);
    }

    /// Bars the way between two linked nodes until it is opened from `node`.
    #[func]
    fn add_shortcut(&mut self, node: GString, other: GString) {
        self.marks.0.push(&varray!["shortcut", &node, &other]);
    }
}

/// The plans of a `plans` property as plain data.
pub fn plain_plans(plans: &Plans) -> asp_pcg::Result<Vec<Plan>> {
    let plans = plans.filled("plans")?;
    let plain = |(index, plan): (usize, &Gd<AspPlan>)| {
        let plain =
            plan.bind().plain().map_err(|why| Error::input(format!("plans[{index}]: {why}")))?;
        Ok(Plan {
            id: plain.id.or((plans.len() > 1).then_some(Term::Number(index as i32))),
            ..plain
        })
    };
    plans.iter().enumerate().map(plain).collect()
}

impl AspPlan {
    fn plain(&self) -> Result<Plan, String> {
        let room = |(node, flag): (Variant, Variant)| {
            let lacks = |_| format!("the node `{node}` needs the flag or the id of a room");
            Ok((name(&node)?, name(&flag).map_err(lacks)?))
        };
        let mut rooms = self.rooms.0.iter_shared().map(room).collect::<Result<Vec<_>, String>>()?;
        let numbered =
            |(index, entry)| link(&entry).map_err(|why| format!("links[{index}]: {why}"));
        let links =
            self.links.0.iter_shared().enumerate().map(numbered).collect::<Result<Vec<_>, _>>()?;
        let numbered =
            |(index, entry)| mark(&entry).map_err(|why| format!("marks[{index}]: {why}"));
        let marks =
            self.marks.0.iter_shared().enumerate().map(numbered).collect::<Result<_, _>>()?;
        if rooms.is_empty() {
            return Err(
                "it has no nodes; add some in the ASP PCG panel, or with add_room()".to_owned()
            );
        }
        // Godot sorts a dictionary when it saves one, but not an array.
        rooms.sort_by_key(|(node, _)| links.first().is_some_and(|link| link.ends[0] != *node));
        let file = (!self.base().is_built_in())
            .then(|| self.base().get_path().get_file().get_basename().to_string());
        let id = Some(self.id.to_string()).filter(|id| !id.is_empty()).or(file);
        Ok(Plan { id: id.map(|id| Term::from_label(&id)), rooms, links, marks })
    }
}

fn name(value: &Variant) -> Result<Term, String> {
    let is_name = matches!(
        value.get_type(),
        VariantType::STRING | VariantType::STRING_NAME | VariantType::INT
    );
    let label = Some(value.to_string()).filter(|label| is_name && !label.is_empty());
    label
        .map(|label| Term::from_label(&label))
        .ok_or_else(|| format!("`{value}` is not the name of a node"))
}

fn link(entry: &VarArray) -> Result<PlanLink, String> {
    let malformed = || format!("{entry} is neither [node, other] nor [node, other, least, most]");
    let (ends, corridors) = match &entry.iter_shared().collect::<Vec<_>>()[..] {
        [node, other] => ([name(node)?, name(other)?], Bounds::exactly(0)),
        [node, other, least, most] => {
            let [least, most] = [least, most].map(|count| count.try_to().map_err(|_| malformed()));
            ([name(node)?, name(other)?], Bounds::new(least?, most?)?)
        }
        _ => return Err(malformed()),
    };
    Ok(PlanLink { ends, corridors })
}

fn mark(entry: &VarArray) -> Result<PlanMark, String> {
    let names: Result<Vec<_>, _> = entry.iter_shared().skip(1).map(|item| name(&item)).collect();
    Ok(
        match (
            entry.front().unwrap_or_default().to_string().as_str(),
            &names.unwrap_or_default()[..],
        ) {
            ("key", [node, key]) => PlanMark::Key(node.clone(), key.clone()),
            ("lock", [node, other, key]) => {
                PlanMark::Lock([node.clone(), other.clone()], key.clone())
            }
            ("one_way", [node, other]) => PlanMark::OneWay([node.clone(), other.clone()]),
            ("shortcut", [node, other]) => PlanMark::Shortcut([node.clone(), other.clone()]),
            _ => {
                return Err(format!(
                    "{entry} is not \"key\" with a node and a key, \"lock\" with two nodes and a key, or \"one_way\" or \"shortcut\" with two nodes"
                ));
            }
        },
    )
}
