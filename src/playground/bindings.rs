//! The playground's WebAssembly interface: one exported function, and three imported ones.

use std::cell::RefCell;
use std::time::Duration;

use wasm_bindgen::prelude::wasm_bindgen;

use super::playground::Playground;
use super::protocol::{Event, Page};

// web/src/shared/worker.ts supplies `emit` and `fault`.
#[wasm_bindgen]
extern "C" {
    fn emit(event: &str);

    fn fault(description: &str);

    #[wasm_bindgen(js_namespace = Date)]
    fn now() -> f64;
}

struct Browser;

impl Page for Browser {
    fn send(&mut self, event: Event) {
        emit(&serde_json::to_string(&event).expect("an event has only strings for keys"));
    }

    fn clock(&self) -> Duration {
        Duration::from_millis(now() as u64)
    }
}

thread_local! {
    static PLAYGROUND: RefCell<Playground> = {
        std::panic::set_hook(Box::new(|panic| fault(&panic.to_string())));
        RefCell::default()
    };
}

/// Carries out a request in JSON, and gives its result in JSON.
#[wasm_bindgen]
pub fn respond(request: &str) -> Result<String, String> {
    let request = serde_json::from_str(request).map_err(|error| error.to_string())?;
    Ok(PLAYGROUND.with_borrow_mut(|playground| playground.respond(request, &mut Browser)).to_string())
}
