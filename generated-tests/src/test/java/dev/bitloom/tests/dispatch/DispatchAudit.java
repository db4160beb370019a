package dev.bitloom.tests.dispatch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Follows every call from a class's methods through Bitloom's bytecode, and lists the ones whose
 * target is chosen at run time. It stops at methods marked {@code @Cold}.
 */
final class DispatchAudit {
  private static final String COLD = "Ldev/bitloom/bits/Cold;";

  private final Map<String, ClassNode> classes = new HashMap<>();
  private final Set<String> visited = new HashSet<>();
  private final Deque<Target> pending = new ArrayDeque<>();
  private final List<String> findings = new ArrayList<>();

  private record Target(ClassNode owner, MethodNode method) {
    String name() {
      return owner.name + "." + method.name;
    }

    boolean isCold() {
      return method.invisibleAnnotations != null
          && method.invisibleAnnotations.stream().anyMatch(each -> each.desc.equals(COLD));
    }
  }

  /** Audits the class's methods, inherited ones too, whose names match a pattern. */
  DispatchAudit(Class<?> root, String hotMethods) {
    for (Class<?> type = root; type != Object.class; type = type.getSuperclass()) {
      ClassNode node = load(Type.getInternalName(type));
      for (MethodNode method : node.methods) {
        if (method.name.matches(hotMethods)) {
          follow(new Target(node, method));
        }
      }
    }
    while (!pending.isEmpty()) {
      inspect(pending.remove());
    }
  }

  List<String> findings() {
    return findings;
  }

  boolean reached(String method) {
    return visited.stream().anyMatch(each -> each.contains(method + "("));
  }

  private void follow(Target target) {
    if (!target.isCold() && visited.add(target.name() + target.method().desc)) {
      pending.add(target);
    }
  }

  private void inspect(Target caller) {
    for (AbstractInsnNode instruction : caller.method().instructions) {
      if (instruction instanceof InvokeDynamicInsnNode) {
        findings.add(caller.name() + ": dynamic call");
      } else if (instruction instanceof MethodInsnNode call) {
        inspect(caller, call);
      }
    }
  }

  private void inspect(Target caller, MethodInsnNode call) {
    if (call.getOpcode() == Opcodes.INVOKEINTERFACE) {
      findings.add(caller.name() + ": interface call to " + call.owner + "." + call.name);
      return;
    }
    if (call.owner.startsWith("[")) {
      return;
    }
    Target callee = resolve(call);
    int access = load(call.owner).access & Opcodes.ACC_FINAL | callee.method().access;
    if (call.getOpcode() == Opcodes.INVOKEVIRTUAL
        && (access & (Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE)) == 0) {
      findings.add(caller.name() + ": overridable call to " + call.owner + "." + call.name);
    } else if (!callee.owner().name.startsWith("java/")) {
      follow(callee);
    }
  }

  private Target resolve(MethodInsnNode call) {
    // VarHandle's access methods take any signature.
    boolean anySignature = call.owner.equals("java/lang/invoke/VarHandle");
    for (String owner = call.owner; owner != null; owner = load(owner).superName) {
      for (MethodNode method : load(owner).methods) {
        if (method.name.equals(call.name) && (anySignature || method.desc.equals(call.desc))) {
          return new Target(load(owner), method);
        }
      }
    }
    throw new AssertionError("cannot resolve " + call.owner + "." + call.name);
  }

  private ClassNode load(String name) {
    return classes.computeIfAbsent(
        name,
        absent -> {
          try {
            ClassNode node = new ClassNode();
            new ClassReader(name).accept(node, ClassReader.SKIP_DEBUG);
            return node;
          } catch (IOException e) {
            throw new UncheckedIOException(name, e);
          }
        });
  }
}
