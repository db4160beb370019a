package example;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.Signed;
import java.util.Arrays;

/** Stores readings as differences, and reads them back. */
public final class Main {
  private Main() {}

  /** Prints the size of the stream and the readings that it holds. */
  public static void main(String[] arguments) {
    long[] readings = {20, 21, 21, 20, 23, 22};
    SensorBigEndianWriter writer = new SensorBigEndianWriter();
    writer.writeGamma(readings.length);
    long previous = 0;
    for (long reading : readings) {
      writer.writeStep(Signed.toNatural(reading - previous));
      previous = reading;
    }

    SensorBigEndianReader reader = new SensorBigEndianReader(BitSource.of(writer.toByteArray()));
    long[] values = new long[(int) reader.readGamma()];
    reader.readStep(values, 0, values.length);
    Arrays.setAll(values, i -> Signed.fromNatural(values[i]));
    Arrays.parallelPrefix(values, Long::sum);
    System.out.println(writer.writtenBits() + " bits hold " + Arrays.toString(values));
  }
}
