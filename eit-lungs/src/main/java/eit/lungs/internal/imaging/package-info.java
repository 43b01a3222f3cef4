/**
 * From a chest and a protocol to a linear map, which turns relative changes of readings into
 * pixels.
 */
@NullMarked
package eit.lungs.internal.imaging;

import org.jspecify.annotations.NullMarked;
