package example.formats;

import dev.bitloom.Code;
import dev.bitloom.CodecFamily;
import dev.bitloom.fields.Bits;
import dev.bitloom.fields.Coded;
import dev.bitloom.fields.Count;
import dev.bitloom.fields.Custom;
import dev.bitloom.fields.When;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sequence parameter set of ITU-T H.264, as in its 7.3.2.1 and E.1. */
@CodecFamily(
    name = "H264",
    codes = {
      @Code(name = "ue", alias = "gamma"),
      @Code(name = "se", alias = "gamma", sign = Code.Sign.POSITIVE_FIRST)
    },
    records = H264.Sps.class)
public interface H264 {
  /** A whole NAL unit, without its emulation prevention bytes. */
  record Sps(
      @Bits(3) int nalRefIdc,
      @Bits(value = 5, constant = 7) int nalType,
      @Bits(8) int profile,
      @Bits(8) int constraints,
      @Bits(8) int level,
      @Coded("ue") int id,
      @When("isHigh") @Nullable Samples samples,
      @Coded("ue") int log2MaxFrameNumMinus4,
      @Coded("ue") int orderType,
      @When("hasLsb") @Coded("ue") int log2MaxOrderLsbMinus4,
      @When("hasCycle") @Nullable OrderCycle cycle,
      @Coded("ue") int maxRefFrames,
      boolean gapsAllowed,
      @Coded("ue") int widthInMbsMinus1,
      @Coded("ue") int heightInMapUnitsMinus1,
      boolean framesOnly,
      @When("hasFields") boolean adaptiveFrameField,
      boolean direct8x8Inference,
      boolean cropped,
      @When("cropped") @Nullable Crop crop,
      boolean hasVui,
      @When("hasVui") @Nullable Vui vui,
      @Bits(value = 1, constant = 1) int stopBit) {
    static boolean isHigh(int profile) {
      return switch (profile) {
        case 44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 244 -> true;
        default -> false;
      };
    }

    static boolean hasLsb(int orderType) {
      return orderType == 0;
    }

    static boolean hasCycle(int orderType) {
      return orderType == 1;
    }

    static boolean hasFields(boolean framesOnly) {
      return !framesOnly;
    }
  }

  /** What the high profiles add. */
  record Samples(
      @Coded("ue") int chromaFormat,
      @When("is444") boolean separatePlanes,
      @Coded("ue") int lumaDepthMinus8,
      @Coded("ue") int chromaDepthMinus8,
      boolean transformBypass,
      boolean scaled,
      @When("scaled") @Custom("scalingLists") @Nullable List<List<Integer>> scalingLists) {
    static boolean is444(int chromaFormat) {
      return chromaFormat == 3;
    }

    /** An absent list is empty. A 0 ends a list early: the weight before it fills the rest. */
    static List<List<Integer>> readScalingLists(H264Family.Reader in, int chromaFormat) {
      List<List<Integer>> lists = new ArrayList<>();
      for (int i = 0; i < (is444(chromaFormat) ? 12 : 8); i++) {
        List<Integer> weights = new ArrayList<>();
        int size = in.readBits(1) == 0 ? 0 : i < 6 ? 16 : 64;
        for (int weight = 8; weight != 0 && weights.size() < size; weights.add(weight)) {
          weight = (int) (weight + in.readSe()) & 0xFF;
        }
        lists.add(weights);
      }
      return lists;
    }

    static void writeScalingLists(
        H264Family.Writer out, List<List<Integer>> lists, int chromaFormat) {
      for (int i = 0; i < (is444(chromaFormat) ? 12 : 8); i++) {
        List<Integer> weights = lists.get(i);
        int size = i < 6 ? 16 : 64;
        int end = weights.contains(0) ? Math.min(size, weights.indexOf(0) + 1) : size;
        if ((!weights.isEmpty() && weights.size() != end)
            || weights.stream().anyMatch(each -> each >>> 8 != 0)) {
          throw new IllegalArgumentException(
              "list " + i + " needs " + size + " bytes, or to end at its first 0");
        }
        out.writeBits(weights.isEmpty() ? 0 : 1, 1);
        int previous = 8;
        for (int weight : weights) {
          out.writeSe((byte) (weight - previous));
          previous = weight;
        }
      }
    }
  }

