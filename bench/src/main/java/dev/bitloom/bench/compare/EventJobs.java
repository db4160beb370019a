package dev.bitloom.bench.compare;

import static dev.bitloom.bench.compare.RecordJobs.COUNT;
import static dev.bitloom.bench.compare.RecordJobs.RING;
import static dev.bitloom.bench.compare.RecordJobs.bit;
import static dev.bitloom.bench.compare.RecordJobs.records;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.ExtensionRegistryLite;
import com.igormaznitsa.jbbp.io.JBBPBitInputStream;
import com.igormaznitsa.jbbp.io.JBBPBitOutputStream;
import dev.bitloom.CodecFamily;
import dev.bitloom.bench.compare.RecordJobs.Codec;
import dev.bitloom.bench.peers.JbbpEvent;
import dev.bitloom.bench.peers.ProtoEvent;
import dev.bitloom.bits.BitSource;
import dev.bitloom.fields.Bits;
import dev.bitloom.fields.Coded;
import java.io.IOException;
import java.util.Locale;
import java.util.Random;
import java.util.stream.LongStream;

/** The sides for a small event. JBBP has fixed widths in place of the codes. */
final class EventJobs {
  private EventJobs() {}

  @CodecFamily(name = "Events", records = Event.class)
  interface Events {}

  record Event(
      @Coded("gamma") long gap,
      @Bits(3) int kind,
      boolean flag,
      @Coded("rice(4)") int change,
      @Bits(10) int sensor,
      @Coded("gamma") int count) {}

  static long[] values() {
    Random random = new Random(1);
    LongStream.Builder values = LongStream.builder();
    for (int i = 0; i < COUNT; i++) {
      values.add(skewed(random, 20)).add(random.nextInt(8)).add(random.nextInt(2));
      values.add(skewed(random, 16)).add(random.nextInt(1024)).add(skewed(random, 3));
    }
    return values.build().toArray();
  }

  /** A byte holds every value, for the sides that have fixed widths. */
  private static long skewed(Random random, int mean) {
    return Math.min(255, (long) (random.nextExponential() * mean));
  }

  static String sizes() throws IOException {
    long[] values = values();
    byte[] bytes = new byte[RecordJobs.BYTES];
    return String.format(
        Locale.ROOT,
        "Bytes for each event: Bitloom %.2f, protobuf %.2f with its length, JBBP and deku %.2f.\n",
        (double) codec("records", values).write(bytes) / COUNT,
        (double) codec("protobuf", values).write(bytes) / COUNT,
        (double) codec("jbbp", values).write(bytes) / COUNT);
  }

  static Codec<?> codec(String side, long[] values) {
    Event[] records = records(values, EventJobs::event, Event[]::new);
    return switch (side) {
      case "records" -> new Codec<>(records, EventJobs::write, EventJobs::read, EventJobs::fields);
      case "single" ->
          new Codec<>(records, EventJobs::writeSingly, EventJobs::readSingly, EventJobs::fields);
      case "jbbp" ->
          new Codec<>(
              records(values, EventJobs::jbbp, JbbpEvent[]::new),
              EventJobs::writeJbbp,
              EventJobs::readJbbp,
              EventJobs::jbbpFields);
      case "protobuf" ->
          new Codec<>(
              records(values, EventJobs::proto, ProtoEvent[]::new),
              EventJobs::writeProto,
              EventJobs::readProto,
              EventJobs::protoFields);
      default -> throw Job.unknown(side);
    };
  }

  private static void read(byte[] bytes, int length, Event[] ring) {
    EventsBigEndianReader in = new EventsBigEndianReader(BitSource.of(bytes));
    in.reset(bytes, 0, length);
    for (int i = 0; i < COUNT; i++) {
      ring[i % RING] = in.readEvent();
    }
  }

