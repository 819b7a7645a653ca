//! Polls pending jobs once a frame on the main thread.
//!
//! It listens to the tree's `process_frame`, which unlike a node's `_process` goes on while the
//! tree is paused, and serves nodes that are outside the tree.

use std::sync::Mutex;

use godot::classes::Engine;
use godot::prelude::*;

use super::AspJob;

/// Ids, because jobs may be started from any thread. A pending job keeps itself alive.
static PENDING: Mutex<Vec<InstanceId>> = Mutex::new(Vec::new());

thread_local! {
    static LISTENING_TO: std::cell::Cell<Option<InstanceId>> = const { std::cell::Cell::new(None) };
}

fn pending() -> std::sync::MutexGuard<'static, Vec<InstanceId>> {
    PENDING.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}

pub(super) fn watch(job: InstanceId) {
    pending().push(job);
    // Deferred calls run on the main thread, and only once there is a main loop.
    let begin = move |_: &[&Variant]| {
        listen();
        if let Ok(mut job) = Gd::<AspJob>::try_from_instance_id(job) {
            job.bind_mut().hold_listeners();
        }
    };
    Callable::from_sync_fn("asp_pcg_watch", begin).call_deferred(&[]);
}

fn listen() {
    let Some(mut main_loop) = Engine::singleton().get_main_loop() else { return };
    if LISTENING_TO.replace(Some(main_loop.instance_id())) == Some(main_loop.instance_id()) {
        return;
    }
    let farewell = Farewell;
    let keeper = Callable::from_fn("asp_pcg_farewell", move |_| _ = &farewell);
    main_loop.set_meta("_asp_pcg_farewell", &keeper.to_variant());
    if main_loop.is_class("SceneTree") {
        on_frame(&mut main_loop.upcast(), Callable::from_fn("asp_pcg_poll", |_| poll()), 0);
    } else {
        godot_warn!("the main loop is no SceneTree, so no job fires a signal; call AspJob.wait()");
    }
}

/// Dropped with the main loop. That is before GDScript shuts down, after which a job could no
/// longer free the lambdas that are connected to it.
struct Farewell;

impl Drop for Farewell {
    fn drop(&mut self) {
        drop_pending();
    }
}

/// Connects by name. gdext's own `connect` prepares for hot reload, which is off, and warns about
/// it when the editor quits.
pub fn on_frame(tree: &mut Gd<Object>, callable: Callable, flags: u64) {
    tree.call("connect", vslice!["process_frame", callable, flags as i64]);
}

fn poll() {
    // A copy: handlers may start jobs, which wait for the next frame, or even run a frame.
    let ids = pending().clone();
    for id in ids {
        let job = Gd::<AspJob>::try_from_instance_id(id).ok();
        if job.as_ref().is_none_or(AspJob::settle) {
            pending().retain(|&other| other != id);
            job.inspect(AspJob::announce);
        }
    }
}

/// Lets go of all pending jobs without a signal, when the engine shuts down.
pub fn drop_pending() {
    let ids = std::mem::take(&mut *pending());
    ids.into_iter().filter_map(|id| Gd::try_from_instance_id(id).ok()).for_each(AspJob::release);
}
