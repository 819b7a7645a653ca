//! The limits as project settings, under `asp_pcg/limits`.

use std::sync::LazyLock;

use asp_pcg::job::Limits;
use godot::classes::ProjectSettings;
use godot::prelude::*;

/// Made once, since every `sample_now` reads them all.
static KEYS: LazyLock<Vec<String>> = LazyLock::new(|| {
    Limits::default().entries().map(|(name, _)| format!("asp_pcg/limits/{name}")).into()
});

pub fn register() {
    let mut settings = ProjectSettings::singleton();
    for (key, (_, default)) in KEYS.iter().zip(Limits::default().entries()) {
        let default = (*default as i64).to_variant();
        if !settings.has_setting(key) {
            settings.set_setting(key, &default);
        }
        settings.set_initial_value(key, &default);
    }
}

pub fn current() -> Limits {
    let (settings, mut limits) = (ProjectSettings::singleton(), Limits::default());
    for (key, (_, limit)) in KEYS.iter().zip(limits.entries()) {
        *limit =
            settings.get_setting(key).try_to::<i64>().map_or(*limit, |value| value.max(0) as u64);
    }
    limits
}
