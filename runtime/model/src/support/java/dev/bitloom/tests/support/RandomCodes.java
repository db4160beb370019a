package dev.bitloom.tests.support;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.TableCode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A random family's codes, as annotation members and as definitions. */
public final class RandomCodes {
  public final Map<String, CodeDefinition> codes = new LinkedHashMap<>();

  private final Random random;
  private final List<String> included = new ArrayList<>();
  private final List<String> declared = new ArrayList<>();

  public RandomCodes(long seed, int count) {
    random = new Random(seed);
    while (codes.size() < count) {
      switch (random.nextInt(8)) {
        case 0 -> include(builtIn());
        case 1 -> table();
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
      case 0, 1, 2 -> "unary";
      case 3, 4 -> pick("nibble", "vbyteLe", "vbyteBe", "omega");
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
    declare(new TableCode(lengths), "lengths = " + braces(lengths, ""));
  }

  private void buckets() {
    String selector = builtIn();
    if (!codes.isEmpty() && random.nextInt(5) < 2) {
      selector = List.copyOf(codes.keySet()).get(random.nextInt(codes.size()));
    }
    CodeDefinition index =
        codes.containsKey(selector) ? codes.get(selector) : CodeDefinition.parse(selector);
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
    if (BucketCode.depth(index) < BucketCode.MAX_DEPTH && total.bitLength() < Long.SIZE) {
      declare(
          new BucketCode(index, sizes, growth),
          "selector = \"%s\", sizes = %s, growth = %sL"
              .formatted(selector, braces(sizes, "L"), growth));
    }
  }

  private static String braces(List<? extends Number> numbers, String suffix) {
    return "{" + String.join(", ", numbers.stream().map(each -> each + suffix).toList()) + "}";
  }
}
