/** Cuts the channels in use into each segment's overlapping window. */
@NullMarked
package dev.leadwise.inference.internal.windows;

import org.jspecify.annotations.NullMarked;
