package dev.bitloom.bench.compare;

import static dev.bitloom.bench.compare.RecordJobs.COUNT;
import static dev.bitloom.bench.compare.RecordJobs.RING;
import static dev.bitloom.bench.compare.RecordJobs.bit;
import static dev.bitloom.bench.compare.RecordJobs.records;

import com.igormaznitsa.jbbp.io.JBBPBitInputStream;
import com.igormaznitsa.jbbp.io.JBBPBitOutputStream;
import dev.bitloom.bench.compare.RecordJobs.Codec;
import dev.bitloom.bench.peers.JbbpPosition;
import dev.bitloom.bits.BitSource;
import example.formats.Ais.Position;
import example.formats.AisBigEndianReader;
import example.formats.AisBigEndianWriter;
import java.io.IOException;
import java.util.Random;
import java.util.stream.LongStream;

/**
 * The sides for an AIS position report. JBBP has wide fields in pieces, and is not timed on cutting
 * or joining them.
 */
final class AisJobs {
  /** The widths after the type. A negative one is of a signed field. */
  private static final int[] WIDTHS = {2, 30, 4, -8, 10, 1, -28, -27, 12, 9, 6, 2, 3, 1, 19};

  private AisJobs() {}

  static long[] values() {
    Random random = new Random(1);
    LongStream.Builder values = LongStream.builder();
    for (int i = 0; i < COUNT; i++) {
      values.add(random.nextInt(1, 4));
      for (int width : WIDTHS) {
        values.add(width < 0 ? random.nextLong() >> (64 + width) : random.nextLong(1L << width));
      }
    }
    return values.build().toArray();
  }

  static Codec<?> codec(String side, long[] values) {
    Position[] records = records(values, AisJobs::position, Position[]::new);
    return switch (side) {
      case "records" -> new Codec<>(records, AisJobs::write, AisJobs::read, AisJobs::fields);
      case "single" ->
          new Codec<>(records, AisJobs::writeSingly, AisJobs::readSingly, AisJobs::fields);
      case "jbbp" ->
          new Codec<>(
              records(values, AisJobs::jbbp, JbbpPosition[]::new),
              AisJobs::writeJbbp,
              AisJobs::readJbbp,
              AisJobs::jbbpFields);
      default -> throw Job.unknown(side);
    };
  }

  private static void read(byte[] bytes, int length, Position[] ring) {
    AisBigEndianReader in = new AisBigEndianReader(BitSource.of(bytes));
    in.reset(bytes, 0, length);
    for (int i = 0; i < COUNT; i++) {
      ring[i % RING] = in.readPosition();
    }
  }

  private static void readSingly(byte[] bytes, int length, Position[] ring) {
    AisBigEndianReader in = new AisBigEndianReader(BitSource.of(bytes));
    in.reset(bytes, 0, length);
    for (int i = 0; i < COUNT; i++) {
      ring[i % RING] =
          new Position(
              (int) in.readBits(6),
              (int) in.readBits(2),
              (int) in.readBits(30),
              (int) in.readBits(4),
              (int) in.readSignedBits(8),
              (int) in.readBits(10),
              in.readBits(1) != 0,
              (int) in.readSignedBits(28),
              (int) in.readSignedBits(27),
              (int) in.readBits(12),
              (int) in.readBits(9),
              (int) in.readBits(6),
              (int) in.readBits(2),
              (int) in.readBits(3),
              in.readBits(1) != 0,
              (int) in.readBits(19));
    }
  }

  private static void readJbbp(byte[] bytes, int length, JbbpPosition[] ring) throws IOException {
    JBBPBitInputStream in = RecordJobs.jbbpInput(bytes, length);
    for (int i = 0; i < COUNT; i++) {
      ring[i % RING] = new JbbpPosition().read(in);
    }
  }

  private static int write(Position[] records, byte[] into) throws IOException {
    AisBigEndianWriter out = new AisBigEndianWriter();
    out.reset(into, 0, into.length);
    for (Position p : records) {
      out.writePosition(p);
    }
    out.flush();
    return (int) ((out.writtenBits() + 7) / 8);
  }

