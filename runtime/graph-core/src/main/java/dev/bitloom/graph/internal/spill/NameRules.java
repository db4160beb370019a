package dev.bitloom.graph.internal.spill;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;

/** What a node's name may be. */
public final class NameRules {
  /** The longest name. */
  public static final int MAX_BYTES = 1 << 20;

  private NameRules() {}

  /**
   * Checks the name between two indices of an array.
   *
   * @return false if it holds DEL or a control character from U+0080 to U+009F, which text may hold
   *     only in quotes
   * @throws IllegalArgumentException if it is not a name
   */
  public static boolean check(byte[] bytes, int from, int to) {
    if (to <= from || to - from > MAX_BYTES) {
      throw new IllegalArgumentException("a name must have from 1 byte to 1 MiB");
    }
    int unusual = 0;
    for (int i = from; i < to; i++) {
      unusual |= (bytes[i] - ' ') | ('~' - bytes[i]);
    }
    return unusual >= 0 || checkUnusual(bytes, from, to);
  }

  private static boolean checkUnusual(byte[] bytes, int from, int to) {
    CharBuffer text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException("a name is not in UTF-8", e);
    }
    boolean printable = true;
    while (text.hasRemaining()) {
      char next = text.get();
      if (next < ' ' && next != '\t') {
        throw new IllegalArgumentException("a name holds the control character " + (int) next);
      }
      printable &= next == '\t' || !Character.isISOControl(next);
    }
    return printable;
  }
}
