package dev.bitloom.cli;

import picocli.CommandLine.Option;

/** Whether a table starts with the names of its columns. */
final class HeaderOption {
  @Option(names = "--header", description = "Start each table with a row that names its columns.")
  boolean wanted;

  /** Returns the row, or nothing if it is not wanted. */
  String row(String... columns) {
    return wanted ? String.join("\t", columns) + "\n" : "";
  }
}
