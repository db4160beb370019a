package dev.bitloom.graph.text.internal.lines;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Message;

/** Where in its input a reader is, for messages. */
public class Position {
  public final String name;
  private final String unit;

  /** The number of the current line or other unit, from 1. */
  public long number;

  public Position(String name, String unit) {
    this.name = name;
    this.unit = unit;
  }

  public final String place() {
    return place(Math.max(1, number));
  }

  public final String place(long at) {
    return name + ", " + unit + " " + at;
  }

  public final MalformedDataException error(Object... problem) {
    return Message.malformed(place(), problem);
  }

  public final MalformedDataException errorAt(long at, Object... problem) {
    return Message.malformed(place(at), problem);
  }
}
