package dev.bitloom.bits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonotoneListTest {
  @TempDir Path dir;

  private Path file() {
    return dir.resolve("list");
  }

  private static long[] values(MonotoneList list) {
    return LongStream.range(0, list.size()).map(list::get).toArray();
  }

  private long[] reread(byte[] bytes) throws IOException {
    Files.delete(file());
    return values(MonotoneList.open(Files.write(file(), bytes)));
  }

  /** Returns clusters of any spread, anywhere among the longs, with ties. */
  private static long[] clustered(Random random, int size) {
    long[] values = new long[size];
    int spread = random.nextInt(Long.SIZE);
    long centre = 0;
    for (int i = 0, shift = 0; i < size; i++) {
      if (random.nextInt(200) == 0) {
        centre = random.nextLong() >> spread;
        shift = random.nextInt(Long.SIZE);
      }
      values[i] = centre + (random.nextLong() >> Math.max(spread, shift));
    }
    Arrays.sort(values);
    return values;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 63, 64, 65, 4095, 4096, 4097, 9000})
  void holdsAndFindsAnyValues(int size) throws IOException {
    Random random = new Random(size);
    for (int round = 0; round < 20; round++) {
      long[] values = clustered(random, size);
      if (round == 0 && size > 1) {
        values[0] = Long.MIN_VALUE;
        values[size - 1] = Long.MAX_VALUE;
      }
      MonotoneList.write(values, file());
      MonotoneList list = MonotoneList.open(file());
      assertArrayEquals(values, values(list));
      for (int i = 0; i < 30; i++) {
        long sought =
            size == 0 || i == 0
                ? random.nextLong()
                : values[random.nextInt(size)] + random.nextInt(3) - 1;
        assertEquals(
            Arrays.stream(values).filter(value -> value < sought).count(),
            list.ceilingIndex(sought));
      }
      assertThrows(IndexOutOfBoundsException.class, () -> list.get(size));
      assertThrows(IndexOutOfBoundsException.class, () -> list.get(-1));
    }
  }

  @Test
  void everyRangeOfABlockFitsInLittleMoreThanTheBound() throws IOException {
    for (double gap = 1; gap < 1e14; gap *= 1.3) {
      double step = gap;
      long[] values = LongStream.range(0, 8192).map(i -> (long) (i * step)).toArray();
      MonotoneList.write(values, file());
      assertArrayEquals(values, values(MonotoneList.open(file())));
      double bits = Files.size(file()) * 8.0 / values.length;
      assertTrue(bits < Math.log(gap) / Math.log(2) + 2.7, bits + " bits for gaps of " + gap);
    }
  }

  @Test
  void everyCutAndFlipIsRefused() throws IOException {
    Random random = new Random(5);
    MonotoneList.write(LongStream.range(0, 4200).map(i -> i / 3).toArray(), file());
    byte[] whole = Files.readAllBytes(file());
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << random.nextInt(8));
      for (byte[] damaged : List.of(cut, flipped)) {
        assertEquals(
            file().toString(),
            assertThrows(MalformedDataException.class, () -> reread(damaged)).source());
      }
    }
  }

  @Test
  void forgedChecksumsGiveValuesOrTheOneException() throws IOException {
    Random random = new Random(6);
    MonotoneList.write(random.longs(1000, 0, 1 << 20).sorted().toArray(), file());
    byte[] whole = Files.readAllBytes(file());
    int record = whole.length - 288;
    int read = 0;
    for (int round = 0; round < 600; round++) {
      byte[] forged = whole.clone();
      forged[round % 2 == 0 ? record + random.nextInt(276) : 24 + random.nextInt(record - 24)] =
          (byte) random.nextInt();
      for (int[] sum :
          new int[][] {{24, record, record + 280}, {record, record + 284, record + 284}}) {
        CRC32C crc = new CRC32C();
        crc.update(forged, sum[0], sum[1] - sum[0]);
        ByteBuffer.wrap(forged).order(ByteOrder.LITTLE_ENDIAN).putInt(sum[2], (int) crc.getValue());
      }
      try {
        assertEquals(1000, reread(forged).length);
        read++;
      } catch (MalformedDataException e) {
        assertEquals(file().toString(), e.source());
      }
    }
    assertTrue(read > 300 && read < 600, read + " were read");
  }

  @Test
  void onlyAFinishedListReplacesTheFile() throws IOException {
    MonotoneList.write(new long[] {7}, file());
    assertThrows(
        IllegalArgumentException.class, () -> MonotoneList.write(new long[] {2, 1}, file()));
    try (MonotoneList before = MonotoneList.open(file());
        MonotoneList.Builder builder = MonotoneList.builder(file())) {
      assertThrows(IllegalArgumentException.class, () -> builder.add(5).add(4));
      assertEquals(7, MonotoneList.open(file()).get(0));
      builder.add(6).finish();
      assertThrows(IllegalStateException.class, () -> builder.add(9));
      assertArrayEquals(new long[] {7}, values(before));
    }
    assertArrayEquals(new long[] {5, 6}, values(MonotoneList.open(file())));
    try (Stream<Path> files = Files.list(dir)) {
      assertEquals(List.of(file()), files.toList());
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aReplacedFileKeepsItsLinksAndItsPermissions(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("list"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    MonotoneList.write(new long[] {4, 9}, Files.createSymbolicLink(folder.resolve("link"), file));
    assertEquals(9, MonotoneList.open(file).get(1));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }
}
