/** Selects one candidate, and holds it to the motion gate. */
@NullMarked
package dev.leadwise.inference.internal.selection;

import org.jspecify.annotations.NullMarked;
