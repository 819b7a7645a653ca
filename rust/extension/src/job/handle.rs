//! `AspJob`.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use asp_pcg::job::{Context, Job, Task};
use asp_pcg::{Report, Status};
use godot::prelude::*;

use super::{AspResult, dispatch};
use crate::level::{NodeRooms, Rooms};

/// The node that started a job, and what it wants back.
pub struct Origin {
    pub node: InstanceId,
    /// The node's signal for a success that is not a level.
    pub signal: &'static str,
    /// Given to a resulting level, so that a builder finds the scenes.
    pub rooms: Rooms,
}

impl Origin {
    pub fn new(node: InstanceId, signal: &'static str, rooms: &NodeRooms) -> Self {
        Self { node, signal, rooms: rooms.all() }
    }
}

/// Work that runs in the background. Generators and samplers return one from each call.
///
/// The job goes on if you drop it, and is cancelled if its node is freed.
///
/// ```gdscript
/// var job := generator.generate()
/// cancel_button.pressed.connect(job.cancel)
/// var result: AspResult = await job.finished
/// ```
#[derive(GodotClass)]
#[class(tool, no_init, base = RefCounted)]
pub struct AspJob {
    /// How far the job is, from 0 to 1. A search cannot know how long it will take, so this may
    /// stay low and then jump.
    #[var(no_set, get)]
    progress: PhantomVar<f32>,
    /// The outcome, or null until [method is_done].
    #[var(no_set)]
    result: Option<Gd<AspResult>>,
    work: Mutex<Work>,
    origin: Origin,
    /// Keeps the job alive until its signal has fired.
    itself: Option<Gd<AspJob>>,
    /// See `hold_listeners`.
    listeners: Variant,
    base: Base<RefCounted>,
}

enum Work {
    Running(Job),
    Done(Arc<Report>),
}

impl Work {
    fn poll(&mut self) -> Option<Arc<Report>> {
        if let Self::Running(job) = self {
            *self = Self::Done(Arc::new(job.poll(Duration::ZERO)?));
        }
        match self {
            Self::Done(report) => Some(report.clone()),
            Self::Running(_) => None,
        }
    }
}

#[godot_api]
impl AspJob {
    /// Fires exactly once, however the job ends: on the main thread, and never inside the call
    /// that started the job. An `await` that starts after it has fired never resumes, so check
    /// [method is_done] before awaiting a job from an earlier frame.
    #[signal]
    fn finished(result: Gd<AspResult>);

    /// Under `#minimize`, [method AspGenerator.solve] has found a better answer and goes on. It
    /// fires at most once a frame, with the newest; the last answer comes with [signal finished].
    #[signal]
    fn improved(result: Gd<AspResult>);

    /// Stops the job. [signal finished] still fires, with the status `"cancelled"`, unless the job
    /// was already done.
    #[func]
    fn cancel(&self) {
        self.with_running(|job| job.context().cancel());
    }

    /// Whether [member result] is there.
    #[func]
    fn is_done(&self) -> bool {
        self.result.is_some()
    }

    /// Blocks until the job is done and returns its result. It freezes the calling thread, so it
    /// is meant for tools and tests. The signals still fire, in the next frame.
    #[func(gd_self)]
    fn wait(this: Gd<Self>) -> Gd<AspResult> {
        let mut pause = Duration::from_micros(20);
        loop {
            if let Some(result) = Self::poll(&this) {
                return result;
            }
            // With no lock held, since the main thread polls too.
            std::thread::sleep(pause);
            pause = (pause * 5 / 4).min(Duration::from_millis(2));
        }
    }

    #[func]
    fn get_progress(&self) -> f32 {
        self.with_running(|job| job.context().progress()).unwrap_or(1.0)
    }
}

