package dev.bitloom.graph.text.internal.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelledGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Writes compressed sparse rows from start to end, so that it can write to a pipe. */
public final class CsrWriter {
  public static final String MAGIC = "BLCSR\n\0\0";
  public static final int VERSION = 1;

  /** The version for decimals and doubles. Their fraction digits follow it, or else DOUBLES. */
  public static final int REAL_VERSION = 2;

  public static final int DOUBLES = -1;

  private CsrWriter() {}

  public static void write(Graph graph, OutputStream out, Progress progress) throws IOException {
    CheckedOutputStream summed = new CheckedOutputStream(out, new CRC32C());
    summed.write(MAGIC.getBytes(US_ASCII));
    ArrayOutput words = new ArrayOutput(graph, summed, progress);
    if (graph instanceof LabelledGraph labelled && Weights.areReal(labelled.codec())) {
      words.put(REAL_VERSION, Integer.BYTES);
      words.put(labelled.codec().fractionDigits().orElse(DOUBLES), Integer.BYTES);
    } else {
      words.put(VERSION, Integer.BYTES);
      words.put(graph instanceof LabelledGraph ? 1 : 0, Integer.BYTES);
    }
    words.put(graph.numNodes(), Long.BYTES);
    words.put(graph.numArcs(), Long.BYTES);
    words.starts(Long.BYTES);
    words.targets(Long.BYTES);
    if (graph instanceof LabelledGraph) {
      words.labels(label -> label);
    }
    words.drain();
    words.put(summed.getChecksum().getValue(), Long.BYTES);
    words.drain();
  }
}
