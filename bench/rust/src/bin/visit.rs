//! webgraph-rs's sequential breadth-first visit, on a big-endian graph with the default codes.
//!
//! `visit time GRAPH` covers the graph as `VisitBenchmark` does, and prints the checksum and the
//! mean time as JSON. `visit events GRAPH ROOT...` prints the events of one visit.

use anyhow::{bail, Result};
use bitloom_peer::Scratch;
use std::convert::Infallible;
use std::io::{BufWriter, Write};
use std::ops::ControlFlow::{self, Break, Continue};
use std::time::{Duration, Instant};
use std::{env, io};
use webgraph::graphs::bvgraph::{BvGraph, LoadMem, Static};
use webgraph::traits::RandomAccessGraph;
use webgraph::visits::breadth_first::{EventPred, Seq};
use webgraph::visits::Sequential;

/// Visits from each node that is still unvisited, and adds up (node + 1) * (distance + 1).
fn cover(graph: &impl RandomAccessGraph) -> u64 {
    let mut visit = Seq::new(graph);
    let mut sum = 0u64;
    for root in 0..graph.num_nodes() {
        let _: ControlFlow<Infallible> = visit.visit([root], |event| {
            if let EventPred::Visit { node, distance, .. } = event {
                sum = sum.wrapping_add((node as u64 + 1).wrapping_mul(distance as u64 + 1));
            }
            Continue(())
        });
    }
    sum
}

fn time(graph: &impl RandomAccessGraph) {
    let checksum = cover(graph);
    let start = Instant::now();
    let mut runs = 0;
    while runs < 3 || start.elapsed() < Duration::from_millis(1500) {
        assert_eq!(checksum, cover(std::hint::black_box(graph)));
        runs += 1;
    }
    let millis = start.elapsed().as_secs_f64() * 1e3 / f64::from(runs);
    println!(
        r#"{{"checksum": {}, "millis": {millis:.3}}}"#,
        checksum as i64
    );
}

fn events(graph: &impl RandomAccessGraph, roots: &[String]) -> Result<()> {
    let roots: Vec<usize> = roots
        .iter()
        .map(|root| root.parse())
        .collect::<Result<_, _>>()?;
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = Seq::new(graph).visit(roots, |event| {
        let written = match event {
            EventPred::Init {} => writeln!(out, "start"),
            EventPred::Visit {
                node,
                pred,
                distance,
            } => {
                writeln!(out, "discover {node} {pred} {distance}")
            }
            EventPred::Revisit { node, pred } => writeln!(out, "revisit {node} {pred}"),
            EventPred::FrontierSize { .. } => Ok(()),
            EventPred::Done {} => writeln!(out, "end"),
        };
        written.map_or_else(Break, Continue)
    });
    if let Break(failure) = outcome {
        return Err(failure.into());
    }
    Ok(out.flush()?)
}

fn main() -> Result<()> {
    const USAGE: &str = "usage: visit time GRAPH | visit events GRAPH ROOT...";
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [command, basename, roots @ ..] = arguments.as_slice() else {
        bail!(USAGE);
    };
    let scratch = Scratch::of(basename, "visit")?;
    let graph = BvGraph::with_basename(scratch.file(""))
        .dispatch::<Static>()
        .mode::<LoadMem>()
        .load()?;
    match command.as_str() {
        "time" => time(&graph),
        "events" => events(&graph, roots)?,
        _ => bail!(USAGE),
    }
    Ok(())
}
