/** What a recording is, whatever its format. */
@NullMarked
package dev.leadwise.recordings.recording;

import org.jspecify.annotations.NullMarked;
