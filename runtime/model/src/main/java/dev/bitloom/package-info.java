/** The annotations that declare a family of codes. Start at {@link dev.bitloom.CodecFamily}. */
@NullMarked
package dev.bitloom;

import org.jspecify.annotations.NullMarked;
