package dev.bitloom.graph.distance;

/**
 * A graph's longest finite distance, and two nodes that are so far apart.
 *
 * @param length the arcs of a shortest path from {@code source} to {@code target}
 * @param source where that path starts, or -1 if the graph has no nodes
 * @param target where it ends, or -1 if the graph has no nodes
 * @param visits how many breadth-first visits it took to prove, counting one for each source
 */
public record Diameter(long length, long source, long target, long visits) {}
