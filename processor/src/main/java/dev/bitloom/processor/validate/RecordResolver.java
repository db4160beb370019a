package dev.bitloom.processor.validate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.bitloom.fields.Case;
import dev.bitloom.fields.Tag;
import dev.bitloom.processor.model.Content.KeptTag;
import dev.bitloom.processor.model.Records;
import dev.bitloom.processor.model.Scalar;
import dev.bitloom.processor.model.Shape;
import dev.bitloom.processor.model.Shape.Choice;
import dev.bitloom.processor.model.Shape.Component;
import dev.bitloom.processor.model.Shape.Struct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/**
 * Turns the types that a family lists, and all that they contain, into shapes. An empty result has
 * already been reported.
 */
final class RecordResolver {
  // Classes have a size limit, and so have the methods that the JIT compiler will take.
  private static final int MAX_SHAPES = 512;
  private static final int MAX_COMPONENTS = 2048;
  private static final int MAX_CASES = 256;
  private static final int MAX_TAGS = 512;

  private final Surroundings around;
  private final Value<?> place;
  private final List<Wanted> wanted = new ArrayList<>();
  private int components;

  /** The shape of a type, after the tags of so many of the interfaces around it. */
  private record Wanted(TypeElement type, int outerTags) {}

  RecordResolver(Surroundings around, Value<?> place) {
    this.around = around;
    this.place = place;
  }

  /** Returns the index of a type's shape, which starts with its tags if it is a case. */
  Optional<Integer> shapeOf(TypeElement type, Reporter user) {
    if (!isStorable(type, user)) {
      return Optional.empty();
    } else if (type.getKind() == ElementKind.INTERFACE && !isTagged(type)) {
      Set<TypeElement> parents = taggedParents(type);
      user.error(
          parents.isEmpty() ? Message.NO_TAG : Message.ONLY_GROUPS,
          type.getSimpleName(),
          parents.stream()
              .map(TypeElement::getSimpleName)
              .findFirst()
              .orElse(type.getSimpleName()));
      return Optional.empty();
    }
    List<TypeElement> chain = tagChain(type);
    for (TypeElement link : chain) {
      if (taggedParents(link).size() > 1 && isCase(link)) {
        user.error(Message.TWO_CHOICES, link.getSimpleName());
        return Optional.empty();
      }
    }
    return Optional.of(index(new Wanted(type, chain.size() - 1)));
  }

  private boolean isStorable(TypeElement type, Reporter user) {
    boolean sealed =
        type.getKind() == ElementKind.INTERFACE && type.getModifiers().contains(Modifier.SEALED);
    if (type.getKind() != ElementKind.RECORD && !sealed) {
      user.error(Message.NOT_A_RECORD, type.getSimpleName());
      return false;
    } else if (!type.getTypeParameters().isEmpty()) {
      user.error(Message.GENERIC_RECORD, type.getSimpleName());
      return false;
    }
    return around.canUse(type, user);
  }

  private int index(Wanted shape) {
    if (!wanted.contains(shape)) {
      wanted.add(shape);
    }
    return wanted.indexOf(shape);
  }

