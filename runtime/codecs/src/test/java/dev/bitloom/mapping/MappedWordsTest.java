package dev.bitloom.mapping;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedWordsTest {
  /** The widest block, and the word after it. */
  private static final int WIDEST = 61 * Long.BYTES;

  @TempDir Path dir;

  @Test
  void aBlockMayLieAcrossTwoPages() throws IOException {
    long start = (1L << 30) - 1000;
    ByteBuffer bytes = ByteBuffer.allocate(2000).order(ByteOrder.LITTLE_ENDIAN);
    new Random(1).nextBytes(bytes.array());
    try (FileChannel out = FileChannel.open(dir.resolve("words"), CREATE_NEW, SPARSE, WRITE)) {
      out.write(bytes, start);
    }
    MappedWords words = new MappedWords(dir.resolve("words"));
    for (int at = 0; at + WIDEST <= bytes.capacity(); at++) {
      assertEquals(bytes.getLong(at), words.at(start + at));
      int last = WIDEST - Long.BYTES;
      assertEquals(
          bytes.getLong(at + last),
          words.pageWith(start + at, WIDEST).getLong(words.placeOf(start + at) + last));
    }
  }
}
