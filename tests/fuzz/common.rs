//! What the targets that run the engine share.

/// Has the engine's parallel work run on the fuzzer's own thread, which is far quicker.
pub fn start() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
}
