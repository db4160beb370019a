package dev.bitloom.cli;

/** Registers the commands that visit a graph. */
final class VisitCommands {
  private VisitCommands() {}

  static Object[] all() {
    return new Object[] {new BfsCommand(), new DistancesCommand()};
  }
}
