//! A plugin's own data, which the host keeps between calls without looking inside.
#![allow(unsafe_code)]

use std::any::Any;

use abi_stable::StableAbi;

use super::guard;

type Contents = Box<dyn Any + Send + Sync>;

/// Each shared object has its own copy of this, so its address tells who made a handle.
static MAKER: u8 = 0;

/// An owned value that only the shared object that made it can read.
#[repr(C)]
#[derive(StableAbi)]
pub struct Handle {
    contents: *mut (),
    maker: *const u8,
    release: unsafe extern "C" fn(*mut ()),
}

// SAFETY: the handle owns its contents, which are `Send`.
unsafe impl Send for Handle {}
// SAFETY: the handle lends its contents only immutably, and they are `Sync`.
unsafe impl Sync for Handle {}

impl Handle {
    pub(super) fn new(value: impl Any + Send + Sync) -> Self {
        let contents: Box<Contents> = Box::new(Box::new(value));
        Self { contents: Box::into_raw(contents).cast(), maker: &raw const MAKER, release }
    }

    pub(super) fn get<T: Any>(&self) -> Option<&T> {
        if !std::ptr::eq(self.maker, &raw const MAKER) {
            return None;
        }
        // SAFETY: `new`, in this very library, made the pointer from a box that `self` still owns.
        unsafe { &*self.contents.cast::<Contents>() }.downcast_ref()
    }
}

unsafe extern "C" fn release(contents: *mut ()) {
    // SAFETY: only `drop` calls this, once, with the pointer that `new` made beside this function.
    let contents = unsafe { Box::from_raw(contents.cast::<Contents>()) };
    // The work is done by now, so a panic in a destructor costs nothing.
    let _ = guard(|| drop(contents));
}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: the two fields were made together, and a plugin is never unloaded.
        unsafe { (self.release)(self.contents) }
    }
}
