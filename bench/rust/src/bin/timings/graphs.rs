//! The graph jobs, through the webgraph crate with static dispatch.

use crate::Request;
use anyhow::{bail, Result};
use dsi_bitstream::prelude::*;
use dsi_progress_logger::no_logs;
use lender::Lender;
use std::path::Path;
use webgraph::graphs::bvgraph::store_ef_with_data;
use webgraph::prelude::*;

const SEEKS: usize = 50_000;
const BATCHES: usize = 32;

fn sum(list: impl IntoIterator<Item = usize>) -> u64 {
    list.into_iter()
        .fold(0, |sum, node| sum.wrapping_add(node as u64))
}

/// The nodes that the Java side seeks.
fn targets(nodes: usize) -> Vec<usize> {
    let mut state = 1u64;
    let mut next = || {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 16) as usize % nodes
    };
    (0..SEEKS * BATCHES).map(|_| next()).collect()
}

macro_rules! jobs {
    ($order:ty, $request:expr, $base:expr) => {{
        let (request, base): (&Request, &str) = ($request, $base);
        let sequential = |base: &str| {
            BvGraphSeq::with_basename(base)
                .endianness::<$order>()
                .dispatch::<Static>()
                .load()
        };
        let random = || {
            BvGraph::with_basename(base)
                .endianness::<$order>()
                .dispatch::<Static>()
        };
        let graph = sequential(base)?;
        let nodes = graph.num_nodes();
        let file = |extension: &str| format!("{base}.{extension}");
        if !Path::new(&file("ef")).exists() {
            store_ef_with_data(
                nodes,
                file("graph"),
                file("offsets"),
                file("ef"),
                no_logs![],
            )?;
        }
        match request.kind.as_str() {
            "scan" => {
                let (mut lists, mut done) = (graph.iter(), 0);
                request.time(|| {
                    if done == request.slices {
                        (lists, done) = (graph.iter(), 0);
                    }
                    done += 1;
                    Ok(scan(&mut lists, nodes / request.slices))
                })
            }
            "seek" => {
                // In memory that may use huge pages, where the crate seeks fastest.
                let graph = random()
                    .mode::<LoadMmap>()
                    .flags(MemoryFlags::TRANSPARENT_HUGE_PAGES)
                    .load()?;
                let targets = targets(nodes);
                let mut batches = targets.chunks(SEEKS).cycle();
                request.time(|| {
                    let batch = batches.next().unwrap_or_default().iter();
                    Ok(batch.fold(0u64, |all, &node| {
                        all.wrapping_add(sum(graph.successors(node)))
                    }))
                })
            }
            "open" => request.time(|| Ok(sum(random().load()?.successors(nodes / 2)))),
            "compress" => {
                let out = format!("{base}-rust");
                let compress = || BvCompConf::new(&out).comp_graph::<$order>(&graph);
                compress()?;
                let checksum = scan(&mut sequential(&out)?.iter(), nodes);
                request.time(|| compress().map(|_| checksum))
            }
            other => bail!("no job is called {other}"),
        }
    }};
}

fn scan<L: for<'a> NodeLabelsLender<'a, Label = usize>>(lists: &mut L, count: usize) -> u64 {
    let mut all = 0u64;
    for _ in 0..count {
        if let Some(item) = Lender::next(lists) {
            all = all.wrapping_add(sum(item.into_pair().1));
        }
    }
    all
}

pub fn time(request: &Request) -> Result<()> {
    if request.little {
        jobs!(LE, request, &format!("{}-le", request.input))
    } else {
        jobs!(BE, request, &request.input)
    }
}
