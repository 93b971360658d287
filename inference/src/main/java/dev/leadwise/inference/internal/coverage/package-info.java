/** How much of a recording is usable. */
@NullMarked
package dev.leadwise.inference.internal.coverage;

import org.jspecify.annotations.NullMarked;
