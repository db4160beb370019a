//! Reads and writes graphs with the webgraph crate, for the interoperability tests.
//!
//! ```text
//! graphs scan|seek BASENAME       one line of successors for each node
//! graphs write BASENAME OUT big|little WINDOW MAX_REF MIN_INTERVAL greedy|z CODE×5
//! ```

use anyhow::{bail, Context, Result};
use dsi_bitstream::prelude::*;
use dsi_progress_logger::no_logs;
use lender::Lender;
use std::io::{stdout, BufWriter, Write};
use webgraph::graphs::bvgraph::store_ef_with_data;
use webgraph::prelude::*;

fn print_list(out: &mut impl Write, list: impl IntoIterator<Item = usize>) -> Result<()> {
    let words: Vec<String> = list.into_iter().map(|node| node.to_string()).collect();
    Ok(writeln!(out, "{}", words.join(" "))?)
}

macro_rules! read {
    ($order:ty, $base:expr, $seek:expr) => {{
        let base: &str = $base;
        let mut out = BufWriter::new(stdout().lock());
        let graph = BvGraphSeq::with_basename(base)
            .endianness::<$order>()
            .load()?;
        if $seek {
            let file = |extension: &str| format!("{base}.{extension}");
            let nodes = graph.num_nodes();
            store_ef_with_data(
                nodes,
                file("graph"),
                file("offsets"),
                file("ef"),
                no_logs![],
            )?;
            let graph = BvGraph::with_basename(base).endianness::<$order>().load()?;
            for node in 0..nodes {
                print_list(&mut out, graph.successors(node))?;
            }
        } else {
            let mut lists = graph.iter();
            while let Some((_, list)) = lists.next() {
                print_list(&mut out, list)?;
            }
        }
        Ok(out.flush()?)
    }};
}

fn write(base: &str, arguments: &[String]) -> Result<()> {
    let code =
        |index: usize| CompFlags::code_from_str(&arguments[index], 3).context("no such code");
    let flags = CompFlags {
        compression_window: arguments[2].parse()?,
        max_ref_count: arguments[3].parse()?,
        min_interval_length: arguments[4].parse()?,
        outdegrees: code(6)?,
        references: code(7)?,
        blocks: code(8)?,
        intervals: code(9)?,
        residuals: code(10)?,
    };
    let mut compressor = BvCompConf::new(&arguments[0]).comp_flags(flags);
    if arguments[5] == "z" {
        compressor = compressor.bvgraphz();
    }
    let graph = BvGraphSeq::with_basename(base).load()?;
    let bits = match arguments[1].as_str() {
        "big" => compressor.comp_graph::<BE>(&graph)?,
        _ => compressor.comp_graph::<LE>(&graph)?,
    };
    println!("{bits}");
    Ok(())
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match (arguments.first().map(String::as_str), arguments.len()) {
        (Some("write"), 13) => write(&arguments[1], &arguments[2..]),
        (Some(way @ ("scan" | "seek")), 2) => match get_endianness(&arguments[1])?.as_str() {
            "big" => read!(BE, &arguments[1], way == "seek"),
            _ => read!(LE, &arguments[1], way == "seek"),
        },
        _ => bail!("see the top of graphs.rs for the arguments"),
    }
}
