/** The heart's one list of beats, from the evidence of all channels. */
@NullMarked
package dev.leadwise.features.fusion;

import org.jspecify.annotations.NullMarked;
