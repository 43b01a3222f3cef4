/** Rates, the heartbeat and the breaths of signals that are sampled evenly in time. */
@NullMarked
package eit.lungs.internal.signal;

import org.jspecify.annotations.NullMarked;
