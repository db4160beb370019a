package dev.bitloom.cli;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Audience;
import dev.bitloom.graph.internal.job.Message;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;

/** One line on a terminal, redrawn in place, with the rate and the time left. */
final class ProgressBar implements Progress, Audience, AutoCloseable {
  /** Returns to the start of the line and clears it. */
  static final String ERASE = "\r\033[K";

  private static final long REDRAW_NANOS = 200_000_000;
  private static final int WIDTH = 24;

  private final PrintWriter terminal;
  private final boolean shown;
  private final Consumer<String> warnings;
  private String stage = "";
  private String unit = "";
  private long total = UNKNOWN;
  private long done;
  private long started;
  private long drawn;
  private boolean visible;

  ProgressBar(PrintWriter terminal, boolean shown, Consumer<String> warnings) {
    this.terminal = terminal;
    this.shown = shown;
    this.warnings = warnings;
    this.drawn = System.nanoTime();
    this.started = drawn;
  }

  @Override
  public synchronized void start(String stage, String unit, long total) {
    this.stage = stage;
    this.unit = unit;
    this.total = total;
    done = 0;
    started = System.nanoTime();
  }

  @Override
  public synchronized void advance(long amount) {
    done += amount;
    long now = System.nanoTime();
    if (shown && now - drawn >= REDRAW_NANOS && done > 0) {
      drawn = now;
      visible = true;
      terminal.print(ERASE + line(done * 1e9 / Math.max(1, now - started)));
      terminal.flush();
    }
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }

  @Override
  public void warn(Message warning) {
    warn(Flags.into(warning));
  }

  private String line(double perSecond) {
    String rate = brief(perSecond) + " " + unit + "/s";
    if (total <= 0) {
      return stage + "  " + brief((double) done) + " " + unit + "  " + rate;
    }
    double share = Math.min(1, (double) done / total);
    int filled = (int) (share * WIDTH);
    long seconds = (long) Math.ceil(Math.max(0, total - done) / perSecond);
    return String.format(
        Locale.ROOT,
        "%s [%s%s] %3d%%  %s  %d:%02d:%02d left",
        stage,
        "#".repeat(filled),
        "-".repeat(WIDTH - filled),
        (int) (share * 100),
        rate,
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60);
  }

  private static String brief(double number) {
    int thousands = (int) Math.max(0, Math.min(4, Math.log10(number) / 3));
    String suffix = thousands == 0 ? "" : String.valueOf("kMGT".charAt(thousands - 1));
    return String.format(Locale.ROOT, "%.1f%s", number / Math.pow(1000, thousands), suffix);
  }

  @Override
  public synchronized void close() {
    if (visible) {
      terminal.print(ERASE);
      terminal.flush();
    }
  }
}
