/** PhysioNet's WFDB records and annotations. */
@NullMarked
package dev.leadwise.recordings.wfdb;

import org.jspecify.annotations.NullMarked;
