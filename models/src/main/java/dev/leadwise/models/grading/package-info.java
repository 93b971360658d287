/** The parts of a model that give SNR, grade and cause. */
@NullMarked
package dev.leadwise.models.grading;

import org.jspecify.annotations.NullMarked;
