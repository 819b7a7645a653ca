//! Teaches Godot to load and save `.lp` and `.asp` files. That also makes it export them.

use std::cell::RefCell;

use asp_pcg::program::Program;
use godot::classes::file_access::ModeFlags;
use godot::classes::{
    FileAccess, IResourceFormatLoader, IResourceFormatSaver, ResourceLoader, ResourceSaver,
};
use godot::global::Error as GodotError;
use godot::prelude::*;

use super::AspProgram;
use super::includes::{GameFiles, included, read};
use crate::convert::strings;

const EXTENSIONS: [&str; 2] = ["lp", "asp"];
const CLASS: &str = "AspProgram";

type Formats = (Gd<AspProgramLoader>, Gd<AspProgramSaver>);

thread_local! {
    static FORMATS: RefCell<Option<Formats>> = const { RefCell::new(None) };
}

pub fn register_formats() {
    let (loader, saver) = (AspProgramLoader::new_gd(), AspProgramSaver::new_gd());
    ResourceLoader::singleton().add_resource_format_loader(&loader);
    ResourceSaver::singleton().add_resource_format_saver(&saver);
    FORMATS.set(Some((loader, saver)));
}

pub fn unregister_formats() {
    if let Some((loader, saver)) = FORMATS.take() {
        ResourceLoader::singleton().remove_resource_format_loader(&loader);
        ResourceSaver::singleton().remove_resource_format_saver(&saver);
    }
}

#[derive(GodotClass)]
#[class(tool, init, internal, base = ResourceFormatLoader)]
struct AspProgramLoader;

#[godot_api]
impl IResourceFormatLoader for AspProgramLoader {
    fn get_recognized_extensions(&self) -> PackedStringArray {
        strings(EXTENSIONS)
    }

    fn handles_type(&self, class: StringName) -> bool {
        class == CLASS || class == "Resource"
    }

    fn get_resource_type(&self, path: GString) -> GString {
        let ours = EXTENSIONS.contains(&path.get_extension().to_lower().to_string().as_str());
        if ours { CLASS.into() } else { GString::new() }
    }

    /// With these, exporting a scene takes along what its rules include.
    fn get_dependencies(&self, path: GString, _add_types: bool) -> PackedStringArray {
        included(read(&path.to_string()).ok().flatten())
    }

    fn load(
        &self,
        path: GString,
        _original_path: GString,
        _use_sub_threads: bool,
        _cache_mode: i32,
    ) -> Variant {
        let failure = match read(&path.to_string()) {
            Ok(Some(source)) if source.text().contains('\0') => {
                let place = Program::load([source], &GameFiles, &crate::limits::current()).err();
                place.inspect(|error| godot_error!("{error}"));
                GodotError::ERR_FILE_CORRUPT
            }
            Ok(Some(source)) => return AspProgram::new(source.text().into(), path).to_variant(),
            Ok(None) => GodotError::ERR_FILE_NOT_FOUND,
            Err(_) => GodotError::ERR_FILE_CANT_READ,
        };
        failure.ord().to_variant()
    }
}

#[derive(GodotClass)]
#[class(tool, init, internal, base = ResourceFormatSaver)]
struct AspProgramSaver;

#[godot_api]
impl IResourceFormatSaver for AspProgramSaver {
    fn recognize(&self, resource: Option<Gd<Resource>>) -> bool {
        as_program(resource).is_some()
    }

    fn get_recognized_extensions(&self, resource: Option<Gd<Resource>>) -> PackedStringArray {
        if self.recognize(resource) { strings(EXTENSIONS) } else { PackedStringArray::new() }
    }

    fn save(&mut self, resource: Option<Gd<Resource>>, path: GString, _flags: u32) -> GodotError {
        let Some(program) = as_program(resource) else {
            return GodotError::ERR_INVALID_PARAMETER;
        };
        let Some(mut file) = FileAccess::open(&path, ModeFlags::WRITE) else {
            return FileAccess::get_open_error();
        };
        if file.store_string(&program.bind().source) {
            GodotError::OK
        } else {
            GodotError::ERR_FILE_CANT_WRITE
        }
    }
}

fn as_program(resource: Option<Gd<Resource>>) -> Option<Gd<AspProgram>> {
    resource?.try_cast().ok()
}
