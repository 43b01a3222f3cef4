/** Ventilation images and measures from recordings of a chest. Start at {@link eit.lungs.Lungs}. */
@NullMarked
package eit.lungs;

import org.jspecify.annotations.NullMarked;
