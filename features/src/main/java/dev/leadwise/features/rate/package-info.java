/** A heart rate that survives a few missed or false beats. */
@NullMarked
package dev.leadwise.features.rate;

import org.jspecify.annotations.NullMarked;
