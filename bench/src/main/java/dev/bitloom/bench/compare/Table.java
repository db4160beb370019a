package dev.bitloom.bench.compare;

import java.util.List;
import java.util.Map;

/**
 * Several sides doing the same work on several inputs. The first side is what the others are
 * compared with.
 *
 * @param name a word for the command line and for the chart's file
 * @param title a heading
 * @param unit what the first side's time is given for, such as "arc"
 * @param sides the other columns' headings, after the first side's
 * @param mean whether to end with the geometric mean of the rows
 */
record Table(
    String name, String title, String unit, List<String> sides, List<Row> rows, boolean mean) {
  /**
   * One input.
   *
   * @param units how many units one run covers
   * @param cells what to time under each heading; of several, the fastest counts
   */
  record Row(String label, double units, Map<String, List<Side>> cells) {}
}