  /** The expected picture order, for type 1. */
  record OrderCycle(
      boolean deltaAlwaysZero,
      @Coded("se") int nonRefOffset,
      @Coded("se") int bottomFieldOffset,
      @Count(code = "ue", max = 255) @Coded("se") List<Integer> refOffsets) {}

  /** The margins, in units that depend on the chroma format and on interlacing. */
  record Crop(
      @Coded("ue") int left,
      @Coded("ue") int right,
      @Coded("ue") int top,
      @Coded("ue") int bottom) {}

  /** Video usability information. */
  record Vui(
      boolean hasAspect,
      @When("hasAspect") @Bits(8) int aspect,
      @When("isExtended") @Bits(16) int sarWidth,
      @When("isExtended") @Bits(16) int sarHeight,
      boolean hasOverscan,
      @When("hasOverscan") boolean overscanAppropriate,
      boolean hasSignal,
      @When("hasSignal") @Nullable Signal signal,
      boolean hasChromaLocation,
      @When("hasChromaLocation") @Coded("ue") int chromaTop,
      @When("hasChromaLocation") @Coded("ue") int chromaBottom,
      boolean hasTiming,
      @When("hasTiming") @Nullable Timing timing,
      boolean hasNalHrd,
      @When("hasNalHrd") @Nullable Hrd nalHrd,
      boolean hasVclHrd,
      @When("hasVclHrd") @Nullable Hrd vclHrd,
      @When("hasHrd") boolean lowDelay,
      boolean hasPicStruct,
      boolean restricted,
      @When("restricted") @Nullable Restrictions restrictions) {
    static boolean isExtended(int aspect) {
      return aspect == 255;
    }

    static boolean hasHrd(boolean hasNalHrd, boolean hasVclHrd) {
      return hasNalHrd || hasVclHrd;
    }
  }

  /** The video format and its colours. */
  record Signal(
      @Bits(3) int format,
      boolean fullRange,
      boolean hasColours,
      @When("hasColours") @Bits(8) int primaries,
      @When("hasColours") @Bits(8) int transfer,
      @When("hasColours") @Bits(8) int matrix) {}

  /** A frame lasts two ticks. */
  record Timing(@Bits(32) long unitsInTick, @Bits(32) long timeScale, boolean fixedRate) {}

  /** The hypothetical reference decoder. */
  record Hrd(
      @Coded("ue") int countMinus1,
      @Bits(4) int rateScale,
      @Bits(4) int sizeScale,
      @Count(of = "count", max = 32) List<Buffer> buffers,
      @Bits(5) int initialDelayLengthMinus1,
      @Bits(5) int removalDelayLengthMinus1,
      @Bits(5) int outputDelayLengthMinus1,
      @Bits(5) int timeOffsetLength) {
    static long count(int countMinus1) {
      return countMinus1 + 1L;
    }
  }

  /** A coded picture buffer. */
  record Buffer(@Coded("ue") long rateMinus1, @Coded("ue") long sizeMinus1, boolean constantRate) {}

  /** Limits that the stream keeps to. */
  record Restrictions(
      boolean vectorsOverBoundaries,
      @Coded("ue") int maxBytesPerPictureDenom,
      @Coded("ue") int maxBitsPerMbDenom,
      @Coded("ue") int log2MaxHorizontalVector,
      @Coded("ue") int log2MaxVerticalVector,
      @Coded("ue") int maxReorderFrames,
      @Coded("ue") int maxBufferedFrames) {}
}
