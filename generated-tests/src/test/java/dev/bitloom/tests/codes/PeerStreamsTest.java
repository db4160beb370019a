package dev.bitloom.tests.codes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.model.Endianness;
import dev.bitloom.testing.CodeChecks.Reading;
import dev.bitloom.testing.CodeChecks.Writing;
import dev.bitloom.tests.support.RustPeer;
import it.unimi.dsi.io.OutputBitStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded streams that mix every code a peer has, generated and with run-time parameters. */
class PeerStreamsTest {
  private static final LoadedFamily FAMILY =
      new LoadedFamily(
          PeerStreamsTest.class.getClassLoader(), "dev.bitloom.tests.families.Vectors");

  private record Form(
      String code,
      long parameter,
      ObjLongConsumer<BitWriter> write,
      ToLongFunction<BitReader> read) {}

  private record Step(Form form, long value) {}

  @Test
  void streamsAreThoseOfDsiutils() throws Exception {
    List<Step> steps =
        steps(Endianness.BIG, Set.of("omega", "pi", "expGolomb", "vbyteLe", "vbyteBe"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long bits;
    try (OutputBitStream peer = new OutputBitStream(bytes)) {
      for (Step step : steps) {
        write(peer, step.form().code(), step.form().parameter(), step.value());
      }
      bits = peer.writtenBits();
    }
    compare(Endianness.BIG, steps, bytes.toByteArray(), bits);
  }

  private static void write(OutputBitStream peer, String code, long b, long value)
      throws IOException {
    switch (code) {
      case "bits" -> peer.writeLong(value, (int) b);
      case "unary" -> peer.writeLongUnary(value);
      case "gamma" -> peer.writeLongGamma(value);
      case "delta" -> peer.writeLongDelta(value);
      case "shiftedGamma" -> peer.writeLongShiftedGamma(value);
      case "nibble" -> peer.writeLongNibble(value);
      case "zeta" -> peer.writeLongZeta(value, (int) b);
      case "golomb" -> peer.writeLongGolomb(value, b);
      case "rice" -> peer.writeLongGolomb(value, 1L << b);
      case "skewedGolomb" -> peer.writeLongSkewedGolomb(value, b);
      case "minimalBinary" -> peer.writeLongMinimalBinary(value, b);
      default -> throw new AssertionError(code);
    }
  }

  @ParameterizedTest
  @EnumSource
  void streamsAreThoseOfDsiBitstream(Endianness order, @TempDir Path folder) throws Exception {
    List<Step> steps = steps(order, Set.of("shiftedGamma", "nibble", "skewedGolomb"));
    List<String> lines =
        steps.stream()
            .map(step -> step.form().code() + " " + step.form().parameter() + " " + step.value())
            .toList();
    Path script = Files.write(folder.resolve("script"), lines);
    Path out = folder.resolve("out");
    String printed = RustPeer.run("codes", order.name().toLowerCase(Locale.ROOT), script, out).ok();
    long bits = Long.parseLong(printed.strip());
    compare(order, steps, Arrays.copyOf(Files.readAllBytes(out), (int) (bits + 7) / 8), bits);
  }

  private static void compare(Endianness order, List<Step> steps, byte[] theirs, long bits)
      throws Exception {
    BitWriter writer = FAMILY.writing("gamma", order).open().get();
    BitReader reader = FAMILY.reading("gamma", order).open().apply(BitSource.of(theirs));
    for (Step step : steps) {
      step.form().write().accept(writer, step.value());
      assertEquals(step.value(), step.form().read().applyAsLong(reader), step::toString);
    }
    assertEquals(bits, reader.position());
    assertEquals(bits, writer.writtenBits());
    assertArrayEquals(theirs, writer.toByteArray());
  }

  private static List<Step> steps(Endianness order, Set<String> absent) throws Exception {
    Random random = new Random(7);
    List<Form> generated = new ArrayList<>();
    for (String name : FAMILY.codes().keySet()) {
      String[] parts = name.split("[()]");
      Writing<BitWriter> writing = FAMILY.writing(name, order);
      Reading<BitReader> reading = FAMILY.reading(name, order);
      if (!absent.contains(parts[0])) {
        long parameter = parts.length == 1 ? 0 : Long.parseLong(parts[1]);
        generated.add(new Form(parts[0], parameter, writing.single(), reading.single()));
      }
    }
    List<Step> steps = new ArrayList<>();
    while (steps.size() < 50_000) {
      Form form =
          random.nextInt(4) == 0
              ? withRunTimeParameter(random)
              : generated.get(random.nextInt(generated.size()));
      steps.add(new Step(form, value(form, random)));
    }
    return steps;
  }

  private static Form withRunTimeParameter(Random random) {
    long b = 1 + (random.nextLong() >>> random.nextInt(10, 64));
    int k = random.nextInt(1, 32);
    int width = random.nextInt(64);
    return switch (random.nextInt(4)) {
      case 0 -> new Form("bits", width, (w, v) -> w.writeBits(v, width), r -> r.readBits(width));
      case 1 -> new Form("zeta", k, (w, v) -> w.writeZeta(v, k), r -> r.readZeta(k));
      case 2 -> new Form("golomb", b, (w, v) -> w.writeGolomb(v, b), r -> r.readGolomb(b));
      default ->
          new Form(
              "minimalBinary",
              b,
              (w, v) -> w.writeMinimalBinary(v, b),
              r -> r.readMinimalBinary(b));
    };
  }

  private static long value(Form form, Random random) {
    LongUnaryOperator within = bits -> random.nextLong() >>> 1 >>> random.nextLong(63 - bits, 64);
    long b = form.parameter();
    return switch (form.code()) {
      case "bits" -> within.applyAsLong(b);
      case "minimalBinary" -> random.nextLong(b);
      case "unary" -> within.applyAsLong(8);
      case "rice" -> within.applyAsLong(b + 7);
      case "golomb" -> random.nextLong(b * (1 + within.applyAsLong(7)));
      case "zeta" -> Math.max(0, within.applyAsLong(63 / b * b) - 1);
      default -> within.applyAsLong(61);
    };
  }
}
