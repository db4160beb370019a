package dev.bitloom.bench.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.LongSupplier;

/** Gives a job its own copy of every class, so that no job shapes another's compiled code. */
public final class Isolated {
  private Isolated() {}

  static LongSupplier load(String job, String input, int slices)
      throws ReflectiveOperationException {
    URL[] jar = {Isolated.class.getProtectionDomain().getCodeSource().getLocation()};
    ClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader());
    return (LongSupplier)
        loader
            .loadClass(Isolated.class.getName())
            .getMethod("create", String.class, String.class, int.class)
            .invoke(null, job, input, slices);
  }

  /** Creates a job, as a type that all class loaders share. */
  public static LongSupplier create(String name, String input, int slices) throws IOException {
    Job job = Job.create(name, input, slices);
    return () -> {
      try {
        return job.run();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}
