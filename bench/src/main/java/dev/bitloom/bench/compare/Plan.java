package dev.bitloom.bench.compare;

import static dev.bitloom.bench.compare.TableBuilder.labelled;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What the comparison measures. */
final class Plan {
  private static final String RUST_READ = "dsi-bitstream=read/rust-big,read/rust-little";
  private static final String RUST_WRITE = "dsi-bitstream=write/rust-big,write/rust-little";

  private final Workloads workloads;
  private final TableBuilder build;

  Plan(Workloads workloads, boolean hasRust) {
    this.workloads = workloads;
    this.build = new TableBuilder(workloads, hasRust);
  }

  /** Returns the tables. The quick ones cover every target, on fewer inputs. */
  List<Table> tables(boolean quick) {
    List<Workloads.Input> all = workloads.graphs();
    List<Workloads.Input> first = all.subList(0, 1);
    List<Workloads.Input> some =
        quick
            ? first
            : all.stream().filter(graph -> graph.slices() == 1 || all.size() == 1).toList();
    ToDoubleFunction<Workloads.Input> arcs = graph -> (double) graph.arcs() / graph.slices();
    List<Table> tables = new ArrayList<>();
    tables.add(
        build.graphs(
            "scan",
            "Scan",
            "arc",
            all,
            arcs,
            "Batches=scan/batches",
            "Cursor=scan/bitloom",
            "WebGraph=scan/webgraph",
            "webgraph-big=scan/webgraph-big",
            "webgraph-rs=scan/rust-big,scan/rust-little",
            "General decoder=scan/general-batches",
            "Two threads=scan/two-threads"));
    tables.add(
        build.graphs(
            "seek",
            "Random seek",
            "seek",
            all,
            graph -> SeekJobs.SEEKS,
            "Bitloom=seek/bitloom",
            "seekEach=seek/each",
            "WebGraph=seek/webgraph",
            "webgraph-big=seek/webgraph-big",
            "webgraph-rs=seek/rust-big,seek/rust-little",
            "General decoder=seek/general"));
    tables.add(
        build.graphs(
            "open",
            "Open, and read one list",
            "graph",
            Stream.of(all.get(0), workloads.largest()).distinct().toList(),
            graph -> 1,
            "Bitloom=open/bitloom",
            "WebGraph=open/webgraph-mapped",
            "webgraph-rs=open/rust-big"));
    tables.add(
        build.graphs(
            "compress",
            "Recompress",
            "arc",
            some,
            graph -> (double) graph.arcs(),
            "Bitloom=compress/bitloom",
            "WebGraph=compress/webgraph",
            "webgraph-rs=compress/rust-little",
            "Two threads=compress/two-threads",
            "Best effort=compress/best"));
    tables.add(
        build.graphs(
            "decoders",
            "Scan, by decoder",
            "arc",
            some,
            arcs,
            "Big-endian=scan/bitloom",
            "Little-endian=scan/little",
            "User's code=scan/own",
            "All tables=scan/tabled",
            "Crowded JVM=scan/crowded"));
    ToDoubleFunction<Workloads.Input> postings =
        graph -> (double) new PostingJobs(graph.basename()).postings();
    tables.add(
        build.graphs(
            "postings",
            "Read posting lists",
            "posting",
            withPostings(),
            postings,
            "leb128=postings/leb128",
            "delta=postings/delta",
            "BinaryPacking=postings/binary-packing",
            "FastPFOR=postings/fastpfor"));
    addFittedTables(tables, some, arcs);
    addCompactTables(tables, quick ? first : all, some, arcs);
    tables.add(adapterTable(all.get(0)));
    addCodeTables(tables, quick);
    addFormatTables(tables);
    tables.addAll(RecordTables.of(workloads, build::isAvailable));
    return tables;
  }

  private void addFittedTables(
      List<Table> tables, List<Workloads.Input> some, ToDoubleFunction<Workloads.Input> arcs) {
    tables.add(
        build.graphs(
            "fitted-scan",
            "Scan, in fitted codes",
            "arc",
            some,
            arcs,
            "Default codes=scan/batches",
            "Fitted=scan/fitted-batches"));
    tables.add(
        build.graphs(
            "fitted-seek",
            "Seek, in fitted codes",
            "seek",
            some,
            graph -> SeekJobs.SEEKS,
            "Default codes=seek/bitloom",
            "Fitted=seek/fitted"));
  }

  private void addCompactTables(
      List<Table> tables,
      List<Workloads.Input> all,
      List<Workloads.Input> some,
      ToDoubleFunction<Workloads.Input> arcs) {
    tables.add(
        build.graphs(
            "compact-scan",
            "Scan, compact",
            "arc",
            all,
            arcs,
            "Default=scan/batches",
            "Compact=scan/compact-batches"));
    tables.add(
        build.graphs(
            "compact-seek",
            "Seek, compact",
            "seek",
            all,
            graph -> SeekJobs.SEEKS,
            "Default=seek/bitloom",
            "Compact=seek/compact"));
    ToDoubleFunction<Workloads.Input> whole = graph -> (double) graph.arcs();
    tables.add(
        build.graphs(
            "compact-fast",
            "Recompress, compact",
            "arc",
            some,
            whole,
            "Default=compress/bitloom",
            "Window 32=compress/wide",
            "Compact=compress/compact"));
    tables.add(
        build.graphs(
            "compact-best",
            "Recompress, compact, with the best effort",
            "arc",
            some.subList(0, 1),
            whole,
            "Window 7=compress/narrow-best",
            "Window 32=compress/wide-best",
            "Compact=compress/compact-best"));
  }

