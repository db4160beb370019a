package dev.bitloom.tests.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.processor.CodecFamilyProcessor;
import dev.bitloom.tests.support.Compilation;
import dev.bitloom.tests.support.Shared;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  private static final String SMALL =
      """
      package golden;
      import dev.bitloom.*;
      @CodecFamily(name = "Small", codes = @Code(name = "gap", selector = "unary", sizes = 3, growth = 2)%s)
      interface D {}
      """;

  @TempDir Path folder;

  private Compilation small(String more) throws IOException {
    return new Compilation(folder).source("D.java", SMALL.formatted(more));
  }

  @Test
  void aSmallFamilyMatchesItsGoldenFile() throws IOException {
    Path golden = Shared.root().resolve("generated-tests/src/test/golden/Small.txt");
    String actual = String.join("\n", small("").succeeds().generatedSources().values());
    if (Boolean.getBoolean("bitloom.refreshGolden")) {
      Files.writeString(golden, actual);
    }
    assertEquals(
        Files.readString(golden), actual, "if intended, run again with -Dbitloom.refreshGolden");
  }

  @Test
  void traceAndTestsLeaveThePlainClassesAsTheyAre() throws IOException {
    Map<String, String> traced =
        small(", trace = true, tests = true").succeeds().generatedSources();
    assertEquals(9, traced.size());
    traced.keySet().removeIf(name -> name.contains("Tracing"));
    assertEquals(small("").succeeds().generatedSources(), traced);
  }

  @Test
  void everyFileHasExactlyOneOriginatingElement() throws IOException {
    List<String> origins = new ArrayList<>();
    Processor real = new CodecFamilyProcessor();
    Processor spy =
        proxy(
            Processor.class,
            (self, method, arguments) ->
                method.getName().equals("init")
                    ? method.invoke(real, recording((ProcessingEnvironment) arguments[0], origins))
                    : method.invoke(real, arguments));
    Compilation compilation =
        small(", trace = true, tests = true, bv = @BvCodes").processors(spy).succeeds();
    int files = compilation.generatedSources().size() + 1;
    assertEquals(Collections.nCopies(files, "[golden.D]"), origins);
  }

  private static ProcessingEnvironment recording(ProcessingEnvironment real, List<String> origins) {
    Filer filer =
        proxy(
            Filer.class,
            (self, method, arguments) -> {
              origins.add(List.of((Element[]) arguments[arguments.length - 1]).toString());
              return method.invoke(real.getFiler(), arguments);
            });
    return proxy(
        ProcessingEnvironment.class,
        (self, method, arguments) ->
            method.getName().equals("getFiler") ? filer : method.invoke(real, arguments));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(OutputTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Test
  void aConstantMayComeFromAnotherProcessor() throws IOException {
    Compilation compilation =
        small(", include = Later.CODE")
            .processors(new GeneratesConstant(), new CodecFamilyProcessor())
            .succeeds();
    assertTrue(compilation.generatedSources().get("SmallFamily.java").contains("deltaLength"));
  }

  @Test
  void soMayARecordsConstantOrType() throws IOException {
    for (String component :
        List.of("@dev.bitloom.fields.Coded(Later.CODE) int a", "Later.Part a")) {
      Compilation compilation =
          small(", records = R.class")
              .source("R.java", "package golden; record R(" + component + ") {}")
              .processors(new GeneratesConstant(), new CodecFamilyProcessor())
              .succeeds();
      assertTrue(compilation.generatedSources().get("SmallFamily.java").contains("deltaLength"));
    }
  }

  @SupportedAnnotationTypes("*")
  private static final class GeneratesConstant extends AbstractProcessor {
    private boolean done;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!done) {
        done = true;
        try (Writer out = processingEnv.getFiler().createSourceFile("golden.Later").openWriter()) {
          out.write(
              "package golden; interface Later { String CODE = \"delta\"; record Part(@dev.bitloom.fields.Coded(CODE) int a) {} }");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }
}
