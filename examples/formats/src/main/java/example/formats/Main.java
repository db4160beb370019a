package example.formats;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import java.io.IOException;

/** Decodes standard input to standard output. */
public final class Main {
  private Main() {}

  /** Takes {@code gunzip} or {@code flac}. */
  public static void main(String[] arguments) throws IOException {
    try {
      switch (String.join(" ", arguments)) {
        case "gunzip" -> Gunzip.decode(BitSource.of(System.in), System.out);
        case "flac" -> Flac.decode(System.in.readAllBytes(), System.out);
        default -> {
          System.err.println("usage: gunzip or flac, from standard input to standard output");
          System.exit(2);
        }
      }
      System.out.flush();
    } catch (MalformedDataException e) {
      System.err.println((e.isTruncation() ? "cut short: " : "damaged: ") + e.getMessage());
      System.exit(1);
    }
  }
}
