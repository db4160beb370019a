package example.formats;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Decodes standard input to standard output. */
public final class Main {
  private Main() {}

  /** Takes {@code gunzip} or {@code flac}. */
  public static void main(String[] arguments) {
    // System.out would hide a failure to write.
    try (OutputStream out = new FileOutputStream(FileDescriptor.out)) {
      switch (String.join(" ", arguments)) {
        case "gunzip" -> Gunzip.decode(BitSource.of(System.in), out);
        case "flac" -> Flac.decode(System.in.readAllBytes(), out);
        default -> {
          System.err.println("usage: gunzip or flac, from standard input to standard output");
          System.exit(2);
        }
      }
    } catch (MalformedDataException e) {
      System.err.println((e.isTruncation() ? "cut short: " : "damaged: ") + e.getMessage());
      System.exit(1);
    } catch (IOException | UncheckedIOException e) {
      System.err.println("cannot read or write: " + e.getMessage());
      System.exit(1);
    }
  }
}
