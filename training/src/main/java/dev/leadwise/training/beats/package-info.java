/** Learns the heart's one list of beats from the evidence of all channels. */
@NullMarked
package dev.leadwise.training.beats;

import org.jspecify.annotations.NullMarked;
