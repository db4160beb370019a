package dev.bitloom.bench.compare;

import java.io.IOException;
import java.nio.file.Path;

/** One side's way of doing some work. All sides' first runs must return the same checksum. */
@FunctionalInterface
interface Job {
  long run() throws IOException;

  /** Prepares the job that {@code kind/side} names, on a graph or a file of values. */
  static Job create(String name, String input, int slices) throws IOException {
    String kind = name.substring(0, name.indexOf('/'));
    String side = name.substring(kind.length() + 1);
    return switch (kind) {
      case "scan" -> ScanJobs.create(side, input, slices);
      case "seek" -> SeekJobs.seek(side, input);
      case "open" -> SeekJobs.open(side, input);
      case "compress" -> CompressJobs.create(side, input);
      case "adapter" -> AdapterJobs.create(side, input);
      case "read" -> ReadJobs.create(side, input);
      case "write" -> WriteJobs.create(side, input);
      case "postings" -> new PostingJobs(Path.of(input)).create(side);
      case "inflate" -> InflateJobs.create(side, input);
      case "residuals" -> ResidualJobs.create(side, input);
      case "message" -> MessageJobs.create(side, input);
      case "record-read" -> RecordJobs.read(side, input);
      case "record-write" -> RecordJobs.write(side, input);
      case "unpack" -> RunJobs.unpack(side, input);
      case "few" -> RunJobs.few(side, input);
      case "dispatch" -> DispatchJobs.create(side, input);
      default -> throw unknown(name);
    };
  }

  static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException("no job is called " + name);
  }
}
