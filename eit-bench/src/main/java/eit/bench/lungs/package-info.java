/** The figures of {@code eit lungs}: on real recordings, on simulated chests, and for an hour. */
@NullMarked
package eit.bench.lungs;

import org.jspecify.annotations.NullMarked;
