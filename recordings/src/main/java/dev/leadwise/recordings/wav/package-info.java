/** WAV files, alone or as the folder that Hexoskin exports. */
@NullMarked
package dev.leadwise.recordings.wav;

import org.jspecify.annotations.NullMarked;
