package dev.bitloom.bits;

import java.util.OptionalLong;

/** A source that remembers the bits of the current operation, which a stream cannot give twice. */
final class TappedSource extends BitSource {
  private final BitSource source;
  private final StringBuilder bits = new StringBuilder();
  private boolean little;

  TappedSource(BitSource source) {
    super(source.name());
    this.source = source;
  }

  /** Starts with the bits that the reader has already fetched. */
  void mark(BitWindow reader) {
    little = reader.little;
    bits.setLength(0);
    TraceEvent.spell(reader.window, reader.cursor, reader.limit, little, bits);
  }

  /** Returns the bits that follow the mark, provided that the reader has not jumped. */
  String sinceMark(long length) {
    return TraceEvent.shown(bits, length);
  }

  @Override
  public OptionalLong bitLength() {
    return source.bitLength();
  }

  @Override
  int copy(long offset, byte[] into, int at, int most) {
    int count = source.copy(offset, into, at, most);
    TraceEvent.spell(into, at << 3, (at + count) << 3, little, bits);
    return count;
  }
}
