/** Comparing a recording with a simultaneous reference. */
@NullMarked
package dev.leadwise.inference.internal.agreement;

import org.jspecify.annotations.NullMarked;
