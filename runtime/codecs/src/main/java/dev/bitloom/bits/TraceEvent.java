package dev.bitloom.bits;

/**
 * One operation of a tracing reader or writer.
 *
 * @param position the bit at which it started
 * @param operation {@code read}, {@code peek}, {@code write}, {@code patch}, {@code truncate},
 *     {@code skip}, {@code seek}, {@code align}, {@code copy}, {@code reset}, {@code flush} or
 *     {@code close}
 * @param code the code's name, such as {@code gap}, {@code golomb(7)} or {@code bits(5)}, or the
 *     path of a record's field; empty if the operation has none
 * @param value the value, how many {@code bytes} there were, or how many bits a custom field took;
 *     without a code, the position reached
 * @param bits the zeros and ones in stream order; {@code ...} stands for those after the first 128.
 *     Empty for operations that do not look at the bits.
 */
public record TraceEvent(long position, String operation, String code, long value, String bits) {
  static final int SHOWN_BITS = 128;

  /** Adds bits of an array to those that an event will show. */
  static void spell(byte[] bytes, int from, int to, boolean little, StringBuilder bits) {
    for (int bit = from; bit < to && bits.length() < SHOWN_BITS; bit++) {
      bits.append(bytes[bit >>> 3] >>> (little ? bit & 7 : ~bit & 7) & 1);
    }
  }

  /** Returns the first {@code length} of the spelled bits, marking any that are missing. */
  static String shown(StringBuilder bits, long length) {
    return length <= bits.length() ? bits.substring(0, (int) length) : bits + "...";
  }

  /** Returns one line, such as {@code 12: read gamma 4 [00101]} or {@code 17: seek to 64}. */
  @Override
  public String toString() {
    String subject = code.isEmpty() ? "to" : code;
    String spelled = bits.isEmpty() ? "" : " [" + bits + "]";
    return position + ": " + operation + " " + subject + " " + value + spelled;
  }
}
