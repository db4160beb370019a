package dev.bitloom.processor;

import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.emit.BvClasses;
import dev.bitloom.processor.emit.UnpackEmitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * Generates the classes that Bitloom's own runtime has beside its families. It is not registered as
 * a service, so only the runtime's build, which names it, runs it.
 */
public final class RuntimeClasses extends AbstractProcessor {
  private static final String GENERAL = "dev.bitloom.bv.GeneralClasses";

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(GENERAL, "dev.bitloom.bits.NeedsUnpackers");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    for (TypeElement annotation : annotations) {
      for (Element origin : round.getElementsAnnotatedWith(annotation)) {
        boolean general = annotation.getQualifiedName().contentEquals(GENERAL);
        FamilyFiles files =
            new FamilyFiles(
                processingEnv.getFiler(),
                general ? BvClasses.GENERAL : UnpackEmitter.RUNTIME,
                origin);
        try {
          for (TypeSpec type :
              general
                  ? BvClasses.general(setting(origin, "tableBits"), setting(origin, "wideBits"))
                  : List.of(UnpackEmitter.emit())) {
            files.compile(type);
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return false;
  }

  private static int setting(Element origin, String name) {
    return (Integer)
        origin.getAnnotationMirrors().get(0).getElementValues().entrySet().stream()
            .filter(each -> each.getKey().getSimpleName().contentEquals(name))
            .findAny()
            .orElseThrow()
            .getValue()
            .getValue();
  }
}
