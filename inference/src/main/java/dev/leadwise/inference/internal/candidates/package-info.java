/** A channel that could be selected, in each form that it takes between the stages. */
@NullMarked
package dev.leadwise.inference.internal.candidates;

import org.jspecify.annotations.NullMarked;
