package dev.bitloom.tests.records;

import static example.formats.TransportStream.PACKET_BYTES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import example.formats.TransportStream.Adaptation;
import example.formats.TransportStream.Header;
import example.formats.TsBigEndianReader;
import example.formats.TsBigEndianWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The MPEG-TS declarations in examples/formats, against the options that FFmpeg was given. */
class TransportStreamTest {
  private static final int VIDEO = 0x1ABC;

  @TempDir Path dir;

  @Test
  void headersSayWhatTheMuxerWasTold() throws Exception {
    Programs.run(
        dir,
        new byte[0],
        "ffmpeg -f lavfi -i testsrc=size=96x96 -frames:v 50 -c:v mpeg2video -g 10 -muxrate 1000000"
            + " -mpegts_flags initial_discontinuity -mpegts_pmt_start_pid 77 -streamid 0:"
            + VIDEO
            + " out.ts");
    List<Header> headers = rewrittenHeaders(Files.readAllBytes(dir.resolve("out.ts")));
    // The tables of programs, of services and of the one program; the video; and padding.
    assertEquals(
        Set.of(0, 17, 77, VIDEO, 0x1FFF),
        headers.stream().map(Header::pid).collect(Collectors.toSet()));
    assertFalse(headers.stream().anyMatch(each -> each.error() || each.scrambling() != 0));

    List<Header> video =
        headers.stream().filter(each -> each.pid() == VIDEO && each.hasPayload()).toList();
    assertEquals(50, video.stream().filter(Header::payloadStart).count());
    assertEquals(5, where(video, Adaptation::randomAccess).length);
    assertArrayEquals(new int[] {0}, where(video, Adaptation::discontinuity));
    for (int i = 0; i < video.size(); i++) {
      assertEquals(i % 16, video.get(i).continuity());
    }

    // At a constant megabit a second, each bit takes 27 ticks.
    int[] clocks = where(headers, Adaptation::hasPcr);
    assertTrue(clocks.length > 50);
    long start = headers.get(clocks[0]).adaptation().pcr().ticks();
    for (int at : clocks) {
      assertEquals(
          27L * 8 * PACKET_BYTES * (at - clocks[0]),
          headers.get(at).adaptation().pcr().ticks() - start);
    }
  }

  private static List<Header> rewrittenHeaders(byte[] file) {
    List<Header> headers = new ArrayList<>();
    for (int at = 0; at < file.length; at += PACKET_BYTES) {
      byte[] packet = Arrays.copyOfRange(file, at, at + PACKET_BYTES);
      Header header = new TsBigEndianReader(BitSource.of(packet)).readHeader();
      TsBigEndianWriter out = new TsBigEndianWriter();
      out.writeHeader(header);
      byte[] written = out.toByteArray();
      assertArrayEquals(Arrays.copyOf(packet, written.length), written);
      for (int i = written.length;
          i < 5 + header.adaptationLength() && header.hasAdaptation();
          i++) {
        assertEquals(-1, packet[i], "stuffing");
      }
      headers.add(header);
    }
    return headers;
  }

  private static int[] where(List<Header> headers, Predicate<Adaptation> flag) {
    return IntStream.range(0, headers.size())
        .filter(i -> headers.get(i).adaptation() != null && flag.test(headers.get(i).adaptation()))
        .toArray();
  }
}
