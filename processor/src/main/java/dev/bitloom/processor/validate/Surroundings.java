package dev.bitloom.processor.validate;

import dev.bitloom.processor.model.NamedCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/**
 * The family, as its records see it.
 *
 * @param types the compiler's operations
 * @param sources the classes that are being compiled
 * @param packageName where the generated classes go
 * @param familyName their prefix
 * @param reporter that of the declaration
 * @param records the place of the declaration's list of records
 * @param codes finds a code by its name
 * @param use is given each code that needs methods
 * @param sees tells whether the family's module can use a top-level class
 */
record Surroundings(
    Types types,
    ClassNames sources,
    String packageName,
    String familyName,
    Reporter reporter,
    Value<?> records,
    CodeResolver codes,
    Consumer<NamedCode> use,
    Predicate<TypeElement> sees) {

  /**
   * Returns a reporter for a type or a component. One from a jar has no line, nor has any in the
   * Eclipse compiler, so the family's serves.
   */
  Reporter on(Element element) {
    List<Element> nesting = nesting(element);
    boolean isComponent = element instanceof RecordComponentElement;
    Element outer = nesting.get(1);
    String label = (isComponent ? outer.getSimpleName() + "." : "") + element.getSimpleName();
    if (!sources.isSource((TypeElement) nesting.get(nesting.size() - 2))
        || !element.getClass().getName().contains(".javac.")) {
      return reporter.at(records, label);
    }
    // In javac 17 a component has no position, and its field has.
    return reporter.at(
        ElementFilter.fieldsIn(isComponent ? outer.getEnclosedElements() : List.of()).stream()
            .filter(field -> field.getSimpleName().equals(element.getSimpleName()))
            .map(Element.class::cast)
            .findFirst()
            .orElse(element),
        label);
  }

  /** Returns a declared type's element, or throws if a later round has yet to generate it. */
  TypeElement elementOf(TypeMirror type, Element user) {
    if (type.getKind() == TypeKind.ERROR) {
      throw new Members.UnresolvedException(
          "the type " + type + " in " + user.getSimpleName(), records, true);
    }
    return (TypeElement) types.asElement(type);
  }

  /** Reports, and returns false, unless generated classes can name a type and all its parts. */
  boolean canName(TypeMirror type, Element user) {
    if (type instanceof ArrayType array) {
      return canName(array.getComponentType(), user);
    } else if (type.getKind() == TypeKind.WILDCARD) {
      WildcardType wildcard = (WildcardType) type;
      TypeMirror bound =
          wildcard.getExtendsBound() != null
              ? wildcard.getExtendsBound()
              : wildcard.getSuperBound();
      return bound == null || canName(bound, user);
    }
    return !(type instanceof DeclaredType declared)
        || (canUse(elementOf(type, user), on(user))
            && declared.getTypeArguments().stream().allMatch(each -> canName(each, user)));
  }

  /** Does the same for a class or a method. */
  boolean canUse(Element element, Reporter user) {
    List<Element> nesting = nesting(element);
    PackageElement owner = (PackageElement) nesting.remove(nesting.size() - 1);
    Element outermost = nesting.get(nesting.size() - 1);
    boolean near = owner.getQualifiedName().contentEquals(packageName);
    for (Element each : nesting) {
      if (each.getModifiers().contains(Modifier.PRIVATE)
          || !(near || each.getModifiers().contains(Modifier.PUBLIC))) {
        user.error(
            Message.INACCESSIBLE, each.getSimpleName(), near ? "remove private" : "make it public");
        return false;
      }
    }
    if (!near && !sees.test((TypeElement) outermost)) {
      user.error(
          Message.INACCESSIBLE,
          outermost.getSimpleName(),
          "export its package, and require its module");
      return false;
    }
    // A class with no package cannot be told from the family's own Reader and Writer.
    if (packageName.isEmpty()
        && near
        && outermost.getSimpleName().toString().matches("Reader|Writer")) {
      user.error(
          Message.RESERVED_NAME,
          Message.quoted(outermost.getSimpleName().toString()),
          "a class inside the family's");
      return false;
    }
    return true;
  }

  /** Returns an element, the classes around it, and its package. */
  private static List<Element> nesting(Element element) {
    List<Element> nesting = new ArrayList<>(List.of(element));
    for (Element each = element; !(each instanceof PackageElement); nesting.add(each)) {
      each = Objects.requireNonNull(each.getEnclosingElement());
    }
    return nesting;
  }
}
