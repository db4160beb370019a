package dev.bitloom.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.SuccessorList;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.codecs.StandardFamily;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Graphs;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Positions past 2 GiB and ids past 2^32, in sparse files. */
class LargeFileTest {
  @TempDir Path dir;

  private static void writeAt(Path file, long offset, byte[] bytes) throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.seek(offset);
      sparse.write(bytes);
    }
  }

  @Test
  void codewordsCrossEveryGibibyteBoundary() throws IOException {
    long[] values = new Random(1).longs(6000, 0, 1 << 20).toArray();
    StandardBigEndianWriter writer = new StandardBigEndianWriter();
    writer.writeDelta(values, 0, values.length);
    Path file = dir.resolve("sparse");
    long[] starts = {(1L << 30) - 3, (2L << 30) - 9001, (4L << 30) - 50};
    for (long start : starts) {
      writeAt(file, start, writer.toByteArray());
    }
    StandardBigEndianReader reader = new StandardBigEndianReader(BitSource.map(file));
    for (long start : starts) {
      long[] read = new long[values.length];
      reader.position(8 * start);
      reader.readDelta(read, 0, read.length);
      assertArrayEquals(values, read);
      assertEquals(8 * start + writer.writtenBits(), reader.position());
    }
  }

  /** A unary residual of 2^34 is a hole of 2 GiB; only the records after it are valid lists. */
  @Test
  void seeksReachRecordsPastTwoGibibytes() throws IOException {
    int nodes = 41;
    long hole = (1L << 34) + 8;
    StandardBigEndianWriter records = new StandardBigEndianWriter();
    StandardBigEndianWriter offsets = new StandardBigEndianWriter();
    offsets.writeGamma(0);
    offsets.writeGamma(hole);
    for (int node = 1; node < nodes; node++) {
      long before = records.writtenBits();
      records.writeGamma(1);
      records.writeUnary(node % 4 == 1 ? 0 : 1);
      records.writeGamma(0);
      if (node % 4 == 1) {
        records.writeZeta3(2);
      }
      offsets.writeGamma(records.writtenBits() - before);
    }
    writeAt(dir.resolve("g.graph"), hole / 8, records.toByteArray());
    Files.write(dir.resolve("g.offsets"), offsets.toByteArray());
    Files.writeString(
        dir.resolve("g.properties"),
        "nodes=41\narcs=40\nwindowsize=7\nmaxrefcount=3\nminintervallength=4\n");
    try (BvGraph graph = BvGraph.open(dir.resolve("g"))) {
      NodeCursor cursor = graph.cursor();
      for (int node = nodes - 1; node > 0; node--) {
        cursor.seek(node);
        assertArrayEquals(new long[] {(node - 1) / 4 * 4 + 2}, Graphs.list(cursor));
      }
    }
  }

  private static BvDecoder decoder(StandardBigEndianWriter writer, long nodes) {
    return StandardFamily.INSTANCE.newDecoder(
        BitSource.of(writer.toByteArray()), Endianness.BIG, new BvShape(nodes, nodes, 0, 4));
  }

  @Test
  void idsAndGapsPastThirtyTwoBits() {
    long node = 1L << 40;
    StandardBigEndianWriter writer = new StandardBigEndianWriter();
    writer.writeGamma(new long[] {6, 1, 1L << 36, 0}, 0, 4);
    writer.writeZeta3(new long[] {(1L << 40) - 1, 1L << 50}, 0, 2);
    SuccessorList list = new SuccessorList();
    assertEquals(0, decoder(writer, 1L << 60).readRecord(node, new SuccessorList[1], list));
    long run = node + (1L << 35);
    assertArrayEquals(
        new long[] {1L << 39, run, run + 1, run + 2, run + 3, (1L << 39) + (1L << 50) + 1},
        Arrays.copyOf(list.successors(), list.outdegree()));
  }

  @Test
  void aHugeOutdegreeIsNotBelievedWithoutItsSuccessors() {
    StandardBigEndianWriter writer = new StandardBigEndianWriter();
    writer.writeGamma(new long[] {2_000_000_000, 0}, 0, 2);
    writer.writeZeta3(new long[100], 0, 100);
    BvDecoder decoder = decoder(writer, 1L << 40);
    MalformedDataException e =
        assertThrows(
            MalformedDataException.class,
            () -> decoder.readRecord(0, new SuccessorList[1], new SuccessorList()));
    assertTrue(e.getMessage().contains("truncated"), e.getMessage());
  }
}
