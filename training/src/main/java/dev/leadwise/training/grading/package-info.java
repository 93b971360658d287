/** Fits the perceptrons that give SNR, grade and cause. */
@NullMarked
package dev.leadwise.training.grading;

import org.jspecify.annotations.NullMarked;
