/** The page that says how good a trained model is. */
@NullMarked
package dev.leadwise.training.report;

import org.jspecify.annotations.NullMarked;
