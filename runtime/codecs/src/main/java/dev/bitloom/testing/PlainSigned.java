package dev.bitloom.testing;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import dev.bitloom.Code.Sign;
import dev.bitloom.model.Endianness;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The plain form of a signed code. */
final class PlainSigned extends PlainCode {
  private final PlainCode natural;

  /** The sign of the values that the odd numbers stand for. */
  private final int first;

  PlainSigned(PlainCode natural, Sign sign) {
    this.natural = natural;
    this.first = sign == Sign.POSITIVE_FIRST ? 1 : -1;
  }

  private BigInteger numberOf(BigInteger value) {
    return value.abs().multiply(TWO).subtract(value.signum() == first ? ONE : ZERO);
  }

  private BigInteger valueOf(BigInteger number) {
    return number
        .add(ONE)
        .divide(TWO)
        .multiply(BigInteger.valueOf(number.testBit(0) ? first : -first));
  }

  private List<BigInteger> lastTwo() {
    return List.of(valueOf(natural.largest()), valueOf(natural.largest().subtract(ONE).max(ZERO)));
  }

  @Override
  BigInteger smallest() {
    return Collections.min(lastTwo());
  }

  @Override
  BigInteger largest() {
    return Collections.max(lastTwo()).min(LARGEST);
  }

  @Override
  void write(BigInteger value, PlainBits out) {
    natural.write(numberOf(value), out);
  }

  @Override
  BigInteger length(BigInteger value) {
    return natural.length(numberOf(value));
  }

  @Override
  BigInteger read(PlainBits in) {
    return PlainPrimitives.inRange(valueOf(natural.read(in)));
  }

  @Override
  List<BigInteger> boundaries() {
    return natural.boundaries().stream()
        .map(this::valueOf)
        .flatMap(value -> Stream.of(value, value.negate()))
        .toList();
  }

  @Override
  List<PlainBits> overflows(Endianness order) {
    return natural.overflows(order);
  }
}
