package dev.bitloom.processor.validate;

import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import org.jspecify.annotations.Nullable;

/**
 * A value in a declaration, and where a diagnostic about it belongs.
 *
 * @param content the value
 * @param annotation the innermost annotation that holds it
 * @param written its place in the source, or null if it is a default
 */
record Value<T>(T content, AnnotationMirror annotation, @Nullable AnnotationValue written) {
  boolean isWritten() {
    return written != null;
  }
}
