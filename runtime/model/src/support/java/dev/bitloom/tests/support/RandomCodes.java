package dev.bitloom.tests.support;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;

/** A random family's codes, as annotation members and as definitions. */
public final class RandomCodes {
  public final Map<String, CodeDefinition> codes = new LinkedHashMap<>();

  private final Random random;
  private final List<String> included = new ArrayList<>();
  private final List<String> declared = new ArrayList<>();

  public RandomCodes(long seed, int count) {
    this(seed, count, false);
  }

  public RandomCodes(long seed, int count, boolean withSigns) {
    random = new Random(seed);
    while (codes.size() < count) {
      switch (random.nextInt(11)) {
        case 0 -> include(builtIn());
        case 1, 2 -> table();
        case 3 -> widths();
        case 4 -> {
          if (withSigns) {
            signed();
          }
        }
        default -> buckets();
      }
    }
  }

  /** Returns the {@code include} and {@code codes} members. */
  public String members() {
    return "include = {%s},\ncodes = {\n%s}"
        .formatted(String.join(", ", included), String.join(",\n", declared));
  }

  private void include(String name) {
    if (codes.putIfAbsent(name, CodeDefinition.parse(name)) == null) {
      included.add('"' + name + '"');
    }
  }

  private void declare(CodeDefinition code, String members) {
    String name = "c" + codes.size();
    codes.put(name, code);
    declared.add("@Code(name = \"" + name + "\", " + members + ")");
  }

