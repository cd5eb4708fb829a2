//! The private extension module of the Python package. Requests come in as JSON, and reports go out as text.

mod answer;
mod errors;
mod pools;
mod work;

#[pyo3::pymodule(gil_used = true)]
mod _native {
    use std::ffi::OsString;
    use std::path::{Path, PathBuf};

    use borderlocus::request::Request;
    use borderlocus::{cli, family, files, host, input};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::answer::{Answer, Stream};
    use crate::errors::{Error, guarded, raised};
    use crate::work::briefly;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const CITATION: &str = host::CITATION;

    /// The exit status of a Rust program that panics.
    const PANICKED: u8 = 101;

    #[pyfunction]
    fn main(py: Python, words: Vec<OsString>) -> u8 {
        py.detach(|| guarded(|| cli::main(&words)).unwrap_or(PANICKED))
    }

    #[pyfunction]
    fn vet(request: &str) -> PyResult<()> {
        Request::from_json(request).map(drop).map_err(raised)
    }

    /// The text of the file that a word names, if it names one.
    #[pyfunction]
    fn load(py: Python, word: &str, is_path: bool) -> PyResult<Option<String>> {
        let read = || if is_path { files::read(Path::new(word)) } else { files::argument(word) };
        let source = py.detach(|| guarded(read))?.map_err(raised)?;
        Ok(source.name().map(|_| source.text().to_owned()))
    }

    #[pyfunction]
    fn save(py: Python, path: PathBuf, text: &str) -> PyResult<()> {
        py.detach(|| cli::write_file(path, text)).map_err(Error::new_err)
    }

    #[pyfunction]
    fn names(text: &str) -> PyResult<Vec<String>> {
        guarded(|| host::names(text))?.map_err(raised)
    }

    #[pyfunction]
    fn in_natural_order(names: Vec<String>) -> Vec<String> {
        host::in_natural_order(names)
    }

    #[pyfunction]
    fn default_variables(count: usize) -> Vec<String> {
        family::default_variables(count)
    }

    #[pyfunction]
    fn typeset(formula: &str) -> PyResult<String> {
        guarded(|| host::typeset(formula))
    }

    #[pyfunction]
    fn field(py: Python, text: String) -> PyResult<String> {
        briefly(py, move || input::field(&text).map(|field| field.to_string()))?.map_err(raised)
    }

    #[pyfunction]
    fn number(py: Python, formula: String, field: String) -> PyResult<String> {
        briefly(py, move || host::number(&formula, &field))?.map_err(raised)
    }

    #[pyfunction]
    fn order_ideal(py: Python, text: String, variables: Option<Vec<String>>) -> PyResult<[Vec<String>; 3]> {
        briefly(py, move || host::order_ideal(&text, variables.as_deref()))?.map_err(raised)
    }
}
