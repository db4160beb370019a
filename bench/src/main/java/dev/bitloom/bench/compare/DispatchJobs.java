package dev.bitloom.bench.compare;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWindow;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** One loop over the same zeta(3) codewords, with each way of getting to the same reader. */
final class DispatchJobs {
  private static final int WARMING_COUNT = 20_000;

  /** Ones are codewords in every code here. */
  private static final BitSource ONES =
      BitSource.of("\u00ff".repeat(WARMING_COUNT).getBytes(StandardCharsets.ISO_8859_1));

  /** A code, as a library with run-time dispatch would hold it. */
  private interface Code {
    long read(BenchBigEndianReader in);
  }

  private static final List<Code> CODES =
      List.of(
          BenchBigEndianReader::readZeta3,
          BenchBigEndianReader::readGamma,
          BenchBigEndianReader::readDelta,
          BenchBigEndianReader::readUnary);

  /** Not final, so that the JIT compiler cannot fold the switch away. */
  private int chosen;

  /** Reads every codeword field by field from the definition, as only long ones usually are. */
  private static final class Interpreting extends BitWindow {
    Interpreting(BitSource source) {
      super(source, Endianness.BIG);
    }

    long sum(RuntimeCode code) {
      long sum = 0;
      for (int i = 0; i < Values.COUNT; i++) {
        sum += readSlowly(code, cursor);
      }
      return sum;
    }
  }

  private DispatchJobs() {}

  static Job create(String side, String input) throws IOException {
    BitSource source = BitSource.of(Values.encoded(input, Endianness.BIG));
    DispatchJobs state = new DispatchJobs();
    int seen = side.endsWith("many") ? CODES.size() : side.endsWith("two") ? 2 : 1;
    for (int round = 0; round < 50; round++) {
      for (state.chosen = seen - 1; state.chosen >= 0; state.chosen--) {
        through(CODES.get(state.chosen), ones(), WARMING_COUNT);
        state.switched(ones(), WARMING_COUNT);
      }
    }
    if (side.startsWith("sealed")) {
      for (int round = 0; round < 100; round++) {
        throughSealed(
            BenchFamily.reader(ONES, round % seen == 0 ? Endianness.BIG : Endianness.LITTLE),
            WARMING_COUNT);
      }
      return () -> throughSealed(BenchFamily.reader(source, Endianness.BIG), Values.COUNT);
    }
    state.chosen = 0;
    RuntimeCode chosenCode = Values.code("zeta(3)");
    if (side.startsWith("interface")) {
      return () -> through(CODES.get(0), new BenchBigEndianReader(source), Values.COUNT);
    } else if (side.startsWith("switch")) {
      return () -> state.switched(new BenchBigEndianReader(source), Values.COUNT);
    } else if (side.equals("tabled")) {
      return () ->
          through(in -> in.read(chosenCode), new BenchBigEndianReader(source), Values.COUNT);
    } else if (side.equals("interpreted")) {
      return () -> new Interpreting(source).sum(chosenCode);
    }
    throw Job.unknown(side);
  }

  /** Reads from an array, for a JVM that is otherwise timed on mapped files. */
  static void useHeapMemory() {
    BenchBigEndianReader in = ones();
    for (int i = 0; i < WARMING_COUNT; i++) {
      in.position(i * 4099L % (3 * WARMING_COUNT));
      in.readGamma();
    }
  }

  private static BenchBigEndianReader ones() {
    return new BenchBigEndianReader(ONES);
  }

  private static long throughSealed(BenchFamily.Reader in, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += in.readZeta3();
    }
    return sum;
  }

  private static long through(Code code, BenchBigEndianReader in, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += code.read(in);
    }
    return sum;
  }

  private long switched(BenchBigEndianReader in, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum +=
          switch (chosen) {
            case 0 -> in.readZeta3();
            case 1 -> in.readGamma();
            case 2 -> in.readDelta();
            default -> in.readUnary();
          };
    }
    return sum;
  }
}
