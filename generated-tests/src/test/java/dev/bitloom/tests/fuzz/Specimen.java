package dev.bitloom.tests.fuzz;

import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.LabelledCompressor;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;

/** A small graph to damage. It has references, blocks, intervals, residuals and empty nodes. */
final class Specimen {
  static final long[][] LISTS = Graphs.random(new Random(100_003), 20);

  private Specimen() {}

  static Path plain(Path basename, BvOptions options) throws IOException {
    BvCompressor.compress(Graphs.of(LISTS), basename, options.withOverwrite(true));
    return basename;
  }

  /** Writes it with labels, and with names that are not in the order of the nodes. */
  static Path labelled(Path basename, LabelCodec codec) throws IOException {
    BvOptions options = BvOptions.DEFAULT.withOverwrite(true);
    try (LabelledCompressor out =
        LabelledCompressor.create(basename, LISTS.length, codec, options)) {
      out.name(NodeNames.of(IntStream.range(0, LISTS.length).mapToObj(i -> "é" + i).toList()));
      Random random = new Random(7);
      for (long[] list : LISTS) {
        long[] values = random.longs(2L * list.length, 0, 4).toArray();
        out.add(list, list.length, values, arc -> codec.isList() ? arc + arc / 2 : arc);
      }
      out.finish();
    }
    return basename;
  }
}
