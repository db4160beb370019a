//! What the harness's programs share.

use anyhow::{Context, Result};
use dsi_progress_logger::no_logs;
use std::path::PathBuf;
use std::{env, fs, process};
use webgraph::graphs::bvgraph::{store_ef_with_data, BvGraphSeq};
use webgraph::traits::SequentialLabeling;

/// A copy of a graph, beside which the crate's own index can be written.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn of(basename: &str, tag: &str) -> Result<Self> {
        let directory = env::temp_dir().join(format!("bitloom-peer-{}-{tag}", process::id()));
        fs::create_dir(&directory)?;
        let scratch = Scratch(directory);
        for extension in ["graph", "offsets", "properties"] {
            let file = format!("{basename}.{extension}");
            let mut bytes = fs::read(&file).with_context(|| file)?;
            if extension != "properties" {
                // The crate reads whole words, and WebGraph does not pad its files.
                bytes.resize(bytes.len().next_multiple_of(8), 0);
            }
            fs::write(scratch.file(extension), bytes)?;
        }
        let nodes = BvGraphSeq::with_basename(scratch.file(""))
            .load()?
            .num_nodes();
        let offsets = scratch.file("offsets");
        let (data, index) = (scratch.file("graph"), scratch.file("ef"));
        store_ef_with_data(nodes, data, offsets, index, no_logs![])?;
        Ok(scratch)
    }

    pub fn file(&self, extension: &str) -> PathBuf {
        self.0.join("copy").with_extension(extension)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
