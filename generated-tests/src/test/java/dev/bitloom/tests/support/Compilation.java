package dev.bitloom.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.CodecFamily;
import dev.bitloom.bits.BitReader;
import dev.bitloom.processor.CodecFamilyProcessor;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** A user's sources in a folder of their own, and this JDK's javac to compile them. */
public final class Compilation {
  /** The warnings that generated code must not give. */
  public static final List<String> STRICT =
      List.of("-Xlint:all,-processing", "-Werror", "-Xdoclint:all/protected");

  private final Path root;
  private final List<Path> sources = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private List<Processor> processors = List.of(new CodecFamilyProcessor());
  private String classPath = runtimePath();
  private boolean succeeded;

  /** Starts with no sources, and with only bitloom-codecs and the model on the class path. */
  public Compilation(Path folder) throws IOException {
    root = Files.createTempDirectory(folder, "compilation");
    Files.createDirectory(classes());
    Files.createDirectory(generated());
  }

  /** Returns the jar or folder that a class came from. */
  public static Path location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a class path that holds these classes. */
  public static String path(Class<?>... types) {
    return Arrays.stream(types)
        .map(type -> location(type).toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Returns the class path of a user who depends on bitloom-codecs. */
  public static String runtimePath() {
    return path(CodecFamily.class, BitReader.class);
  }

  /** Adds a source file. */
  public Compilation source(String name, String text) throws IOException {
    Path file = root.resolve("src").resolve(name);
    Files.createDirectories(file.getParent());
    sources.add(Files.writeString(file, text));
    return this;
  }

  /** Adds options for javac. */
  public Compilation options(List<String> more) {
    options.addAll(more);
    return this;
  }

  /** Replaces the class path. */
  public Compilation classPath(String path) {
    classPath = path;
    return this;
  }

  /** Replaces the processors. */
  public Compilation processors(Processor... all) {
    processors = List.of(all);
    return this;
  }

  /** Returns the source files. */
  public List<Path> sources() {
    return sources;
  }

  /** Returns the class output. */
  public Path classes() {
    return root.resolve("classes");
  }

  /** Returns the source output. */
  public Path generated() {
    return root.resolve("generated");
  }

  /** Compiles, and returns each diagnostic as {@code KIND File.java:line text}. */
  public List<String> diagnostics() throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> all = new ArrayList<>(options);
    all.addAll(List.of("-cp", classPath, "-d", classes() + "", "-s", generated() + ""));
    try (StandardJavaFileManager files = javac.getStandardFileManager(found, Locale.ROOT, UTF_8)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(null, files, found, all, null, files.getJavaFileObjectsFromPaths(sources));
      task.setProcessors(processors);
      succeeded = task.call();
    }
    return found.getDiagnostics().stream()
        .map(
            each ->
                "%s %s:%d %s"
                    .formatted(
                        each.getKind(),
                        each.getSource() == null
                            ? ""
                            : Path.of(each.getSource().getName()).getFileName(),
                        each.getLineNumber(),
                        each.getMessage(Locale.ROOT)))
        .toList();
  }

  /** Compiles, and checks that there is no error and no warning. */
  public Compilation succeeds() throws IOException {
    assertEquals(
        List.of(), diagnostics().stream().filter(each -> !each.startsWith("NOTE")).toList());
    assertTrue(succeeded);
    return this;
  }

  /** Returns the text of each generated source, by file name. */
  public Map<String, String> generatedSources() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(generated())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return texts;
  }

  /** Returns a loader for the compiled classes. */
  public URLClassLoader loader() throws IOException {
    return new URLClassLoader(new URL[] {classes().toUri().toURL()}, getClass().getClassLoader());
  }
}
