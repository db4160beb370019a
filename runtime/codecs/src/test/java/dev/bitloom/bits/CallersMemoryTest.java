package dev.bitloom.bits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.model.Endianness;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Seeded writes, patches and rollbacks to every kind of target, beside a text of zeros and ones.
 */
class CallersMemoryTest {
  private static final int MARGIN = 9;

  private enum Target {
    MEMORY,
    STREAM,
    ARRAY,
    HEAP_BUFFER,
    DIRECT_BUFFER
  }

  @ParameterizedTest
  @EnumSource
  void oneWriterServesEveryTargetInTurn(Endianness order) throws IOException {
    Random random = new Random(order.ordinal());
    BitWriter out = new BitWriter(order);
    for (int round = 0; round < 600; round++) {
      Target target = Target.values()[random.nextInt(Target.values().length)];
      int room = round % 20 == 0 ? 40_000 : random.nextInt(200);
      ByteBuffer memory =
          target == Target.DIRECT_BUFFER
              ? ByteBuffer.allocateDirect(room + 2 * MARGIN)
              : ByteBuffer.allocate(room + 2 * MARGIN + 1).position(1).slice();
      byte[] noise = new byte[memory.capacity()];
      random.nextBytes(noise);
      ByteBuffer slice = memory.put(0, noise).duplicate().position(MARGIN).limit(MARGIN + room);
      ByteArrayOutputStream stream = new ByteArrayOutputStream();
      switch (target) {
        case MEMORY -> out.reset();
        case STREAM -> out.reset(stream);
        case ARRAY -> out.reset(memory.array(), MARGIN + 1, room);
        default -> out.reset(slice);
      }
      boolean bounded = target.compareTo(Target.ARRAY) >= 0;
      Spelled plain = new Spelled(order);
      for (int step = random.nextInt(60); step > 0; step--) {
        if (target != Target.STREAM && random.nextInt(4) == 0) {
          change(random, out, plain);
        } else {
          write(random, out, plain, bounded ? 8L * room : Long.MAX_VALUE, room / 10 + 20);
        }
        assertEquals(plain.bits().length(), out.writtenBits());
      }
      byte[] expected = plain.bytes();
      if (bounded) {
        byte[] all = new byte[noise.length];
        memory.get(0, all);
        assertArrayEquals(expected, Arrays.copyOfRange(all, MARGIN, MARGIN + expected.length));
        System.arraycopy(all, MARGIN, noise, MARGIN, room);
        assertArrayEquals(noise, all, "nothing outside the slice changes");
      }
      if (random.nextBoolean()) {
        out.flush();
      } else {
        out.close();
        assertThrows(IllegalStateException.class, () -> out.writeBits(0, 1));
      }
      assertArrayEquals(
          expected, target == Target.STREAM ? stream.toByteArray() : out.toByteArray());
      assertEquals(
          MARGIN + (target.name().endsWith("BUFFER") ? expected.length : 0), slice.position());
    }
  }

  private static void change(Random random, BitWriter out, Spelled plain) {
    int length = plain.bits().length();
    int bit =
        random.nextBoolean()
            ? random.nextInt(length + 1)
            : Math.max(0, length - random.nextInt(20));
    if (random.nextBoolean()) {
      out.truncate(bit);
      plain.bits().setLength(bit);
    } else {
      int width = Math.min(length - bit, random.nextInt(65));
      long value = fitting(random, width);
      out.patchBits(bit, value, width);
      plain.bits().replace(bit, bit + width, plain.field(value, width));
    }
  }

  private static long fitting(Random random, int width) {
    return width == 0 ? 0 : random.nextLong() >>> -width;
  }

