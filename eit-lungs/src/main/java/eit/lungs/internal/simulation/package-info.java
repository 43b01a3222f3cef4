/**
 * A breathing chest in 3D whose ventilation is known. It shares no drawing and no mesh with the
 * model that images it.
 */
@NullMarked
package eit.lungs.internal.simulation;

import org.jspecify.annotations.NullMarked;
