/** Recordings of chest devices: long runs of frames of one protocol, read where they lie. */
@NullMarked
package eit.io.internal.device;

import org.jspecify.annotations.NullMarked;
