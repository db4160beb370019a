package dev.bitloom.graph.internal.spill;

/** Arcs by increasing source and then target. Equal arcs come in the order they were added in. */
public abstract class ArcStream {
  /** The current arc. */
  public long source;

  public long target;
  public long label;

  /** For the streams of other packages. */
  protected ArcStream() {}

  /** Moves to the next arc, and returns false, from then on, if there is none. */
  public abstract boolean next();
}