  private static void write(Random random, BitWriter out, Spelled plain, long room, int most) {
    int kind = random.nextInt(7);
    int width = kind == 2 ? random.nextInt(32) : kind == 3 || kind == 4 ? 8 : random.nextInt(65);
    long[] values = new long[kind == 0 ? 1 : random.nextInt(random.nextBoolean() ? 6 : most)];
    Arrays.setAll(values, i -> fitting(random, width));
    byte[] bytes = new byte[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    String bits =
        Arrays.stream(values)
            .mapToObj(value -> plain.field(value, width))
            .collect(Collectors.joining());
    Runnable call =
        switch (kind) {
          case 0 -> () -> out.writeBits(values[0], width);
          case 1 -> () -> out.writeBits(values, 0, values.length, width);
          case 2 ->
              () ->
                  out.writeBits(
                      Arrays.stream(values).mapToInt(value -> (int) value).toArray(),
                      0,
                      values.length,
                      width);
          case 3 -> () -> out.writeBytes(bytes, 0, values.length);
          case 4 ->
              () ->
                  out.copyBits(
                      new BitReader(BitSource.of(bytes), plain.order()), 8L * values.length);
          case 5 -> () -> out.writeGolomb(values.length, 1);
          default -> out::align;
        };
    bits =
        kind == 5
            ? "0".repeat(values.length) + "1"
            : kind == 6 ? "0".repeat(-plain.bits().length() & 7) : bits;
    if (plain.bits().length() + bits.length() > room) {
      assertThrows(BufferOverflowException.class, call::run);
    } else {
      call.run();
      plain.bits().append(bits);
    }
  }

  @Test
  void whatCannotBeChangedIsRefused() {
    BitWriter out = new BitWriter(Endianness.BIG);
    out.writeBits(5, 12);
    assertThrows(IndexOutOfBoundsException.class, () -> out.patchBits(5, 0, 8));
    assertThrows(IndexOutOfBoundsException.class, () -> out.truncate(13));
    assertThrows(IndexOutOfBoundsException.class, () -> out.truncate(-1));
    assertThrows(IllegalArgumentException.class, () -> out.patchBits(0, 256, 8));
    assertThrows(IllegalArgumentException.class, () -> out.writeBits(new int[] {1, -1}, 0, 2, 32));
    assertThrows(IllegalArgumentException.class, () -> out.writeBits(new long[] {1, 8}, 0, 2, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> out.reset(new byte[4], 2, 3));
    assertThrows(
        ReadOnlyBufferException.class, () -> out.reset(ByteBuffer.allocate(4).asReadOnlyBuffer()));
    assertArrayEquals(new byte[] {0, 0x50}, out.toByteArray());
    out.reset(new ByteArrayOutputStream());
    out.writeBits(1, 8);
    assertThrows(IllegalStateException.class, () -> out.patchBits(0, 0, 8));
    assertThrows(IllegalStateException.class, () -> out.truncate(0));
    assertThrows(IllegalStateException.class, () -> out.reset(new byte[4], 0, 4));
  }

  @Test
  void aSliceFarIntoAnArrayWorksToo() {
    byte[] large = new byte[(1 << 28) + 100];
    StandardBigEndianWriter out = new StandardBigEndianWriter();
    StandardBigEndianReader in = new StandardBigEndianReader(BitSource.of(large));
    for (int from : new int[] {(1 << 27) - 100, (1 << 27) - 30, 1 << 28}) {
      long[] values = new Random(from).longs(40, 0, 100).toArray();
      out.reset(large, from, 100);
      out.writeGamma(values, 0, values.length);
      in.reset(large, from, 100);
      Arrays.stream(values).forEach(value -> assertEquals(value, in.readGamma()));
      assertEquals(800 - out.writtenBits(), in.remainingBits());
    }
  }

  @Test
  void aMessageAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    StandardBigEndianWriter out = new StandardBigEndianWriter();
    StandardBigEndianReader in = new StandardBigEndianReader(BitSource.of(new byte[0]));
    byte[][] arrays = {new byte[4], new byte[13], new byte[64]};
    ByteBuffer[] buffers = {ByteBuffer.allocate(13), ByteBuffer.allocateDirect(13)};
    long before = 0;
    for (int i = -100; i < 10_000; i++) {
      before = i == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
      int kind = Math.floorMod(i, 5);
      if (kind < 3) {
        out.reset(arrays[kind], 0, arrays[kind].length);
        out.writeLeb128(i + 100);
        in.reset(arrays[kind], 0, arrays[kind].length);
      } else {
        out.reset(buffers[kind - 3]);
        out.writeLeb128(i + 100);
        in.reset(buffers[kind - 3]);
      }
      assertEquals(i + 100, in.readLeb128());
    }
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 8000);
  }

  @Test
  void aBuffersOwnerMayMoveItsPositionAndLimit() throws IOException {
    for (ByteBuffer buffer :
        List.of(ByteBuffer.allocate(20_000), ByteBuffer.allocateDirect(20_000))) {
      try (BitWriter out = new BitWriter(Endianness.BIG)) {
        out.reset(buffer);
        out.writeBits(7, 32);
        out.flush();
        buffer.flip();
        out.patchBits(0, 1, 8);
      }
      assertEquals(0x01000007, buffer.getInt(), "closing has not moved the position again");
      BitReader in = new BitReader(BitSource.of(new byte[0]), Endianness.BIG);
      in.reset(buffer.clear().put(19_999, (byte) 5));
      buffer.flip();
      in.skipBits(8 * 19_999);
      assertEquals(5, in.readBits(8));
    }
  }
}
