/** Takes recordings through screening, imaging, filtering and measuring, and judges the result. */
@NullMarked
package eit.lungs.internal.analysis;

import org.jspecify.annotations.NullMarked;
