package dev.bitloom.graph.sort;

/** Arcs by increasing source and then target. Equal arcs come in the order they were added in. */
abstract class ArcStream {
  long source;
  long target;
  long label;

  /** Moves to the next arc, and returns false, from then on, if there is none. */
  abstract boolean next();
}