impl AspJob {
    /// Starts a request. One that could not be made gives a job that fails, so that callers have a
    /// single path for errors.
    pub fn start(
        request: asp_pcg::Result<(impl Task, Context)>,
        seed: i64,
        origin: Origin,
    ) -> Gd<Self> {
        let work = match request {
            Ok((task, context)) => Work::Running(Job::start(task, seed, context)),
            Err(error) => {
                Work::Done(Arc::new(Report::failure(error, asp_pcg::seed::resolve(seed))))
            }
        };
        let work = Mutex::new(work);
        let mut job = Gd::from_init_fn(|base| Self {
            progress: PhantomVar::default(),
            result: None,
            work,
            origin,
            itself: None,
            listeners: Variant::nil(),
            base,
        });
        job.bind_mut().itself = Some(job.clone());
        dispatch::watch(job.instance_id());
        job
    }

    fn with_running<T>(&self, action: impl FnOnce(&Job) -> T) -> Option<T> {
        match &*self.work.lock().unwrap_or_else(PoisonError::into_inner) {
            Work::Running(job) => Some(action(job)),
            Work::Done(_) => None,
        }
    }

    fn node(&self) -> Option<Gd<Node>> {
        Gd::try_from_instance_id(self.origin.node).ok()
    }

    fn poll(this: &Gd<Self>) -> Option<Gd<AspResult>> {
        let report = this.bind().work.lock().unwrap_or_else(PoisonError::into_inner).poll()?;
        let mut this = this.clone();
        let mut job = this.bind_mut();
        if job.result.is_none() {
            job.result = Some(AspResult::new(report, Some(&job.origin.rooms)));
        }
        job.result.clone()
    }

    /// Whether the job is done and can be announced.
    pub(super) fn settle(this: &Gd<Self>) -> bool {
        if this.bind().node().is_none() {
            this.bind().cancel();
        }
        this.clone().bind_mut().hold_listeners();
        if Self::poll(this).is_some() {
            return true;
        }
        let improvement = this.bind().with_running(Job::improvement).flatten();
        if let Some(report) = improvement {
            this.signals().improved().emit(&AspResult::new(Arc::new(report), None));
        }
        false
    }

    /// When a script is freed in mid-`await`, Godot leaks the coroutine's locals, this job among
    /// them, unless something else still holds the coroutine. The list of connections does.
    pub(super) fn hold_listeners(&mut self) {
        if self.itself.is_some() {
            self.listeners = self.base().get_signal_connection_list("finished").to_variant();
        }
    }

    /// Fires the node's signal and then the job's. Nothing is bound meanwhile: handlers re-enter.
    pub(super) fn announce(this: &Gd<Self>) {
        let mut this = this.clone();
        let (result, node, signal) = {
            let mut job = this.bind_mut();
            job.listeners = Variant::nil();
            (job.itself.take().and(job.result.clone()), job.node(), job.origin.signal)
        };
        let Some(result) = result else { return };
        let (status, level) = (result.bind().report().status, result.bind().level.clone());
        let (signal, argument) = match (status, level) {
            (Status::Ok, Some(level)) => ("level_generated", level.to_variant()),
            (Status::Ok, None) => {
                let world = result.bind().world.as_ref().map(ToGodot::to_variant);
                (signal, world.unwrap_or_else(|| result.to_variant()))
            }
            _ => ("failed", result.to_variant()),
        };
        if let Some(mut node) = node {
            node.emit_signal(signal, &[argument]);
        }
        this.signals().finished().emit(&result);
    }

    /// Cancels the job with no signal, and lets go of the scripts that listen.
    pub(super) fn release(mut this: Gd<Self>) {
        let _held = {
            let mut job = this.bind_mut();
            job.cancel();
            (job.itself.take(), std::mem::take(&mut job.listeners))
        };
        for signal in ["finished", "improved"] {
            for connection in this.get_signal_connection_list(signal).iter_shared() {
                // Freeing one listener may have disconnected another.
                let arguments = [signal.to_variant(), connection.get_or_nil("callable")];
                if this.call("is_connected", &arguments).booleanize() {
                    this.call("disconnect", &arguments);
                }
            }
        }
    }
}