  private String builtIn() {
    int k = random.nextInt(4) == 0 ? 1 + random.nextInt(62) : 1 + random.nextInt(5);
    return switch (random.nextInt(12)) {
      case 0, 1 -> "unary";
      case 2 -> pick("unaryOnes", "bits(" + k + ")");
      case 3, 4 -> pick("nibble", "vbyteLe", "vbyteBe", "omega", "leb128", "fibonacci");
      case 5, 6 -> pick("gamma", "delta", "shiftedGamma", "golomb(0)");
      case 7 -> "zeta(" + k + ")";
      case 8, 9 -> pick("rice", "expGolomb", "pi") + "(" + (k - random.nextInt(2)) + ")";
      default -> pick("golomb", "skewedGolomb", "minimalBinary") + "(" + size() + ")";
    };
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private long size() {
    return switch (random.nextInt(8)) {
      case 0 -> 1;
      case 1, 2 -> 1L << random.nextInt(6);
      case 3, 4 -> 1 + random.nextInt(20);
      case 5 -> Math.max(1, (1L << random.nextInt(63)) + random.nextInt(3) - 1);
      case 6 -> 1 + random.nextInt(1 << 16);
      default -> Math.max(1, random.nextLong() >>> (1 + random.nextInt(40)));
    };
  }

  private void table() {
    // Splitting a leaf keeps Kraft's equality; dropping or lengthening one leaves bits unused.
    List<Integer> lengths = new ArrayList<>(List.of(1, 1));
    boolean deep = random.nextInt(3) == 0;
    for (int splits = random.nextInt(random.nextInt(4) == 0 ? 300 : 12); splits > 0; splits--) {
      int leaf = deep ? lengths.size() - 1 : random.nextInt(lengths.size());
      if (lengths.get(leaf) < TableCode.MAX_LENGTH) {
        lengths.set(leaf, lengths.get(leaf) + 1);
        lengths.add(lengths.get(leaf));
      }
    }
    Collections.shuffle(lengths, random);
    switch (random.nextInt(4)) {
      case 0 -> lengths.remove(0);
      case 1 -> lengths.set(0, random.nextInt(lengths.get(0), TableCode.MAX_LENGTH + 1));
      default -> {}
    }
    for (int gaps = random.nextBoolean() ? 0 : 1 + random.nextInt(4); gaps > 0; gaps--) {
      lengths.add(random.nextInt(lengths.size() + 1), 0);
    }
    TableCode canonical = new TableCode(lengths);
    if (random.nextBoolean()) {
      declare(canonical, "lengths = " + braces(lengths, ""));
      return;
    }
    // Flipping the same bits of every codeword leaves a prefix code.
    long flips = random.nextLong();
    List<String> codewords = new ArrayList<>();
    for (int length : canonical.lengths()) {
      long flipped = canonical.codewords()[codewords.size()] ^ flips >>> 1 >>> (63 - length);
      codewords.add(Long.toBinaryString(1L << length | flipped).substring(1));
    }
    declare(
        TableCode.ofCodewords(codewords),
        "codewords = {\"" + String.join("\", \"", codewords) + "\"}");
  }

  /** Returns the name of a code that has no sign. */
  private String other() {
    List<String> known =
        codes.keySet().stream().filter(name -> !(codes.get(name) instanceof SignedCode)).toList();
    return !known.isEmpty() && random.nextInt(5) < 2
        ? known.get(random.nextInt(known.size()))
        : builtIn();
  }

  private CodeDefinition named(String name) {
    return codes.containsKey(name) ? codes.get(name) : CodeDefinition.parse(name);
  }

  private void signed() {
    String alias = other();
    Sign sign = random.nextBoolean() ? Sign.POSITIVE_FIRST : Sign.NEGATIVE_FIRST;
    declare(
        new SignedCode(named(alias), sign), "alias = \"" + alias + "\", sign = Code.Sign." + sign);
  }

  private void widths() {
    String name = other();
    CodeDefinition selector = named(name);
    long usable =
        LongStream.rangeClosed(0, Math.min(7, selector.maxValue()))
            .takeWhile(index -> CodewordLengths.of(selector, index) < CodewordLengths.NONE)
            .count();
    List<Integer> widths =
        random.ints(usable, 0, random.nextBoolean() ? 12 : 65).distinct().sorted().boxed().toList();
    if (usable > 0 && BucketCode.depth(selector) < BucketCode.MAX_DEPTH) {
      declare(
          new WidthCode(selector, widths),
          "selector = \"" + name + "\", widths = " + braces(widths, ""));
    }
  }

  private void buckets() {
    String selector = other();
    CodeDefinition index = named(selector);
    long first = size();
    List<Long> sizes = new ArrayList<>(List.of(first));
    long growth =
        switch (random.nextInt(8)) {
          case 0, 1 -> 1;
          case 2, 3, 4 -> 2;
          case 5 -> 1L << (1 + random.nextInt(random.nextBoolean() ? 4 : 62));
          default -> size();
        };
    switch (random.nextInt(7)) {
      case 0 -> {
        sizes.add(first);
        growth = 2;
      }
      case 1, 2 -> random.ints(1 + random.nextInt(6)).forEach(each -> sizes.add(size()));
      case 3 -> sizes.set(0, Math.max(1, (growth - 1) * (1 + random.nextInt(3))));
      default -> {}
    }
    BigInteger total =
        sizes.stream().map(BigInteger::valueOf).reduce(BigInteger.ZERO, BigInteger::add);
    if (BucketCode.depth(index) < BucketCode.MAX_DEPTH
        && total.bitLength() < Long.SIZE
        && reachesACodeword(index, sizes, growth)) {
      declare(
          new BucketCode(index, sizes, growth),
          "selector = \"%s\", sizes = %s, growth = %sL"
              .formatted(selector, braces(sizes, "L"), growth));
    }
  }

  private static boolean reachesACodeword(CodeDefinition selector, List<Long> sizes, long growth) {
    long last =
        Math.min(
            selector.maxValue(), new BucketCode(PrimitiveCode.UNARY, sizes, growth).lastBucket());
    return LongStream.rangeClosed(0, Math.min(8, last))
        .anyMatch(index -> CodewordLengths.of(selector, index) < CodewordLengths.NONE);
  }

  private static String braces(List<? extends Number> numbers, String suffix) {
    return "{" + String.join(", ", numbers.stream().map(each -> each + suffix).toList()) + "}";
  }
}
