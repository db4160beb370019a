package dev.bitloom.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.spill.FrontCoder;
import dev.bitloom.graph.internal.spill.NameRules;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Row;

/**
 * The tasks' parts of a file of names. Equal keys are in one partition, so each task finds its own
 * repeats.
 */
final class NamePieces {
  private NamePieces() {}

  /** The files of some consecutive names: the names, their blocks' starts, and their ids. */
  @DefaultSerializer(JavaSerializer.class) // Kryo cannot fill in a record.
  record Sorted(String names, String blocks, String ids, long count, boolean inOrder)
      implements Serializable {}

  /** The file with the ranks of some consecutive ids. */
  @DefaultSerializer(JavaSerializer.class) // Kryo cannot fill in a record.
  record Ranks(String file) implements Serializable {}

  /** Takes rows of id, rank and name, by rank. */
  static Iterator<Sorted> writeSorted(Iterator<Row> rows, Staging staging, int width)
      throws IOException {
    if (!rows.hasNext()) {
      return Collections.emptyIterator();
    }
    String file = Staging.newName();
    long count = 0;
    boolean inOrder = true;
    try (OutputStream names = staging.create(file);
        OutputStream blocks = staging.create(file + "-blocks");
        OutputStream ids = staging.create(file + "-ids")) {
      Row row = rows.next();
      FrontCoder coder = new FrontCoder(names, blocks, row.getLong(1));
      for (byte[] last = {}; row != null; row = rows.hasNext() ? rows.next() : null, count++) {
        byte[] name = (byte[]) row.get(2);
        check(name, last, row.getLong(0));
        coder.add(name, 0, name.length);
        write(ids, row.getLong(0), width);
        inOrder &= row.getLong(0) == row.getLong(1);
        last = name;
      }
      coder.finish();
    } finally {
      staging.checkRunning();
    }
    return List.of(new Sorted(file, file + "-blocks", file + "-ids", count, inOrder)).iterator();
  }

  private static void check(byte[] name, byte[] last, long id) {
    try {
      NameRules.check(name, 0, name.length);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the column name of the vertices is refused for the id " + id + ": " + e.getMessage(), e);
    }
    if (Arrays.equals(name, last)) {
      throw new IllegalArgumentException(
          "the column name of the vertices holds \""
              + Excerpt.of(new String(name, UTF_8))
              + "\" twice");
    }
  }

  /** Takes rows of id and rank, by id. */
  static Iterator<Ranks> writeRanks(Iterator<Row> rows, Staging staging, int width)
      throws IOException {
    if (!rows.hasNext()) {
      return Collections.emptyIterator();
    }
    String file = Staging.newName();
    try (OutputStream out = staging.create(file)) {
      for (long last = -1; rows.hasNext(); ) {
        Row row = rows.next();
        if (row.getLong(0) == last) {
          throw new IllegalArgumentException(
              "the column id of the vertices holds " + last + " twice");
        }
        last = row.getLong(0);
        write(out, row.getLong(1), width);
      }
    } finally {
      staging.checkRunning();
    }
    return List.of(new Ranks(file)).iterator();
  }

  private static void write(OutputStream out, long value, int width) throws IOException {
    out.write(ByteBuffer.allocate(Long.BYTES).putLong(value).array(), Long.BYTES - width, width);
  }
}
