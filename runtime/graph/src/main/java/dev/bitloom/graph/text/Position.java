package dev.bitloom.graph.text;

import dev.bitloom.bits.MalformedDataException;

/** Where in its input a reader is, for messages. */
class Position {
  final String name;
  private final String unit;

  /** The number of the current line or other unit, from 1. */
  long number;

  Position(String name, String unit) {
    this.name = name;
    this.unit = unit;
  }

  final String place() {
    return place(Math.max(1, number));
  }

  final String place(long at) {
    return name + ", " + unit + " " + at;
  }

  final MalformedDataException error(String problem) {
    return new MalformedDataException(place(), problem);
  }

  final MalformedDataException errorAt(long at, String problem) {
    return new MalformedDataException(place(at), problem);
  }
}