  private static int writeSingly(Position[] records, byte[] into) throws IOException {
    AisBigEndianWriter out = new AisBigEndianWriter();
    out.reset(into, 0, into.length);
    for (Position p : records) {
      out.writeBits(p.type(), 6);
      out.writeBits(p.repeat(), 2);
      out.writeBits(p.mmsi(), 30);
      out.writeBits(p.status(), 4);
      out.writeSignedBits(p.turn(), 8);
      out.writeBits(p.speed(), 10);
      out.writeBits(bit(p.accuracy()), 1);
      out.writeSignedBits(p.lon(), 28);
      out.writeSignedBits(p.lat(), 27);
      out.writeBits(p.course(), 12);
      out.writeBits(p.heading(), 9);
      out.writeBits(p.second(), 6);
      out.writeBits(p.maneuver(), 2);
      out.writeBits(p.spare(), 3);
      out.writeBits(bit(p.raim()), 1);
      out.writeBits(p.radio(), 19);
    }
    out.flush();
    return (int) ((out.writtenBits() + 7) / 8);
  }

  private static int writeJbbp(JbbpPosition[] records, byte[] into) throws IOException {
    JBBPBitOutputStream out = RecordJobs.jbbpOutput(into);
    for (JbbpPosition p : records) {
      p.write(out);
    }
    out.flush();
    return (int) out.getCounter();
  }

  private static Position position(int[] f) {
    return new Position(
        f[0],
        f[1],
        f[2],
        f[3],
        f[4],
        f[5],
        f[6] != 0,
        f[7],
        f[8],
        f[9],
        f[10],
        f[11],
        f[12],
        f[13],
        f[14] != 0,
        f[15]);
  }

  /** JBBP writes only the low bits of each piece. */
  private static JbbpPosition jbbp(int[] f) {
    JbbpPosition p = new JbbpPosition();
    p.type = (byte) f[0];
    p.repeat = (byte) f[1];
    p.mmsi0 = (char) (f[2] >> 14);
    p.mmsi1 = (char) (f[2] >> 6);
    p.mmsi2 = (byte) f[2];
    p.status = (byte) f[3];
    p.turn = (byte) f[4];
    p.speed0 = (byte) (f[5] >> 4);
    p.speed1 = (byte) f[5];
    p.accuracy = (byte) f[6];
    p.lon0 = (byte) (f[7] >> 25);
    p.lon1 = (char) (f[7] >> 9);
    p.lon2 = (char) (f[7] >> 1);
    p.lon3 = (byte) f[7];
    p.lat0 = (byte) (f[8] >> 20);
    p.lat1 = (char) (f[8] >> 4);
    p.lat2 = (byte) f[8];
    p.course0 = (byte) (f[9] >> 8);
    p.course1 = (char) f[9];
    p.heading0 = (char) (f[10] >> 1);
    p.heading1 = (byte) f[10];
    p.second = (byte) f[11];
    p.maneuver = (byte) f[12];
    p.spare = (byte) f[13];
    p.raim = (byte) f[14];
    p.radio0 = (byte) (f[15] >> 16);
    p.radio1 = (char) f[15];
    return p;
  }

  private static long[] fields(Position p) {
    return new long[] {
      p.type(),
      p.repeat(),
      p.mmsi(),
      p.status(),
      p.turn(),
      p.speed(),
      bit(p.accuracy()),
      p.lon(),
      p.lat(),
      p.course(),
      p.heading(),
      p.second(),
      p.maneuver(),
      p.spare(),
      bit(p.raim()),
      p.radio()
    };
  }

  private static long[] jbbpFields(JbbpPosition p) {
    return new long[] {
      p.type,
      p.repeat,
      p.mmsi0 << 14 | p.mmsi1 << 6 | p.mmsi2,
      p.status,
      p.turn,
      p.speed0 << 4 | p.speed1,
      p.accuracy,
      (p.lon0 << 25 | p.lon1 << 9 | p.lon2 << 1 | p.lon3) << 4 >> 4,
      (p.lat0 << 20 | p.lat1 << 4 | p.lat2) << 5 >> 5,
      p.course0 << 8 | p.course1,
      p.heading0 << 1 | p.heading1,
      p.second,
      p.maneuver,
      p.spare,
      p.raim,
      p.radio0 << 16 | p.radio1
    };
  }
}