  /** Builds every shape that has been asked for. */
  Optional<Records> resolve(List<Records.Listed> listed) {
    Reporter family = around.reporter();
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < wanted.size(); i++) {
      if (!family.within(MAX_SHAPES, wanted.size(), "records and interfaces", place)) {
        return Optional.empty();
      }
      build(wanted.get(i)).ifPresent(shapes::add);
    }
    if (!family.within(MAX_COMPONENTS, components, "components", place) || family.failed()) {
      return Optional.empty();
    }
    Records records = new Records(listed, shapes);
    for (int i = 0; i < shapes.size(); i++) {
      if (shapes.get(i) instanceof Choice choice) {
        checkKeptTags(choice, shapes);
      } else if (records.isEndless(i)) {
        around.on(wanted.get(i).type()).error(Message.ENDLESS);
      }
    }
    return Optional.of(records);
  }

  private Optional<? extends Shape> build(Wanted shape) {
    TypeElement type = shape.type();
    if (shape.outerTags() == 0) {
      return type.getKind() == ElementKind.RECORD ? Optional.of(struct(type)) : choice(type);
    }
    List<TypeElement> chain = tagChain(type);
    Shape.Case only =
        new Shape.Case(
            tagsOf(chain.get(shape.outerTags() - 1)),
            index(new Wanted(type, shape.outerTags() - 1)));
    TypeElement outer = chain.get(shape.outerTags());
    Optional<Scalar> tag = tagOf(outer);
    tag.ifPresent(scalar -> checkTags(chain.get(shape.outerTags() - 1), scalar, new HashMap<>()));
    return tag.map(scalar -> new Choice(ClassName.get(type), scalar, List.of(only)));
  }

  private Struct struct(TypeElement type) {
    if (isTagged(type)) {
      around.on(type).error(Message.MISPLACED_TAG);
    } else if (isCase(type) && taggedParents(type).isEmpty()) {
      around.on(type).error(Message.STRAY_CASE);
    }
    List<Component> resolved = new ArrayList<>();
    for (RecordComponentElement component : type.getRecordComponents()) {
      components++;
      new ComponentResolver(around, this, type, component).resolve().ifPresent(resolved::add);
    }
    return new Struct(ClassName.get(type), List.copyOf(resolved));
  }

  private Optional<Scalar> tagOf(TypeElement type) {
    Value<String> code = Members.on(type, Tag.class).orElseThrow().get("value", String.class);
    if (code.content().isEmpty()) {
      around.on(type).error(Message.TAG_WITHOUT_CODE);
      return Optional.empty();
    }
    return new ScalarResolver(around, around.on(type), Scalar.Kind.LONG, TypeName.LONG).coded(code);
  }

  private Optional<Choice> choice(TypeElement type) {
    Optional<Scalar> tag = tagOf(type);
    Set<TypeElement> members = new LinkedHashSet<>();
    addCases(type, members);
    Map<Long, TypeElement> owners = new HashMap<>();
    List<Shape.Case> cases = new ArrayList<>();
    // Compilers list the subtypes in different orders.
    for (TypeElement member :
        members.stream().sorted(Comparator.comparing(TypeElement::toString)).toList()) {
      if (tagsOf(member).isEmpty()) {
        around.on(member).error(Message.NO_CASE, type.getSimpleName());
      } else {
        tag.ifPresent(scalar -> checkTags(member, scalar, owners));
        cases.add(new Shape.Case(tagsOf(member), index(new Wanted(member, 0))));
      }
    }
    around.on(type).within(MAX_CASES, cases.size(), "cases", place);
    around.on(type).within(MAX_TAGS, owners.size(), "tags", place);
    return tag.map(scalar -> new Choice(ClassName.get(type), scalar, List.copyOf(cases)));
  }

  /** A sealed interface with no tag of its own only groups cases. */
  private void addCases(TypeElement type, Set<TypeElement> members) {
    for (TypeMirror permitted : type.getPermittedSubclasses()) {
      TypeElement member = around.elementOf(permitted, type);
      if (!isStorable(member, around.on(type))) {
        continue;
      }
      if (member.getKind() == ElementKind.RECORD || isTagged(member)) {
        members.add(member);
      } else if (isCase(member)) {
        around.on(member).error(Message.NO_TAG, member.getSimpleName());
      } else {
        addCases(member, members);
      }
    }
  }

  private void checkTags(TypeElement member, Scalar tag, Map<Long, TypeElement> owners) {
    if (tagsOf(member).isEmpty()) {
      around
          .on(member)
          .error(Message.NO_CASE, taggedParents(member).iterator().next().getSimpleName());
    }
    for (long value : tagsOf(member)) {
      TypeElement earlier = owners.putIfAbsent(value, member);
      if (earlier != null) {
        around.on(member).error(Message.REPEATED_TAG, value, earlier.getSimpleName());
      } else if (!ScalarResolver.stores(tag, value)) {
        around.on(member).error(Message.UNWRITABLE_TAG, value);
      }
    }
  }

  private void checkKeptTags(Choice choice, List<Shape> shapes) {
    for (Shape.Case each : choice.cases()) {
      if (shapes.get(each.shape()) instanceof Struct struct && struct.keptTag().isPresent()) {
        Component kept = struct.keptTag().get();
        Scalar scalar = ((KeptTag) kept.content()).scalar();
        each.tags().stream()
            .filter(tag -> tag < scalar.min() || tag > scalar.max())
            .findFirst()
            .ifPresent(
                tag ->
                    around
                        .on(wanted.get(each.shape()).type())
                        .error(Message.TAG_TOO_WIDE, kept.name(), tag));
      }
    }
  }

  /** Returns a type, and the interfaces whose tags come before it, innermost first. */
  private List<TypeElement> tagChain(TypeElement type) {
    List<TypeElement> chain = new ArrayList<>(List.of(type));
    for (TypeElement link = type; isCase(link) && !taggedParents(link).isEmpty(); chain.add(link)) {
      link = taggedParents(link).iterator().next();
    }
    return chain;
  }

  private Set<TypeElement> taggedParents(TypeElement type) {
    Set<TypeElement> parents = new LinkedHashSet<>();
    for (TypeMirror mirror : type.getInterfaces()) {
      if (around.types().asElement(mirror) instanceof TypeElement parent) {
        parents.addAll(isTagged(parent) ? Set.of(parent) : taggedParents(parent));
      }
    }
    return parents;
  }

  private static boolean isTagged(TypeElement type) {
    return Members.on(type, Tag.class).isPresent();
  }

  static boolean isCase(TypeElement type) {
    return Members.on(type, Case.class).isPresent();
  }

  private static List<Long> tagsOf(TypeElement type) {
    return Members.on(type, Case.class).stream()
        .flatMap(members -> members.list("value", Number.class).stream())
        .map(tag -> tag.content().longValue())
        .toList();
  }
}
