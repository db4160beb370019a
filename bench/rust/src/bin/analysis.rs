//! Times webgraph-algo on big-endian graphs with the default codes, as `AnalysisBenchmark` does the
//! Java sides. Each command prints one line of JSON. `RAYON_NUM_THREADS` sets the threads.

use anyhow::{bail, Result};
use bitloom_peer::Scratch;
use dsi_progress_logger::no_logs;
use predicates::prelude::PredicateBooleanExt;
use std::time::Instant;
use std::{env, fs};
use webgraph::graphs::bvgraph::{BvGraph, LoadMem, Static};
use webgraph::traits::SequentialLabeling;
use webgraph::utils::Granularity;
use webgraph_algo::llp::{self, preds::MaxUpdates, preds::MinGain};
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
    println!(
        r#"{{"result": {result}, "millis": {:.3}}}"#,
        millis[RUNS / 2]
    );
    Ok(())
}

fn main() -> Result<()> {
    const USAGE: &str = "usage: analysis pagerank TRANSPOSE | analysis strong GRAPH | analysis llp SYMMETRIC PERMUTATION";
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
        ("llp", [permutation]) => {
            // The resolutions are LAW's defaults.
            let gammas = (0..=10).map(|power| 0.5f64.powi(power)).chain([0.0]);
            let stop = MinGain::try_from(0.001)?.or(MaxUpdates::from(100_usize));
            let work = scratch.file("labels");
            fs::create_dir(&work)?;
            let start = Instant::now();
            let labels = llp::layered_label_propagation(
                &graph,
                &graph.build_dcf(),
                gammas.collect(),
                Granularity::default(),
                0,
                stop,
                |nodes: usize, one: u64, other: u64| {
                    let shuffle = funcperm::murmur(nodes as u64, one, other);
                    move |node| shuffle.get(node)
                },
                &work,
            )?;
            let ids = llp::labels_to_ranks(&labels);
            println!(r#"{{"millis": {}}}"#, start.elapsed().as_millis());
            let lines: String = ids.iter().map(|id| format!("{id}\n")).collect();
            Ok(fs::write(permutation, lines)?)
        }
        _ => bail!(USAGE),
    }
}
