package dev.bitloom.graph.text.internal.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.write.Weights;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledGraph;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the adjacency matrix for {@code scipy.sparse.load_npz}: a zip of NumPy's arrays. */
public final class NpzWriter {
  /** The same graph gives the same bytes. */
  private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};

  /** With the magic and its own length, a header fills 128 bytes. */
  private static final int HEADER = 118;

  private final ZipOutputStream zip;
  private final ArrayOutput words;

  private NpzWriter(Graph graph, ZipOutputStream zip, Progress progress) {
    this.zip = zip;
    this.words = new ArrayOutput(graph, zip, progress);
  }

  public static void write(Graph graph, OutputStream out, Progress progress) throws IOException {
    OutputStream staysOpen =
        new BufferedOutputStream(out, 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    // After a failure the zip gets no directory, so that no reader takes a part for the whole.
    ZipOutputStream zip = new ZipOutputStream(staysOpen);
    zip.setLevel(Deflater.BEST_SPEED);
    new NpzWriter(graph, zip, progress).writeArrays(graph);
    zip.close();
  }

  private void writeArrays(Graph graph) throws IOException {
    long nodes = graph.numNodes();
    long arcs = graph.numArcs();
    int bytes = Math.max(nodes, arcs) < Integer.MAX_VALUE ? Integer.BYTES : Long.BYTES;
    start("format", "|S3", "");
    zip.write("csr".getBytes(US_ASCII));
    start("shape", "<i8", "2,");
    words.put(nodes, Long.BYTES);
    words.put(nodes, Long.BYTES);
    start("indptr", "<i" + bytes, (nodes + 1) + ",");
    words.starts(bytes);
    start("indices", "<i" + bytes, arcs + ",");
    words.targets(bytes);
    if (graph instanceof LabelledGraph labelled) {
      LabelCodec codec = labelled.codec();
      boolean whole = Weights.areWhole(codec);
      start("data", whole ? "<i8" : "<f8", arcs + ",");
      words.labels(label -> whole ? label : Double.doubleToLongBits(codec.toWeight(label)));
    } else {
      start("data", "<f8", arcs + ",");
      for (long arc = 0; arc < arcs; arc++) {
        words.put(Double.doubleToLongBits(1), Long.BYTES);
      }
    }
    words.drain();
  }

  private void start(String name, String type, String shape) throws IOException {
    words.drain();
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setTimeLocal(NO_TIME);
    zip.putNextEntry(entry);
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}";
    zip.write(MAGIC);
    zip.write(new byte[] {HEADER, 0});
    zip.write((header + " ".repeat(HEADER - 1 - header.length()) + "\n").getBytes(US_ASCII));
  }
}
