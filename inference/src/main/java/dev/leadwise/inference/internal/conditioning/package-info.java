/** Checks, resamples and filters a window's leads, and makes candidates of them. */
@NullMarked
package dev.leadwise.inference.internal.conditioning;

import org.jspecify.annotations.NullMarked;
