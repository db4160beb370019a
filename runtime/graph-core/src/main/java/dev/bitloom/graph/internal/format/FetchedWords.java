package dev.bitloom.graph.internal.format;

import dev.bitloom.graph.internal.array.FileBlocks;
import dev.bitloom.mapping.MappedWords;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** The words of a file that cannot be mapped. If there is none, calls on words stay direct. */
public final class FetchedWords extends MappedWords {
  private final FileBlocks blocks;

  /** Maps a file, or reads it in blocks if it cannot be mapped. */
  public static MappedWords orMapped(Path file) throws IOException {
    return FileBlocks.areNeededFor(file)
        ? new FetchedWords(file, new FileBlocks(file))
        : new MappedWords(file);
  }

  private FetchedWords(Path file, FileBlocks blocks) {
    super(file.toString(), blocks.length());
    this.blocks = blocks;
  }

  @Override
  public ByteBuffer pageWith(long offset, int count) {
    byte[] page = new byte[count];
    blocks.get(offset, page, 0, count);
    return ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public int placeOf(long offset) {
    return 0;
  }

  @Override
  public int touch(long[] offsets, int count) {
    return 0;
  }

  @Override
  public int checksum(long from, long to) {
    CRC32C sum = new CRC32C();
    byte[] chunk = new byte[1 << 12];
    for (long at = from; at < to; at += chunk.length) {
      int count = (int) Math.min(chunk.length, to - at);
      blocks.get(at, chunk, 0, count);
      sum.update(chunk, 0, count);
    }
    return (int) sum.getValue();
  }
}
