package dev.bitloom.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;

/** Any index, with its checksums made to fit, beside a sound graph. */
final class IndexTarget implements Target {
  private static final int HEADER = 64;

  /** So few offsets are one group, with one record in the directory. */
  private static final int RECORD = 288;

  private static final long[][] LISTS = Graphs.random(new Random(100_003), 200);

  @Override
  public List<byte[]> seeds(Path scratch) throws IOException {
    return List.of(Files.readAllBytes(Path.of(graph(scratch) + ".index")));
  }

  private static Path graph(Path scratch) throws IOException {
    Path basename = scratch.resolve("indexed");
    if (!Files.exists(Path.of(basename + ".properties"))) {
      BvCompressor.compress(Graphs.of(LISTS), basename, BvOptions.DEFAULT);
    }
    return basename;
  }

  @Override
  public boolean run(byte[] input, Path scratch) throws IOException {
    ByteBuffer index = ByteBuffer.wrap(input.clone()).order(ByteOrder.LITTLE_ENDIAN);
    int record = input.length - RECORD;
    if (record >= HEADER) {
      index.putInt(HEADER - 4, checksum(input, 0, HEADER - 4));
      index.putInt(input.length - 8, checksum(input, HEADER, record));
      index.putInt(input.length - 4, checksum(index.array(), record, input.length - 4));
    }
    Path basename = graph(scratch);
    Reading.replace(Path.of(basename + ".index"), index.array());
    Reading reading = new Reading(basename);
    assertArrayEquals(LISTS, reading.lists.toArray(), "a scan needs no index");
    return reading.fault == null;
  }

  private static int checksum(byte[] bytes, int from, int to) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, from, to - from);
    return (int) sum.getValue();
  }
}
