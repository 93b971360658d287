/** Recordings whose files hold evenly sampled frames, with a value of each channel in a frame. */
@NullMarked
package dev.leadwise.recordings.tracks;

import org.jspecify.annotations.NullMarked;
