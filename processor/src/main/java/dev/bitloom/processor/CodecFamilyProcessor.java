package dev.bitloom.processor;

import com.google.auto.service.AutoService;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.CodecFamily;
import dev.bitloom.fields.Bits;
import dev.bitloom.processor.emit.FamilyClasses;
import dev.bitloom.processor.model.FamilyModel;
import dev.bitloom.processor.validate.ClassNames;
import dev.bitloom.processor.validate.Declaration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Generates the classes of each {@link CodecFamily}. A bad declaration does not stop the rest. */
@AutoService(Processor.class)
public final class CodecFamilyProcessor extends AbstractProcessor {
  private final ClassNames classNames = new ClassNames();
  private final List<String> deferred = new ArrayList<>();

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(CodecFamily.class.getName(), Bits.class.getPackageName() + ".*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed, it would trip users' -Xlint:processing.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    classNames.addSources(round.getRootElements());
    List<TypeElement> declared = new ArrayList<>();
    for (String name : deferred) {
      // Elements do not outlive their round, so a deferred declaration is looked up again.
      Optional.ofNullable(processingEnv.getElementUtils().getTypeElement(name))
          .ifPresent(declared::add);
    }
    deferred.clear();
    declared.addAll(ElementFilter.typesIn(round.getElementsAnnotatedWith(CodecFamily.class)));
    for (TypeElement element : declared) {
      Declaration declaration = new Declaration(element, processingEnv, classNames);
      if (declaration.isResolved() || round.processingOver()) {
        declaration.validate().ifPresent(family -> generate(family, declaration, element));
      } else {
        deferred.add(element.getQualifiedName().toString());
      }
    }
    return true;
  }

  private void generate(FamilyModel family, Declaration declaration, Element origin) {
    List<TypeSpec> types = new ArrayList<>(FamilyClasses.of(family));
    Optional<TypeSpec> test = FamilyClasses.test(family);
    test.ifPresent(types::add);
    if (!classNames.claim(declaration, family, types.stream().map(TypeSpec::name).toList())) {
      return;
    }
    Optional<String> setAside = test.filter(type -> !declaration.seesJunit()).map(TypeSpec::name);
    FamilyFiles files = new FamilyFiles(processingEnv.getFiler(), family, origin);
    for (TypeSpec type : types) {
      try {
        if (setAside.equals(Optional.of(type.name()))) {
          files.setAside(type);
          declaration.reportTestsSetAside(type.name(), FamilyFiles.TEST_ROOT);
        } else {
          files.compile(type);
        }
      } catch (IOException e) {
        declaration.reportUnwritable(type.name(), e);
        return;
      }
    }
  }
}
