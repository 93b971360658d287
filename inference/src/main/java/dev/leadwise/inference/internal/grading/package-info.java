/** Gives each candidate its p_clean, SNR and grade. */
@NullMarked
package dev.leadwise.inference.internal.grading;

import org.jspecify.annotations.NullMarked;
