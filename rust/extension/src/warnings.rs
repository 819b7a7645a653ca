//! Keeps the editor's configuration warnings current.

use asp_pcg::job::Context;
use godot::classes::{EditorInterface, Engine};
use godot::prelude::*;

use crate::convert;

/// Looks at `node` again after each edit and each save. Its warnings depend on resources and on
/// other scenes, which do not tell it when they change.
pub fn keep_current(mut node: Gd<Node>) {
    if !Engine::singleton().is_editor_hint() || !node.is_part_of_edited_scene() {
        return;
    }
    let (editor, update) =
        (EditorInterface::singleton(), node.callable("update_configuration_warnings"));
    let history = editor.get_editor_undo_redo().map(Gd::upcast::<Object>);
    let files = editor.get_resource_filesystem().map(Gd::upcast::<Object>);
    for (source, signal) in [
        (history.clone(), "history_changed"),
        (history, "version_changed"),
        (files, "filesystem_changed"),
    ] {
        if let Some(mut source) = source.filter(|source| !source.is_connected(signal, &update)) {
            source.connect_flags(signal, &update, godot::classes::object::ConnectFlags::DEFERRED);
        }
    }
    node.call_deferred("update_configuration_warnings", &[]);
}

/// The warnings of a request that was made only to check it, or why it could not be made.
pub fn of_trial(request: asp_pcg::Result<(Vec<String>, Context)>) -> PackedStringArray {
    convert::strings(request.map_or_else(|error| vec![error.to_string()], |(warnings, _)| warnings))
}
