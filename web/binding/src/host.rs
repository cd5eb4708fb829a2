//! The one function that the worker calls, and the three that it provides.
//!
//! Only bytes cross, so no tool has to write glue, and cargo alone builds the module.

use std::time::Duration;

use serde_json::{Value, json};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Copies the pending call to the first address, and its bytes to the second.
    fn fill(call: *mut u8, bytes: *mut u8);
    /// Takes a message in JSON, and a text.
    fn send(message: *const u8, message_length: usize, text: *const u8, text_length: usize);
    safe fn milliseconds() -> f64;
}

/// Serves the pending call, whose two pieces have these lengths.
#[unsafe(no_mangle)]
extern "C" fn serve(call_length: usize, bytes_length: usize) {
    // A panic ends the module, and the worker would not learn why.
    std::panic::set_hook(Box::new(|panic| tell(&json!({ "panic": panic.to_string() }), &[])));
    let (mut call, mut bytes, mut text) = (vec![0; call_length], vec![0; bytes_length], Vec::new());
    // SAFETY: the worker writes as many bytes as it has announced.
    unsafe { fill(call.as_mut_ptr(), bytes.as_mut_ptr()) };
    match crate::serve(&call, &bytes, &mut text) {
        Ok(value) => tell(&json!({ "value": value }), &text),
        Err(failure) => tell(&json!({ "failure": failure }), &[]),
    }
}

pub fn tell(message: &Value, text: &[u8]) {
    let message = message.to_string();
    // SAFETY: the worker only reads these, and keeps neither address.
    unsafe { send(message.as_ptr(), message.len(), text.as_ptr(), text.len()) };
}

pub fn clock() -> Duration {
    Duration::from_secs_f64(milliseconds() / 1000.0)
}
