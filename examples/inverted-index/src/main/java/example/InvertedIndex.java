package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.BitSource;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A file of posting lists. After a byte for the byte order and the number of words, it has each
 * word, the length of its list, the list's bits, and the list.
 */
final class InvertedIndex {
  private final IndexFamily.Reader in;
  private final Map<String, Entry> entries = new HashMap<>();

  private record Entry(int count, long position) {}

  InvertedIndex(Path file) throws IOException {
    BitSource source = BitSource.map(file);
    long mark = IndexFamily.reader(source, Endianness.BIG).readBits8();
    if (mark != 'B' && mark != 'L') {
      throw new IOException(file + " is not an index");
    }
    in = IndexFamily.reader(source, mark == 'B' ? Endianness.BIG : Endianness.LITTLE);
    in.skipBits8(1);
    for (long words = in.readGamma(); words > 0; words--) {
      byte[] word = new byte[Math.toIntExact(in.readGamma())];
      for (int i = 0; i < word.length; i++) {
        word[i] = (byte) in.readBits8();
      }
      int count = Math.toIntExact(in.readGamma());
      long bits = in.readGamma();
      entries.put(new String(word, UTF_8), new Entry(count, in.position()));
      in.skipBits(bits);
    }
  }

  static void write(Map<String, int[]> lists, Path file, Endianness order) throws IOException {
    IndexFamily.Writer list = IndexFamily.writer(order);
    IndexFamily.Reader listBits = IndexFamily.reader(BitSource.of(new byte[0]), order);
    try (IndexFamily.Writer out = IndexFamily.writer(Files.newOutputStream(file), order)) {
      out.writeBits8(order == Endianness.BIG ? 'B' : 'L');
      out.writeGamma(lists.size());
      lists.forEach(
          (word, lines) -> {
            byte[] bytes = word.getBytes(UTF_8);
            out.writeGamma(bytes.length);
            out.writeBits8(
                IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray(),
                0,
                bytes.length);
            list.reset();
            list.writeGapAscending(lines, 0, lines.length, 0);
            out.writeGamma(lines.length);
            out.writeGamma(list.writtenBits());
            listBits.reset(BitSource.of(list.toByteArray()));
            out.copyBits(listBits, list.writtenBits());
          });
    }
  }

  /** Returns the lines that have a word, from 1 and in order. */
  int[] linesOf(String word) {
    Entry entry = entries.getOrDefault(word, new Entry(0, 0));
    int[] lines = new int[entry.count()];
    in.position(entry.position());
    in.readGapAscending(lines, 0, lines.length, 0);
    return lines;
  }
}
