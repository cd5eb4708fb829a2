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
use crate::work::{Show, Watch};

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
    fn new(py: Python, request: &str, threads: Option<NonZeroU16>, show: Show) -> PyResult<Self> {
        Ok(Self::run(py, request, threads, show, |_| Ok(()))?.0)
    }

    /// An answer with its report, in one visit to the working threads.
    #[staticmethod]
    fn with_report(
        py: Python,
        request: &str,
        threads: Option<NonZeroU16>,
        show: Show,
    ) -> PyResult<(Self, String)> {
        Self::run(py, request, threads, show, |answer| written(answer, &answer.settings()))
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.answer.notes().to_vec()
    }

    #[getter]
    fn shortfall(&self) -> Option<PyErr> {
        self.answer.shortfall().cloned().map(raised)
    }

    /// The report of a `request` that differs from this answer's only in how its report is written.
    fn report(&self, py: Python, request: &str, show: Show) -> PyResult<String> {
        let (answer, request) = (Arc::clone(&self.answer), Request::from_json(request).map_err(raised)?);
        let settings =
            settings_of(&request, answer.settings()).map_err(|error| Error::new_err(error.to_string()))?;
        self.watch.perform(py, show, move || written(&answer, &settings))?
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

impl Answer {
    fn run<T: Send + 'static>(
        py: Python,
        request: &str,
        threads: Option<NonZeroU16>,
        show: Show,
        then: fn(&request::Answer) -> PyResult<T>,
    ) -> PyResult<(Self, T)> {
        let request = Request::from_json(request).map_err(raised)?;
        let (watch, limits) = Watch::new(py, threads.map(NonZeroUsize::from), &request);
        let (more, answer) = watch.perform(py, show, move || {
            let answer = request::run(&request, &limits).map_err(raised)?;
            PyResult::Ok((then(&answer)?, answer))
        })??;
        Ok((Self { answer: Arc::new(answer), watch: Arc::new(watch) }, more))
    }
}

fn written(answer: &request::Answer, settings: &Settings) -> PyResult<String> {
    let mut text = Vec::new();
    answer.write(&mut text, settings).map_err(raised)?;
    Ok(String::from_utf8(text)?)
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
    fn read(&self, py: Python, show: Show) -> Piece {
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
