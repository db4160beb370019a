//! Times webgraph-algo on big-endian graphs with the default codes, as `AnalysisBenchmark` does the
//! Java sides. Each command prints one line of JSON. `RAYON_NUM_THREADS` sets the threads.

use anyhow::{bail, Result};
use bitloom_peer::Scratch;
use dsi_progress_logger::no_logs;
use std::env;
use std::time::Instant;
use webgraph::graphs::bvgraph::{BvGraph, LoadMem, Static};
use webgraph_algo::rank::{preds::L1Norm, PageRank};
use webgraph_algo::sccs;

const RUNS: usize = 7;

/// Prints the median time of some work, and its last result.
fn time(mut work: impl FnMut() -> Result<f64>) -> Result<()> {
    let mut millis = Vec::new();
    let mut result = 0.0;
    for _ in 0..RUNS {
        let start = Instant::now();
        result = work()?;
        millis.push(start.elapsed().as_secs_f64() * 1e3);
    }
    millis.sort_by(f64::total_cmp);
    println!(r#"{{"result": {result}, "millis": {:.3}}}"#, millis[RUNS / 2]);
    Ok(())
}

fn main() -> Result<()> {
    const USAGE: &str = "usage: analysis pagerank TRANSPOSE | analysis strong GRAPH";
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [command, basename, rest @ ..] = arguments.as_slice() else {
        bail!(USAGE);
    };
    let scratch = Scratch::of(basename, "analysis")?;
    let graph = BvGraph::with_basename(scratch.file(""))
        .dispatch::<Static>()
        .mode::<LoadMem>()
        .load()?;
    match (command.as_str(), rest) {
        ("pagerank", []) => time(|| {
            let mut ranks = PageRank::new(&graph);
            ranks.run(L1Norm::try_from(1e-6)?);
            Ok(ranks.rank().iter().copied().fold(0.0, f64::max))
        }),
        ("strong", []) => time(|| {
            let mut found = sccs::tarjan(&graph, no_logs![]);
            Ok(found.sort_by_size().len() as f64)
        }),
        _ => bail!(USAGE),
    }
}
