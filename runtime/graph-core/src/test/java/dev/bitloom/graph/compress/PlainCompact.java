package dev.bitloom.graph.compress;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.bits.Signed;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Properties;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Reads a compact graph just as docs/format.md says, with none of the library's decoders. */
final class PlainCompact {
  private final Properties keys = new Properties();
  private final RuntimeCode[] codes = new RuntimeCode[26];
  private final BitReader in;
  final long[][] lists;
  final int[] references;
  int statedLengths;

  PlainCompact(Path basename) throws IOException {
    try (Reader text = Files.newBufferedReader(Path.of(basename + ".properties"))) {
      keys.load(text);
    }
    for (int i = 0; i < codes.length; i++) {
      codes[i] = RuntimeCode.of(CodeDefinition.parse(keys.getProperty("code." + i)));
    }
    in =
        new BitReader(
            BitSource.map(Path.of(basename + ".graph")),
            Endianness.valueOf(keys.getProperty("endianness").toUpperCase(Locale.ROOT)));
    lists = new long[Integer.parseInt(keys.getProperty("nodes"))][];
    references = new int[lists.length];
    for (int node = 0; node < lists.length; node++) {
      lists[node] = record(node).stream().mapToLong(Long::longValue).toArray();
    }
    assertEquals(Long.parseLong(keys.getProperty("length")), in.position());
  }

  private int read(int code) {
    return Math.toIntExact(in.read(codes[code]));
  }

  private int count(int begun, int most, int code) {
    return begun == most ? most + read(code) : begun;
  }

  private TreeSet<Long> record(int node) {
    int shape = read(0);
    references[node] = shape % 8 == 0 ? 0 : read(4) + 1;
    int blocks = count(Math.max(0, shape % 8 - 1), 6, 5);
    int intervals = count(shape / 8 % 2, 1, 12);
    int[] residuals = {count(shape / 16 % 4, 3, 1), count(shape / 64, 3, 2)};
    long length = blocks + 2 * intervals + residuals[0] + residuals[1] >= 512 ? read(3) : -1;
    long start = in.position();
    TreeSet<Long> list = new TreeSet<>();
    long[] from = references[node] == 0 ? new long[0] : lists[node - references[node]];
    for (int i = 0, passed = 0; i <= blocks; i++) {
      int code = i < blocks - 1 ? (i == 0 ? 6 : 7 + i % 2) : i == 0 ? 10 : i % 2 == 0 ? 11 : 9;
      int end = i == blocks ? from.length : passed + read(code) + Math.min(i, 1);
      for (; passed < end; passed++) {
        if (i % 2 == 0) {
          list.add(from[passed]);
        }
      }
    }
    for (long i = 0, next = 0; i < intervals; i++) {
      next = i == 0 ? node + Signed.fromNatural(read(13)) : next + 1 + read(14);
      int size = read(15) + Integer.parseInt(keys.getProperty("minintervallength"));
      for (; size > 0; size--) {
        list.add(next++);
      }
    }
    for (int side = 0; side < 2; side++) {
      long successor = node - side;
      for (int i = 0, code = 16 + side; i < residuals[side]; i++) {
        int gap = read(code);
        successor += (2L * side - 1) * (gap + 1);
        list.add(successor);
        code =
            18
                + (int)
                    IntStream.of(1, 3, 15, 127, 1023, 8191, 65535)
                        .filter(least -> gap >= least)
                        .count();
      }
    }
    if (length >= 0) {
      assertEquals(length, in.position() - start);
      statedLengths++;
    }
    return list;
  }
}
