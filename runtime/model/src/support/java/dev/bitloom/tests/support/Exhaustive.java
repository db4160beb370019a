package dev.bitloom.tests.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Arrays;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Marks a slow test, which runs in full only in the Maven profile {@code exhaustive}, as in CI. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(Exhaustive.Condition.class)
public @interface Exhaustive {
  /** Whether this run is in that profile. */
  boolean ON = Boolean.getBoolean("bitloom.exhaustive");

  /** The cases of a parameterised test that every run has, counted from 1. */
  int[] except() default {};

  /** Skips the rest. */
  final class Condition implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      int[] kept = context.getRequiredTestMethod().getAnnotation(Exhaustive.class).except();
      String id = context.getUniqueId();
      boolean isCase = id.contains("[test-template-invocation:");
      return ON || Arrays.stream(kept).anyMatch(n -> !isCase || id.endsWith(":#" + n + "]"))
          ? ConditionEvaluationResult.enabled(null)
          : ConditionEvaluationResult.disabled("runs with -Pexhaustive");
    }
  }
}
