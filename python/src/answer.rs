//! The answer to a request, and its reports: whole, or piece by piece.

use std::io::{self, Write};
use std::num::{NonZeroU16, NonZeroUsize};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};

use borderlocus::report::Settings;
use borderlocus::request::{self, Request};
use pyo3::prelude::*;
use serde_json::{Value, from_value};

use crate::errors::{Error, guarded, raised};
use crate::pools::Pool;
use crate::work::Watch;

/// So many pieces of a stream are found before they are asked for.
const READ_AHEAD: usize = 256;

#[pyclass(frozen, module = "borderlocus._native")]
pub struct Answer {
    answer: Arc<request::Answer>,
    watch: Arc<Watch>,
}

#[pymethods]
impl Answer {
    #[new]
    fn new(
        py: Python,
        request: &str,
        threads: Option<NonZeroU16>,
        show: Option<&Bound<PyAny>>,
    ) -> PyResult<Self> {
        let request = Request::from_json(request).map_err(raised)?;
        let (watch, limits) =
            Watch::new(threads.map(NonZeroUsize::from), request.timeout(), request.max_memory());
        let answer = watch.perform(py, show, move || request::run(&request, &limits))?.map_err(raised)?;
        Ok(Self { answer: Arc::new(answer), watch: Arc::new(watch) })
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.answer.notes().to_vec()
    }

    #[getter]
    fn shortfall(&self) -> Option<PyErr> {
        self.answer.shortfall().cloned().map(raised)
    }

    /// The report that was asked for, or that of a `request` that differs only in how its report is written.
    fn report(&self, py: Python, request: Option<&str>, show: Option<&Bound<PyAny>>) -> PyResult<String> {
        let request = request.map(Request::from_json).transpose().map_err(raised)?;
        let answer = Arc::clone(&self.answer);
        self.watch.perform(py, show, move || {
            let settings = match request {
                Some(request) => settings_of(&request, answer.settings())
                    .map_err(|error| Error::new_err(error.to_string()))?,
                None => answer.settings(),
            };
            let mut text = Vec::new();
            answer.write(&mut text, &settings).map_err(raised)?;
            Ok(String::from_utf8(text)?)
        })?
    }

    fn stream(&self, py: Python) -> PyResult<Stream> {
        let (answer, (sender, receiver)) = (Arc::clone(&self.answer), mpsc::sync_channel(READ_AHEAD));
        Pool::take(py, Some(NonZeroUsize::MIN))?.spawn(move || {
            let written = guarded(|| answer.write(&mut Pipe(&sender), &answer.settings()).map_err(raised));
            drop(sender.send(written.flatten().map(|()| Vec::new())));
        });
        Ok(Stream {
            pieces: Mutex::new(Some(receiver)),
            watch: Arc::clone(&self.watch),
            process: std::process::id(),
        })
    }
}

fn settings_of(request: &Request, mut settings: Settings) -> serde_json::Result<Settings> {
    let mut options = serde_json::to_value(request)?;
    let mut option = |key: &str| options.get_mut(key).map(Value::take).unwrap_or_default();
    settings.format = from_value::<Option<_>>(option("format"))?.unwrap_or_default();
    settings.only = from_value(option("only"))?;
    settings.full = from_value(option("full"))?;
    settings.standalone = from_value(option("standalone"))?;
    settings.label_prefix = from_value(option("label_prefix"))?;
    settings.command = Some(request.command_line());
    Ok(settings)
}

/// Some bytes of a report, or none at its end.
type Piece = PyResult<Vec<u8>>;

struct Pipe<'a>(&'a SyncSender<Piece>);

impl Write for Pipe<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !bytes.is_empty() {
            self.0.send(Ok(bytes.to_vec())).map_err(|_| io::ErrorKind::BrokenPipe)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A report that is written only as far as it is read.
#[pyclass(frozen, module = "borderlocus._native")]
pub struct Stream {
    /// They are taken out while a reader waits for them, and stay out after an error.
    pieces: Mutex<Option<Receiver<Piece>>>,
    watch: Arc<Watch>,
    process: u32,
}

#[pymethods]
impl Stream {
    fn read(&self, py: Python, show: Option<&Bound<PyAny>>) -> Piece {
        if self.process != std::process::id() {
            return Err(Error::new_err(
                "this list was begun before a fork, and cannot go on in the new process",
            ));
        }
        let place = || self.pieces.lock().unwrap_or_else(PoisonError::into_inner);
        let pieces = place().take();
        let mut pieces = pieces.ok_or_else(|| Error::new_err("this list was stopped before its end"))?;
        // To give up the GIL for each piece would be slow beside a busy Python thread.
        let piece = pieces.try_recv().or_else(|_| self.watch.wait(py, show, &mut pieces))??;
        *place() = Some(pieces);
        Ok(piece)
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.watch.cancel();
    }
}
