package dev.bitloom.tests.support;

import dev.bitloom.bits.BitSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntSupplier;

/** Every way to hand bytes to a reader. */
public enum SourceKind {
  ARRAY,
  PART_OF_A_BUFFER,
  DIRECT_BUFFER,
  MAPPED_FILE,
  STREAM,
  BYTE_BY_BYTE_STREAM,
  UNEVEN_STREAM;

  public boolean seeks() {
    return compareTo(STREAM) < 0;
  }

  public BitSource over(byte[] bytes, Path folder) throws IOException {
    Random random = new Random(0);
    return switch (this) {
      case ARRAY -> BitSource.of(bytes);
      case PART_OF_A_BUFFER -> {
        ByteBuffer buffer =
            ByteBuffer.allocate(bytes.length + 12).putInt(-1).put(bytes).putLong(-1);
        yield BitSource.of(buffer.position(4).limit(4 + bytes.length).asReadOnlyBuffer());
      }
      case DIRECT_BUFFER ->
          BitSource.of(
              ByteBuffer.allocateDirect(bytes.length)
                  .order(ByteOrder.LITTLE_ENDIAN)
                  .put(bytes)
                  .flip());
      case MAPPED_FILE -> BitSource.map(Files.write(Files.createTempFile(folder, "", ""), bytes));
      case STREAM -> BitSource.of(new ByteArrayInputStream(bytes));
      case BYTE_BY_BYTE_STREAM -> BitSource.of(trickle(bytes, () -> 1));
      case UNEVEN_STREAM -> BitSource.of(trickle(bytes, () -> random.nextInt(40)));
    };
  }

  private static InputStream trickle(byte[] bytes, IntSupplier most) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int at, int count) {
        return super.read(into, at, Math.min(count, most.getAsInt()));
      }
    };
  }
}
