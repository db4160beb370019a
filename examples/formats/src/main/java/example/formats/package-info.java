/** Readers of real formats. */
@NullMarked
package example.formats;

import org.jspecify.annotations.NullMarked;
