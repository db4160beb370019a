/** A log of events. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
