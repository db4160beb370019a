package example;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MonotoneList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Stores made-up events in a file, and checks that the same ones come back. */
public final class Main {
  private static final long SEED = 1;

  private Main() {}

  /** Takes a file and a number of events. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2 || !arguments[1].matches("\\d{1,18}")) {
      System.err.println("usage: FILE COUNT");
      System.exit(2);
    }
    Path file = Path.of(arguments[0]);
    write(file, Long.parseLong(arguments[1]));
    System.out.println(check(file) + " events came back from " + Files.size(file) + " bytes");
    if (Long.parseLong(arguments[1]) > 0) {
      System.out.println(
          "the one in the middle is " + eventAt(file, Long.parseLong(arguments[1]) / 2));
    }
  }

  private static Path offsetsOf(Path file) {
    return Path.of(file + ".starts");
  }

  private static Event eventAt(Path file, long index) throws IOException {
    LogBigEndianReader in = new LogBigEndianReader(BitSource.map(file));
    try (MonotoneList starts = MonotoneList.open(offsetsOf(file))) {
      in.position(starts.get(index));
    }
    return in.readEvent();
  }

  private static void write(Path file, long count) throws IOException {
    SplittableRandom random = new SplittableRandom(SEED);
    try (LogBigEndianWriter out = new LogBigEndianWriter(Files.newOutputStream(file));
        MonotoneList.Builder starts = MonotoneList.builder(offsetsOf(file))) {
      // The last byte is padded, so the end of the file cannot tell where the events end.
      out.writeDelta(count);
      for (long i = 0; i < count; i++) {
        starts.add(out.writtenBits());
        out.writeEvent(next(random));
      }
      starts.finish();
    }
  }

  private static long check(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(SEED);
    LogBigEndianReader in = new LogBigEndianReader(BitSource.map(file));
    long count = in.readDelta();
    MonotoneList starts = MonotoneList.open(offsetsOf(file));
    for (long i = 0; i < count; i++) {
      long start = in.position();
      Event event = in.readEvent();
      if (start != starts.get(i) || !event.equals(next(random))) {
        throw new IllegalStateException("event " + i + " came back as " + event);
      }
    }
    return count;
  }

  private static Event next(SplittableRandom random) {
    List<Integer> sensors = new ArrayList<>();
    while (sensors.size() < 8 && random.nextBoolean()) {
      sensors.add(random.nextInt(64));
    }
    long time = (long) (300 * random.nextExponential());
    Event.Kind kind = Event.Kind.values()[random.nextInt(3)];
    boolean byBadge = random.nextInt(4) == 0;
    return new Event(time, kind, byBadge, byBadge ? random.nextInt(10_000) : 0, sensors);
  }
}