  private Table adapterTable(Workloads.Input graph) {
    Map<String, String> tools =
        labelled(
            "Strong components=strong",
            "Scan with `successorArray`=scan",
            "Scan with `successors`=lazy-scan",
            "Breadth-first visit=visit",
            "Transpose, and a scan of it=transpose",
            "HyperBall, 2 rounds=hyperball",
            "PageRank, 3 rounds=pagerank",
            "The outdegree of each arc's target=far-outdegrees",
            "Each outdegree once, in random order=outdegrees");
    tools.replaceAll((label, tool) -> tool + ":" + graph.basename());
    return build.inputs(
        "adapter",
        "WebGraph's and LAW's tools",
        "run",
        tools,
        1,
        "BitloomGraph=adapter/bitloom",
        "BVGraph=adapter/webgraph",
        "Compact=adapter/compact");
  }

  private void addFormatTables(List<Table> tables) {
    Map<String, String> files = new LinkedHashMap<>();
    Stream.of("arcs", "classes", "machine code")
        .forEach(name -> files.put(name, workloads.gzip(name).toString()));
    tables.add(
        build.inputs(
            "inflate",
            "Inflate 4 MiB",
            "file",
            files,
            1,
            "Bitloom=inflate/bitloom",
            "By hand=inflate/hand",
            "zlib=inflate/zlib"));
    tables.add(
        build.inputs(
            "residuals",
            "Read FLAC's residuals",
            "value",
            labelled("parameters from 2=2", "parameters from 6=6", "parameters from 10=10"),
            Values.COUNT,
            "Bulk=residuals/bulk",
            "Single=residuals/single",
            "By hand=residuals/hand"));
    tables.add(
        build.inputs(
            "messages",
            "A message of 13 bytes",
            "message",
            labelled(
                "read a slice=slice",
                "read a whole array=array",
                "write into an array=write",
                "write with a new writer=new"),
            MessageJobs.COUNT,
            "Bitloom=message/bitloom",
            "protobuf=message/protobuf"));
    tables.add(
        build.inputs(
            "unpack",
            "Unpack fields",
            "value",
            labelled("3 bits=3", "7 bits=7", "12 bits=12", "20 bits=20", "29 bits=29"),
            RunJobs.FIELDS,
            "Big-endian=unpack/big",
            "Little-endian=unpack/little",
            "JavaFastPFOR=unpack/fastpfor"));
    tables.add(
        build.codes(
            "varints",
            "Read single varints",
            List.of("leb128"),
            List.of("tiny", "tagged", "short", "wide"),
            "Bitloom=read/bitloom",
            "protobuf=read/protobuf",
            "Lucene=read/lucene"));
    tables.add(
        build.codes(
            "few",
            "Read runs of 0 to 5 values",
            List.of("gamma", "zeta(3)"),
            false,
            "Bulk=few/bulk",
            "Single=few/single"));
  }

  /** Returns the small graphs that have long lists. */
  List<Workloads.Input> withPostings() {
    return workloads.graphs().stream()
        .filter(graph -> graph.slices() == 1 && new PostingJobs(graph.basename()).postings() > 0)
        .toList();
  }

  private void addCodeTables(List<Table> tables, boolean quick) {
    List<String> main = Values.CODES.subList(0, 3);
    addCodes(tables, "", main, true);
    tables.add(
        build.codes(
            "bytes",
            "Read, codes of whole bytes",
            List.of("leb128", "vbyteLe", "vbyteBe"),
            List.of("tiny", "short", "wide"),
            "Bulk=read/bulk",
            "Single=read/bitloom",
            "protobuf=read/protobuf",
            "Lucene=read/lucene",
            RUST_READ));
    tables.add(
        build.codes(
            "dispatch",
            "One read, by dispatch",
            List.of("zeta(3)"),
            !quick,
            "Generated=read/bitloom",
            "Sealed, 1=dispatch/sealed-one",
            "Sealed, 2=dispatch/sealed-two",
            "Switch, 1 case=dispatch/switch-one",
            "Switch, 4 cases=dispatch/switch-many",
            "Interface, 1=dispatch/interface-one",
            "Interface, 2=dispatch/interface-two",
            "Interface, 4=dispatch/interface-many",
            "Table-driven=dispatch/tabled",
            "Interpreted=dispatch/interpreted"));
    if (!quick) {
      tables.add(
          build.codes(
              "tables",
              "One read, by method",
              List.of("gamma", "delta", "zeta(3)", "omega"),
              true,
              "Formula=read/computed",
              "Table first=read/tabled"));
      tables.add(
          build.codes(
              "order",
              "One read, by endianness",
              main,
              true,
              "Big-endian=read/bitloom",
              "Little-endian=read/little"));
      addCodes(tables, "-other", Values.CODES.subList(3, Values.CODES.size()), false);
    }
  }

  private void addCodes(List<Table> tables, String suffix, List<String> codes, boolean wide) {
    String which = suffix.isEmpty() ? "" : ", other codes";
    tables.add(
        build.codes(
            "read" + suffix,
            "Read" + which,
            codes,
            wide,
            "Bulk=read/bulk",
            "Single=read/bitloom",
            "dsiutils=read/dsiutils",
            RUST_READ));
    tables.add(
        build.codes(
            "write" + suffix,
            "Write" + which,
            codes,
            wide,
            "Bulk=write/bulk",
            "Single=write/bitloom",
            "dsiutils=write/dsiutils",
            RUST_WRITE));
  }
}
