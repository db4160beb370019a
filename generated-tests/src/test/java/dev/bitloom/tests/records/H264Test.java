package dev.bitloom.tests.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import example.formats.H264;
import example.formats.H264BigEndianReader;
import example.formats.H264BigEndianWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The H.264 declarations in examples/formats, against the options that x264 was given. */
class H264Test {
  @TempDir Path dir;

  /** Encodes a frame, and returns its parameter set after rewriting that byte for byte. */
  private H264.Sps encode(String options) throws Exception {
    Programs.run(
        dir,
        new byte[1 << 21],
        "x264 --quiet --frames 1 --input-res 64x64 " + options + " -o out.264 -");
    // Padding may precede a start code. The look-behind keeps long runs of zeros from being
    // retried.
    String unit =
        Stream.of(Files.readString(dir.resolve("out.264"), ISO_8859_1).split("(?<!\0)\0{2,}+\1"))
            .filter(each -> !each.isEmpty() && (each.charAt(0) & 31) == 7)
            .findFirst()
            .orElseThrow();
    byte[] bytes = unit.replace("\0\0\3", "\0\0").getBytes(ISO_8859_1);
    H264.Sps sps = new H264BigEndianReader(BitSource.of(bytes)).readSps();
    H264BigEndianWriter out = new H264BigEndianWriter();
    out.writeSps(sps);
    assertArrayEquals(bytes, out.toByteArray());
    return sps;
  }

  @ParameterizedTest
  @CsvSource({
    "--profile baseline, 66, , , 2",
    "--profile main, 77, , , 0",
    "--profile high, 100, 1, 8, 0",
    "--output-csp i400 --bframes 0, 100, 0, 8, 2",
    "--output-depth 10, 110, 1, 10, 0",
    "--output-csp i422, 122, 2, 8, 0",
    "--output-csp i444 --output-depth 10, 244, 3, 10, 0"
  })
  void profiles(String options, int profile, Integer chroma, Integer depth, int order)
      throws Exception {
    H264.Sps sps = encode(options + " --level 3.1 --sps-id 9 --ref 5");
    assertEquals(
        List.of(profile, 31, 9, 5, order),
        List.of(sps.profile(), sps.level(), sps.id(), sps.maxRefFrames(), sps.orderType()));
    if (chroma == null) {
      assertNull(sps.samples());
    } else {
      assertEquals(
          new H264.Samples(chroma, false, depth - 8, depth - 8, false, false, null), sps.samples());
    }
  }

  @ParameterizedTest
  @CsvSource({"--no-interlaced, 16, 2", "--tff, 32, 4"})
  void sizeAndCropping(String scan, int mapUnit, int cropUnit) throws Exception {
    H264.Sps sps = encode(scan + " --input-res 200x120 --crop-rect 2,4,6,12");
    assertEquals(208, 16 * (sps.widthInMbsMinus1() + 1));
    assertEquals(128, mapUnit * (sps.heightInMapUnitsMinus1() + 1));
    assertEquals(mapUnit == 16, sps.framesOnly());
    assertEquals(mapUnit == 32, sps.adaptiveFrameField());
    assertEquals(new H264.Crop(2 / 2, (6 + 8) / 2, 4 / cropUnit, (12 + 8) / cropUnit), sps.crop());
  }

  @Test
  void videoUsability() throws Exception {
    H264.Vui vui =
        encode(
                "--sar 37:23 --overscan crop --videoformat ntsc --range pc --input-range pc --colorprim bt2020"
                    + " --transfer smpte2084 --colormatrix bt709 --chromaloc 3 --fps 30000/1001 --pic-struct --mvrange 64")
            .vui();
    assertEquals(List.of(255, 37, 23), List.of(vui.aspect(), vui.sarWidth(), vui.sarHeight()));
    assertTrue(vui.overscanAppropriate() && vui.hasPicStruct());
    assertEquals(new H264.Signal(2, true, true, 9, 16, 1), vui.signal());
    assertEquals(List.of(3, 3), List.of(vui.chromaTop(), vui.chromaBottom()));
    assertEquals(new H264.Timing(1001, 60_000, true), vui.timing());
    // Vectors are in quarter samples.
    assertEquals(4 * 64, 1 << vui.restrictions().log2MaxVerticalVector());
    assertEquals(2, encode("--sar 12:11").vui().aspect());
  }

  @ParameterizedTest
  @CsvSource({"cbr, 512", "vbr, 4000"})
  void referenceDecoder(String mode, int kilobits) throws Exception {
    H264.Hrd hrd =
        encode("--bitrate 512 --vbv-bufsize 3000 --nal-hrd " + mode + " --vbv-maxrate " + kilobits)
            .vui()
            .nalHrd();
    H264.Buffer buffer = hrd.buffers().get(0);
    assertEquals(1000L * kilobits, (buffer.rateMinus1() + 1) << (6 + hrd.rateScale()));
    assertEquals(3_000_000, (buffer.sizeMinus1() + 1) << (4 + hrd.sizeScale()));
    assertEquals(mode.equals("cbr"), buffer.constantRate());
  }

  /** Only for AVC-Intra does x264 put lists here. No option gives their weights, so FFmpeg does. */
  @Test
  void scalingLists() throws Exception {
    H264.Sps sps = encode("--input-res 960x720 --fps 50 --output-depth 10 --avcintra-class 50");
    List<Integer> changes = new ArrayList<>();
    for (List<Integer> list : sps.samples().scalingLists()) {
      for (int i = 0; i < list.size(); i++) {
        changes.add(list.get(i) - (i == 0 ? 8 : list.get(i - 1)));
      }
    }
    assertFalse(changes.isEmpty());
    String trace =
        Programs.run(dir, new byte[0], "ffmpeg -i out.264 -c copy -bsf:v trace_headers -f null -");
    assertEquals(
        trace
            .lines()
            .takeWhile(line -> !line.contains("log2_max_frame_num_minus4"))
            .filter(line -> line.contains("delta_scale"))
            .map(line -> Integer.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
            .toList(),
        changes);
  }
}
