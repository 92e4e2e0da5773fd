//! The compiled half of the Python package, `inkspan._native`.
//!
//! The half in `python/inkspan` has the public names, their documentation and all that touches
//! NumPy. Every call here that draws lets other Python threads run meanwhile.

mod bitmap;
mod error;
mod face;
mod request;
mod settings;
mod text;
mod tiles;

use pyo3::prelude::*;

#[pymodule]
#[pyo3(name = "_native")]
fn native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<face::Face>()?;
    module.add_class::<tiles::TileJob>()?;
    module.add_function(wrap_pyfunction!(text::draw_text, module)?)
}
