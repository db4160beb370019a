package dev.bitloom.cli;

import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.structure.Degrees;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Stream;

/** The distributions of indegrees and outdegrees as SVG, with both axes logarithmic. */
final class DegreePlot {
  private static final int TOP = 96;
  private static final int BOTTOM = 510;

  /** How far the first values are from the axes. */
  private static final int INSET = 10;

  private final Svg page;
  private final NavigableMap<Long, Long> in;
  private final NavigableMap<Long, Long> out;
  private final int degreeDecades;
  private final int countDecades;

  DegreePlot(BvGraph graph, Degrees degrees) {
    this.page =
        new Svg(
            "Degrees",
            graph.givenBasename(),
            graph.numNodes(),
            graph.numArcs(),
            "; nodes of degree 0 are not shown");
    this.in = degrees.indegreeDistribution().tailMap(0L, false);
    this.out = degrees.outdegreeDistribution().tailMap(0L, false);
    this.degreeDecades = decades(in.keySet(), out.keySet());
    this.countDecades = decades(in.values(), out.values());
  }

  private static int decades(Collection<Long> some, Collection<Long> others) {
    long largest =
        Stream.concat(some.stream(), others.stream()).mapToLong(value -> value).max().orElse(1);
    return Math.max(1, (int) Math.ceil(Math.log10((double) largest)));
  }

  String svg() {
    if (out.isEmpty()) {
      page.excuse("The graph has no arcs.");
      return page.page();
    }
    page.text(Svg.LEFT, TOP - 14, "start", 13, Svg.BLACK, "Nodes with each degree");
    page.text(Svg.RIGHT - 80, TOP - 14, "end", 13, Svg.BLUE, "indegree");
    page.text(Svg.RIGHT, TOP - 14, "end", 13, Svg.ORANGE, "outdegree");
    page.line(Svg.LEFT, BOTTOM, Svg.RIGHT, BOTTOM, Svg.GREY);
    for (int decade = 0; decade <= countDecades; decade++) {
      page.level(y(decade), power(decade), false);
    }
    for (int decade = 0; decade <= degreeDecades; decade++) {
      page.tick(x(decade), BOTTOM, power(decade));
    }
    draw(in, false);
    draw(out, true);
    page.caption("degree");
    return page.page();
  }

  /** Leaves out a dot that another would hide, which keeps the file small. */
  private void draw(Map<Long, Long> distribution, boolean hollow) {
    Set<List<Long>> drawn = new HashSet<>();
    distribution.forEach(
        (degree, nodes) -> {
          double x = x(Math.log10((double) degree));
          double y = y(Math.log10((double) nodes));
          if (drawn.add(List.of(Math.round(x / 2), Math.round(y / 2)))) {
            if (hollow) {
              page.element(
                  DistanceReport.format(
                      "<circle cx='%.2f' cy='%.2f' r='3.5' fill='none' stroke='%s'/>",
                      x, y, Svg.ORANGE));
            } else {
              page.dot(x, y, Svg.BLUE);
            }
          }
        });
  }

  private static String power(int decade) {
    return decade < 6 ? DistanceReport.format("%,.0f", Math.pow(10, decade)) : "1e" + decade;
  }

  private double x(double decade) {
    return Svg.LEFT + INSET + (Svg.RIGHT - Svg.LEFT - INSET) * decade / degreeDecades;
  }

  private double y(double decade) {
    return BOTTOM - INSET - (BOTTOM - INSET - TOP) * decade / countDecades;
  }
}
