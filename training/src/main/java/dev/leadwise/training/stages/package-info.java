/** Training as a list of stages, whose outputs are stored and reused. */
@NullMarked
package dev.leadwise.training.stages;

import org.jspecify.annotations.NullMarked;
