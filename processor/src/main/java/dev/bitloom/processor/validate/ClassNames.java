package dev.bitloom.processor.validate;

import dev.bitloom.processor.model.FamilyModel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The top-level classes of one compilation. Case is ignored, as some file systems ignore it. */
public final class ClassNames {
  private final Map<String, String> owners = new HashMap<>();
  private final Set<String> sources = new HashSet<>();

  /** Notes the classes that a round compiles. */
  public void addSources(Set<? extends Element> roots) {
    for (TypeElement type : ElementFilter.typesIn(roots)) {
      owners.putIfAbsent(key(type.getQualifiedName().toString()), "already exists");
      sources.add(type.getQualifiedName().toString());
    }
  }

  boolean isSource(TypeElement topLevel) {
    return sources.contains(topLevel.getQualifiedName().toString());
  }

  /** Takes all of a family's class names, or reports a collision and takes none. */
  public boolean claim(Declaration declaration, FamilyModel family, List<String> simpleNames) {
    String prefix = family.packageName().isEmpty() ? "" : family.packageName() + ".";
    for (String name : simpleNames) {
      String owner = owners.get(key(prefix + name));
      if (owner != null) {
        declaration.reportOnName(Message.CLASS_COLLISION, prefix + name, owner);
        return false;
      }
    }
    String owner = "the family " + Message.quoted(family.name()) + " already generates";
    simpleNames.forEach(name -> owners.put(key(prefix + name), owner));
    return true;
  }

  private static String key(String qualifiedName) {
    return qualifiedName.toLowerCase(Locale.ROOT);
  }
}
