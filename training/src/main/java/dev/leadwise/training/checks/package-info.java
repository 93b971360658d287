/** Whether a trained model still tells a sick heart, and no heart, from a healthy one. */
@NullMarked
package dev.leadwise.training.checks;

import org.jspecify.annotations.NullMarked;
