/** A segment's result, its beats at the boundaries, and the warnings that many results give. */
@NullMarked
package dev.leadwise.inference.internal.verdicts;

import org.jspecify.annotations.NullMarked;
