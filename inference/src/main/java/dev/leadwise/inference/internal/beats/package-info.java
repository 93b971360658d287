/** Finds a window's beats, and synthesizes channels from its leads. */
@NullMarked
package dev.leadwise.inference.internal.beats;

import org.jspecify.annotations.NullMarked;
