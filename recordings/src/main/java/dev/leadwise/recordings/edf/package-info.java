/** EDF, EDF+, BDF and BDF+. */
@NullMarked
package dev.leadwise.recordings.edf;

import org.jspecify.annotations.NullMarked;