  private static void readSingly(byte[] bytes, int length, Event[] ring) {
    EventsBigEndianReader in = new EventsBigEndianReader(BitSource.of(bytes));
    in.reset(bytes, 0, length);
    for (int i = 0; i < COUNT; i++) {
      ring[i % RING] =
          new Event(
              in.readGamma(),
              (int) in.readBits(3),
              in.readBits(1) != 0,
              (int) in.readRice4(),
              (int) in.readBits(10),
              (int) in.readGamma());
    }
  }

  private static void readJbbp(byte[] bytes, int length, JbbpEvent[] ring) throws IOException {
    JBBPBitInputStream in = RecordJobs.jbbpInput(bytes, length);
    for (int i = 0; i < COUNT; i++) {
      ring[i % RING] = new JbbpEvent().read(in);
    }
  }

  private static int write(Event[] records, byte[] into) throws IOException {
    EventsBigEndianWriter out = new EventsBigEndianWriter();
    out.reset(into, 0, into.length);
    for (Event event : records) {
      out.writeEvent(event);
    }
    out.flush();
    return (int) ((out.writtenBits() + 7) / 8);
  }

  private static int writeSingly(Event[] records, byte[] into) throws IOException {
    EventsBigEndianWriter out = new EventsBigEndianWriter();
    out.reset(into, 0, into.length);
    for (Event event : records) {
      out.writeGamma(event.gap());
      out.writeBits(event.kind(), 3);
      out.writeBits(bit(event.flag()), 1);
      out.writeRice4(event.change());
      out.writeBits(event.sensor(), 10);
      out.writeGamma(event.count());
    }
    out.flush();
    return (int) ((out.writtenBits() + 7) / 8);
  }

  private static int writeJbbp(JbbpEvent[] records, byte[] into) throws IOException {
    JBBPBitOutputStream out = RecordJobs.jbbpOutput(into);
    for (JbbpEvent event : records) {
      event.write(out);
    }
    out.flush();
    return (int) out.getCounter();
  }

  private static void readProto(byte[] bytes, int length, ProtoEvent[] ring) throws IOException {
    CodedInputStream in = CodedInputStream.newInstance(bytes, 0, length);
    for (int i = 0; i < COUNT; i++) {
      ring[i % RING] =
          in.readMessage(ProtoEvent.parser(), ExtensionRegistryLite.getEmptyRegistry());
    }
  }

  /** A message keeps its size once it is computed, which favours protobuf after the first run. */
  private static int writeProto(ProtoEvent[] records, byte[] into) throws IOException {
    CodedOutputStream out = CodedOutputStream.newInstance(into);
    for (ProtoEvent event : records) {
      out.writeMessageNoTag(event);
    }
    return out.getTotalBytesWritten();
  }

  private static Event event(int[] f) {
    return new Event(f[0], f[1], f[2] != 0, f[3], f[4], f[5]);
  }

  private static JbbpEvent jbbp(int[] f) {
    JbbpEvent event = new JbbpEvent();
    event.gap = (char) f[0];
    event.kind = (byte) f[1];
    event.flag = (byte) f[2];
    event.change = (char) f[3];
    event.sensor = (char) f[4];
    event.count = (char) f[5];
    return event;
  }

  private static ProtoEvent proto(int[] f) {
    return ProtoEvent.newBuilder()
        .setGap(f[0])
        .setKind(f[1])
        .setFlag(f[2] != 0)
        .setChange(f[3])
        .setSensor(f[4])
        .setCount(f[5])
        .build();
  }

  private static long[] fields(Event e) {
    return new long[] {e.gap(), e.kind(), bit(e.flag()), e.change(), e.sensor(), e.count()};
  }

  private static long[] jbbpFields(JbbpEvent e) {
    return new long[] {e.gap, e.kind, e.flag, e.change, e.sensor, e.count};
  }

  private static long[] protoFields(ProtoEvent e) {
    return new long[] {
      e.getGap(), e.getKind(), bit(e.getFlag()), e.getChange(), e.getSensor(), e.getCount()
    };
  }
}
