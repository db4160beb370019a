package dev.bitloom.testing;

import static java.math.BigInteger.ONE;

import dev.bitloom.model.Endianness;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The plain form of a code with widths. */
final class PlainWidths extends PlainCode {
  private final PlainCode selector;
  private final List<Integer> widths;

  PlainWidths(PlainCode selector, List<Integer> widths) {
    this.selector = selector;
    this.widths = widths;
  }

  @Override
  BigInteger largest() {
    return ONE.shiftLeft(Collections.max(widths)).subtract(ONE).min(LARGEST);
  }

  @Override
  void write(BigInteger value, PlainBits out) {
    int index = 0;
    while (widths.get(index) < value.bitLength()) {
      index++;
    }
    selector.write(BigInteger.valueOf(index), out);
    out.field(value, widths.get(index));
  }

  @Override
  BigInteger read(PlainBits in) {
    BigInteger index = selector.read(in);
    if (index.compareTo(BigInteger.valueOf(widths.size())) >= 0) {
      throw new PlainBits.NoCodeword();
    }
    return PlainPrimitives.inRange(in.nextField(widths.get(index.intValueExact())));
  }

  @Override
  List<BigInteger> boundaries() {
    return widths.stream().map(ONE::shiftLeft).toList();
  }

  @Override
  List<PlainBits> overflows(Endianness order) {
    List<PlainBits> prefixes = new ArrayList<>(selector.overflows(order));
    BigInteger index = BigInteger.valueOf(widths.size());
    if (index.compareTo(selector.largest()) <= 0 && selector.length(index).compareTo(LARGEST) < 0) {
      PlainBits prefix = new PlainBits(order);
      selector.write(index, prefix);
      prefixes.add(prefix);
    }
    return prefixes;
  }
}
