/** Finds the readings of a recording that cannot be used, and fills them in from the others. */
@NullMarked
package eit.lungs.internal.screening;

import org.jspecify.annotations.NullMarked;
