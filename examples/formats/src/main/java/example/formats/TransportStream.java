package example.formats;

import dev.bitloom.CodecFamily;
import dev.bitloom.fields.Bits;
import dev.bitloom.fields.Count;
import dev.bitloom.fields.When;
import org.jspecify.annotations.Nullable;

/** The packet headers of an MPEG transport stream, as in ITU-T H.222.0. */
@CodecFamily(name = "Ts", records = TransportStream.Header.class)
@SuppressWarnings("ArrayRecordComponent")
public interface TransportStream {
  /** The size of a packet. Stuffing and the payload fill what its header leaves. */
  int PACKET_BYTES = 188;

  /** The start of every packet. */
  record Header(
      @Bits(value = 8, constant = 0x47) int sync,
      boolean error,
      boolean payloadStart,
      boolean priority,
      @Bits(13) int pid,
      @Bits(2) int scrambling,
      boolean hasAdaptation,
      boolean hasPayload,
      @Bits(4) int continuity,
      @When("hasAdaptation") @Bits(8) int adaptationLength,
      @When("hasFlags") @Nullable Adaptation adaptation) {
    static boolean hasFlags(int adaptationLength) {
      return adaptationLength > 0;
    }
  }

  /** An adaptation field, between its length and its stuffing. */
  record Adaptation(
      boolean discontinuity,
      boolean randomAccess,
      boolean priority,
      boolean hasPcr,
      boolean hasOriginalPcr,
      boolean hasSplice,
      boolean hasPrivateData,
      boolean hasExtension,
      @When("hasPcr") @Nullable Clock pcr,
      @When("hasOriginalPcr") @Nullable Clock originalPcr,
      @When("hasSplice") @Bits(value = 8, signed = true) int spliceCountdown,
      @When("hasPrivateData") @Count(code = "bits(8)") byte @Nullable [] privateData,
      @When("hasExtension") @Count(code = "bits(8)") byte @Nullable [] extension) {}

  /** A program clock reference. */
  record Clock(@Bits(33) long base, @Bits(6) int reserved, @Bits(9) int extension) {
    /** Returns the time in ticks of 27 MHz. */
    public long ticks() {
      return 300 * base + extension;
    }
  }
}
