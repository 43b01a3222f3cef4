/** The measures of lung EIT, from images and curves. */
@NullMarked
package eit.lungs.internal.measures;

import org.jspecify.annotations.NullMarked;
