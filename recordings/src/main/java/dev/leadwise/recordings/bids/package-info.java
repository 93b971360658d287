/** The physiological recordings of BIDS data sets. */
@NullMarked
package dev.leadwise.recordings.bids;

import org.jspecify.annotations.NullMarked;
